"""xlsx workbooks, through openpyxl."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from itertools import zip_longest
from typing import Any

from openpyxl import Workbook, load_workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from shopsat.instances.tables.sheet import Cell, Table
from shopsat.instances.tables.workbooks import formulas
from shopsat.instances.tables.workbooks.page import DIGITS, Page
from shopsat.support.numbers import exact, written

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_UNWRITABLE = re.compile(r"[\0-\x08\x0b-\x1f\ufffe\uffff]")
_MERGED = re.compile(r'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_HIDDEN = re.compile(r'row (?=[^<>]*\bhidden="(?:1|true)")[^<>]*?\br="(\d+)"')
_LONGEST_NAME = 31  # of a sheet


def pages_of(data: bytes) -> Iterator[Page]:
    """openpyxl's quick mode gives only values, so the rest is looked up in the XML."""
    with warnings.catch_warnings(action="ignore"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        recomputed = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml")) is not None
        for sheet in load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
            page = Page(sheet.title)
            sheet.reset_dimensions()  # some programs state them wrongly
            for row, values in enumerate(sheet.iter_rows(values_only=True)):
                page.add(row, [_unescaped(value) if type(value) is str else value for value in values])
            xml = archive.read(sheet._worksheet_path).decode(errors="replace")
            page.merged = list(map(formulas.area_of, _MERGED.findall(xml)))
            page.hidden = {int(number) - 1 for number in _HIDDEN.findall(xml)} if "hidden=" in xml else set()
            formulas.mark_faults(page, xml, recomputed)
            yield page


def render(tables: Sequence[Table]) -> bytes:
    book, stream = Workbook(write_only=True), io.BytesIO()
    for table in tables:
        sheet = book.create_sheet(_sheet_name(table.name, book.sheetnames))
        sheet.freeze_panes = "A2"
        for place, column in enumerate(zip_longest(*table.rows[:1000]), 1):
            widest = max(len(str(value)) for value in column)
            sheet.column_dimensions[get_column_letter(place)].width = min(widest, 90) + 3
        for number, row in enumerate(table.rows):
            sheet.append([_cell(sheet, value, is_heading=number == 0) for value in row])
    book.save(stream)
    return stream.getvalue()


def _sheet_name(name: str, taken: Sequence[str]) -> str:
    """Within what Excel allows."""
    plain = re.sub(r"[\[\]:*?/\\\0-\x1f\ufffe\uffff]|^'|'$", "_", name[:_LONGEST_NAME])
    used = {each.casefold() for each in (*taken, "history")}
    numbered = (f"{plain[: _LONGEST_NAME - 6]} ({number})" for number in range(2, len(used) + 3))
    return plain if plain.casefold() not in used else next(each for each in numbered if each.casefold() not in used)


def _cell(sheet: Any, value: Cell, is_heading: bool) -> object:
    if isinstance(value, datetime):
        date = WriteOnlyCell(sheet, value.replace(tzinfo=None))
        date.number_format = "yyyy-mm-dd hh:mm" + ":ss" * bool(value.second)
        return date
    if not isinstance(value, str):
        is_kept = value is None or exact(Decimal(f"{value:.{DIGITS}g}")) == exact(value)
        return value if is_kept else written(value or 0)
    text = WriteOnlyCell(sheet, _UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", value))
    text.data_type = "s"  # even if it starts with =
    if is_heading:
        text.font = Font(bold=True)
    return text


def _unescaped(text: str) -> str:
    def character(match: re.Match[str]) -> str:
        found = chr(int(match[1], 16))
        return found if _UNWRITABLE.match(found) else match[0]

    return _ESCAPE.sub(character, text)
