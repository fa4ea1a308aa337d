"""From the user's pools, people, skills and absences to resources, and what operations require of them."""

from collections import Counter, defaultdict
from itertools import accumulate
from typing import NamedTuple

from shopsat.model.breaks import by_resource
from shopsat.model.crews import Matching, candidates_for, crew_for, shortage
from shopsat.model.instance import Instance
from shopsat.model.operation import Operation
from shopsat.model.resource import POOL, Away, Requirements, Resource, Rest
from shopsat.model.rosters import Crew
from shopsat.model.rows import matched
from shopsat.model.scale_resources import Ticks, rest_of
from shopsat.support.errors import InputError

MAX_OPTIONS = 20_000_000


class _Seat(NamedTuple):
    skill: str
    among: tuple[str, ...]
    fallback: str


def unmet_in(instance: Instance, operations: list[Operation]) -> list[int]:
    """The operations whose needs can never be met."""
    kinds = {operation.needs: operation for operation in operations}
    short = {needs for needs, operation in kinds.items() if shortage(operation, instance)}
    return [op for op, operation in enumerate(operations) if operation.needs in short] if short else []


def add_pools(
    resources: list[Resource],
    required: Requirements,
    instance: Instance,
    operations: list[Operation],
    longest: list[int],
    ticks: Ticks,
) -> None:
    """Those that can run short or be away, and all people who may be in a crew."""
    held: dict[str, dict[int, int]] = defaultdict(dict)
    for op, operation in enumerate(operations):
        for name, amount in operation.needs.items():
            if amount and longest[op]:
                held[name][op] = amount
    seats = _seats_by_operation(instance, operations, {op for skill in instance.skills for op in held[skill]})
    crewed = {person for among in {seat.among for own in seats.values() for seat in own} for person in among}
    numbers: dict[str, int] = {}
    for pool in _pools(instance, ticks):
        total = sum(held[pool.name].values())
        if total > pool.capacity or pool.name in crewed or (total and (pool.breaks or pool.away)):
            numbers[pool.name] = len(resources)
            required.add(len(resources), list(held[pool.name]), list(held[pool.name].values()))
            resources.append(pool)
    skills = {skill: place for place, skill in enumerate(instance.skills)}
    lists: dict[tuple[str, ...], tuple[int, ...]] = {}
    crews = _earlier_crews(instance) if seats else {}
    for op, own in seats.items():
        for skill, among, fallback in _seated(own, crews[op]) if op in crews else own:
            if among not in lists:
                lists[among] = tuple(numbers[person] for person in among)
            required.add_seat(op, skills[skill], lists[among], numbers[fallback])


def _earlier_crews(instance: Instance) -> dict[int, Crew]:
    rows = matched(instance, instance.earlier.schedule) if instance.earlier else {}
    first = [0, *accumulate(len(job.operations) for job in instance.jobs)]
    return {first[job] + place: row.crew for (job, place), row in rows.items() if row.crew}


def _seated(seats: list[_Seat], crew: Crew) -> list[_Seat]:
    """With fallbacks as near as can be to that crew."""
    free = [seat for seat in seats if len(seat.among) > 1]
    matching = Matching({seat.skill: list(seat.among) for seat in free}, Counter(seat.skill for seat in free), crew)
    people = {seat.skill: iter(matching.crew(seat.skill)) for seat in free}
    return [seat._replace(fallback=next(people[seat.skill])) if len(seat.among) > 1 else seat for seat in seats]


def _pools(instance: Instance, ticks: Ticks) -> list[Resource]:
    """Those with the same hours share one object for them."""
    whole, partial = by_resource(instance.breaks), by_resource(instance.breaks, partial=True)
    calendars: dict[tuple[Rest, ...], tuple[Rest, ...]] = {}
    pools = []
    for number, (name, capacity) in enumerate(instance.pools.items()):
        rests = tuple(sorted({rest_of(each, ticks) for each in whole.get(name, ())}))
        away = sorted(Away(rest_of(each, ticks), each.amount or 0) for each in partial.get(name, ()))
        pools.append(Resource(POOL, number, name, capacity, calendars.setdefault(rests, rests), away=tuple(away)))
    return pools


def _seats_by_operation(instance: Instance, operations: list[Operation], ops: set[int]) -> dict[int, list[_Seat]]:
    kinds = {operations[op].needs: operations[op] for op in ops}
    found = {needs: _seats(operation, instance) for needs, operation in kinds.items()}
    seats = {op: found[operations[op].needs] for op in sorted(ops)}
    if (size := sum(len(seat.among) for own in seats.values() for seat in own)) > MAX_OPTIONS:
        raise InputError(
            f"the needs of skills have {size:,} pairs of a place in a crew and a person for it, more than the limit of "
            f"{MAX_OPTIONS:,}; make people who are alike a pool, or split the shop into periods"
        )
    return seats


def _seats(operation: Operation, instance: Instance) -> list[_Seat]:
    """Where a need takes all who are left for it, they are sure to serve there, and in no other."""
    if (crew := crew_for(operation, instance)) is None:
        return []
    candidates, sure = candidates_for(operation, instance), set[str]()
    while tight := [skill for skill in crew.keys() - sure if len(candidates[skill]) == len(crew[skill])]:
        sure.update(tight)
        taken = {person for skill in tight for person in crew[skill]}
        for skill in crew.keys() - sure:
            candidates[skill] = [person for person in candidates[skill] if person not in taken]
    return [
        _Seat(skill, (person,) if skill in sure else tuple(candidates[skill]), person)
        for skill, people in crew.items()
        for person in people
    ]
