"""Between a schedule in ticks and a result's rows, which have the user's names and unit."""

import heapq
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from shopsat.model.fields import Labels
from shopsat.model.instance import Instance
from shopsat.model.result import Rows, ScheduledOperation
from shopsat.model.schedule import Schedule
from shopsat.model.shop import Shop
from shopsat.model.stated_features import step_of
from shopsat.support.numbers import Exact, as_decimal
from shopsat.support.objects import Transient

Matched = dict[tuple[int, int], ScheduledOperation]  # an earlier plan's rows, by job and position in the shop as it is


def rows_of(instance: Instance, shop: Shop, schedule: Schedule) -> Rows:
    """The rows for a schedule in ticks."""
    ends = shop.ends(schedule)
    operators = _operators(shop, schedule, ends) if instance.operators else {}
    rows = tuple(
        ScheduledOperation(
            job=index,
            operation=position,
            start=shop.time(schedule.start[op]),
            end=shop.time(ends[op]),
            job_name=job.name,
            machine=shop.machine_of(schedule.choice[op]).name,
            operator=operators.get(op),
            id=operation.id,
            labels=Labels({**job.labels, **operation.labels}) if operation.labels else job.labels,
        )
        for index, (job, ops) in enumerate(zip(instance.jobs, shop.jobs, strict=True))
        for position, (op, operation) in enumerate(zip(ops, job.operations, strict=True))
    )
    if not (clock := instance.clock).has_dates:
        return rows
    return tuple(replace(row, starts_at=clock.date_at(row.start), ends_at=clock.date_at(row.end or 0)) for row in rows)


def about(instance: Instance) -> dict[str, Any]:
    """The fields that a result takes from its instance."""
    dues = tuple(job.deadline if job.due is None else job.due for job in instance.jobs)
    shared = {name: getattr(instance, name) for name in ("objective", "origin", "unit")}
    step = step_of(instance)
    return shared | {"step": step and as_decimal(step), "dues": dues, "_instance": Transient(instance)}


def schedule_in(shop: Shop, rows: Rows) -> Schedule:
    """The inverse of `rows_of`, for a valid schedule. Starts are rounded down, and cut off at the horizon."""
    ordered = sorted(rows, key=lambda row: (row.job, row.operation))
    starts = [min(shop.ticks(row.start), shop.horizon) for row in ordered]
    return Schedule(starts, choices_in(shop, [row.machine for row in ordered]))


def matched(instance: Instance, rows: Rows) -> Matched:
    """Jobs are found by name where the rows have this shop's names, so that adding or removing one shifts nothing."""
    places = {job.name: index for index, job in enumerate(instance.jobs)}
    by_name = any(row.job_name in places for row in rows)
    found = {}
    for row in rows:
        job = places.get(row.job_name, -1) if by_name and row.job_name is not None else row.job
        if 0 <= job < len(instance.jobs) and 0 <= row.operation < len(instance.jobs[job].operations):
            found[job, row.operation] = row
    return found


def choices_in(shop: Shop, machines: Sequence[str | None]) -> list[int]:
    """Each operation's choice of the machine with that name; or if it has none such, its quickest."""
    found = (shop.choice_on(op, machine) for op, machine in enumerate(machines))
    return [
        min(rows, key=shop.choices.duration.__getitem__) if row is None else row
        for row, rows in zip(found, shop.choices_of, strict=True)
    ]


def assign_operators(runs: Sequence[tuple[Exact, Exact]]) -> list[int]:
    """For each start and end, the lowest operator who is free."""
    assigned = [0] * len(runs)
    free: list[int] = []
    busy: list[tuple[Exact, int]] = []
    for index, (start, end) in sorted(enumerate(runs), key=lambda item: item[1][0]):
        while busy and busy[0][0] <= start:
            heapq.heappush(free, heapq.heappop(busy)[1])
        assigned[index] = heapq.heappop(free) if free else len(busy)
        heapq.heappush(busy, (end, assigned[index]))
    return assigned


def _operators(shop: Shop, schedule: Schedule, ends: list[int]) -> dict[int, int]:
    """By operation. One of duration 0 occupies nobody, and gets operator 0."""
    busy = [op for op in range(len(ends)) if shop.choices.duration[schedule.choice[op]]]
    assigned = assign_operators([(schedule.start[op], ends[op]) for op in busy])
    return dict.fromkeys(range(len(schedule.start)), 0) | dict(zip(busy, assigned, strict=True))
