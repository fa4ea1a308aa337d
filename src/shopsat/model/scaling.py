"""From the user's Instance to a Shop in ticks, and from a schedule in ticks back to the user's names and unit."""

import heapq
from collections.abc import Sequence
from fractions import Fraction
from math import gcd, lcm

from shopsat.model.feature import Feature
from shopsat.model.instance import Instance, times_of
from shopsat.model.result import Rows, ScheduledOperation
from shopsat.model.schedule import Schedule
from shopsat.model.shop import ANY_MACHINE, NO_FAMILY, Choices, Precedences, Shop
from shopsat.model.stated import features_of, lagged
from shopsat.support.errors import InputError
from shopsat.support.numbers import Exact, Number, exact, written

MAX_HORIZON = 10**9


def scale(instance: Instance, least_horizon: Number = 0) -> Shop:
    """Scale the times to whole numbers, exactly, and number the machines and families."""
    times = {time: exact(time) for time in set(times_of(instance))}
    tick = _common_factor(list(times.values()))
    ticks = {time: int(value // tick) for time, value in times.items()}

    machines = {name: number for number, name in enumerate(instance.machines)}
    families, setups = _setups(instance, machines, ticks)
    jobs: list[range] = []
    for job in instance.jobs:
        first = jobs[-1].stop if jobs else 0
        jobs.append(range(first, first + len(job.operations)))
    operations = [operation for job in instance.jobs for operation in job.operations]
    duration = [ticks[operation.duration] for operation in operations]
    family = [families.get(op.family or job.name, 0) for job in instance.jobs for op in job.operations]
    precedences = _precedences(instance, jobs, ticks)
    release = [ticks[job.release] for job in instance.jobs]

    # In a schedule shifted left, each start is a release or 0 plus a path that passes no operation twice.
    longest_setup = dict.fromkeys(family, 0)
    for (_, _, after), time in setups.items():
        longest_setup[after] = max(longest_setup[after], time)
    horizon = max(release) + sum(duration) + sum(precedences.min_lag)
    horizon += sum(longest_setup[after] for after, length in zip(family, duration, strict=True) if length)
    horizon = max(horizon, int(exact(least_horizon) // tick))
    if horizon > MAX_HORIZON:
        raise InputError(
            f"the horizon is {horizon:,} steps of {written(tick)}, more than the limit of {MAX_HORIZON:,}; "
            "round the times to a coarser unit, or count them from a later origin"
        )

    scarce = instance.operators is not None and instance.operators < min(len(jobs), len(machines))
    deadline = [horizon if job.deadline is None else min(horizon, ticks[job.deadline]) for job in instance.jobs]
    binds = {Feature.OPERATORS: scarce, Feature.SETUPS: bool(setups), Feature.DEADLINES: min(deadline) < horizon}
    return Shop(
        tick=tick,
        features=frozenset(feature for feature in features_of(instance) if binds.get(feature, True)),
        objective_name=instance.objective,
        operators=instance.operators if scarce else None,
        horizon=horizon,
        jobs=jobs,
        release=release,
        deadline=deadline,
        choices=Choices(range(len(operations)), [machines[operation.machine] for operation in operations], duration),
        duration=duration,
        family=family,
        precedences=precedences._replace(max_lag=[lag and min(horizon, lag) for lag in precedences.max_lag]),
        setups={key: min(time, horizon) for key, time in setups.items()},
    )


def rows_of(instance: Instance, shop: Shop, schedule: Schedule) -> Rows:
    """The rows for a schedule in ticks."""
    operators = _operators(shop, schedule) if instance.operators else {}
    return tuple(
        ScheduledOperation(
            job=index,
            operation=position,
            start=shop.time(schedule.start[op]),
            end=shop.time(shop.end(schedule, op)),
            job_name=job.name,
            machine=operation.machine,
            operator=operators.get(op),
        )
        for index, (job, ops) in enumerate(zip(instance.jobs, shop.jobs, strict=True))
        for position, (operation, op) in enumerate(zip(job.operations, ops, strict=True))
    )


def schedule_in(shop: Shop, rows: Rows) -> Schedule:
    """The inverse of `rows_of`, for a valid schedule. Starts are rounded down, and cut off at the horizon."""
    ordered = sorted(rows, key=lambda row: (row.job, row.operation))
    return Schedule([min(shop.ticks(row.start), shop.horizon) for row in ordered], shop.choices.op)


def _common_factor(times: list[Exact]) -> Exact:
    numerator = gcd(*(time.numerator for time in times)) or 1
    denominator = lcm(*(time.denominator for time in times))
    return numerator if denominator == 1 else Fraction(numerator, denominator)


def _precedences(instance: Instance, jobs: list[range], ticks: dict[Number, int]) -> Precedences:
    if instance.problem == "open-shop":
        return Precedences([], [], [], [])
    before = [op for job in jobs for op in job[:-1]]
    operations = [operation for job in instance.jobs for operation in lagged(job)]
    return Precedences(
        before,
        [op + 1 for op in before],
        [ticks[operation.min_lag] for operation in operations],
        [None if operation.max_lag is None else ticks[operation.max_lag] for operation in operations],
    )


def _setups(
    instance: Instance, machines: dict[str, int], ticks: dict[Number, int]
) -> tuple[dict[str, int], dict[tuple[int, int, int], int]]:
    """Number the families from 1, and key the setups that can occur by those numbers."""
    used = {op.family or job.name for job in instance.jobs for op in job.operations} if instance.setups else set()
    families: dict[str, int] = {}
    setups = {}
    for setup in instance.setups:
        known_machine = setup.machine is None or setup.machine in machines
        if known_machine and setup.to_family in used and (setup.from_family is None or setup.from_family in used):
            machine = ANY_MACHINE if setup.machine is None else machines[setup.machine]
            before = families.setdefault(setup.from_family, len(families) + 1) if setup.from_family else NO_FAMILY
            setups[machine, before, families.setdefault(setup.to_family, len(families) + 1)] = ticks[setup.time]
    return families, setups if any(setups.values()) else {}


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


def _operators(shop: Shop, schedule: Schedule) -> dict[int, int]:
    """By operation. One of duration 0 occupies nobody, and gets operator 0."""
    busy = [op for op, duration in enumerate(shop.duration) if duration]
    assigned = assign_operators([(schedule.start[op], shop.end(schedule, op)) for op in busy])
    return dict.fromkeys(range(len(schedule.start)), 0) | dict(zip(busy, assigned, strict=True))
