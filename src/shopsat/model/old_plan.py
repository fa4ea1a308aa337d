"""Which row of an earlier plan is which operation of the shop as it is now."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from shopsat.model.clock import Clock
from shopsat.model.instance import Instance, Job
from shopsat.model.operation import Operation, choices_of
from shopsat.model.result import Result, Rows, ScheduledOperation
from shopsat.model.rows import Matched
from shopsat.support.numbers import Time, as_decimal, exact

_MOST_SHIFTS = 100


class Pairing(NamedTuple):
    rows: Matched
    gone: Rows  # those that no operation matches


def paired(instance: Instance, rows: Rows) -> Pairing:
    """By the job's name and the operation's id, and by position only where there is none."""
    jobs = {job.name: index for index, job in enumerate(instance.jobs)}
    tasks = {
        operation.id: index
        for index, job in enumerate(instance.jobs if instance.provenance.lists_tasks else ())
        for operation in job.operations
        if operation.id is not None
    }
    by_job, finished = defaultdict(list), defaultdict(set)
    for row in rows:
        by_job[tasks.get(row.id or "", row.job if row.job_name is None else jobs.get(row.job_name, -1))].append(row)
    for step in instance.provenance.floor.done if instance.provenance.floor else ():
        finished[step.job].add(step.place)
    found: Matched = {}
    for index, job in enumerate(instance.jobs):
        if own := by_job.get(index):
            has_ids = any(row.id is not None for row in own) and any(op.id is not None for op in job.operations)
            pairs = _by_id(job, own) if has_ids else _by_position(job, own, finished.get(job.name, set()))
            found.update(((index, position), row) for position, row in pairs)
    taken = set(map(id, found.values()))
    return Pairing(found, tuple(row for row in rows if id(row) not in taken))


def rows_on(clock: Clock, earlier: Result) -> Rows:
    """A plan may have had another origin or unit. Its times may then lie before 0."""
    own = Clock.of(earlier.origin, earlier.unit)
    if own == clock:
        return earlier.schedule
    if clock.has_dates and not own.has_dates and all(row.starts_at for row in earlier.schedule):
        return tuple(
            replace(
                row,
                start=as_decimal(clock.time_at(at)),
                end=as_decimal(clock.time_at(row.ends_at)) if row.ends_at else None,
            )
            for row in earlier.schedule
            if (at := row.starts_at)
        )
    ratio = Fraction(own.unit, clock.unit) if own.unit and clock.unit else 1
    shift = clock.time_at(own.origin) if own.origin and clock.has_dates else 0

    def moved(time: Time) -> Time:
        return as_decimal(shift + ratio * exact(time))

    return tuple(
        replace(row, start=moved(row.start), end=None if row.end is None else moved(row.end))
        for row in earlier.schedule
    )


def plain_id(name: str) -> str:
    """A spreadsheet makes 10 of 0010."""
    return name.lstrip("0") or "0" if name.isdecimal() else name


def _by_id(job: Job, rows: list[ScheduledOperation]) -> Iterator[tuple[int, ScheduledOperation]]:
    """Among operations with ids, those without go by their order."""
    named = {row.id: row for row in rows if row.id is not None}
    ids = {operation.id for operation in job.operations}
    alike = {plain_id(name): row for name, row in named.items() if name not in ids}
    unnamed = iter(sorted((row for row in rows if row.id is None), key=lambda row: row.operation))
    for position, operation in enumerate(job.operations):
        name = operation.id
        if row := next(unnamed, None) if name is None else named.get(name) or alike.pop(plain_id(name), None):
            yield position, row


def _by_position(job: Job, rows: list[ScheduledOperation], finished: set[int]) -> list[tuple[int, ScheduledOperation]]:
    """Positions count the finished steps. The plan or the table may lack the first of those: the machines tell."""
    at = {row.operation: row for row in rows}
    places = [place for place in range(len(job.operations) + len(finished)) if place not in finished]
    lacking = len(places) + len(finished) - max(at) - 1

    def pairs(shift: int) -> list[tuple[int, ScheduledOperation]]:
        return [(position, at[place - shift]) for position, place in enumerate(places) if place - shift in at]

    def merit(shift: int) -> tuple[int, bool]:
        likeness = sum(_likeness(job.operations[position], row) for position, row in pairs(shift))
        return likeness, shift == min(max(lacking, 0), len(finished))

    shifts = range(max(min(lacking, 0), -_MOST_SHIFTS), min(len(finished), _MOST_SHIFTS) + 1)
    return pairs(max(shifts, key=merit) if len(shifts) > 1 else 0)


def _likeness(operation: Operation, row: ScheduledOperation) -> int:
    """The same machine counts for more than the same duration."""
    length = None if row.end is None else exact(row.end) - exact(row.start)
    return sum(2 + (exact(each.duration) == length) for each in choices_of(operation) if each.machine == row.machine)
