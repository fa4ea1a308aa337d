"""The jobs of a reading, with their dates and weights."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from shopsat.model.instance import Job
from shopsat.model.objective import parse_objective
from shopsat.model.operation import Operation, choices_of
from shopsat.support.errors import InputError, shown
from shopsat.support.numbers import Exact, as_decimal, exact, written
from shopsat.tables.column import Column
from shopsat.tables.reading import Reading
from shopsat.tables.role import Role
from shopsat.tables.roles.other_columns import objective_of
from shopsat.tables.times import Times
from shopsat.tables.to_instance.chains import Chain, Network, plain_chains
from shopsat.tables.to_instance.durations import Values
from shopsat.tables.to_instance.floor_reports import FloorReports, Route
from shopsat.tables.to_instance.links import links_of
from shopsat.tables.to_instance.operations import NO_MACHINE, Operations, with_lag


class Jobs:
    def __init__(self, reading: Reading, times: Times, operations: Operations) -> None:
        self._reading, self._roles, self._times, self._operations = reading, reading.roles, times, operations
        self._columns = self._dated_columns()
        self.due_as_deadline = self._columns.get("deadline") in self._roles.of[Role.DUE]
        self._values = {name: self._read(name, column) for name, column in self._columns.items()}
        self._told_of_waits = False
        self.reports = FloorReports(reading, times, operations)

    def all(self) -> list[Job]:
        of = self._roles.of
        if of[Role.AFTER] or of[Role.BEFORE]:
            chains = Network(self._reading, links_of(self._reading), self._times).chains(self._stand_alone)
        else:
            chains = plain_chains(self._reading)
        if not chains:
            raise self._roles.grid.error(
                "every row below this header is done or cancelled, so there is nothing to plan"
            )
        self._check_splits(chains)
        awaited = {name for chain in chains for name in chain.after}
        return [self._job(chain, chain.name in awaited) for chain in chains]

    def _dated_columns(self) -> dict[str, Column]:
        """A due date is a deadline, unless the objective counts lateness or the table has deadlines beside it."""
        roles = self._roles
        columns = {
            str(role): column
            for role in (Role.RELEASE, Role.DEADLINE, Role.DUE, Role.WEIGHT)
            if (column := roles.one(role))
        }
        name = objective_of(roles)
        is_dated = name is not None and parse_objective(name).dated
        if (
            is_dated
            and "due" not in columns
            and "deadline" in columns
            and not roles.guidance.makes_due_dates
            and not (columns["deadline"].given or columns["deadline"].heading.has("fixed"))
        ):
            columns["due"] = columns.pop("deadline")
            roles.notes.notify(f"the objective {name} needs due dates, so those of {columns['due'].name} may be missed")
        elif not is_dated and "due" in columns and "deadline" not in columns and not columns["due"].heading.has("soft"):
            columns["deadline"] = columns.pop("due")
        return columns

    def _read(self, name: str, column: Column) -> Values:
        column.check_values()
        if name == "weight":
            return self._times.counts(column)
        values = self._times.moments(column, ends=name != "release")
        if name != "due" and not self._times.is_dated(column):
            for row, value in enumerate(values):
                if value is not None and value < 0 and not (name == "deadline" and self.due_as_deadline):
                    raise column.error(row, f"negative {name} {written(Fraction(value))}; expected 0 or more")
        if name == "deadline" and 0 in values and not (column.heading.has("fixed") or self._times.is_dated(column)):
            self._roles.notes.notify(f"under {column.name}, 0 was taken to mean no deadline")
            values = [value or None for value in values]
        return values if name == "due" else [value and max(value, 0) for value in values]

    def _stand_alone(self, before: int, after: int) -> bool:
        """Tasks with dates of their own cannot be steps of one job."""
        return any(values[after if name == "release" else before] for name, values in self._values.items())

    def _check_splits(self, chains: Sequence[Chain]) -> None:
        """A job that ends in several branches has no single completion to be late with."""
        name = objective_of(self._roles)
        ends = Counter(chain.job for chain in chains if chain.is_last)
        if (
            name is not None
            and parse_objective(name).weighted
            and (job := next((job for job, count in ends.items() if count > 1), None))
        ):
            raise InputError(
                f"job {shown(job)} ends in several branches, so the objective {name} cannot count it once; "
                "add a last step that waits for them all"
            )

    def _one_value(self, name: str, rows: Sequence[int]) -> Exact | None:
        """Any row of a job may give it."""
        given = [(row, value) for row in rows if (value := self._values[name][row]) is not None]
        for row, value in given:
            if value != given[0][1]:
                cells = self._columns[name].cells
                raise self._columns[name].error(
                    row,
                    f"found {cells[row]}, but another row gives this job {cells[given[0][0]]}; a job has one {name}",
                )
        return given[0][1] if given else None

    def _job(self, chain: Chain, is_awaited: bool) -> Job:
        rows = self._roles.rows_of[chain.job]
        own = {
            name: rows if not self._roles.lists_tasks else chain.steps[0 if name == "release" else -1]
            for name in self._values
        }
        fields: dict[str, Any] = {
            name: as_decimal(value) for name in self._values if (value := self._one_value(name, own[name])) is not None
        }
        if not chain.is_last:
            fields |= {"weight": 0, "due": None}
        route = self._route(chain, is_awaited)
        self.reports.add(chain, route)
        labels = self._operations.labelling.of_job(rows)
        return Job([each for each, _ in route], chain.name, after=tuple(chain.after), labels=labels, **fields)

    def _route(self, chain: Chain, is_awaited: bool) -> Route:
        route: Route = []
        queues = self._operations.queues
        for rows in chain.steps:
            if (operation := self._operations.of(rows)) is None:
                continue
            if queues and (queue := queues[rows[0]]):
                route.append((Operation(NO_MACHINE, as_decimal(queue)), ()))
            if chain.lags and rows[0] in chain.lags:
                operation = with_lag(operation, chain.lags[rows[0]])
            route.append((operation, rows))
        if not route:
            raise self._roles.of[Role.JOB][0].error(
                chain.steps[0][0], "this job has no operation with a machine or a time"
            )
        if is_awaited and route[-1][0].min_lag and (not chain.is_whole or chain.steps[-1][0] in chain.lags):
            route.append((Operation(NO_MACHINE, 0), ()))  # the lag of a job's last operation would mean nothing
        return self._without_waits(route, chain.name) if any(each.machine == NO_MACHINE for each, _ in route) else route

    def _without_waits(self, route: Route, job: str) -> Route:
        """A wait becomes a lag, with an operation of no length where there is none on one side of it.

        Work that holds something, or has no machine near it, gets a machine of its own.
        """
        if not self._told_of_waits and not self._roles.of[Role.QUEUE] and self._roles.of[Role.MACHINE]:
            self._roles.notes.notify(f"a row without a machine, as in job {shown(job)}, is a wait that uses none")
        self._told_of_waits = True
        near = next((choices_of(each)[0].machine for each, _ in route if each.machine != NO_MACHINE), None)
        found: Route = []
        for place, (each, rows) in enumerate(route):
            if each.machine != NO_MACHINE:
                found.append((each, rows))
            elif (
                near is None
                or each.needs
                or each.start is not None
                or each.max_lag is not None
                or self._roles.guidance.problem == "open-shop"
            ):
                found.append((replace(each, machine=f"no machine ({job})"), rows))
            else:
                wait = exact(each.duration or 0) + exact(each.min_lag)
                before, its_rows = found.pop() if found else (Operation(near, 0), ())
                found.append((with_lag(before, wait), its_rows))
                found += [(Operation(near, 0), ())] * (place == len(route) - 1)
        return found
