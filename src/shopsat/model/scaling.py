"""From the user's Instance to a Shop in ticks, and from a schedule in ticks back to the user's names and unit."""

import heapq
from collections.abc import Sequence
from fractions import Fraction
from math import gcd, lcm

from shopsat.model.errors import InputError
from shopsat.model.instance import Instance, times_of
from shopsat.model.result import Schedule, ScheduledOperation
from shopsat.model.shop import ANY_MACHINE, NO_FAMILY, Shop, Starts
from shopsat.model.times import Exact, Number, exact, written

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
    last = {job[-1] for job in jobs}
    duration = [ticks[operation.duration] for operation in operations]
    family = [families.get(op.family or job.name, 0) for job in instance.jobs for op in job.operations]
    min_lag = [0 if op in last else ticks[operation.min_lag] for op, operation in enumerate(operations)]
    release = [ticks[job.release] for job in instance.jobs]

    # In a schedule shifted left, each start is a release or 0 plus a path that passes no operation twice.
    longest_setup = dict.fromkeys(family, 0)
    for (_, _, after), time in setups.items():
        longest_setup[after] = max(longest_setup[after], time)
    horizon = max(release) + sum(duration) + sum(min_lag)
    horizon += sum(longest_setup[after] for after, length in zip(family, duration, strict=True) if length)
    horizon = max(horizon, int(exact(least_horizon) // tick))
    if horizon > MAX_HORIZON:
        raise InputError(
            f"the horizon is {horizon:,} steps of {written(tick)}, more than the limit of {MAX_HORIZON:,}; "
            "round the times to a coarser unit, or count them from a later origin"
        )

    scarce = instance.operators is not None and instance.operators < min(len(jobs), len(machines))
    return Shop(
        tick=tick,
        is_open=instance.problem == "open-shop",
        flow_time=instance.objective == "flow-time",
        operators=instance.operators if scarce else None,
        horizon=horizon,
        jobs=jobs,
        release=release,
        deadline=[horizon if job.deadline is None else min(horizon, ticks[job.deadline]) for job in instance.jobs],
        machine=[machines[operation.machine] for operation in operations],
        duration=duration,
        family=family,
        min_lag=min_lag,
        max_lag=[
            None if op in last or operation.max_lag is None else min(horizon, ticks[operation.max_lag])
            for op, operation in enumerate(operations)
        ],
        setups={key: min(time, horizon) for key, time in setups.items()},
    )


def schedule_of(instance: Instance, shop: Shop, starts: Starts) -> Schedule:
    """The rows for a schedule in ticks."""
    operators = _operators(shop, starts) if instance.operators else {}
    return tuple(
        ScheduledOperation(
            job=index,
            operation=position,
            start=shop.time(starts[op]),
            end=shop.time(starts[op] + shop.duration[op]),
            job_name=job.name,
            machine=operation.machine,
            operator=operators.get(op),
        )
        for index, (job, ops) in enumerate(zip(instance.jobs, shop.jobs, strict=True))
        for position, (operation, op) in enumerate(zip(job.operations, ops, strict=True))
    )


def _common_factor(times: list[Exact]) -> Exact:
    numerator = gcd(*(time.numerator for time in times)) or 1
    denominator = lcm(*(time.denominator for time in times))
    return numerator if denominator == 1 else Fraction(numerator, denominator)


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


def _operators(shop: Shop, starts: Starts) -> dict[int, int]:
    """By operation. One of duration 0 occupies nobody, and gets operator 0."""
    busy = [op for op, duration in enumerate(shop.duration) if duration]
    assigned = assign_operators([(starts[op], starts[op] + shop.duration[op]) for op in busy])
    return dict.fromkeys(range(len(starts)), 0) | dict(zip(busy, assigned, strict=True))
