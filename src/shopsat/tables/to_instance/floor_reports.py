"""What a table says has happened. A fault in the rows that are done matters only once they are counted from."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from shopsat.model.floor import Done, Floor, Report, StepKey, Wait
from shopsat.model.operation import Operation
from shopsat.support.errors import InputError
from shopsat.support.numbers import Exact
from shopsat.tables.cells import NOTHING
from shopsat.tables.column import Column
from shopsat.tables.headings import heading
from shopsat.tables.names import key_of, listed_in
from shopsat.tables.reading import Reading
from shopsat.tables.role import Role
from shopsat.tables.roles.progress_columns import is_actual
from shopsat.tables.roles.state_columns import state_of
from shopsat.tables.times import Times
from shopsat.tables.to_instance.chains import Chain
from shopsat.tables.to_instance.operations import Operations

Route = list[tuple[Operation, Sequence[int]]]
"""A job's operations, each with its rows. One that only carries a lag has none."""


class FloorReports:
    def __init__(self, reading: Reading, times: Times, operations: Operations) -> None:
        self._reading, self._roles, self._times, self._operations = reading, reading.roles, times, operations
        self._members = {key_of(name): [name] for own in operations.machines.members.values() for name in own}
        self._members |= {key_of(name): own for name, own in operations.machines.members.items()}
        self._fault: str | None = None
        self._reports: dict[StepKey, Report] = {}
        self._waits: dict[str, list[Wait]] = defaultdict(list)
        self._unbegun: set[str] = set()
        self._ends = self._of_done(
            [each for each in reading.stated[Role.DONE] if each.kind == "date" or each.heading.has("end")], ends=True
        )
        self._starts = self._of_done([each for each in reading.stated[Role.START] if is_actual(each)], ends=False)
        self._least, self._most = (self._of_done(reading.stated[role]) for role in (Role.MIN_LAG, Role.MAX_LAG))
        self._done = dict(self._finished_steps())

    def add(self, chain: Chain, route: Route) -> None:
        for position, (operation, rows) in enumerate(route if self._reading.reporting else ()):
            if rows and (report := self._report(operation, rows)):
                self._reports[chain.name, position if operation.id is None else operation.id] = report
        for row, lag, following in chain.behind:
            if (done := self._done.get(row)) is not None:
                place = chain.steps.index(following)
                position = next((at for at, (_, rows) in enumerate(route) if rows == following and place), 0)
                is_own = self._roles.jobs[row] == self._roles.jobs[following[0]] or self._roles.lists_tasks
                least, most = (self._least.get(row, 0), self._most.get(row)) if is_own else (0, None)
                self._waits[chain.name].append(Wait(done, least + lag, None if most is None else most + lag, position))
        cells = (column.cells[chain.steps[0][0]] for column in self._roles.of[Role.STATUS])
        if any(heading(cell).has("negation") and state_of(cell) == "open" for cell in cells):
            self._unbegun.add(chain.name)

    def floor(self) -> Floor | None:
        reporting, set_up = self._reading.reporting, dict(self._set_up())
        if not (reporting or self._done or self._unbegun or set_up):
            return None
        has_only_starts = all(column in self._reading.stated[Role.START] for column in reporting)
        done, unbegun = tuple(self._done.values()), frozenset(self._unbegun)
        return Floor(
            bool(reporting), self._reports, done, dict(self._waits), unbegun, set_up, has_only_starts, self._fault
        )

    def _report(self, operation: Operation, rows: Sequence[int]) -> Report | None:
        """Of alternatives, those that report are the ones that it runs on."""
        progress, starts = self._operations.progress, self._operations.actual_starts
        states = {row: progress.state(row) for row in rows}
        begun = [row for row in rows if states[row] in ("running", "done") or row in starts]
        if not begun:
            return Report("waiting") if operation.start is not None and "waiting" in states.values() else None
        state, start = states[begun[0]], next((starts[row] for row in begun if row in starts), None)
        machines = self._machines(
            begun, self._roles.of[Role.ACTUAL_MACHINE], self._roles.of[Role.MACHINE] * (len(begun) < len(rows))
        )
        return Report(
            state if state in ("running", "done") else "started",
            start,
            progress.is_rest(begun[0]) or self._operations.duration_column.heading.has("remaining"),
            machines[0] if len(machines) == 1 else None,
        )

    def _finished_steps(self) -> Iterator[tuple[int, Done]]:
        """Each by its first row."""
        stated, done = self._reading.stated, self._reading.done
        for job, steps in self._reading.steps.items() if done else ():
            for place, rows in enumerate(steps):
                if own := [row for row in rows if row in done]:
                    family = next((each.cells[own[0]] for each in stated[Role.FAMILY]), "")
                    machines = self._machines(
                        own, stated[Role.ACTUAL_MACHINE], [*stated[Role.MACHINE], *stated[Role.ALTERNATIVE]]
                    )
                    name, times = (
                        self._operations.labelling.ids[rows[0]],
                        (self._starts.get(own[0]), self._ends.get(own[0])),
                    )
                    yield (
                        rows[0],
                        Done(str(job), place, name, machines, str(job if family in NOTHING else family), *times),
                    )

    def _machines(self, rows: Sequence[int], *kinds: Sequence[Column]) -> tuple[str, ...]:
        """By the first kind of columns that names any."""
        for columns in kinds:
            cells = [cell for column in columns for row in rows if (cell := column.cells[row]) not in NOTHING]
            names = [
                name
                for cell in cells
                for name in listed_in(
                    cell.split("+")[0].strip() if key_of(cell) not in self._members else cell, self._members
                )
            ]
            if names:
                return tuple(
                    dict.fromkeys(each for name in names for each in self._members.get(key_of(name), [str(name)]))
                )
        return () if self._roles.of[Role.MACHINE] else ("machine",)

    def _of_done(self, columns: Sequence[Column], ends: bool | None = None) -> dict[int, Exact]:
        """By row, for those that are done: the sum of these spans, or else the first of these moments."""
        found: dict[int, Exact] = {}
        for column in columns if self._reading.done else ():
            own = replace(
                column, cells=[cell if row in self._reading.done else "" for row, cell in enumerate(column.cells)]
            )
            try:
                own.check_values()
                values = self._times.past(own, ends)
            except InputError as error:
                self._fault = self._fault or str(error)
                continue
            for row, value in enumerate(values):
                if value is not None:
                    found[row] = found.get(row, 0) + value if ends is None else found.get(row, value)
        return found

    def _set_up(self) -> Iterator[tuple[str, str]]:
        for names, families in self._reading.machines.set_up:
            for name, family in zip(names.cells, families.cells, strict=True):
                if family not in NOTHING:
                    yield from ((machine, str(family)) for machine in self._members.get(key_of(name), ()))
