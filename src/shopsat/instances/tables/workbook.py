"""xlsx workbooks, through openpyxl."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import repeat, zip_longest
from typing import Any

from shopsat.instances.tables.sheet import UNSAVED, Row, Sheet, Table
from shopsat.support.errors import InputError
from shopsat.support.files import MAX_VALUES
from shopsat.support.numbers import Number, exact, written

_DIGITS = 15  # that a spreadsheet keeps of a number
_MOST_ROWS = 2**20
_UNSAVED = re.compile(rb'<c r="\w+"( s="\d+")?><f>[^<]*</f>(<v ?/>|<v></v>|</c>)')
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_UNWRITABLE = re.compile(r"[\0-\x08\x0b-\x1f\ufffe\uffff]")


def sheets_of(data: bytes) -> list[Sheet]:
    """A formula gives the value that it had when the workbook was last saved."""
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)
            )
            unsaved = _has_unsaved_formula(data)
            return [
                Sheet(_rows(sheet, formulas[sheet.title] if unsaved else None).__iter__, name=sheet.title)
                for sheet in values.worksheets
            ]
    except (InputError, MemoryError):
        raise
    except Exception as error:  # damage surfaces as whatever the XML or zip reader happens to raise
        raise InputError(f"is a damaged workbook ({type(error).__name__}); save it again, or as CSV") from None


def render(tables: Sequence[Table]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def cell(value: str | Number | None, font: Font | None) -> object:
        if not isinstance(value, str):
            return value if value is None or exact(Decimal(f"{value:.{_DIGITS}g}")) == exact(value) else written(value)
        text = WriteOnlyCell(sheet, _UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", value))
        text.data_type = "s"  # even if it starts with =
        if font is not None:
            text.font = font
        return text

    book, stream = Workbook(write_only=True), io.BytesIO()
    for table in tables:
        sheet = book.create_sheet(table.name)
        sheet.freeze_panes = "A2"
        for place, column in enumerate(zip(*table.rows[:1000], strict=True), 1):
            sheet.column_dimensions[get_column_letter(place)].width = (
                min(max(len(str(value)) for value in column), 60) + 3
            )
        for number, row in enumerate(table.rows):
            sheet.append([cell(value, None if number else Font(bold=True)) for value in row])
    book.save(stream)
    return stream.getvalue()


def _has_unsaved_formula(data: bytes) -> bool:
    """A look at the XML, since reading the formulas as well doubles the time."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return any(_UNSAVED.search(archive.read(name)) for name in archive.namelist() if "worksheets/" in name)


def _cells(sheet: Any) -> Iterator[tuple[object, ...]]:
    sheet.reset_dimensions()  # some programs state them wrongly
    yield from sheet.iter_rows(values_only=True)


def _rows(sheet: Any, with_formulas: Any) -> list[Row]:
    formulas = repeat(()) if with_formulas is None else _cells(with_formulas)
    rows, size = [], 0
    for number, (values, entered) in enumerate(zip(_cells(sheet), formulas, strict=False), 1):
        size += len(values)
        if size > MAX_VALUES or number > _MOST_ROWS:
            raise InputError(f"the sheet {sheet.title!r} spans more than {MAX_VALUES:,} cells or {_MOST_ROWS:,} rows")
        if any(
            cells := [
                UNSAVED if value is None and text else _text(value) for value, text in zip_longest(values, entered)
            ]
        ):
            rows.append((number, cells))
    return rows


def _text(value: object) -> str:
    if isinstance(value, str):
        return _ESCAPE.sub(_unescaped, value).strip()
    if isinstance(value, float):
        return format(Decimal(f"{value:.{_DIGITS}g}"), "f")
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return "" if value is None else str(value)


def _unescaped(match: re.Match[str]) -> str:
    character = chr(int(match[1], 16))
    return character if _UNWRITABLE.match(character) else match[0]
