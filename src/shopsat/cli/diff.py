import click

from shopsat.cli.findings import show_findings
from shopsat.cli.options import Command, freeze_flag, json_option, old_flag, price_flag, promise_flag, with_instance
from shopsat.instances.result_files import read_result
from shopsat.model.instance import Instance
from shopsat.reports.diff import diff


def _with_instance(command: Command) -> Command:
    """The tolerance is this command's own, and needs no --old."""
    return with_instance(command, old_flag, price_flag, freeze_flag, promise_flag)


@click.command("diff", short_help="List what moved between two plans.")
@_with_instance
@click.argument("first", metavar="OLD")
@click.argument("second", metavar="NEW")
@click.option(
    "--tolerance", "shift", metavar="D", help="A start may move by D and not count. With dates, the default is 1h."
)
@json_option
def command(instance: Instance, first: str, second: str, shift: str | None, as_json: bool) -> int:
    """List what moved from the plan OLD to the plan NEW, and how each term and each job's completion changed.

    INSTANCE is the shop of NEW. OLD may be a plan of an earlier table. Exits with 0 whether they differ or not.
    """
    show_findings(diff(instance, read_result(first), read_result(second), tolerance=shift), as_json)
    return 0
