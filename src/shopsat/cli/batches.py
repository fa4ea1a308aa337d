"""What `bench` and `report` share."""

from collections.abc import Mapping, Sequence

import click

from shopsat.cli.options import notice
from shopsat.experiments.batch_report import check_plot_path, report, write_plot
from shopsat.experiments.records import Record
from shopsat.experiments.references import Bounds, faults
from shopsat.reports.text import printable
from shopsat.reports.text_tables import STYLES


def _plot_path(context: click.Context, parameter: click.Parameter, path: str | None) -> str | None:
    if path is not None:
        check_plot_path(path)
    return path


table_option = click.option(
    "--table", "style", type=click.Choice(STYLES), default="terminal", help="How to print the report."
)
plot_option = click.option(
    "--plot", metavar="FILE", callback=_plot_path, help="Plot instances solved against time, as .svg, .png or .pdf."
)
reference_option = click.option("--reference", metavar="FILE", help="Published bounds, which no run may contradict.")


def show_batch(records: Sequence[Record], published: Mapping[str, Bounds], style: str, plot: str | None) -> int:
    """Returns the exit status."""
    click.echo(report(records, published, style, notice))
    if plot is not None:
        write_plot(records, plot, notice)
    found = list(faults(records, published))
    click.echo("\n".join(map(printable, found)) or "consistent", err=style != "terminal")
    return 1 if found else 0
