"""python -m tools.papers malapert:table-3 mencia"""

from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import click

from shopsat.cli.options import cluster_option, workers_option
from shopsat.cluster.connection import LOCAL, connected
from shopsat.support.errors import ShopsatError
from shopsat.support.threads import cores
from tools.papers import grimes_2009, grimes_2010, gueret, malapert, mencia
from tools.papers.exhibit import Exhibit
from tools.papers.lab import Lab, Store
from tools.papers.pages import DOCS, put_into_page, shown

PAPERS = {
    "grimes-2009": grimes_2009.EXHIBITS,
    "grimes-2010": grimes_2010.EXHIBITS,
    "malapert": malapert.EXHIBITS,
    "gueret": gueret.EXHIBITS,
    "mencia": mencia.EXHIBITS,
}
_NAMES = [*PAPERS, *(f"{paper}:{name}" for paper, exhibits in PAPERS.items() for name in exhibits)]


def _chosen(names: tuple[str, ...]) -> Iterator[tuple[str, Exhibit]]:
    for paper, _, only in (name.partition(":") for name in names):
        yield from ((f"{paper}:{name}", each) for name, each in PAPERS[paper].items() if only in ("", name))


@click.command(help=f"Repeat a paper's experiments, or one of them. NAMES are among: {', '.join(_NAMES)}.")
@click.argument("names", nargs=-1, required=True, type=click.Choice(_NAMES), metavar="NAMES")
@click.option("-o", "--output", default="build/papers", show_default=True, help="The folder for runs and figures.")
@click.option("--whole", is_flag=True, help="Take the paper's time limit, seeds and instances.")
@click.option("--time-limit", type=click.FloatRange(0, min_open=True), help="Seconds for each run, instead.")
@click.option("--seeds", type=click.IntRange(1), help="This many seeds, instead.")
@click.option("--every", type=click.IntRange(1), metavar="N", help="Every Nth instance of each group, instead.")
@click.option("--again", metavar="ENGINE", help="Drop this engine's stored runs, and repeat them.")
@click.option("--docs", is_flag=True, help="Put the tables and figures into the pages of docs/papers.")
@cluster_option
@workers_option
def main(
    names: tuple[str, ...],
    output: str,
    whole: bool,
    again: str | None,
    docs: bool,
    cluster: str | None,
    workers: int | None,
    **changes: float | None,
) -> None:
    given: dict[str, Any] = {name: value for name, value in changes.items() if value is not None}
    with ExitStack() as stack:
        client = cache(lambda: stack.enter_context(connected(cluster or LOCAL, workers or cores())))
        store = Store(Path(output), client, again)
        for name, exhibit in _chosen(names):
            protocol = replace(exhibit.whole if whole else exhibit.short, **given)
            try:
                parts = exhibit.make(Lab(store, protocol, whole))
            except ShopsatError as error:
                raise click.ClickException(str(error)) from None
            if docs:
                put_into_page(name, shown(name, exhibit, protocol, parts, DOCS / "images", "../images"))
            click.echo(shown(name, exhibit, protocol, parts, store.folder, output) + "\n")


if __name__ == "__main__":
    main()
