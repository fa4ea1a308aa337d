from typing import Any

import click

from shopsat.cli.options import Command, freeze_flag, price_flag, require_now, tolerance_flag, with_instance
from shopsat.cli.searching import search, search_flags
from shopsat.model.instance import Instance
from shopsat.reports.replanning import replan_summary
from shopsat.solvers.solve import solve


def _with_old_plan(command: Command) -> Command:
    return with_instance(command, click.argument("old"), price_flag, tolerance_flag, freeze_flag)


@click.command("replan", short_help="Plan again from what has happened, close to the old plan.")
@_with_old_plan
@search_flags
def command(instance: Instance, **options: Any) -> int:
    """Plan INSTANCE again at the time --now, and move little of the result OLD.

    If a table reports what is done or running, that is believed. Otherwise, what OLD started before now keeps its row.
    The other flags and the exit statuses are those of solve.
    """
    require_now(instance)
    return search(instance, solve, replan_summary, **options)
