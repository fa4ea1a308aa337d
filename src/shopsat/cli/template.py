from pathlib import Path

import click

from shopsat.support.errors import InputError
from shopsat.support.files import extension, write_bytes
from shopsat.tables import table_files
from shopsat.tables.output.template_sheets import TEMPLATE


@click.command("template", short_help="Write a workbook to fill in.")
@click.argument("file", required=False)
@click.option("-o", "--output", metavar="FILE", help="The same as FILE. The default is plan.xlsx.")
def command(file: str | None, output: str | None) -> int:
    """Write a workbook with an example of each sheet and column. It solves as it stands, and replaces no file."""
    path = output or file or "plan.xlsx"
    if extension(path) != ".xlsx":
        raise InputError(f"{path}: the template has several sheets, so its name must end in .xlsx")
    if Path(path).is_file():
        raise InputError(f"{path}: exists already, and may hold your own plan; name another file")
    write_bytes(path, table_files.render(TEMPLATE, ".xlsx"))
    click.echo(f"Wrote {path}. Fill it in, or solve it as it is.")
    return 0
