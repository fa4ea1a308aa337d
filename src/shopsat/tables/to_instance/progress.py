"""How far each row has come, by the columns in which the floor reports."""

from fractions import Fraction
from typing import Literal

from shopsat.support.numbers import Exact
from shopsat.tables.cells import NOTHING
from shopsat.tables.reading import Reading
from shopsat.tables.role import Role
from shopsat.tables.roles.state_columns import quantities_made, state_of, whole_of
from shopsat.tables.times import Times


class Progress:
    """Each list is by row, or empty if the table has no such column. A time that is left comes before a share."""

    def __init__(self, reading: Reading, times: Times) -> None:
        roles = self._roles = reading.roles
        statuses = [column for column in reading.reporting if column in reading.stated[Role.STATUS]]
        self._statuses = [(column.cells, {cell: state_of(cell) for cell in column.values}) for column in statuses]
        self._counts_percent = any(column in reading.reporting for column in reading.stated[Role.PROGRESS])
        self._times_left = times.spans(column) if (column := roles.one(Role.REMAINING)) else []
        self._made = quantities_made(roles, times.counts)
        self._percent: list[Fraction | None] = []
        if column := roles.one(Role.PROGRESS):
            whole = whole_of(reading.stated[Role.PROGRESS][0])
            self._percent = [None if share is None else Fraction(share) / whole for share in times.counts(column)]
        self.changes_durations = bool(self._times_left) or any(self._made) or any(self._percent)
        for role, values in (
            (Role.REMAINING, self._times_left),
            (Role.MADE, self._made),
            (Role.PROGRESS, self._percent),
        ):
            if any(values):
                roles.notes.notify(f"of work that is partly done by {roles.of[role][0].name}, only the rest is planned")
        self._shortened: dict[int, bool] = {}  # by row, whether nothing is left

    def rest(self, row: int, run: Exact | None, setup: Exact | None) -> Exact | None:
        """A setup is over once some of the work has been done."""
        whole = setup if run is None else run + (setup or 0)
        left = self._times_left[row] if self._times_left else None
        if left is not None and (left or self.status(row) != "waiting"):
            if run and left < run:
                self._shortened[row] = not left
            is_untouched = self.status(row) != "running" and run is not None and left == run
            return whole if is_untouched else left
        if self._made and (made := self._made[row]) and run is not None:
            return run * (1 - made)
        return whole and whole * (1 - (self._percent[row] or 0)) if self._percent else whole

    def status(self, row: int) -> Literal["running", "waiting"] | None:
        states = {states.get(cells[row]) for cells, states in self._statuses}
        return "running" if "begun" in states else "waiting" if "open" in states else None

    def state(self, row: int) -> Literal["waiting", "running", "done"] | None:
        """Once the durations have been worked out."""
        status = self.status(row)
        if status is None and row in self._shortened:
            return "done" if self._shortened[row] else "running"
        is_partly_done = (self._made and self._made[row]) or (self._counts_percent and self._percent[row])
        return "running" if is_partly_done else status

    def is_rest(self, row: int) -> bool:
        """Whether the row says how much is left, so that its start need not tell."""
        columns = (column for role in (Role.REMAINING, Role.MADE, Role.PROGRESS) for column in self._roles.of[role])
        return any(column.cells[row] not in NOTHING for column in columns)
