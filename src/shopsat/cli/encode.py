import click

from shopsat.cli.options import number, with_instance
from shopsat.encodings.dimacs_writer import FORMS, Form
from shopsat.encodings.formula import encode, form_of
from shopsat.model.instance import Instance
from shopsat.reports.text import size_table
from shopsat.solvers.solve import first_value
from shopsat.support.files import STANDARD_STREAM, check_writable
from shopsat.support.numbers import Time


@click.command("encode", short_help="Write the problem as DIMACS CNF or WCNF.")
@with_instance
@click.option("--bound", type=number, metavar="K", help="Admit only schedules of value at most K.")
@click.option("-o", "--output", metavar="FILE", help="F.cnf or F.wcnf, with .gz or .xz to compress. Default: stdout.")
@click.option(
    "--form", type=click.Choice(FORMS), help="Overrides the extension. old-wcnf has a header and a top weight."
)
@click.option("--break-symmetry", is_flag=True, help="Break the symmetries of time and of identical machines, if any.")
@click.option("--stats", is_flag=True, help="Count variables and clauses by family. Writes a formula only with -o.")
def command(
    instance: Instance, bound: Time | None, output: str | None, form: Form | None, break_symmetry: bool, stats: bool
) -> int:
    """Write "is there a schedule of INSTANCE with value at most K?" as CNF, or the whole optimisation as WCNF.

    If neither --form nor the extension decides, it writes CNF with --bound and WCNF without.
    """
    path = output or STANDARD_STREAM
    check_writable(path)
    form = form or form_of(path) or ("wcnf" if bound is None else "cnf")
    if bound is None and form != "cnf":
        bound = first_value(instance)
    formula = encode(instance, bound, break_symmetry=break_symmetry)
    if stats:
        click.echo(size_table(formula.sizes(weighted=form != "cnf")), err=output == STANDARD_STREAM)
    if output is not None or not stats:
        formula.write(path, form)
    return 0
