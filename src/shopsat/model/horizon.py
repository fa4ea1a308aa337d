"""A time by which some optimal schedule has ended, if there is any schedule. docs/rules.md has the argument."""

from collections.abc import Iterator
from functools import cache
from itertools import product

from shopsat.model.breaks import Cycle, by_machine, common_multiple, cycle_of
from shopsat.model.feature import Feature
from shopsat.model.instance import Instance
from shopsat.model.objective import parse_objective
from shopsat.model.resource import Rest
from shopsat.model.shop import Shop
from shopsat.support.numbers import exact


def horizon_of(instance: Instance, shop: Shop, least: int) -> int:
    """It reads none of the shop's fields that depend on it."""
    terms = parse_objective(instance.objective).terms
    absences = _absences(instance, shop)
    pulled = Feature.MAX_LAGS in shop.features or shop.step > 1 or any(term.pulls for term in terms)
    pulled |= bool(absences) or any(operation.blocking for job in instance.jobs for operation in job.operations[:-1])
    breaks = shop.all_breaks | absences
    length = _waits(shop) + sum(_spans(instance, shop, {rest.every for rest in breaks} - {0}, pulled))
    steady = max(shop.now, *shop.release, *shop.fixed_starts.values(), *(rest.start for rest in breaks if rest.every))
    steady = max(steady, *shop.releases.values(), *(term.waits_until(shop) for term in terms))
    for rest in sorted(rest for rest in breaks if not rest.every):
        # Under maximum lags a late break can be what makes a schedule possible, by stretching an operation.
        if rest.start < max(steady + length, least) or pulled:
            steady = max(steady, rest.end)
    return max(steady + length, least)


def _absences(instance: Instance, shop: Shop) -> set[Rest]:
    """Also those of resources that nothing needs."""
    return {
        Rest(*(int(exact(time) // shop.tick) for time in (each.start, each.end, each.every or 0)))
        for each in instance.breaks
        if each.resource is not None and not each.is_empty
    }


def _waits(shop: Shop) -> int:
    """The minimum lags, each with the longest travel. An overlap has its lag in two arcs."""
    lags = dict(zip(shop.arcs.before, shop.arcs.lag, strict=True)).values() if shop.shares else shop.arcs.lag
    steps = (product(shop.choices_of[op], shop.choices_of[op + 1]) for op in shop.least_travel)
    return sum(lags) + sum(max(shop.detour(*way) for way in ways) for ways in steps)


def _spans(instance: Instance, shop: Shop, periods: set[int], pulled: bool) -> Iterator[int]:
    """For each operation, the longest that it can take with its setup, and with the wait for working time."""
    setup = dict.fromkeys(shop.family, 0)
    for table in shop.setup_tables:
        for (_, after), time in table.times.items():
            setup[after] = max(setup[after], time)
    if shop.step == 1 and not periods:
        longest = _greatest(shop, shop.choices.duration)
        yield from (setup[family] + time for family, time in zip(shop.family, longest, strict=True) if time)
        return
    cycles, pausing = _cycles(instance, shop), set(shop.pausing)
    shared_wait = int(common_multiple([*periods, shop.step])) if pulled else 0

    @cache
    def span(machine: int, work: int, before: int, pauses: bool, crewed: Cycle | None) -> int:
        if crewed:
            cycle = cycles[machine]
            return shared_wait + (_clock_time(cycle, before) if cycle else before) + _clock_time(crewed, work)
        if not (work and (cycle := cycles[machine])):
            return int(shared_wait + before * bool(work) + work)
        if pauses:
            return int(shared_wait + _clock_time(cycle, before) + _clock_time(cycle, work))
        return int((shared_wait or cycle.period) + _clock_time(cycle, before) + work)

    ops, machines, durations = shop.choices
    setups = [setup[shop.family[op]] for op in ops]
    crewed = {}
    if Feature.ABSENCES in shop.features:
        from shopsat.model.common_hours import CommonHours

        crewed = CommonHours(instance, shop, shared_wait).by_choice()
    rows = range(len(ops))
    spans = map(span, machines, durations, setups, map(pausing.__contains__, rows), map(crewed.get, rows))
    yield from _greatest(shop, list(spans))


def _greatest(shop: Shop, by_choice: list[int]) -> list[int]:
    """By operation."""
    if len(by_choice) == len(shop.duration):
        return by_choice
    greatest = [0] * len(shop.duration)
    for op, number in zip(shop.choices.op, by_choice, strict=True):
        if number > greatest[op]:
            greatest[op] = number
    return greatest


def _cycles(instance: Instance, shop: Shop) -> list[Cycle | None]:
    """By machine, in ticks."""
    found = {machine: cycle_of(breaks) for machine, breaks in by_machine(instance.breaks).items()}
    cycles = (found.get(name, found[None]) for name in shop.machine_names)
    return [cycle and Cycle(*(time // shop.tick for time in cycle)) for cycle in cycles]


def _clock_time(cycle: Cycle, work: int) -> int:
    """The most that so much work can take, from whatever moment."""
    return int(work + -(-work // cycle.work) * (cycle.period - cycle.work))
