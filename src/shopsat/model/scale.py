"""From the user's Instance to a Shop in ticks."""

from dataclasses import replace
from fractions import Fraction
from itertools import accumulate, pairwise, product
from math import gcd, lcm

from shopsat.model import scale_resources
from shopsat.model.arc import END, START, Arcs
from shopsat.model.feature import Feature
from shopsat.model.goal import Goal
from shopsat.model.horizon import horizon_of
from shopsat.model.instance import Instance, assembly_order, times_of
from shopsat.model.objective import Objective, Rank, parse_objective
from shopsat.model.operation import Operation, choices_of, short_pool
from shopsat.model.resource import POOL, Requirements, Resource
from shopsat.model.shop import MAX_VALUE, Shop
from shopsat.model.shop_data import ANY_CHOICE, NO_CHOICE, Choices, Slot
from shopsat.model.stated_features import PASSIVE, features_of, lagged, step_of
from shopsat.support.collector import without_collections
from shopsat.support.errors import InputError
from shopsat.support.numbers import Exact, Number, exact, written

MAX_HORIZON = 10**9
MAX_ARCS = 2_000_000


@without_collections()
def scale(instance: Instance, least_horizon: Number = 0) -> Shop:
    """Scale the times and weights to whole numbers, exactly, and number the machines and families."""
    shop = _unbounded(instance)
    horizon = horizon_of(instance, shop, int(exact(least_horizon) // shop.tick))
    reach = max([horizon - min(0, *shop.due), *(rest.every for rest in shop.all_breaks)])
    if reach > MAX_HORIZON:
        raise InputError(
            f"the horizon is {reach:,} steps of {written(shop.tick)}, more than the limit of {MAX_HORIZON:,}; "
            "round the times to a coarser unit, or count them from a later origin"
        )
    if any(_most(goal, shop, reach) > MAX_VALUE for goal in shop.goals):
        raise InputError(
            f"with these weights and factors a value could pass the limit of {MAX_VALUE:.0e} steps; "
            "round them to fewer digits"
        )
    deadline = [min(time, horizon) for time in shop.deadline]
    return replace(
        shop,
        features=shop.features if min(deadline) < horizon else shop.features - {Feature.DEADLINES},
        horizon=horizon,
        deadline=deadline,
        due=[min(time, horizon) for time in shop.due],
        resources=scale_resources.clipped(shop.resources, horizon, MAX_HORIZON),
        back_arcs=shop.back_arcs._replace(lag=[max(-horizon, lag) for lag in shop.back_arcs.lag]),
    ).minimising(0, ())


def _most(goal: Goal, shop: Shop, reach: int) -> int:
    weights, reach = max(sum(shop.weight), 1), max(reach, 1)
    items = {term: weights if term.weighted else len(shop.duration) for term, _ in goal.parts}
    return max(weights * reach, sum(factor * items[term] * (reach if term.timed else 1) for term, factor in goal.parts))


def _unbounded(instance: Instance) -> Shop:
    """With the greatest horizon that there can be."""
    stated, objective, step = features_of(instance), parse_objective(instance.objective), step_of(instance)
    times = {time: exact(time) for time in set(times_of(instance))}
    tick = _common_factor([*times.values(), step or 0])
    ticks = {time: int(value // tick) for time, value in times.items()}
    weight, weight_unit = _weights(instance, objective)

    machines = {name: number for number, name in enumerate(instance.machines)}
    jobs = [range(*pair) for pair in pairwise(accumulate((len(job.operations) for job in instance.jobs), initial=0))]
    operations = [operation for job in instance.jobs for operation in job.operations]
    choices, duration, longest = _choices(instance, operations, machines, ticks)
    resources, families = scale_resources.machines_of(instance, machines, ticks)
    required = Requirements([], [], [])
    if Feature.OPEN_SHOP in stated:
        scale_resources.add_jobs(resources, required, jobs, longest)
    scale_resources.add_pools(resources, required, instance, operations, longest)
    if scarce := instance.operators is not None and instance.operators < min(len(jobs), len(machines)):
        scale_resources.add_operators(resources, required, instance.operators or 0, longest)
    dues = [job.due for job in instance.jobs] if objective.dated else [None] * len(jobs)
    job_order = assembly_order(instance.jobs)
    arcs, back_arcs = _arcs(instance, jobs, job_order, ticks)
    binds: dict[object, bool] = {
        Feature.OPERATORS: scarce,
        Feature.SETUPS: any(resource.setups for resource in resources),
        Feature.POOLS: any(resource.kind == POOL for resource in resources),
        Feature.BREAKS: any(resource.breaks for resource in resources),
        Feature.STEP: bool(step and step > tick),
    }
    return Shop(
        tick=tick,
        goals=tuple(_goal(rank, tick, weight_unit) for rank in objective.ranks),
        rank=0,
        features=frozenset(feature for feature in stated if binds.get(feature, feature not in PASSIVE)),
        has_weights=Feature.WEIGHTS in stated,
        hopeless=binds[Feature.POOLS] and _is_hopeless(resources, required),
        is_open=Feature.OPEN_SHOP in stated,
        horizon=MAX_HORIZON,
        jobs=jobs,
        job_order=job_order,
        release=[ticks[job.release] for job in instance.jobs],
        deadline=[MAX_HORIZON if job.deadline is None else ticks[job.deadline] for job in instance.jobs],
        due=[MAX_HORIZON if due is None else ticks[due] for due in dues],
        has_due=[due is not None for due in dues],
        weight=weight,
        step=int((step or tick) // tick),
        now=ticks[instance.now],
        fixed_starts={op: ticks[each.start] for op, each in enumerate(operations) if each.start is not None},
        planned=_slots(instance, operations, machines, choices, ticks) if objective.planned else {},
        resources=resources,
        choices=choices,
        requirements=required,
        pausing=_pausing(operations, choices, resources) if binds[Feature.BREAKS] else [],
        duration=duration,
        family=[families.get(op.family or job.name, 0) for job in instance.jobs for op in job.operations],
        arcs=arcs,
        back_arcs=back_arcs,
    )


def _is_hopeless(resources: list[Resource], required: Requirements) -> bool:
    kinds = set(zip(required.amount, required.among, strict=True))
    return any(all(amount > resources[number].capacity for number in among) for amount, among in kinds)


def _weights(instance: Instance, objective: Objective) -> tuple[list[int], Exact]:
    """Whole numbers, and what 1 stands for."""
    if not objective.weighted:
        return [1] * len(instance.jobs), 1
    needs_due = all(term.dated for term in objective.terms if term.weighted)
    weights = [0 if needs_due and job.due is None else exact(job.weight) for job in instance.jobs]
    unit = _common_factor(weights)
    return [int(weight // unit) for weight in weights], unit


def _goal(rank: Rank, tick: Exact, weight_unit: Exact) -> Goal:
    units = {
        term: factor * (weight_unit if term.weighted else 1) * (tick if term.timed else 1)
        for term, factor in rank.parts
        if factor
    }
    unit = _common_factor(list(units.values()))
    return Goal(tuple((term, int(own // unit)) for term, own in units.items()), unit, rank.label)


def _slots(
    instance: Instance,
    operations: list[Operation],
    machines: dict[str, int],
    choices: Choices,
    ticks: dict[Number, int],
) -> dict[int, Slot]:
    rows = {way: row for row, way in enumerate(zip(choices.op, choices.machine, strict=True))}
    tolerance, slots = ticks[instance.tolerance], {}
    for op, operation in enumerate(operations):
        if planned := operation.planned:
            start, machine = ticks[planned["start"]], planned.get("machine")
            choice = ANY_CHOICE if machine is None else rows.get((op, machines.get(machine, -1)), NO_CHOICE)
            slots[op] = Slot(start, max(start - tolerance, 0), start + tolerance, choice)
    return slots


def _pausing(operations: list[Operation], choices: Choices, resources: list[Resource]) -> list[int]:
    return [
        row
        for row, (op, machine, duration) in enumerate(zip(*choices, strict=True))
        if operations[op].pausable and duration and resources[machine].breaks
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


def _arcs(instance: Instance, jobs: list[range], job_order: list[int], ticks: dict[Number, int]) -> tuple[Arcs, Arcs]:
    """With the back arcs. Whichever operation may end a part comes before whichever may begin its assembly."""
    is_open = instance.problem == "open-shop"
    ops_of = {job.name: ops for job, ops in zip(instance.jobs, jobs, strict=True)} if job_order else {}
    size = sum(len(job.operations) * len(ops_of[part]) for job in instance.jobs for part in job.after) if is_open else 0
    if size > MAX_ARCS:
        raise InputError(
            f"the assemblies of this open shop put {size:,} pairs of operations in order, more than the limit of "
            f"{MAX_ARCS:,}; let the parts meet in a job of one operation with duration 0"
        )
    before: list[int] = []
    after: list[int] = []
    lags: list[int] = []
    limited: dict[int, int] = {}  # the operations that have a maximum lag, each with it
    for index in job_order or range(len(jobs)):
        job, ops = instance.jobs[index], jobs[index]
        for part in job.after:
            for last, first in product(ops_of[part], ops) if is_open else [(ops_of[part][-1], ops[0])]:
                before.append(last)
                after.append(first)
                lags.append(0)
        if not is_open:
            before.extend(ops[:-1])
            after.extend(ops[1:])
            lags.extend([ticks[operation.min_lag] for operation in lagged(job)])
            limited |= {
                op: ticks[each.max_lag] for op, each in enumerate(lagged(job), ops.start) if each.max_lag is not None
            }
    back_arcs = Arcs.between([op + 1 for op in limited], START, [-lag for lag in limited.values()], list(limited), END)
    return Arcs.between(before, END, lags, after, START), back_arcs
