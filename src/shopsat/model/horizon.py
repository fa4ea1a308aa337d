"""A time by which some optimal schedule has ended, if there is any schedule. docs/rules.md has the argument."""

from collections.abc import Iterator
from functools import cache

from shopsat.model.breaks import Cycle, by_machine, common_multiple, cycle_of
from shopsat.model.feature import Feature
from shopsat.model.instance import Instance
from shopsat.model.objective import parse_objective
from shopsat.model.shop import Shop


def horizon_of(instance: Instance, shop: Shop, least: int) -> int:
    """It reads none of the shop's fields that depend on it."""
    terms = parse_objective(instance.objective).terms
    pulled = Feature.MAX_LAGS in shop.features or shop.step > 1 or any(term.pulls for term in terms)
    breaks = shop.all_breaks
    length = sum(shop.arcs.lag) + sum(_spans(instance, shop, any(rest.every for rest in breaks), pulled))
    steady = max(shop.now, *shop.release, *shop.fixed_starts.values(), *(rest.start for rest in breaks if rest.every))
    steady = max(steady, *(term.waits_until(shop) for term in terms))
    for rest in sorted(rest for rest in breaks if not rest.every):
        # Under maximum lags a late break can be what makes a schedule possible, by stretching an operation.
        if rest.start < max(steady + length, least) or pulled:
            steady = max(steady, rest.end)
    return max(steady + length, least)


def _spans(instance: Instance, shop: Shop, recurs: bool, pulled: bool) -> Iterator[int]:
    """For each operation, the longest that it can take with its setup, and with the wait for working time."""
    setup = dict.fromkeys(shop.family, 0)
    for table in shop.setup_tables:
        for (_, after), time in table.times.items():
            setup[after] = max(setup[after], time)
    if shop.step == 1 and not recurs:
        longest = _greatest(shop, shop.choices.duration)
        yield from (setup[family] + time for family, time in zip(shop.family, longest, strict=True) if time)
        return
    cycles, pausing = _cycles(instance, shop), set(shop.pausing)
    periods = [cycle.period for cycle in cycles if cycle]
    shared_wait = common_multiple([*periods, shop.step]) if pulled else 0

    @cache
    def span(machine: int, work: int, before: int, pauses: bool) -> int:
        if not (work and (cycle := cycles[machine])):
            return int(shared_wait + before * bool(work) + work)
        if pauses:
            return int(shared_wait + _clock_time(cycle, before) + _clock_time(cycle, work))
        return int((shared_wait or cycle.period) + _clock_time(cycle, before) + work)

    ops, machines, durations = shop.choices
    setups = [setup[shop.family[op]] for op in ops]
    yield from _greatest(shop, list(map(span, machines, durations, setups, map(pausing.__contains__, range(len(ops))))))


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
