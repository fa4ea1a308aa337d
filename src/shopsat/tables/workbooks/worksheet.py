"""A sheet as a workbook holds it, and the rows of text that a person sees in it."""

import re
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import NamedTuple

from shopsat.support.errors import InputError, shown
from shopsat.support.files import MAX_VALUES
from shopsat.support.numbers import MAX_DIGITS
from shopsat.tables.sheet import Sheet, Typed

DIGITS = 15  # that a spreadsheet keeps of a number
MOST_ROWS = 2**20
_DAY_ZERO = datetime(1899, 12, 31)  # a time of a day or more comes as a date in 1900


class Area(NamedTuple):
    """Rows and columns, from 0."""

    rows: range
    columns: range


@dataclass
class Page:
    name: str
    rows: dict[int, list[object]] = field(default_factory=dict)
    merged: list[Area] = field(default_factory=list)
    hidden: set[int] = field(default_factory=set)
    _size: int = 0

    def add(self, row: int, values: list[object]) -> None:
        self._count(len(values), row)
        if any(value is not None for value in values):
            self.rows[row] = values

    def get(self, row: int, column: int) -> object:
        values = self.rows.get(row, ())
        return values[column] if column < len(values) else None

    def put(self, row: int, column: int, value: object) -> None:
        values = self.rows.setdefault(row, [])
        self._count(max(column + 1 - len(values), 1), row)
        values += [None] * (column + 1 - len(values))
        values[column] = value

    def sheet(self) -> Sheet:
        """A merged cell holds for all that it covers."""
        for area in self.merged:
            if (value := self.get(area.rows[0], area.columns[0])) is not None:
                for row in filter(self.rows.__contains__, area.rows):
                    for column in area.columns:
                        self.put(row, column, value)
        timed = {place for row in self.rows.values() for place, value in enumerate(row) if _has_time_of_day(value)}
        rows = (
            (row + 1, [_text(value, place in timed) for place, value in enumerate(values)])
            for row, values in sorted(self.rows.items())
        )
        return Sheet([row for row in rows if any(row[1])], self.name, hidden={row + 1 for row in self.hidden})

    def _count(self, cells: int, row: int) -> None:
        self._size += cells
        if self._size > MAX_VALUES or row >= MOST_ROWS:
            raise InputError(f"the sheet {shown(self.name)} spans more than {MAX_VALUES:,} cells or {MOST_ROWS:,} rows")


def _has_time_of_day(value: object) -> bool:
    return type(value) is datetime and value.time() != time()


def _text(value: object, with_time: bool) -> str:
    """Midnight is a whole day, unless its column has other times."""
    if value is None or isinstance(value, str):
        return value.strip() if type(value) is str else value or ""
    if isinstance(value, float):
        return Typed(format(Decimal(f"{value:.{DIGITS}g}"), "f"))
    if isinstance(value, Decimal):
        return Typed(format(value, "f") if abs(value.adjusted()) <= MAX_DIGITS else value)
    if isinstance(value, time):
        value = datetime.combine(_DAY_ZERO, value)
    if isinstance(value, datetime) and value.year <= 1900:
        value -= _DAY_ZERO
    if isinstance(value, timedelta):
        return _clock(value)
    if isinstance(value, datetime):
        value = (value + timedelta(seconds=0.5)).replace(microsecond=0)
        return value.isoformat(" ") if with_time else value.date().isoformat()
    return value.isoformat() if isinstance(value, date) else str(value)


def _clock(span: timedelta) -> str:
    minutes, milliseconds = divmod(round(span.total_seconds() * 1000), 60_000)
    return re.sub(r"\.?0+$", "", f"{minutes // 60}:{minutes % 60:02}:{milliseconds / 1000:06.3f}", count=1)
