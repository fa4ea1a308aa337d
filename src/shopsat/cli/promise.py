from typing import Any

import click

from shopsat.cli.options import Command, freeze_flag, require_now, tolerance_flag, with_instance
from shopsat.cli.searching import search, search_flags
from shopsat.model.instance import Instance
from shopsat.reports.replanning import promise_summary
from shopsat.solvers.replanning import solve_promise

_NO_PRICE = click.option("--change-price", hidden=True, expose_value=False)  # so that replan's flags can be reused


def _with_old_plan(command: Command) -> Command:
    arguments = click.argument("old"), click.argument("promise", metavar="JOB")
    return with_instance(command, *arguments, tolerance_flag, freeze_flag, _NO_PRICE)


@click.command("promise", short_help="Find the earliest date for one job that makes no other late.")
@_with_old_plan
@search_flags
def command(instance: Instance, **options: Any) -> int:
    """Find the earliest completion of JOB, a job of INSTANCE, as things stand at the time --now.

    No other job may end after both its due date and its completion in the result OLD.
    The other flags and the exit statuses are those of solve.
    """
    require_now(instance)
    return search(instance, solve_promise, promise_summary, **options)
