import click

from shopsat.cli.options import json_option, notice, output_option, show_result
from shopsat.encodings.decoder import NotAModelError, decode_files
from shopsat.instances.result_files import write_result
from shopsat.reports.text import result_summary, unsatisfiable_summary
from shopsat.support.files import STANDARD_STREAM


@click.command("decode", short_help="Turn an outside solver's output into a checked schedule.")
@click.argument("formula")
@click.argument("answer")
@json_option
@output_option
def command(formula: str, answer: str, as_json: bool, output: str | None) -> int:
    """Read what a SAT or MaxSAT solver printed for FORMULA, a file from `shopsat encode`. ANSWER may be -.

    Exits with 0 for a schedule, 1 if the output holds none for this formula, and 3 for "unsatisfiable".
    """
    try:
        instance, result = decode_files(formula, answer)
    except NotAModelError as error:
        click.echo(f"Not a schedule: {error}", err=True)
        return 1
    if result.status != "feasible":
        notice("what is ruled out here rests on the solver's word; shopsat verify or check-proof can confirm it")
    if output not in (None, STANDARD_STREAM):
        write_result(result, str(output))
    summary = (result_summary if result.schedule else unsatisfiable_summary)(instance, result)
    show_result(result, summary, as_json or output == STANDARD_STREAM)
    return 0 if result.schedule else 3
