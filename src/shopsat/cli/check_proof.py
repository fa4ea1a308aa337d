import click

from shopsat.cli.options import threads_option
from shopsat.verification.drat_checker import check_proof

_EXIT_STATUS = {"valid": 0, "invalid": 1, "beyond": 4}


@click.command("check-proof", short_help="Check a clausal proof.")
@click.argument("formula")
@click.argument("proof")
@threads_option
def command(formula: str, proof: str, threads: int | None) -> int:
    """Check that PROOF, in text or binary DRAT, refutes the DIMACS CNF file FORMULA.

    Exits with 0 if it is valid, 1 if it is not, and 4 if it needs more than unit propagation.
    """
    checked = check_proof(formula, proof, threads=threads)
    click.echo(f"{checked.verdict.replace('beyond', 'beyond this checker')}: {checked.explanation}")
    return _EXIT_STATUS[checked.verdict]
