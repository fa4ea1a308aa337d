"""From the user's Instance to a Shop in ticks."""

from dataclasses import replace
from itertools import accumulate, pairwise

from shopsat.model import scale_arcs, scale_resources
from shopsat.model.feature import Feature
from shopsat.model.goal import Goal
from shopsat.model.horizon import horizon_of
from shopsat.model.instance import Instance, assembly_order, times_of
from shopsat.model.objective import Objective, Rank, parse_objective
from shopsat.model.operation import Operation, choices_of
from shopsat.model.resource import POOL, Requirements, Resource
from shopsat.model.shares import share_place
from shopsat.model.shop import MAX_VALUE, Shop
from shopsat.model.shop_data import ANY_CHOICE, NO_CHOICE, Choices, Slot
from shopsat.model.stated_features import PASSIVE, features_of, step_of
from shopsat.support.collector import without_collections
from shopsat.support.errors import InputError
from shopsat.support.numbers import Exact, Number, common_factor, exact, written

MAX_HORIZON = 10**9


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
    place = share_place(instance) if Feature.OVERLAP in stated else 0
    tick = common_factor([*times.values(), step or 0, *(scale_arcs.shares_in(instance, place) if place else ())])
    ticks = {time: int(value // tick) for time, value in times.items()}
    weight, weight_unit = _weights(instance, objective)

    machines = {name: number for number, name in enumerate(instance.machines)}
    jobs = [range(*pair) for pair in pairwise(accumulate((len(job.operations) for job in instance.jobs), initial=0))]
    operations = [operation for job in instance.jobs for operation in job.operations]
    unmet = []
    if has_pools := bool(instance.resources or instance.skills):
        from shopsat.model import scale_pools

        unmet = scale_pools.unmet_in(instance, operations)
    choices, duration, longest = _choices(instance, operations, unmet, machines, ticks)
    resources, families = scale_resources.machines_of(instance, machines, ticks)
    sizes, batch_kind = _batches(instance, resources, choices)
    required = Requirements.none()
    if Feature.OPEN_SHOP in stated:
        scale_resources.add_jobs(resources, required, jobs, longest)
    if has_pools:
        scale_pools.add_pools(resources, required, instance, operations, longest, ticks)
    shares = scale_arcs.shares_by_operation(instance, jobs) if place else {}
    at_once = min(len(jobs) + len(shares), len(machines) + len(batch_kind))
    if scarce := instance.operators is not None and instance.operators < at_once:
        scale_resources.add_operators(resources, required, instance.operators or 0, longest)
    dues = [job.due for job in instance.jobs] if objective.dated else [None] * len(jobs)
    job_order = assembly_order(instance.jobs)
    arcs, back_arcs = scale_arcs.arcs_of(instance, jobs, job_order, ticks)
    travel = scale_arcs.travel_of(instance, machines, ticks)
    ranges = scale_arcs.travel_ranges(travel, jobs, choices) if travel else {}
    arcs = scale_arcs.with_travel(arcs, ranges) if ranges else arcs
    least_travel = {op: least for op, (least, most) in ranges.items() if least < most}
    blocking = _blocking(operations, jobs, longest) if Feature.BLOCKING in stated else []
    pools = [resource for resource in resources if resource.kind == POOL]
    binds: dict[object, bool] = {
        Feature.OPERATORS: scarce,
        Feature.SETUPS: any(resource.setups for resource in resources),
        Feature.MIN_LAGS: any(arcs.lag),
        Feature.POOLS: bool(pools),
        Feature.BREAKS: any(resource.breaks for resource in resources[: len(machines)]),
        Feature.SKILLS: bool(instance.skills) and any(len(among) > 1 for among in required.among),
        Feature.ABSENCES: any(pool.breaks for pool in pools),
        Feature.PARTIAL_ABSENCES: any(pool.away for pool in pools),
        Feature.TRAVEL: bool(least_travel),
        Feature.OVERLAP: bool(shares),
        Feature.BLOCKING: bool(blocking),
        Feature.BATCHES: bool(batch_kind),
        Feature.STEP: bool(step and step > tick),
    }
    implied = {feature for feature in (Feature.MIN_LAGS, Feature.POOLS) if binds[feature]}
    may_rest = binds[Feature.BREAKS] or binds[Feature.ABSENCES]
    return Shop(
        tick=tick,
        goals=tuple(_goal(rank, tick, weight_unit) for rank in objective.ranks),
        rank=0,
        features=frozenset(feature for feature in stated | implied if binds.get(feature, feature not in PASSIVE)),
        skill_names=tuple(instance.skills),
        has_weights=Feature.WEIGHTS in stated,
        hopeless=any(longest[op] for op in unmet),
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
        pausing=_pausing(operations, choices, resources, required) if may_rest else [],
        duration=duration,
        family=[families.get(op.family or job.name, 0) for job in instance.jobs for op in job.operations],
        arcs=scale_arcs.with_overlap(arcs, shares) if shares else arcs,
        back_arcs=back_arcs,
        releases={op: ticks[each.release] for op, each in enumerate(operations) if each.release},
        travel=travel if least_travel else {},
        least_travel=least_travel,
        shares=scale_arcs.share_points(shares, choices, tick, place) if shares else {},
        blocking=blocking,
        sizes=sizes,
        batch_kind=batch_kind,
    )


def _batches(instance: Instance, machines: list[Resource], choices: Choices) -> tuple[list[int], dict[int, int]]:
    if not instance.batches:
        return [], {}
    from shopsat.model.scale_batches import scale_batches

    return scale_batches(instance, machines, choices)


def _blocking(operations: list[Operation], jobs: list[range], longest: list[int]) -> list[int]:
    return [op for job in jobs for op in job[:-1] if operations[op].blocking and longest[op]]


def _weights(instance: Instance, objective: Objective) -> tuple[list[int], Exact]:
    """Whole numbers, and what 1 stands for."""
    if not objective.weighted:
        return [1] * len(instance.jobs), 1
    needs_due = all(term.dated for term in objective.terms if term.weighted)
    weights = [0 if needs_due and job.due is None else exact(job.weight) for job in instance.jobs]
    unit = common_factor(weights)
    return [int(weight // unit) for weight in weights], unit


def _goal(rank: Rank, tick: Exact, weight_unit: Exact) -> Goal:
    units = {
        term: factor * (weight_unit if term.weighted else 1) * (tick if term.timed else 1)
        for term, factor in rank.parts
        if factor
    }
    unit = common_factor(list(units.values()))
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


def _pausing(
    operations: list[Operation], choices: Choices, resources: list[Resource], required: Requirements
) -> list[int]:
    with_hours = {among for among in set(required.among) if any(resources[number].breaks for number in among)}
    waiting = {op for op, among in zip(required.op, required.among, strict=True) if among in with_hours}
    return [
        row
        for row, (op, machine, duration) in enumerate(zip(*choices, strict=True))
        if operations[op].pausable and duration and (resources[machine].breaks or op in waiting)
    ]


def _choices(
    instance: Instance,
    operations: list[Operation],
    unmet: list[int],
    machines: dict[str, int],
    ticks: dict[Number, int],
) -> tuple[Choices, list[int], list[int]]:
    """With each operation's least and longest duration. One whose needs are `unmet` keeps those of duration 0."""
    possible = list(map(instance.ways if instance.batches else choices_of, operations))
    for op in unmet:
        possible[op] = [choice for choice in possible[op] if not choice.duration] or possible[op]
    machine = [machines[choice.machine] for choices in possible for choice in choices]
    duration = [ticks[choice.duration] for choices in possible for choice in choices]
    if len(duration) == len(operations):
        return Choices(range(len(operations)), machine, duration), duration, duration
    rows = Choices([op for op, choices in enumerate(possible) for _ in choices], machine, duration)
    durations = [duration[first:end] for first, end in pairwise(accumulate(map(len, possible), initial=0))]
    return rows, list(map(min, durations)), list(map(max, durations))
