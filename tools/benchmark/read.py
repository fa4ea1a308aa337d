"""Times the reading of a random job shop of 20,000 operations, and of one at the limit, in each layout.

python -m tools.benchmark read
"""

import tempfile
from pathlib import Path

import click

import shopsat
from shopsat.instances.generators import random_shop
from shopsat.reports.text_tables import Grid, render
from tools.benchmark.timer import timed

_KINDS = ("txt", "json", "csv")


def seconds_to_read(instance: shopsat.Instance, kind: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        shopsat.write(instance, path := Path(folder, f"shop.{kind}"))
        return f"{timed(lambda: shopsat.read(path))[1]:.2f}"


@click.command("read", help="Print the seconds that reading takes.")
def command() -> None:
    shops = {f"{100 * jobs:,}": random_shop("job-shop", jobs, 100, 1) for jobs in (200, 2000)}
    rows = [[size, *(seconds_to_read(shop, kind) for kind in _KINDS)] for size, shop in shops.items()]
    click.echo(render(Grid(["operations", *_KINDS], rows), "markdown"))
