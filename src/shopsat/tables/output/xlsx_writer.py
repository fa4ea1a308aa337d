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
from openpyxl.styles import DEFAULT_FONT, Font
from openpyxl.utils import get_column_letter
from openpyxl.utils.datetime import to_excel

from shopsat.support.numbers import exact, written
from shopsat.tables.escapes import IN_XLSX
from shopsat.tables.output import xlsx_printout
from shopsat.tables.sheet import Cell, Table
from shopsat.tables.workbooks.worksheet import DIGITS

_LONGEST_NAME = 31  # of a sheet
_ROWS_THAT_SET_THE_WIDTH = 200
_END_OF_ROWS = b"</sheetData>"


def render(tables: Sequence[Table]) -> bytes:
    book, outline, stream = Workbook(write_only=True), io.BytesIO(), io.BytesIO()
    sheets = [_add_sheet(book, table) for table in tables]
    cells = {printed: _Cells(sheets[0][0], printed) for printed in {table.printout is not None for table in tables}}
    book.save(outline)
    by_path = {sheet.path[1:]: (table, heights) for (sheet, heights), table in zip(sheets, tables, strict=True)}
    with (
        zipfile.ZipFile(outline) as parts,
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as whole,
    ):
        for path in parts.namelist():
            content = parts.read(path)
            if path in by_path:
                table, heights = by_path[path]
                rows = "".join(cells[table.printout is not None].rows(table, heights))
                content = content.replace(_END_OF_ROWS, rows.encode() + _END_OF_ROWS)
            whole.writestr(path, content)
    return stream.getvalue()


def _add_sheet(book: Any, table: Table) -> tuple[Any, list[int]]:
    """With the heights of its rows, if it is a printout."""
    sheet, heights = book.create_sheet(_sheet_name(table.name, book.sheetnames)), []
    sheet.freeze_panes = "A2"
    xlsx_printout.fit_to_width(sheet)
    headings = [_heading(sheet, value) for value in table.rows[0]]
    if table.printout is not None:
        heights = xlsx_printout.lay_out(sheet, table, table.printout, headings)
        sheet.row_dimensions[1].height = heights[0]
    else:
        step = len(table.rows) // _ROWS_THAT_SET_THE_WIDTH + 1
        for place, column in enumerate(zip_longest(*table.rows[::step], table.rows[-1]), 1):
            widest = max(len(str(value)) for value in column)
            sheet.column_dimensions[get_column_letter(place)].width = min(widest, 90) + 3
    sheet.append(headings)
    return sheet, heights


def _heading(sheet: Any, value: Cell) -> Any:
    cell = WriteOnlyCell(sheet, IN_XLSX.escaped(str(value)))
    cell.data_type = "s"  # even if it starts with =
    cell.font = Font(name=DEFAULT_FONT.name, size=DEFAULT_FONT.size, family=DEFAULT_FONT.family, bold=True)
    return cell


def _sheet_name(name: str, taken: Sequence[str]) -> str:
    """Within what Excel allows."""
    plain = re.sub(r"[\[\]:*?/\\\0-\x1f\ufffe\uffff]|^'|'$", "_", name[:_LONGEST_NAME])
    used = {each.casefold() for each in (*taken, "history")}
    numbered = (f"{plain[: _LONGEST_NAME - 6]} ({number})" for number in range(2, len(used) + 3))
    return plain if plain.casefold() not in used else next(each for each in numbered if each.casefold() not in used)


class _Cells(dict[Cell, str]):
    """For each value, the XML of its cell from the address on. A plan repeats most of its values."""

    def __init__(self, sheet: Any, printed: bool) -> None:
        super().__init__()

        def style(number_format: str, is_number: bool = False) -> str:
            sample = WriteOnlyCell(sheet)
            sample.number_format = number_format
            if printed:
                xlsx_printout.dress(sample, is_number)
            return f' s="{sample.style_id}"' if sample.style_id else ""

        self._dates = [style("ddd " * printed + "yyyy-mm-dd hh:mm" + seconds) for seconds in ("", ":ss")]
        self._number, self._text = style("General", is_number=True), style("General")
        self[None] = f'"{self._text}/>'

    def rows(self, table: Table, heights: Sequence[int]) -> Iterator[str]:
        """A printout has its empty cells too, for the line below them."""
        starts = [f'<c r="{get_column_letter(place + 1)}' for place in range(max(map(len, table.rows)))]
        for number, row in enumerate(table.rows[1:], 2):
            pairs = zip(starts, row, strict=False)
            cells = [f"{start}{number}{self[value]}" for start, value in pairs if heights or value is not None]
            height = f' ht="{heights[number - 1]}" customHeight="1"' if heights else ""
            yield f'<row r="{number}"{height}>{"".join(cells)}</row>'

    def __missing__(self, value: Cell) -> str:
        self[value] = xml = f'"{self._content(value)}</c>'
        return xml

    def _content(self, value: Any) -> str:
        if isinstance(value, datetime):
            return f"{self._dates[bool(value.second)]}><v>{to_excel(value.replace(tzinfo=None))!r}</v>"
        if type(value) is int and abs(value) < 10**DIGITS:
            return f"{self._number}><v>{value}</v>"
        if not isinstance(value, str) and exact(Decimal(f"{value:.{DIGITS}g}")) == exact(value):
            return f"{self._number}><v>{written(value)}</v>"
        text = IN_XLSX.escaped(value) if isinstance(value, str) else written(value)  # a number too long for a cell
        return f'{self._text} t="inlineStr"><is><t xml:space="preserve">{escape(text, quote=False)}</t></is>'
