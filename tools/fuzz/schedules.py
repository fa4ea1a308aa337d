"""Trials of the checker of schedules."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from random import Random

import shopsat
from shopsat.model.operation import choices_of
from shopsat.model.scale import scale
from shopsat.model.shares import share_place
from shopsat.support.numbers import as_decimal, exact
from tools import brute_force
from tools.brute_force.costs import SCALE
from tools.brute_force.shop import Shop
from tools.brute_force.validity import Placement, values_if_valid
from tools.brute_force.way import Crew
from tools.fuzz.judging import NODES, Optimum, differs, said, values_of

_MOVES = 60


def finer_grid(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """No schedule that the checker accepts contradicts the claim, even if its starts lie between the engines' ticks.

    The best of those comes from the same shop with a finer step, and with a setup that only makes its tick finer.
    """
    claim = shopsat.solve(instance, engine="lazy", explain=False)
    fine = Fraction(scale(instance).tick, random.choice((2, 4, 5)))
    unused = shopsat.Setup(to_family="none has it", time=as_decimal(fine))
    finer = replace(instance, step=as_decimal(fine), setups=[*instance.setups, unused])
    best = shopsat.solve(finer, engine="lazy", explain=False)
    overlaps = any(op.send_ahead for job in instance.jobs for op in job.operations)
    if claim.step is None and not (overlaps and share_place(finer) != share_place(instance)):
        yield from differs(f"lazy in ticks of {fine}", best, optimum)

    def nudged(row: shopsat.ScheduledOperation) -> shopsat.ScheduledOperation:
        return replace(row, start=as_decimal(exact(row.start) + fine * random.choice((-1, 0, 0, 0, 1))))

    claimed = values_of(claim)
    for schedule in [best.schedule, *(tuple(map(nudged, each.schedule)) for each in (claim, best) * 5)]:
        verdict = shopsat.check(instance, shopsat.Result(status="feasible", schedule=schedule))
        if verdict and (claimed is None or (values_of(verdict) or ()) < claimed):
            starts = ", ".join(str(row.start) for row in schedule)
            yield f"lazy says {claim.status} {said(claimed)}, but the checker accepts the starts {starts}"


def second_opinion(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """It walks from the brute force's best schedule through valid ones. Both must judge each step alike."""
    shop = Shop(instance)
    best = brute_force.best_of(shop, NODES)
    if best.cost is None:
        ways = [own for job in shop.ways for own in job]
        if not all(ways):
            return
        schedule = [Placement(way.earliest, way.machine, way.crew) for way in map(random.choice, ways)]
    else:
        schedule = [Placement(at, way.machine, way.crew) for way, at in zip(best.ways, best.starts, strict=True)]
        if (values := values_if_valid(shop, schedule)) != optimum:
            yield f"the brute force's best schedule has {said(values)}, but the optimum is {said(optimum)}"
    tried = schedule
    for _ in range(_MOVES):
        values, verdict = values_if_valid(shop, tried), shopsat.check(instance, _as_result(instance, tried))
        if values != (values_of(verdict) if verdict else None):
            says = verdict.violations[0] if verdict.violations else said(values_of(verdict))
            yield f"the brute force has {said(values)} for {_as_result(instance, tried).schedule}; the checker: {says}"
            return
        if values is not None and (optimum is None or values < optimum):
            yield f"both accept a schedule with {said(values)}, but the optimum is {said(optimum)}"
            return
        if values is not None or optimum is None:
            schedule = tried
        tried = _neighbour(shop, schedule, random)


def any_crew(instance: shopsat.Instance, operation: shopsat.Operation, random: Random) -> Crew:
    """Its people may lack the skill, be too few or too many, or meet two needs."""
    people = instance.people
    return {
        skill: tuple(random.choices(people, k=random.choice((amount, amount, amount, 1, 2))))
        for skill, amount in operation.needs.items()
        if skill in instance.skills and amount and people
    }


def _neighbour(shop: Shop, schedule: list[Placement], random: Random) -> list[Placement]:
    operations = [op for job in shop.instance.jobs for op in job.operations]
    moved, op = schedule.copy(), random.randrange(len(schedule))
    place, kind, tick = schedule[op], random.random(), shop.grid.step if shop.grid.is_rule else shop.grid.tick
    shift = random.choice((-3, -2, -1, -1, -1, 1, 1, 2, 3, 7)) * (tick // 2 if random.random() < 0.1 else tick)
    if kind < 0.4:
        moved[op] = place._replace(start=max(place.start + shift, 0))
    elif kind < 0.65:
        since = random.choice((0, place.start))
        moved = [each._replace(start=max(each.start + shift * (each.start >= since), 0)) for each in schedule]
    elif kind < 0.75:
        moved[op] = place._replace(start=random.choice(schedule).start)
    elif kind < 0.9:
        way = random.choice([own for job in shop.ways for own in job][op])
        moved[op] = place._replace(machine=way.machine, crew=way.crew)
    else:
        choice = random.choice(choices_of(operations[op]))
        crew = any_crew(shop.instance, operations[op], random) if choice.duration else {}
        moved[op] = place._replace(machine=choice.machine, crew=crew)
    return moved


def _as_result(instance: shopsat.Instance, schedule: list[Placement]) -> shopsat.Result:
    places = ((index, position) for index, job in enumerate(instance.jobs) for position in range(len(job.operations)))
    rows = (
        shopsat.ScheduledOperation(*place, as_decimal(Fraction(start, SCALE)), machine=machine, crew=crew)
        for place, (start, machine, crew) in zip(places, schedule, strict=True)
    )
    return shopsat.Result(status="feasible", schedule=tuple(rows))
