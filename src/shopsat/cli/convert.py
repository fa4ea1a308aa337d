import click

from shopsat.cli.options import notice, with_instance
from shopsat.instances.writer import WRITTEN_FORMATS, write
from shopsat.model.instance import Instance
from shopsat.support.files import STANDARD_STREAM


@click.command("convert", short_help="Write an instance in another layout.")
@with_instance
@click.option("-o", "--output", default=STANDARD_STREAM, metavar="FILE", help="The default is standard output.")
@click.option(
    "--to", "layout", type=click.Choice(WRITTEN_FORMATS), help="The default follows the extension, or is JSON."
)
@click.option("--drop-rules", is_flag=True, help="Leave out the rules that the layout cannot hold.")
def command(instance: Instance, output: str, layout: str | None, drop_rules: bool) -> int:
    """Write INSTANCE, as its flags vary it, in another layout. A rule that would be lost is an error."""
    write(instance, output, format=layout, drop_rules=drop_rules, on_notice=notice)
    return 0
