import click

from shopsat.cli.options import with_replanned_instance
from shopsat.instances.result_files import read_result
from shopsat.model.checker.verdict import check, require_schedule
from shopsat.model.instance import Instance
from shopsat.reports.text import check_summary
from shopsat.support.errors import located
from shopsat.support.files import label


@click.command("check", short_help="Hold a schedule and its value against the rules.")
@with_replanned_instance
@click.argument("result")
def command(instance: Instance, result: str) -> int:
    """Hold the schedule in RESULT, and its value, against the rules of INSTANCE.

    RESULT may come from any solver: each row needs only job, operation and start. Exits with 0 if valid, 1 if not.
    """
    given = read_result(result)
    with located(label(result)):
        require_schedule(given)
    verdict = check(instance, given)
    click.echo(check_summary(instance, verdict))
    return 0 if verdict else 1
