"""Between a schedule in ticks and a result's rows, which have the user's names and unit."""

import heapq
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby
from typing import Any

from shopsat.model.crews import Matching
from shopsat.model.fields import NO_PEOPLE, Labels, People
from shopsat.model.instance import Instance
from shopsat.model.resource import NO_SKILL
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
    crews = _crews(instance, shop, schedule) if instance.skills else {}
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
            crew=crews.get(op, NO_PEOPLE),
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
    return Schedule(starts, choices_in(shop, [row.machine for row in ordered], [row.crew for row in ordered]))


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


def choices_in(
    shop: Shop, machines: Sequence[str | None], crews: Sequence[Mapping[str, Sequence[str]]] = ()
) -> list[int]:
    """A schedule's `choice`, as near as can be to each operation's machine and crew. Else it has its quickest."""
    found = (shop.choice_on(op, machine) for op, machine in enumerate(machines))
    return [
        min(rows, key=shop.choices.duration.__getitem__) if row is None else row
        for row, rows in zip(found, shop.choices_of, strict=True)
    ] + _seats(shop, crews)


def _seats(shop: Shop, crews: Sequence[Mapping[str, Sequence[str]]]) -> list[int]:
    seats: list[int] = []
    for op, own in groupby(shop.needs, key=lambda need: need.op):
        needs = {shop.skill_names[need.skill]: need for need in own}
        people = {shop.resources[person].name: person for need in needs.values() for person in need.people}
        candidates = {skill: [shop.resources[each].name for each in need.people] for skill, need in needs.items()}
        matching = Matching(
            candidates, {skill: need.seats for skill, need in needs.items()}, crews[op] if crews else {}
        )
        for skill, need in needs.items():
            seats += [need.option(seat, people[name]) for seat, name in enumerate(matching.crew(skill))]
    return seats


def _crews(instance: Instance, shop: Shop, schedule: Schedule) -> dict[int, People]:
    """By operation, for those that take time and need a skill. People are in the order of the instance."""
    entries = iter(schedule.choice[len(shop.duration) :])
    crews: dict[int, dict[int, list[int]]] = {}
    for op, _, among, skill, _ in zip(*shop.requirements, strict=True):
        person = shop.options[next(entries)] if len(among) > 1 else among[0]
        if skill != NO_SKILL and shop.choices.duration[schedule.choice[op]]:
            crews.setdefault(op, {}).setdefault(skill, []).append(person)

    @cache
    def named(crew: tuple[tuple[int, frozenset[int]], ...]) -> People:
        names = {shop.skill_names[skill]: {shop.resources[each].name for each in people} for skill, people in crew}
        return People({skill: [each for each in instance.skills[skill] if each in names[skill]] for skill in names})

    return {op: named(tuple((skill, frozenset(crew[skill])) for skill in crew)) for op, crew in crews.items()}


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
