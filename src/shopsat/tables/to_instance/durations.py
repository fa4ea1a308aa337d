"""Each row's duration, from whichever columns make it up."""

import re
from collections.abc import Sequence
from fractions import Fraction
from math import ceil

from shopsat.support.numbers import Exact, is_writable
from shopsat.tables.column import Column
from shopsat.tables.reading import Reading
from shopsat.tables.role import Role
from shopsat.tables.times import Times
from shopsat.tables.to_instance.progress import Progress

Values = Sequence[Exact | None]
_ROUNDED_TO = 1000  # parts of a unit


class Durations:
    def __init__(self, reading: Reading, times: Times, progress: Progress) -> None:
        self._roles, self._times = reading.roles, times
        of = reading.roles.of
        self.column: Column = [*of[Role.DURATION], *of[Role.PER_PIECE], *of[Role.RATE], *of[Role.END]][0]
        self._pieces = None if of[Role.DURATION] or of[Role.END] else self._quantities()
        self._setups = summed(times, of[Role.SETUP])
        self._progress = progress
        self._rounded = False

    def of(self, column: Column | None = None) -> Values:
        """By row, with the times of the run in `column`. None where it is empty."""
        runs = self._runs(column or self.column)
        if self._pieces is not None:
            runs = [
                None if run is None or count is None else run * count
                for run, count in zip(runs, self._pieces, strict=True)
            ]
        if self._progress.changes_durations:
            setups = self._setups or [None] * len(runs)
            return [self._writable(self._progress.rest(row, run, setups[row])) for row, run in enumerate(runs)]
        if self._setups is not None:
            runs = [setup if run is None else run + (setup or 0) for run, setup in zip(runs, self._setups, strict=True)]
        return runs if self._pieces is None else list(map(self._writable, runs))

    def _runs(self, column: Column) -> Values:
        if self._roles.of[Role.END]:
            starts, ends = (
                self._times.moments(each, ends=place > 0) for place, each in enumerate(self._roles.of[Role.END])
            )
            for row, (start, end) in enumerate(zip(starts, ends, strict=True)):
                if start is not None and end is not None and end < start:
                    raise self._roles.of[Role.END][1].error(row, "is before the start")
            return [
                None if start is None or end is None else end - start for start, end in zip(starts, ends, strict=True)
            ]
        if column not in self._roles.of[Role.RATE]:
            return self._times.spans(column)
        rates = self._times.counts(column)
        if 0 in rates:
            raise column.error(rates.index(0), "is 0, so the work would never end")
        return [rate and Fraction(self._times.in_unit(column.unit or self._times.unit or 1)) / rate for rate in rates]

    def _quantities(self) -> Values | None:
        """A job's quantity may stand on any one of its rows. A time may be for 100 pieces, or for a base quantity."""
        roles, title = self._roles, self.column.heading
        if (column := roles.one(Role.QUANTITY)) is None:
            if roles.of[Role.RATE]:
                raise roles.missing(Role.QUANTITY)
            return None
        counts = list(self._times.counts(column))
        for rows in roles.rows_of.values():
            own = {counts[row] for row in rows} - {None}
            for row in (row for row in rows if counts[row] is None and self.column.cells[row]):
                if len(own) != 1:
                    raise column.error(row, "is empty; expected the number of pieces")
                counts[row] = next(iter(own))
        each = re.search(r"(?:/|per |pro |je |por |par )\s*(10+)\b", title.text, re.I)
        bases = (
            self._times.counts(roles.of[Role.BASE_QUANTITY][0])
            if roles.of[Role.BASE_QUANTITY]
            else [int(each[1]) if each else 1] * len(counts)
        )
        return [
            count if count is None or base in (1, None, 0) else Fraction(count) / (base or 1)
            for count, base in zip(counts, bases, strict=True)
        ]

    def _writable(self, time: Exact | None) -> Exact | None:
        """A seventh of an hour has no exact decimal."""
        if time is None or is_writable(time):
            return time
        if not self._rounded:
            self._roles.notes.notify(
                f"durations that have no exact decimal were rounded up to 1/{_ROUNDED_TO} of the unit"
            )
        self._rounded = True
        return Fraction(ceil(time * _ROUNDED_TO), _ROUNDED_TO)


def summed(times: Times, columns: Sequence[Column]) -> Values | None:
    """By row: None where all are empty. None without columns."""
    if len(columns) < 2:
        return times.spans(columns[0]) if columns else None
    rows = zip(*map(times.spans, columns), strict=True)
    return [None if all(time is None for time in row) else sum(filter(None, row)) for row in rows]
