import click

from shopsat.cli.options import with_instance
from shopsat.model.instance import Instance
from shopsat.reports.text import instance_summary
from shopsat.solvers.run import Run


@click.command("info", short_help="Describe an instance, with the bounds that need no search.")
@with_instance
def command(instance: Instance) -> int:
    """Describe INSTANCE: its size and rules, a lower bound, and the value of a first schedule."""
    run = Run(instance)
    run.begin()
    click.echo(instance_summary(instance, run.shop, run.lower_bound, run.value))
    return 0
