"""A table's durations and moments, as exact numbers in one unit and from one origin."""

import re
from collections.abc import Callable, Sequence
from copy import copy
from datetime import datetime, timedelta
from fractions import Fraction

from shopsat.model.clock import UNIT_NAMES, UNITS, Clock, spoken
from shopsat.support.errors import InputError, Notify, shown
from shopsat.support.numbers import Exact, written
from shopsat.tables.cells import CLOCK, NOTHING, amounts_in, kind_of
from shopsat.tables.column import Column
from shopsat.tables.dates import DateReader, Moment, is_compact, is_serial
from shopsat.tables.guidance import Guidance, doubt
from shopsat.tables.numerals import Numbers

_NEVER = Moment(datetime(9999, 12, 31), True)  # how an ERP says that there is no date
_MINUTE = UNITS["minutes"]
_HOURS_POINT_MINUTES = re.compile(r"(\d{1,9})(?:[.,](\d\d?))?", re.ASCII)


class Times:
    """Numbers stay as they are while there is at most one unit about. Several are brought to the finest.

    The first column is that of the durations. `fixed` is the clock of the shop, for a table that goes with one.
    """

    def __init__(
        self,
        spans: Sequence[Column],
        moments: Sequence[Column],
        guidance: Guidance,
        notify: Notify,
        counts: Sequence[Column] = (),
        fixed: Clock | None = None,
    ) -> None:
        self._guidance, self._notify = guidance, notify
        self._spans = spans
        self._dated = [column for column in moments if _holds_dates(column, spans, guidance)]
        timed = [*spans, *(column for column in moments if column not in self._dated)]
        numbers = (number for column in (*timed, *counts) for cell in column.values for number in _numbers_in(cell))
        self._numbers = Numbers(numbers, [*spans, *moments][0].sheet.separator, notify)
        self._dates = DateReader((cell for each in self._dated for cell in each.values), guidance.dates, notify)
        self._bare, self.unit = self._units(timed, fixed.unit if fixed else None)
        self.origin = fixed.origin if fixed else guidance.origin
        self._told_of_days = False

    @property
    def clock(self) -> Clock:
        return Clock(self.origin, self.unit)

    def begin_at_first_of(self, columns: Sequence[Column]) -> None:
        """Unless the origin is given, the plan starts at the first date of these."""
        firsts = [
            self._moment(column, cell).at for column in columns if column in self._dated for cell in column.values
        ]
        if self.origin is None and (firsts := [*firsts, *filter(None, [self._guidance.latest_origin])]):
            self.origin = min(firsts, key=lambda first: first.replace(tzinfo=None))
            self._notify(f"the plan starts at its first date, {spoken(self.origin)}; --origin names another")

    def counts(self, column: Column) -> list[Exact | None]:
        """Plain numbers, with or without a word or a sign such as "pcs" or "%" after them."""
        return _each(
            column,
            lambda cell: self._numbers.read(
                re.sub(r"\s*(%|[^\W\d_]+\.?)$", "", cell) if not cell[-1].isdigit() else cell, column.values
            ),
        )

    def spans(self, column: Column) -> list[Exact | None]:
        return _each(column, lambda cell: self._span(column, cell))

    def moments(self, column: Column, ends: bool = False) -> list[Exact | None]:
        """If they are `ends`, a day without a time means the end of that day. They may lie before the origin."""
        if column not in self._dated:
            return _each(column, lambda cell: self._span(column, cell), signed=True)
        self._require_clock(column)
        found = {cell: self._moment(column, cell) for cell in column.values if cell != "0"}
        found = {cell: moment for cell, moment in found.items() if not (ends and moment == _NEVER)}
        if whole_days := ends and [cell for cell, moment in found.items() if moment.is_day]:
            if not self._told_of_days:
                self._notify(
                    f"under {column.name}, a date without a time, such as {shown(whole_days[0])}, "
                    "means the end of that day"
                )
            self._told_of_days = True
        times = {cell: self.clock.time_at(at + timedelta(days=ends and is_day)) for cell, (at, is_day) in found.items()}
        return [times.get(cell) for cell in column.cells]

    def past(self, column: Column, ends: bool | None) -> list[Exact | None]:
        """For cells that had no say in the unit and the origin: spans, or moments that are `ends` or are not."""
        times = copy(self)
        times.unit = self.unit or (column.unit if ends is None else None)
        if ends is None:
            return times.spans(column)
        if _holds_dates(column, self._spans, self._guidance):
            if not self.clock.has_dates:
                self._notify(f"the plan has no dates, so those of {column.name} were not used; --origin gives it some")
                return []
            times._dated = [*self._dated, column]
            cells = (cell for each in times._dated for cell in each.values)
            times._dates = DateReader(
                cells, self._guidance.dates, (lambda notice: None) if self._dated else self._notify
            )
        return times.moments(column, ends)

    def is_dated(self, column: Column) -> bool:
        return column in self._dated

    def in_unit(self, seconds: Exact) -> Exact:
        time = Fraction(seconds, self.unit or 1)
        return time.numerator if time.denominator == 1 else time

    def _moment(self, column: Column, cell: str) -> Moment:
        try:
            return Moment(datetime.max, True) if cell == "0" else self._dates.read(cell)
        except InputError as error:
            raise column.error(column.cells.index(cell), error) from None

    def _require_clock(self, column: Column) -> None:
        found = f"the column {column.name} has dates, such as {shown(column.values[0])}"
        ways = [("--dates numbers", "they are plain numbers")] * (column.kind == "number")
        if self.unit is None:
            units = [(f"--unit {name}", f"a duration of 1 is one {name[:-1]}") for name in ("minutes", "hours", "days")]
            also = "; give --origin DATE too, for the start of the plan" * (self.origin is None)
            raise doubt(f"{found}, but the durations name no unit{also}", *units, *ways)
        if self.origin is None:
            way = ("--origin DATE", "the plan starts then, as in --origin '2027-03-08 06:00'")
            raise doubt(f"{found}, but nothing says when the plan starts", way, *ways)

    def _units(self, columns: Sequence[Column], wanted: int | None) -> tuple[int | None, int | None]:
        """That of a number which names none, and that of the plan."""
        found = [_units_in(column) for column in columns]
        known = sorted({unit for units in found for unit in units if unit is not None})
        if any(column.heading.clock == "mm:ss" for column in columns) and sum(_MINUTE in units for units in found) > 1:
            known = [
                unit
                for unit in known
                if unit > 1 or any(column.unit == 1 and not column.heading.clock for column in columns)
            ]
        clock = next(
            (cell for column in columns for cell in column.values if ":" in cell or column.heading.clock == "h.mm"),
            None,
        )
        own = {unit for unit in found[0] if unit} if found else set()
        bare = self._guidance.unit or wanted or (_MINUTE if clock else min(own or known, default=None))
        has_bare = any(None in units for units in found)
        self._bare, self.unit = (
            bare,
            wanted or min([*known, *[bare] * (has_bare or not known)], key=lambda unit: unit or 0),
        )
        for column in columns:
            if column.heading.has("strange") and column.unit is None and column.values:
                if known:
                    raise column.error(
                        0, "its unit cannot be converted to that of the other times; give them all in one"
                    )
                self._notify(f"the unit of {column.name} is not known, so its numbers were not converted")
        if self.unit and bare and known and (clock or known != [self.unit]):
            source = next((column for column in columns if clock in column.values), None)
            example = (
                f": {clock} is {written(Fraction(self.spans(source)[source.cells.index(clock)] or 0))}"
                if source and clock
                else ""
            )
            taken = f"; a number without a unit was taken as {UNIT_NAMES[bare]}" * has_bare
            self._notify(
                f"all times are in {UNIT_NAMES[self.unit]}{example}{taken}"
                + "; a day has 24 hours" * (known[-1] > 3600)
            )
        return self._bare, self.unit

    def _span(self, column: Column, cell: str) -> Exact:
        if column.heading.clock == "h.mm" and (match := _HOURS_POINT_MINUTES.fullmatch(cell)):
            if (minutes := int((match[2] or "").ljust(2, "0"))) >= 60:
                raise InputError(f"{shown(cell)} has {minutes} minutes, so it is no time in hours and minutes")
            return self.in_unit(int(match[1]) * 3600 + minutes * _MINUTE)
        if not cell.isdecimal():
            if match := CLOCK.fullmatch(cell):
                return self.in_unit(_seconds(match, column))
            if amounts := amounts_in(cell):
                return self.in_unit(sum(self._numbers.read(number) * unit for number, unit in amounts))
            if kind_of(cell) == "date":
                raise InputError(f"found the date {shown(cell)}, among numbers; expected a number")
        value, unit = self._numbers.read(cell, column.values), column.unit or self._bare
        return value if unit is None or unit == self.unit else self.in_unit(value * unit)


