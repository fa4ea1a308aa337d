import click

from shopsat.cli.findings import show_findings
from shopsat.cli.options import json_option, notice, with_replanned_instance
from shopsat.instances.result_files import read_result
from shopsat.instances.second_day.likely_now import at_likely_now
from shopsat.model.instance import Instance
from shopsat.reports.why import why


@click.command("why", short_help="Say where a job's time went.")
@with_replanned_instance
@click.argument("result")
@click.argument("job")
@json_option
def command(instance: Instance, result: str, job: str, as_json: bool) -> int:
    """Say how late JOB is in RESULT, and where its time went: working, resting, or waiting for what and behind whom.

    JOB is the job's name. Give the flags that RESULT was made with.
    """
    plan = read_result(result)
    if present := at_likely_now(instance, plan):
        instance = present
        notice(f"the present was taken to be {instance.clock.moment(instance.now)}; --now says otherwise")
    show_findings(why(instance, plan, job), as_json)
    return 0
