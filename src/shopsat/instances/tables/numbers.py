"""Times as people write them: 1.5, 1,5, 1 250, 90 min, 1:30. A table's cells are read together, to settle doubts."""

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from shopsat.instances.tables.sheet import UNITS
from shopsat.support.errors import InputError, Notify, shown
from shopsat.support.numbers import MAX_DIGITS, Exact, Time, as_decimal, as_number, exact

_CLOCK = re.compile(r"(\d{1,9}):([0-5]\d)(?::([0-5]\d))?", re.ASCII)
_WITH_UNIT = re.compile(r"(.*\d)\s?([a-zA-Z]+)\.?")
_DOUBTFUL = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_PLAIN = re.compile(r"[+-]?(?:\d+|\d*([.,])\d+|\d+\.)(?:[eE][+-]?\d{1,3})?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,' \u2019\xa0\u202f])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?", re.ASCII)
_DATE = re.compile(r"\d{1,4}([-/.])\d{1,2}\1\d{1,4}\b")
_LONGEST = 4 * MAX_DIGITS
_OTHER = {".": ",", ",": "."}
_MINUTE = 60
_UNIT_NAMES = {1: "seconds", 60: "minutes", 3600: "hours", 86400: "days"}


class Times:
    """Reads the time cells of one table, which are given with the unit of their column, in seconds or None.

    Numbers stay as they are while there is at most one unit about. With several, or with clock times, all are
    brought to the finest. `wanted` overrides that, for a table that goes with another.
    """

    def __init__(
        self, cells: Iterable[tuple[str, int | None]], separator: str | None, notify: Notify, wanted: int | None = None
    ) -> None:
        self._notify = notify
        self._separator = separator
        self._marks: set[str] = set()  # that some cell shows to be the decimal one
        self._told = False
        units: set[int | None] = set()
        clock = None
        for cell, unit in cells:
            if match := _CLOCK.fullmatch(cell):
                units.add(1 if int(match[3] or 0) else _MINUTE)
                clock = min(clock or cell, cell)
                continue
            number, unit = _split_unit(cell[:_LONGEST], unit)
            units.add(unit)
            if not number.isdigit() and not _DOUBTFUL.fullmatch(number):
                self._marks.update(_decimal_mark(number))
        known = sorted(unit for unit in units if unit is not None)
        self._bare = _MINUTE if clock else known[0] if known else 1  # the unit of a number that names none
        self.unit = (wanted or min([*known, self._bare])) if known else None
        if self.unit and (clock or known != [self.unit]):
            example = f": {clock} is {self.read(clock, None)}" if clock else ""
            bare = f"; a number without a unit was taken as {_UNIT_NAMES[self._bare]}" * (None in units)
            notify(f"all times are in {_UNIT_NAMES[self.unit]}{example}{bare}")

    def read(self, cell: str, unit: int | None) -> Time:
        if match := _CLOCK.fullmatch(cell):
            return self._in_unit(int(match[1]) * 3600 + int(match[2]) * _MINUTE + int(match[3] or 0))
        number, unit = _split_unit(cell, unit) if len(cell) <= _LONGEST else ("", None)
        value = as_number(self._decimal(number, cell), "time")
        return value if self.unit is None else self._in_unit(exact(value) * (unit or self._bare))

    def _in_unit(self, seconds: Exact) -> Time:
        time = Fraction(seconds) / (self.unit or 1)
        if 10**MAX_DIGITS % time.denominator:
            raise InputError(f"is no exact decimal in {_UNIT_NAMES[self.unit or 1]}; give all times in one unit")
        return as_decimal(time)

    def _decimal(self, number: str, cell: str) -> Decimal:
        if match := _DOUBTFUL.fullmatch(number):
            return Decimal(number.replace(match[1], "." if self._is_decimal(match[1], number) else ""))
        if _PLAIN.fullmatch(number):
            return Decimal(number.replace(",", "."))
        if match := _GROUPED.fullmatch(number):
            return Decimal(number.replace(match[1], "").replace(",", "."))
        if _DATE.match(cell):
            raise InputError(f"found the date {shown(cell)}; expected the time from the start of the plan, as a number")
        raise InputError(f"expected a number such as 1.5, or a time such as 1:30; found {shown(cell)}")

    def _is_decimal(self, mark: str, number: str) -> bool:
        """For the mark of a number such as 1,250."""
        usual = self._separator is None or (self._separator != ";" and self._marks != {","})  # None: a workbook
        if mark == "." and (usual or self._marks == {"."}):
            return True
        whole, part = number.replace(mark, ""), f"{Decimal(number.replace(mark, '.')).normalize()}"
        if len(self._marks) != 1:
            raise InputError(
                f"{shown(number)} is ambiguous: it could be the decimal {part} or the thousands {whole}; "
                f"write {whole}, or add a fourth decimal as in {number}0"
            )
        if not self._told:
            kind = "commas" if "," in self._marks else "points"
            taken = part if mark in self._marks else whole
            self._notify(f"{shown(number)} was read as {taken}, since other cells have decimal {kind}")
            self._told = True
        return mark in self._marks


def _split_unit(cell: str, unit: int | None) -> tuple[str, int | None]:
    match = None if cell[-1:].isdigit() else _WITH_UNIT.fullmatch(cell)
    return (match[1], UNITS[match[2].lower()]) if match and match[2].lower() in UNITS else (cell, unit)


def _decimal_mark(number: str) -> str:
    """The one that the number shows to be in use, if any."""
    if match := _PLAIN.fullmatch(number):
        return match[1] or ""
    match = _GROUPED.fullmatch(number)
    return (match[2] or _OTHER.get(match[1], "")) if match else ""
