"""Tables as an xlsx workbook.

openpyxl makes the workbook, with its styles, its sheets and their headings. It takes some 20 microseconds for a cell,
which a time limit cannot afford for a large plan. So the rows below the headings are put into its XML as text.
"""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from html import escape
from itertools import zip_longest
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.utils.datetime import to_excel

from shopsat.support.numbers import exact, written
from shopsat.tables.escapes import IN_XLSX
from shopsat.tables.sheet import Cell, Table
from shopsat.tables.workbooks.worksheet import DIGITS

_LONGEST_NAME = 31  # of a sheet
_ROWS_THAT_SET_THE_WIDTH = 200
_END_OF_ROWS = b"</sheetData>"


def render(tables: Sequence[Table]) -> bytes:
    book, outline, stream = Workbook(write_only=True), io.BytesIO(), io.BytesIO()
    sheets = [_add_sheet(book, table) for table in tables]
    cells = _Cells(sheets[0])
    book.save(outline)
    by_path = {sheet.path[1:]: table for sheet, table in zip(sheets, tables, strict=True)}
    with (
        zipfile.ZipFile(outline) as parts,
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as whole,
    ):
        for path in parts.namelist():
            content = parts.read(path)
            if path in by_path:
                content = content.replace(_END_OF_ROWS, "".join(cells.rows(by_path[path])).encode() + _END_OF_ROWS)
            whole.writestr(path, content)
    return stream.getvalue()


def _add_sheet(book: Any, table: Table) -> Any:
    sheet = book.create_sheet(_sheet_name(table.name, book.sheetnames))
    sheet.freeze_panes = "A2"
    step = len(table.rows) // _ROWS_THAT_SET_THE_WIDTH + 1
    for place, column in enumerate(zip_longest(*table.rows[::step], table.rows[-1]), 1):
        widest = max(len(str(value)) for value in column)
        sheet.column_dimensions[get_column_letter(place)].width = min(widest, 90) + 3
    sheet.append([_heading(sheet, value) for value in table.rows[0]])
    return sheet


def _heading(sheet: Any, value: Cell) -> object:
    cell = WriteOnlyCell(sheet, IN_XLSX.escaped(str(value)))
    cell.data_type = "s"  # even if it starts with =
    cell.font = Font(bold=True)
    return cell


def _sheet_name(name: str, taken: Sequence[str]) -> str:
    """Within what Excel allows."""
    plain = re.sub(r"[\[\]:*?/\\\0-\x1f\ufffe\uffff]|^'|'$", "_", name[:_LONGEST_NAME])
    used = {each.casefold() for each in (*taken, "history")}
    numbered = (f"{plain[: _LONGEST_NAME - 6]} ({number})" for number in range(2, len(used) + 3))
    return plain if plain.casefold() not in used else next(each for each in numbered if each.casefold() not in used)


class _Cells(dict[Cell, str]):
    """For each value, the XML of its cell from the address on. A plan repeats most of its values."""

    def __init__(self, sheet: Any) -> None:
        super().__init__()
        self._date_styles = []
        for seconds in ("", ":ss"):
            sample = WriteOnlyCell(sheet)
            sample.number_format = "yyyy-mm-dd hh:mm" + seconds
            self._date_styles.append(sample.style_id)

    def rows(self, table: Table) -> Iterator[str]:
        starts = [f'<c r="{get_column_letter(place + 1)}' for place in range(max(map(len, table.rows)))]
        for number, row in enumerate(table.rows[1:], 2):
            cells = [
                f"{start}{number}{self[value]}" for start, value in zip(starts, row, strict=False) if value is not None
            ]
            yield f'<row r="{number}">{"".join(cells)}</row>'

    def __missing__(self, value: Cell) -> str:
        self[value] = xml = f'"{self._content(value)}</c>'
        return xml

    def _content(self, value: Any) -> str:
        if isinstance(value, datetime):
            return f' s="{self._date_styles[bool(value.second)]}"><v>{to_excel(value.replace(tzinfo=None))!r}</v>'
        if type(value) is int and abs(value) < 10**DIGITS:
            return f"><v>{value}</v>"
        if not isinstance(value, str) and exact(Decimal(f"{value:.{DIGITS}g}")) == exact(value):
            return f"><v>{written(value)}</v>"
        text = IN_XLSX.escaped(value) if isinstance(value, str) else written(value)  # a number too long for a cell
        return f' t="inlineStr"><is><t xml:space="preserve">{escape(text, quote=False)}</t></is>'
