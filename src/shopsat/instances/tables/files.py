"""Tables from and to the bytes of a file of either kind."""

from collections.abc import Sequence

from shopsat.instances.tables import delimited, workbook
from shopsat.instances.tables.sheet import Sheet, Table
from shopsat.support.errors import Notify
from shopsat.support.files import is_workbook, text_of


def sheets_of(data: bytes, encoding: str | None, notify: Notify) -> list[Sheet]:
    return workbook.sheets_of(data) if is_workbook(data) else [delimited.sheet_of(text_of(data, encoding, notify))]


def render(tables: Sequence[Table], extension: str) -> bytes:
    """A text file takes only the first table."""
    if extension == ".xlsx":
        return workbook.render(tables)
    return delimited.render(tables[0], "\t" if extension == ".tsv" else ",")
