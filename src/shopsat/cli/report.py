import click

from shopsat.cli.batches import plot_option, reference_option, show_batch, table_option
from shopsat.experiments.records import read_records
from shopsat.experiments.references import read_bounds_by_name
from shopsat.support.errors import InputError


@click.command("report", short_help="Print the tables of a batch's results.")
@click.argument("results", nargs=-1, required=True)
@reference_option
@table_option
@plot_option
def command(results: tuple[str, ...], reference: str | None, style: str, plot: str | None) -> int:
    """Report on RESULTS, files that `shopsat bench` wrote. Exits with 1 if a run failed or contradicts another."""
    if not (records := [record for path in results for record in read_records(path)]):
        raise InputError(f"{', '.join(results)}: holds no run")
    return show_batch(records, {} if reference is None else read_bounds_by_name(reference), style, plot)
