"""The operation that some rows of a table state."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from shopsat.model.fields import NO_LABELS
from shopsat.model.operation import Choice, Operation
from shopsat.support.errors import InputError, shown
from shopsat.support.numbers import Exact, as_decimal, exact
from shopsat.tables.cells import NOTHING
from shopsat.tables.column import Column
from shopsat.tables.names import unified
from shopsat.tables.reading import Reading
from shopsat.tables.role import Role
from shopsat.tables.roles.state_columns import is_yes
from shopsat.tables.times import Times
from shopsat.tables.to_instance.durations import Durations, Values, summed
from shopsat.tables.to_instance.labels import Labelling
from shopsat.tables.to_instance.machine_cells import Machines, Use
from shopsat.tables.to_instance.needs import Needs
from shopsat.tables.to_instance.progress import Progress

NO_MACHINE = "\0"
"""Stands for the machine of a wait, until its job is built."""
_ONLY_MACHINE = "machine"


class Operations:
    def __init__(self, reading: Reading, times: Times) -> None:
        self._roles = roles = reading.roles
        self.machines = Machines(reading)
        self.needs = Needs(reading, self.machines)
        self.labelling, self.progress = Labelling(roles), Progress(reading, times)
        self.actual_starts: dict[int, Exact] = {}  # by row
        durations, size = Durations(reading, times, self.progress), len(roles.jobs)
        self.duration_column, self._machine_column = durations.column, roles.one(Role.MACHINE)
        own = durations.of()
        uses = (
            self.machines.of(self._machine_column)
            if self._machine_column
            else [Use([_ONLY_MACHINE] * (not roles.lists_tasks))] * size
        )
        self._ways: list[tuple[list[Use], Values]] = [(uses, own)]
        other_times = roles.of[Role.ALTERNATIVE_DURATION]
        for place, column in enumerate(roles.of[Role.ALTERNATIVE]):
            theirs = durations.of(other_times[place]) if place < len(other_times) else own
            blanks = other_times[place].cells if place < len(other_times) else [""] * size
            self._ways.append(
                (
                    self.machines.of(column),
                    [first if cell in NOTHING else time for first, time, cell in zip(own, theirs, blanks, strict=True)],
                )
            )
        self.queues = summed(times, roles.of[Role.QUEUE])
        fields = {
            "min_lag": summed(times, roles.of[Role.MIN_LAG]),
            "max_lag": summed(times, roles.of[Role.MAX_LAG]),
            "start": self._starts(reading, times),
        }
        self._fields: dict[str, Sequence[object]] = {
            name: [time and as_decimal(time) for time in values] for name, values in fields.items() if values
        }
        if family := roles.one(Role.FAMILY):
            self._fields["family"] = self._families(family)
        if pausable := roles.one(Role.PAUSABLE):
            self._fields["pausable"] = _flags(pausable)
        self._held = {name for use in uses for name in use.also} | set(self.needs.capacities)
        self._held &= self.machines.members.keys()
        self.held_machines: set[str] = set()
        self._are_plain = not (self._fields or self.needs or self._held or len(self._ways) > 1)
        self._plain: dict[tuple[str, Exact, str | None, int], Operation] = {}  # a large shop repeats most of them

    def of(self, rows: Sequence[int]) -> Operation | None:
        """None for a row that has neither a machine nor a time."""
        name = self.labelling.ids[rows[0]]
        labels = self.labelling.of_step(rows) if self.labelling.has_step_labels else NO_LABELS
        if self._are_plain and len(rows) == 1:
            uses, durations = self._ways[0]
            if len(machines := uses[rows[0]].choices) == 1 and (duration := durations[rows[0]]) is not None:
                if (found := self._plain.get(key := (machines[0], duration, name, id(labels)))) is None:
                    found = self._plain[key] = Operation(machines[0], as_decimal(duration), id=name, labels=labels)
                return found
        choices: dict[str, Exact] = {}
        for row in rows:
            for uses, durations in self._ways:
                for machine in uses[row].choices:
                    self._add(choices, machine, durations[row], row, is_main=uses is self._ways[0][0])
        if not choices:
            if (wait := self._ways[0][1][rows[0]]) is None and self._is_dash(rows[0]):
                return None
            if (
                not (self._is_dash(rows[0]) or self._roles.lists_tasks or self._roles.of[Role.AFTER])
                and self._machine_column
            ):
                raise self._machine_column.error(rows[0], "is empty; expected the operation's machine, or - for none")
            self._add(choices, NO_MACHINE, wait, rows[0], is_main=True)
        try:
            fields = (
                self._fields_of(rows, list(choices))
                if self._fields or self.needs or self._held or self._ways[0][0][rows[0]].also
                else {}
            )
            fields |= {"id": name, "labels": labels}
            if len(choices) == 1:
                ((machine, duration),) = choices.items()
                return Operation(machine, as_decimal(duration), **fields)  # type: ignore[arg-type]
            return Operation(choices=[Choice(machine, as_decimal(time)) for machine, time in choices.items()], **fields)  # type: ignore[arg-type]
        except InputError as error:
            raise (self._roles.one(Role.MAX_LAG) or self.duration_column).error(rows[0], error) from None

    def _is_dash(self, row: int) -> bool:
        return self._machine_column is None or bool(self._machine_column.cells[row])

    def _add(self, choices: dict[str, Exact], machine: str, duration: Exact | None, row: int, is_main: bool) -> None:
        if duration is None:
            raise self.duration_column.error(row, "is empty; expected the operation's duration")
        if machine in choices and is_main:
            step = self._roles.one(Role.STEP) or self.duration_column
            twice = (
                f"job {shown(self._roles.jobs[row])} has step {step.cells[row]} twice, on the machine {shown(machine)}"
            )
            raise step.error(row, f"{twice}; rows of one step are alternatives, so give each operation its own")
        choices.setdefault(machine, duration)

    def _fields_of(self, rows: Sequence[int], machines: list[str]) -> dict[str, object]:
        """What the rows of alternatives say beside their machines must agree."""
        fields: dict[str, object] = {}
        for name, values in self._fields.items():
            if len(found := {values[row] for row in rows} - {None}) > 1:
                raise InputError(
                    f"the alternatives of this step differ in their {name.replace('_', ' ')}; a step has one"
                )
            fields |= {name: found.pop()} if found else {}
        needs = [self.needs.of(row) | {self.needs.pool(name): 1 for name in self._ways[0][0][row].also} for row in rows]
        if any(own and own != needs[0] for own in needs):
            raise InputError("the alternatives of this step need different people or tools, which a shop cannot state")
        for name in self._held:  # whatever runs on a machine that others hold beside their own, holds it too
            if set(machines) == set(self.machines.members[name]):
                needs[0].setdefault(self.needs.pool(name), 1)
            elif not set(machines).isdisjoint(self.machines.members[name]):
                raise InputError(
                    f"{shown(name)} is one choice here, and is held beside another machine elsewhere, "
                    "which a shop cannot state"
                )
            self.held_machines.update(self.machines.members[name])
        return fields | ({"needs": needs[0]} if needs[0] else {})

    def _starts(self, reading: Reading, times: Times) -> Values | None:
        """Notes the actual ones too. One before the origin is no fixed start, and needs the floor's word on it."""
        if not (columns := self._roles.of[Role.START]):
            return None
        starts: list[Exact | None] = [None] * len(self._roles.jobs)
        for column, stated in reversed(list(zip(columns, reading.stated[Role.START], strict=True))):
            for row, start in enumerate(times.moments(column)):
                if start is None:
                    continue
                starts[row] = None if start < 0 else start
                if stated in reading.reporting or (start < 0 and self.progress.state(row) == "running"):
                    self.actual_starts[row] = start
                elif start < 0:
                    self._miss(column, row, is_reported=bool(reading.reporting))
        return starts

    def _miss(self, column: Column, row: int, is_reported: bool) -> None:
        fault = "is before the start of the plan"
        if not is_reported:
            raise column.error(row, f"{fault}; give an earlier --origin, and the present as --now")
        self._roles.notes.notify(str(column.error(row, f"{fault}, so that fixed start was dropped")))

    def _families(self, column: Column) -> list[str | None]:
        """A row that leaves out both its job and its family has those of the row above."""
        column.check_values()
        cells, job, filled = list(column.cells), self._roles.of[Role.JOB][0], []
        for above, row in pairwise(range(len(cells))):
            if cells[above] and not cells[row] and not job.cells[row]:
                cells[row] = cells[above]
                filled.append(column.rows[row])
        if filled:
            self._roles.notes.notify(
                f"an empty family, as in {column.sheet.place(filled[0])}, was taken to repeat the one above"
            )
        spelled = unified(column.values, "family", self._roles.notes.notify)
        return [spelled.get(cell) for cell in cells]


def _flags(column: Column) -> list[bool | None]:
    flags = {cell: is_yes(column, cell) for cell in column.values}
    return [flags.get(cell) for cell in column.cells]


def with_lag(operation: Operation, wait: Exact) -> Operation:
    """With that much more to wait after it."""
    most = None if operation.max_lag is None else as_decimal(exact(operation.max_lag) + wait)
    return replace(operation, min_lag=as_decimal(exact(operation.min_lag) + wait), max_lag=most)
