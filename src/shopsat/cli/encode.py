import click

from shopsat.cli.options import notice, number, with_instance
from shopsat.encodings.dimacs_writer import FORMS, Form, icnf
from shopsat.encodings.formula import Bounds, Formula, encoding_of, form_of
from shopsat.encodings.integers.names import INTEGER_ENCODINGS, IntegerEncoding
from shopsat.encodings.limits import MAX_CLAUSES
from shopsat.model.instance import Instance
from shopsat.reports.text import size_table
from shopsat.solvers.solve import first_value
from shopsat.solvers.split_proofs.formula_cubes import MOST_CUBES, cubes_of
from shopsat.support.errors import InputError
from shopsat.support.files import STANDARD_STREAM, check_writable, writing
from shopsat.support.numbers import Number


def _bounds(text: str) -> list[Number | None]:
    """A rank may be left out, as in ",6"."""
    return [number(part) if part.strip() or "," not in text else None for part in text.split(",")]


@click.command("encode", short_help="Write the problem as DIMACS CNF, WCNF or iCNF.")
@with_instance
@click.option("--bound", type=_bounds, metavar="K", help="Admit only values up to K; for several ranks, as in 0,6.")
@click.option("-o", "--output", metavar="FILE", help="F.cnf or F.wcnf, with .gz or .xz to compress. Default: stdout.")
@click.option(
    "--form", type=click.Choice(FORMS), help="Overrides the extension. old-wcnf has a header and a top weight."
)
@click.option(
    "--integers",
    type=click.Choice(INTEGER_ENCODINGS),
    default="order",
    show_default=True,
    help="How times are written: compact is much smaller, and log suits huge horizons.",
)
@click.option("--cubes", type=click.IntRange(1, MOST_CUBES), metavar="N", help="Write iCNF: the CNF, and N cubes.")
@click.option("--break-symmetry", is_flag=True, help="Break the symmetries of time, and of like machines and people.")
@click.option("--stats", is_flag=True, help="Count variables and clauses by family. Writes a formula only with -o.")
def command(
    instance: Instance,
    bound: Bounds,
    output: str | None,
    form: Form | None,
    integers: IntegerEncoding,
    cubes: int | None,
    break_symmetry: bool,
    stats: bool,
) -> int:
    """Write "is there a schedule of INSTANCE with value at most K?" as CNF, or the whole optimisation as WCNF.

    If neither --form nor the extension decides, it writes CNF with --bound or --cubes, and else WCNF.
    """
    path = output or STANDARD_STREAM
    check_writable(path)
    form = form or form_of(path) or ("wcnf" if bound is None and cubes is None else "cnf")
    if cubes is not None and form != "cnf":
        raise InputError("cubes split a CNF, not a WCNF; write to a file such as shop.icnf, with a --bound")
    if bound is None and form != "cnf":
        bound = first_value(instance)
    encoding = encoding_of(instance, bound, 0, integers, break_symmetry)
    formula = Formula(instance, encoding, MAX_CLAUSES)
    if stats:
        click.echo(size_table(formula.sizes(weighted=form != "cnf")), err=output == STANDARD_STREAM)
    if stats and output is None:
        return 0
    if cubes is None:
        formula.write(path, form)
        return 0
    encoding.check_size()
    if len(found := cubes_of(encoding, cubes)) < cubes:
        notice(f"the shop has too little to decide for {cubes:,} cubes; the file has {len(found):,}")
    with writing(path) as stream:
        stream.writelines(icnf(instance, encoding, found))
    return 0
