"""Dates as people write them. A table's are read together, to settle which number is the day."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import NamedTuple, cast

from shopsat.model.clock import Clock, spoken
from shopsat.support.errors import InputError, Notify, located, shown
from shopsat.support.numbers import Number, as_decimal
from shopsat.tables.cells import kind_of
from shopsat.tables.guidance import Dates, doubt
from shopsat.tables.headings import folded
from shopsat.tables.numerals import Numbers
from shopsat.tables.sheet import Typed

_NUMERIC = re.compile(r"(?:[^\W\d_]{2,9}\.?,? )?(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)\b")
_COMPACT = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(\d{4}|\d{6})?")
_SERIAL = re.compile(r"\d{5}([.,]\d+)?")
_SERIALS = range(36_526, 73_051)  # the years 2000 to 2099
_SERIAL_ZERO = datetime(1899, 12, 30)
_TIME_OF_DAY = re.compile(r"\d:\d\d|\d ?[ap]m\b|\dT\d|^\d{12}", re.I)
_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_MONTHS = {  # how other languages begin them
    "jan": "ene gen sty oca", "feb": "fev lut sub", "mar": "mrz mrt maa maer", "apr": "abr avr kwi nis",
    "may": "mai mag mei maj", "jun": "juin giu cze haz", "jul": "juil lug lip tem", "aug": "ago aou sie agu",
    "sep": "set wrz eyl", "oct": "okt out ott paz eki", "nov": "lis kas", "dec": "dez dic gru ara des",
}  # fmt: skip


class Moment(NamedTuple):
    at: datetime
    is_day: bool  # whether it names a whole day, and no time of it


def is_compact(cell: str) -> bool:
    """As in 20270308."""
    return _COMPACT.fullmatch(cell) is not None


def is_serial(cell: str) -> bool:
    """A spreadsheet's count of days."""
    return _SERIAL.fullmatch(cell) is not None and int(cell[:5]) in _SERIALS


class DateReader:
    def __init__(self, cells: Iterable[str], order: Dates | None, notify: Notify) -> None:
        matches = [match for cell in cells if (match := _NUMERIC.match(cell))]
        self._day_first = order == "day-first" if order in ("day-first", "month-first") else _day_first(matches, notify)

    def read(self, cell: str) -> Moment:
        if is_serial(cell):
            days = float(cell.replace(",", "."))
            return Moment(_SERIAL_ZERO + timedelta(seconds=round(days * 86400)), days.is_integer())
        match = _NUMERIC.match(cell)
        if match and int(match[1 if not self._day_first else 3]) > 12:
            raise InputError(f"{shown(cell)} is no date with the {'day' if self._day_first else 'month'} first")
        return Moment(_parsed(cell, bool(match) and self._day_first), not _TIME_OF_DAY.search(cell))


def date_in(text: str | date, what: str, order: Dates | None = None, beside: Iterable[str] = ()) -> datetime:
    """For a flag or a setting. The dates `beside` it may settle which number is the day."""
    with located(what):
        return DateReader([str(text), *beside], order, lambda message: None).read(str(text)).at


def is_date(given: object) -> bool:
    """For what may be a number or a date."""
    return (
        isinstance(given, date)
        or (isinstance(given, str) and not re.fullmatch(r"[+-]?[\d.]+(e[+-]?\d+)?", given))
        or kind_of(str(given)) == "date"
    )


def moment_in(given: Number | str | date, what: str, clock: Clock, order: Dates | None) -> Number:
    if not isinstance(given, str | date):
        return given
    if not is_date(given):
        with located(what):
            return as_decimal(Numbers((), None, lambda message: None).read(Typed(given)))
    at = date_in(given, what, order)
    with located(what):
        if (time := clock.time_at(at)) < 0:
            raise InputError(f"{spoken(at)} is before the plan starts, {clock.moment(0)}; give an earlier --origin")
    return as_decimal(time)


def _day_first(matches: list[re.Match[str]], notify: Notify) -> bool:
    possible = {order for order in (True, False) if all(_fits(match, order) for match in matches)}
    example = next((match for match in matches if int(match[1]) != int(match[3])), None)
    if len(possible) != 2 or example is None:  # where neither fits, the cell at fault is reported when it is read
        return possible != {False}
    if all(match[2] == "." for match in matches):
        notify(
            f"in a date such as {shown(example[0])}, the day was taken to come first; "
            "--dates month-first says otherwise"
        )
        return True
    raise doubt(
        f"the day and the month are in doubt in {shown(example[0])}, and no other date settles it",
        *(
            (f"--dates {name}", f"{_parsed(example[0], name == 'day-first'):%d %B %Y}")
            for name in ("day-first", "month-first")
        ),
    )


def _fits(match: re.Match[str], day_first: bool) -> bool:
    """A weekday in front tells too."""
    day, month = (int(match[1]), int(match[3]))[:: 1 if day_first else -1]
    try:
        found = datetime(int(match[4]) + 2000 * (len(match[4]) == 2), month, day)
    except ValueError:
        return False
    return match[0][:3].lower() not in _WEEKDAYS or match[0][:3].lower() == _WEEKDAYS[found.weekday()]


def _parsed(cell: str, day_first: bool) -> datetime:
    with suppress(ValueError):
        return datetime.fromisoformat(cell if not is_compact(cell) or len(cell) == 8 else f"{cell[:8]}T{cell[8:]}")
    from dateutil import parser

    text = re.sub("[年月]", "-", cell).replace("日", " ")
    text = re.sub(r"^[^\W\d_]{2,9}\.?,? (?=\d+([-/.])\d+\1)| de(?= )| Uhr$", "", text)
    text = re.sub(r"[^\W\d_]{3,}", _in_english, text)
    if midnight := re.search(r" 24:00(:00)?$", text):
        text = text[: midnight.start()]
    try:
        first, second = (
            parser.parse(text, default=datetime(year, year % 2 + 1, year % 2 + 1), dayfirst=day_first)
            for year in (2000, 2001)
        )
    except (ValueError, ArithmeticError):
        first, second = datetime.min, datetime.max
    if first != second:
        raise InputError(f"expected a date such as 2027-03-08 06:00, with its year; found {shown(cell)}")
    return cast(datetime, first) + timedelta(days=bool(midnight))


def _in_english(match: re.Match[str]) -> str:
    word = folded(match[0])
    return next((name for name, starts in _MONTHS.items() if word.startswith((name, *starts.split()))), match[0])
