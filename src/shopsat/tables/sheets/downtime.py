"""A table of the times at which machines do not work, or of the shifts in which they do."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from shopsat.model.breaks import Break
from shopsat.model.clock import UNITS
from shopsat.support.errors import InputError, located
from shopsat.support.numbers import Exact
from shopsat.tables import shifts
from shopsat.tables.cells import CLOCK, NOTHING
from shopsat.tables.column import Column
from shopsat.tables.grid import Grid
from shopsat.tables.headings import heading
from shopsat.tables.names import all_listed_in, key_of
from shopsat.tables.role import Role
from shopsat.tables.times import Times

_ALL = (
    "all",
    "any",
    "*",
    "alle",
    "todas",
    "todos",
    "toutes",
    "tous",
    "tutte",
    "wszystkie",
    "semua",
    "all machines",
    "plant",
)
_RECURRING = {"daily": UNITS["days"], "weekly": UNITS["weeks"]}


@dataclass(frozen=True)
class Downtime:
    grid: Grid
    machine: Column | None
    start: Column
    end: Column | None
    length: Column | None
    every: Column | None
    days: Column | None  # of the week
    are_shifts: bool

    @property
    def is_by_the_clock(self) -> bool:
        return all(map(CLOCK.fullmatch, self.start.values))

    @property
    def spans(self) -> list[Column]:
        return [column for column in (self.length, self.every) if column and column.kind == "number"]

    @property
    def moments(self) -> list[Column]:
        return (
            []
            if self.is_by_the_clock and (self.are_shifts or self.days)
            else list(filter(None, (self.start, self.end)))
        )

    def breaks(self, times: Times, machines: Mapping[str, Sequence[str]]) -> Iterator[Break]:
        members = {key_of(name): own for name, own in machines.items()}
        cells = self.machine.cells if self.machine else [""] * self.grid.size
        whose = [
            [None]
            if cell in NOTHING or (key_of(cell) in _ALL and key_of(cell) not in members)
            else [
                machine
                for name in all_listed_in(cell, members)
                for machine in machines.get(name, members.get(key_of(name), [name]))
            ]
            for cell in cells
        ]
        if self.is_by_the_clock and (self.are_shifts or self.days or times.origin):
            yield from self._weekly(times, whose)
            return
        for row, (start, end, every) in enumerate(self._intervals(times)):
            try:
                yield from (
                    each for machine in whose[row] for each in shifts.from_time_zero(start, end, every, machine)
                )
            except InputError as error:
                raise self.start.error(row, error) from None

    def _intervals(self, times: Times) -> Iterator[tuple[Exact, Exact, Exact | None]]:
        starts, blank = times.moments(self.start), [None] * self.grid.size
        ends = times.moments(self.end or self.start, ends=True) if self.end or not self.length else blank
        lengths = times.spans(self.length) if self.length else blank
        for row, (start, end, length, every) in enumerate(
            zip(starts, ends, lengths, self._periods(times), strict=True)
        ):
            if start is None or (end is None and length is None):
                raise (self.start if start is None else self.end or self.length or self.start).error(
                    row, "is empty; expected a time"
                )
            yield start, start + (length or 0) if end is None else end, every

    def _periods(self, times: Times) -> Sequence[Exact | None]:
        if self.every is None or self.every.kind == "number":
            return [period or None for period in times.spans(self.every)] if self.every else [None] * self.grid.size
        found: list[Exact | None] = []
        for row, cell in enumerate(self.every.cells):
            seconds = (
                next((size for word, size in _RECURRING.items() if heading(cell).has(word)), None)
                or heading(f"x {cell}").unit
            )
            if (
                cell not in NOTHING
                and not heading(cell).is_only("no")
                and cell.casefold() != "once"
                and not (seconds and times.unit)
            ):
                raise self.every.error(row, "expected a number; or daily or weekly, where the durations have a unit")
            found.append(times.in_unit(seconds) if seconds else None)
        return found

    def _weekly(self, times: Times, whose: list[list[str | None]] | list[list[str] | list[None]]) -> Iterator[Break]:
        spans: dict[str | None, list[shifts.Span]] = {}
        for row, machines in enumerate(whose):
            start, end = self.start.cells[row], (self.end or self.start).cells[row]
            with located(self.grid.sheet.place(self.start.rows[row])):
                found = (
                    []
                    if start in NOTHING
                    else shifts.spans_in(f"{self.days.cells[row] if self.days else ''} {start}-{end}")
                )
            for machine in machines:
                spans.setdefault(machine, []).extend(found)
        with located(self.grid.name):
            for machine, own in spans.items():
                yield from shifts.weekly(shifts.gaps(own) if self.are_shifts else own, times.clock, machine)


def table_in(grid: Grid, is_asked_for: bool = False) -> Downtime | None:
    """One with neither a name nor a heading that says what it is needs a machine, a start and an end."""
    if not grid.size or grid.with_role(Role.JOB):
        return None
    timed = [column for column in grid.columns if column.kind in ("number", "date")]
    days = next(
        (column for column in grid.columns if column.kind == "text" and all(map(shifts.days_in, column.values))), None
    )
    start, end = (_moment(grid, timed, *meanings) for meanings in (("start", "from"), ("end", "to")))
    start = start or next((column for column in timed if column.kind == "date" and column is not end), None)
    every = next((column for column in grid.columns if column.heading.has("every")), None)
    length = next(
        (
            column
            for column in timed
            if column.role is Role.DURATION
            and column is not every
            and not column.heading.has("start", "end", "from", "to")
        ),
        None,
    )
    machine = next((column for column in grid.columns if column.role in (Role.MACHINE, Role.NEEDS)), None)
    is_down = (
        is_asked_for
        or grid.is_called("downtime")
        or any(column.heading.has("downtime") for column in (start, end) if column)
    )
    are_shifts = not is_down and (
        grid.is_called("shift") or any(column.heading.has("shift") for column in grid.columns)
    )
    if (
        start is None
        or not (end or length or start.kind == "date")
        or not (is_down or (end and not grid.with_role(Role.OPERATION, Role.STEP)))
    ):
        return None
    found = Downtime(grid, machine, start, end, length, every, days, are_shifts)
    is_unclear = not is_down and (
        grid.is_called("release")
        or any(column.heading.has("release") for column in (start, end) if column)
        or (are_shifts != found.is_by_the_clock)
    )
    return None if is_unclear else found


def _moment(grid: Grid, timed: list[Column], *meanings: str) -> Column | None:
    """With its day, if that stands in a column of its own."""
    found = [
        column
        for column in timed
        if column.heading.has(*meanings)
        and not (meanings[0] == "end" and column.heading.has("start"))
        and not (meanings[0] == "start" and column.heading.has("end"))
    ]
    clocks = [column for column in found if all(map(CLOCK.fullmatch, column.values))]
    dates = [column for column in found if column.kind == "date"] or [
        column for column in timed if column.kind == "date"
    ]
    if not (clocks and dates):
        return found[0] if found else None
    cells = [
        day if hour in NOTHING else f"{day} {hour.zfill(5)}"
        for day, hour in zip(dates[0].cells, clocks[0].cells, strict=True)
    ]
    return replace(clocks[0], cells=cells)
