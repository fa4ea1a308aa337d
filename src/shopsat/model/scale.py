"""From the user's Instance to a Shop in ticks."""

from dataclasses import replace
from fractions import Fraction
from itertools import accumulate, pairwise, product
from math import gcd, lcm

from shopsat.model.feature import Feature
from shopsat.model.horizon import horizon_of
from shopsat.model.instance import Instance, assembly_order, times_of
from shopsat.model.objectives import OBJECTIVES
from shopsat.model.operation import Operation, choices_of, short_pool
from shopsat.model.shop import ANY_MACHINE, NO_FAMILY, Choices, Pool, Precedences, Rest, Shop
from shopsat.model.stated_features import PASSIVE, features_of, lagged, step_of
from shopsat.support.errors import InputError
from shopsat.support.numbers import Exact, Number, exact, written

MAX_HORIZON = 10**9
MAX_VALUE = 10**18
MAX_PRECEDENCES = 2_000_000


def scale(instance: Instance, least_horizon: Number = 0) -> Shop:
    """Scale the times and weights to whole numbers, exactly, and number the machines and families."""
    shop = _unbounded(instance)
    horizon = horizon_of(instance, shop, int(exact(least_horizon) // shop.tick))
    reach = max([horizon - min(0, *shop.due), *(rest.every for rest in shop.breaks)])
    if reach > MAX_HORIZON:
        raise InputError(
            f"the horizon is {reach:,} steps of {written(shop.tick)}, more than the limit of {MAX_HORIZON:,}; "
            "round the times to a coarser unit, or count them from a later origin"
        )
    if sum(shop.weight) * max(reach, 1) > MAX_VALUE:
        raise InputError(
            f"with these weights a value could pass the limit of {MAX_VALUE:.0e} steps; round them to fewer digits"
        )
    deadline = [min(time, horizon) for time in shop.deadline]
    return replace(
        shop,
        features=shop.features if min(deadline) < horizon else shop.features - {Feature.DEADLINES},
        horizon=horizon,
        deadline=deadline,
        due=[min(time, horizon) for time in shop.due],
        breaks=[rest._replace(end=min(rest.end, 2 * MAX_HORIZON)) for rest in shop.breaks if rest.start <= MAX_HORIZON],
        precedences=shop.precedences._replace(max_lag=[lag and min(horizon, lag) for lag in shop.precedences.max_lag]),
        setups={key: min(time, horizon) for key, time in shop.setups.items()},
    )


def _unbounded(instance: Instance) -> Shop:
    """With the greatest horizon that there can be."""
    stated, objective = features_of(instance), OBJECTIVES[instance.objective]
    times = {time: exact(time) for time in set(times_of(instance))}
    step = step_of(instance)
    tick = _common_factor([*times.values(), step or 0])
    ticks = {time: int(value // tick) for time, value in times.items()}
    weight, weight_unit = _weights(instance)

    machines = {name: number for number, name in enumerate(instance.machines)}
    families, setups = _setups(instance, machines, ticks)
    jobs = [range(*pair) for pair in pairwise(accumulate((len(job.operations) for job in instance.jobs), initial=0))]
    operations = [operation for job in instance.jobs for operation in job.operations]
    choices, duration, longest = _choices(instance, operations, machines, ticks)
    resources = _resources(instance, operations, longest)
    job_order = assembly_order(instance.jobs)
    breaks = _breaks(instance, machines, ticks)
    scarce = instance.operators is not None and instance.operators < min(len(jobs), len(machines))
    binds = {
        Feature.OPERATORS: scarce,
        Feature.SETUPS: bool(setups),
        Feature.RESOURCES: bool(resources),
        Feature.BREAKS: bool(breaks),
        Feature.STEP: bool(step and step > tick),
        Feature.WEIGHTS: objective.weighted,
    }
    return Shop(
        tick=tick,
        unit=weight_unit * (tick if objective.timed else 1),
        features=frozenset(feature for feature in stated if binds.get(feature, feature not in PASSIVE)),
        objective_name=instance.objective,
        operators=instance.operators if scarce else None,
        horizon=MAX_HORIZON,
        hopeless=any(max(pool.amounts) > pool.capacity for pool in resources),
        machine_names=tuple(machines),
        resources=resources,
        jobs=jobs,
        job_order=job_order,
        release=[ticks[job.release] for job in instance.jobs],
        deadline=[MAX_HORIZON if job.deadline is None else ticks[job.deadline] for job in instance.jobs],
        due=[ticks[job.due] if objective.dated and job.due is not None else MAX_HORIZON for job in instance.jobs],
        weight=weight,
        step=int((step or tick) // tick),
        now=ticks[instance.now],
        fixed_starts={op: ticks[each.start] for op, each in enumerate(operations) if each.start is not None},
        breaks=breaks,
        pausing=_pausing(operations, choices, breaks),
        choices=choices,
        duration=duration,
        family=[families.get(op.family or job.name, 0) for job in instance.jobs for op in job.operations],
        precedences=_precedences(instance, jobs, job_order, ticks),
        setups=setups,
    )


def _weights(instance: Instance) -> tuple[list[int], Exact]:
    """Whole numbers, and what 1 stands for."""
    objective = OBJECTIVES[instance.objective]
    if not objective.weighted:
        return [1] * len(instance.jobs), 1
    weights = [0 if objective.dated and job.due is None else exact(job.weight) for job in instance.jobs]
    unit = _common_factor(weights)
    return [int(weight // unit) for weight in weights], unit


def _breaks(instance: Instance, machines: dict[str, int], ticks: dict[Number, int]) -> list[Rest]:
    numbers: dict[str | None, int] = dict([(None, ANY_MACHINE), *machines.items()])
    return [
        Rest(numbers[each.machine], ticks[each.start], ticks[each.end], ticks[each.every or 0])
        for each in instance.breaks
        if each.machine in numbers and each.end > each.start
    ]


def _pausing(operations: list[Operation], choices: Choices, breaks: list[Rest]) -> list[int]:
    resting = {rest.machine for rest in breaks}
    return [
        row
        for row, (op, machine, duration) in enumerate(zip(*choices, strict=True) if breaks else ())
        if operations[op].pausable and duration and (machine in resting or ANY_MACHINE in resting)
    ]


def _common_factor(times: list[Exact]) -> Exact:
    numerator = gcd(*(time.numerator for time in times)) or 1
    denominator = lcm(*(time.denominator for time in times))
    return numerator if denominator == 1 else Fraction(numerator, denominator)


def _choices(
    instance: Instance, operations: list[Operation], machines: dict[str, int], ticks: dict[Number, int]
) -> tuple[Choices, list[int], list[int]]:
    """With each operation's least and longest duration. One that a pool is short for keeps those of duration 0."""
    possible = list(map(choices_of, operations))
    for op, operation in enumerate(operations if instance.resources else ()):
        if short_pool(operation, instance.resources) is not None:
            possible[op] = [choice for choice in possible[op] if not choice.duration] or possible[op]
    machine = [machines[choice.machine] for choices in possible for choice in choices]
    duration = [ticks[choice.duration] for choices in possible for choice in choices]
    if len(duration) == len(operations):
        return Choices(range(len(operations)), machine, duration), duration, duration
    rows = Choices([op for op, choices in enumerate(possible) for _ in choices], machine, duration)
    durations = [duration[first:end] for first, end in pairwise(accumulate(map(len, possible), initial=0))]
    return rows, list(map(min, durations)), list(map(max, durations))


def _resources(instance: Instance, operations: list[Operation], longest: list[int]) -> list[Pool]:
    pools = {
        name: Pool(name, number, instance.resources[name], [], []) for number, name in enumerate(instance.resources)
    }
    for op, operation in enumerate(operations if pools else ()):
        for name, amount in operation.needs.items():
            if amount and longest[op]:
                pools[name].ops.append(op)
                pools[name].amounts.append(amount)
    return [pool for pool in pools.values() if sum(pool.amounts) > pool.capacity]


def _precedences(instance: Instance, jobs: list[range], job_order: list[int], ticks: dict[Number, int]) -> Precedences:
    """Whichever operation may end a part comes before whichever may begin its assembly."""
    arcs, is_open = Precedences([], [], [], []), instance.problem == "open-shop"
    ops_of = {job.name: ops for job, ops in zip(instance.jobs, jobs, strict=True)} if job_order else {}
    size = sum(len(job.operations) * len(ops_of[part]) for job in instance.jobs for part in job.after) if is_open else 0
    if size > MAX_PRECEDENCES:
        raise InputError(
            f"the assemblies of this open shop put {size:,} pairs of operations in order, more than the limit of "
            f"{MAX_PRECEDENCES:,}; let the parts meet in a job of one operation with duration 0"
        )
    for index in job_order or range(len(jobs)):
        job, ops = instance.jobs[index], jobs[index]
        for part in job.after:
            for before, after in product(ops_of[part], ops) if is_open else [(ops_of[part][-1], ops[0])]:
                arcs.before.append(before)
                arcs.after.append(after)
                arcs.min_lag.append(0)
                arcs.max_lag.append(None)
        if not is_open:
            arcs.before.extend(ops[:-1])
            arcs.after.extend(ops[1:])
            arcs.min_lag.extend([ticks[operation.min_lag] for operation in lagged(job)])
            arcs.max_lag.extend([None if op.max_lag is None else ticks[op.max_lag] for op in lagged(job)])
    return arcs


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