def _each(column: Column, read: Callable[[str], Exact], signed: bool = False) -> list[Exact | None]:
    values: dict[str, Exact | None] = dict.fromkeys(NOTHING)
    for cell in column.values:
        try:
            values[cell] = value = read(cell)
            if value < 0 and not signed:
                raise InputError(f"negative {column.role or 'number'} {written(Fraction(value))}; expected 0 or more")
        except InputError as error:
            raise column.error(column.cells.index(cell), error) from None
    return [values[cell] for cell in column.cells]


def _numbers_in(cell: str) -> list[str]:
    return [cell] if cell[-1].isdigit() else [number for number, _ in amounts_in(cell)]


def _seconds(match: re.Match[str], column: Column) -> Exact:
    """Two fields are hours and minutes, unless the heading or a fraction says that they are minutes and seconds."""
    first, second, third = (int(field or 0) for field in match.groups()[:3])
    fraction = Fraction("0." + match[4][1:]) if match[4] else 0
    if match[3] is None:
        is_short = column.heading.clock == "mm:ss" or match[4] is not None
    else:  # a spreadsheet takes 13:00 for hours, whatever the heading says
        is_short = (
            column.heading.clock == "mm:ss"
            and all(cell.endswith(":00") for cell in column.values)
            and not column.values[0].startswith("0:")
        )
    return fraction + (first * 60 + second if is_short else first * 3600 + second * 60 + third)


def _units_in(column: Column) -> set[int | None]:
    if column.heading.clock == "h.mm":
        return {_MINUTE}
    units: set[int | None] = set()
    for cell in column.values:
        if cell.isdecimal():
            units.add(column.unit)
        elif match := CLOCK.fullmatch(cell):
            units |= {_MINUTE, 1} if _seconds(match, column) % _MINUTE else {_MINUTE}
        else:
            units |= {unit for _, unit in amounts_in(cell)} or {column.unit}
    return units


def _holds_dates(column: Column, spans: Sequence[Column], guidance: Guidance) -> bool:
    """Numbers are dates if all look so, and the shop's own times are far too small for them to be anything else."""
    values = [cell for cell in column.values if cell != "0"]
    if column.kind != "number" or not values:
        return column.kind == "date"
    if guidance.dates == "numbers" or not (all(map(is_compact, values)) or all(map(is_serial, values))):
        return False
    if is_compact(values[0]) and (column.heading.unit is None or column.heading.has("date")):
        return True
    work = sum(int(cell) for each in spans[:1] for cell in each.cells if cell.isdecimal() and len(cell) < 20)
    return (column.heading.unit is None or column.heading.has("date")) and 4 * work < int(values[0][:5])
