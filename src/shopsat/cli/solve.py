from typing import Any

import click

from shopsat.cli.options import with_instance
from shopsat.cli.searching import search, search_flags
from shopsat.model.instance import Instance
from shopsat.solvers.solve import solve


@click.command("solve", short_help="Find the best schedule.")
@with_instance
@search_flags
def command(instance: Instance, **options: Any) -> int:
    """Find the best schedule for INSTANCE: a file, FILE:NAME, - for standard input, or a name such as ta01.

    Ctrl-C ends the search with the best schedule so far, which -o holds all along.
    Exits with 0 if there is a schedule, 3 if there can be none, and 4 if neither was found in time.
    With --verify, also 1 if the answer is refuted, and 4 if it is not confirmed in time.
    """
    return search(instance, solve, **options)
