"""From the user's machines, jobs and operators to the resources of a shop."""

from collections import defaultdict

from shopsat.model.breaks import Break
from shopsat.model.instance import Instance
from shopsat.model.resource import JOB, MACHINE, NO_FAMILY, OPERATORS, Requirements, Resource, Rest, Setups
from shopsat.support.numbers import Number

Ticks = dict[Number, int]


def rest_of(rest: Break, ticks: Ticks) -> Rest:
    return Rest(ticks[rest.start], ticks[rest.end], ticks[rest.every or 0])


def machines_of(instance: Instance, numbers: dict[str, int], ticks: Ticks) -> tuple[list[Resource], dict[str, int]]:
    """With the families that the setups name, numbered from 1."""
    breaks = _breaks(instance, numbers, ticks)
    families, setups = _setups(instance, numbers, ticks)
    machines = [
        Resource(MACHINE, number, name, 1, breaks.get(name, breaks[None]), setups.get(name, setups[None]))
        for name, number in numbers.items()
    ]
    return machines, families


def add_jobs(resources: list[Resource], required: Requirements, jobs: list[range], longest: list[int]) -> None:
    """Those of an open shop, which run one operation at a time."""
    for number, job in enumerate(jobs):
        ops = [op for op in job if longest[op]]
        required.add(len(resources), ops, [1] * len(ops))
        resources.append(Resource(JOB, number))


def add_operators(resources: list[Resource], required: Requirements, operators: int, longest: list[int]) -> None:
    ops = [op for op, duration in enumerate(longest) if duration]
    required.add(len(resources), ops, [1] * len(ops))
    resources.append(Resource(OPERATORS, 0, "operators", operators))


def clipped(resources: list[Resource], horizon: int, far: int) -> list[Resource]:
    """With no setup longer than the horizon, and no break that begins after `far`. What was shared stays so."""
    tables: dict[Setups | None, Setups | None] = {None: None}

    def table(setups: Setups | None) -> Setups | None:
        if setups is not None and setups not in tables:
            tables[setups] = Setups(
                {key: min(time, horizon) for key, time in setups.times.items()}, table(setups.shared)
            )
        return tables[setups]

    calendars = {id(each.breaks): each.breaks for each in resources}
    for key, breaks in calendars.items():
        calendars[key] = tuple(rest._replace(end=min(rest.end, 2 * far)) for rest in breaks if rest.start <= far)
    return [
        each._replace(breaks=calendars[id(each.breaks)], setups=table(each.setups))
        if each.breaks or each.setups
        else each
        for each in resources
    ]


def _breaks(instance: Instance, machines: dict[str, int], ticks: Ticks) -> dict[str | None, tuple[Rest, ...]]:
    """All that hold for each machine that has any of its own, and under None for the rest."""
    own: dict[str | None, set[Rest]] = defaultdict(set)
    for each in instance.breaks:
        if each.resource is None and not each.is_empty and (each.machine is None or each.machine in machines):
            own[each.machine].add(rest_of(each, ticks))
    shared = tuple(sorted(own.pop(None, ())))
    calendars = {rests: (*sorted(rests), *shared) for rests in set(map(frozenset, own.values()))}
    return {None: shared, **{machine: calendars[frozenset(rests)] for machine, rests in own.items()}}


def _setups(
    instance: Instance, machines: dict[str, int], ticks: Ticks
) -> tuple[dict[str, int], dict[str | None, Setups | None]]:
    """The same for the setups that can occur, with the numbers of their families."""
    used = {op.family or job.name for job in instance.jobs for op in job.operations} if instance.setups else set()
    families: dict[str, int] = {}
    own: dict[str | None, dict[tuple[int, int], int]] = defaultdict(dict)
    for setup in instance.setups:
        known_machine = setup.machine is None or setup.machine in machines
        if known_machine and setup.to_family in used and (setup.from_family is None or setup.from_family in used):
            before = families.setdefault(setup.from_family, len(families) + 1) if setup.from_family else NO_FAMILY
            own[setup.machine][before, families.setdefault(setup.to_family, len(families) + 1)] = ticks[setup.time]
    if not any(any(times.values()) for times in own.values()):
        return families, {None: None}
    shared = Setups(own.pop(None)) if None in own else None
    tables: dict[frozenset[object], Setups] = {}
    found = {name: tables.setdefault(frozenset(times.items()), Setups(times, shared)) for name, times in own.items()}
    return families, {None: shared, **found}
