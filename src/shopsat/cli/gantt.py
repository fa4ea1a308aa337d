import click

from shopsat.cli.options import notice, view_option, with_replanned_instance
from shopsat.instances.result_files import read_result
from shopsat.model.instance import Instance
from shopsat.reports.gantt.bars import View
from shopsat.reports.gantt.chart_files import write_gantt
from shopsat.support.files import STANDARD_STREAM


@click.command("gantt", short_help="Draw a schedule.")
@with_replanned_instance
@click.argument("result")
@click.option(
    "-o", "--output", default=STANDARD_STREAM, metavar="FILE", help="An .html, .svg, .png, .pdf or .txt file."
)
@view_option
def command(instance: Instance, result: str, output: str, view: View) -> int:
    """Draw the schedule in RESULT, with its setups, deadlines and critical path. Without -o, in the terminal."""
    write_gantt(instance, read_result(result), output, view=view, on_notice=notice)
    return 0
