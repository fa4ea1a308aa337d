"""Whether a given schedule keeps the rules, and what it costs. It is a second opinion for shopsat's checker."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise, permutations
from typing import NamedTuple

from tools.brute_force.costs import Values
from tools.brute_force.outlook import Outlook
from tools.brute_force.search import has_one_order
from tools.brute_force.shop import Shop
from tools.brute_force.timing import Timing
from tools.brute_force.way import LAST_SHARE, SENT, Crew, Way


class Placement(NamedTuple):
    start: int
    machine: str
    crew: Crew


class _Run(NamedTuple):
    way: Way
    start: int
    end: int
    leaves: int  # when it lets go of its machine


def values_if_valid(shop: Shop, schedule: Sequence[Placement]) -> Values | None:
    """The schedule has a placement for each operation, in the instance's order."""
    places = iter(schedule)
    routes = [tuple(filter(None, (_way_of(own, next(places)) for own in job))) for job in shop.ways]
    timing, starts = Timing(shop, routes), [each.start for each in schedule]
    if len(timing.ways) < len(schedule):
        return None
    runs = [
        _Run(way, starts[op], end := timing.end(op, starts), max(end, starts[op + way.blocks]))
        for op, way in enumerate(timing.ways)
    ]
    busy = [run for run in runs if run.way.duration]
    setups = list(_setups(shop, busy))
    valid = (
        all(_in_its_window(shop, run) for run in runs)
        and all(_in_job_order(shop, runs[job.start : job.stop]) for job in timing.jobs)
        and all(part.end <= run.start for part, run in permutations(runs, 2) if part.way.job in run.way.parts)
        and None not in setups
        and all(_has_enough(shop, pool, busy) for pool in shop.capacities)
        and (shop.instance.problem != "permutation-flow-shop" or has_one_order(timing.ways, starts))
    )
    return shop.costs.by_rank(Outlook(timing, shop.costs).cost(starts, sum(filter(None, setups)))) if valid else None


def _way_of(ways: Sequence[Way], place: Placement) -> Way | None:
    crew = {skill: tuple(sorted(team)) for skill, team in place.crew.items()}
    return next((way for way in ways if (way.machine, way.crew) == (place.machine, crew)), None)


def _in_its_window(shop: Shop, run: _Run) -> bool:
    way, start, end, _ = run
    return (
        way.earliest <= start == way.fit(start)
        and way.fixed in (None, start)
        and end <= (2 * shop.grid.until if way.deadline is None else way.deadline)
        and not (shop.grid.is_rule and start % shop.grid.step)
    )


def _in_job_order(shop: Shop, runs: Sequence[_Run]) -> bool:
    if shop.instance.problem == "open-shop":
        times = sorted((run.start, run.end) for run in runs if run.way.duration)
        return all(end <= start for (_, end), (start, _) in pairwise(times))
    return all(
        first.way.time(SENT, first.start) + (lag := shop.lag(first.way, second.way)) <= second.start
        and first.end + lag <= second.way.time(LAST_SHARE, second.start)
        and (first.way.max_lag is None or second.start <= first.end + first.way.max_lag)
        for first, second in pairwise(runs)
    )


def _setups(shop: Shop, busy: Sequence[_Run]) -> Iterator[int | None]:
    """That of each batch; or None for one that breaks a rule of its machine."""
    machines: dict[str, dict[int, list[_Run]]] = defaultdict(lambda: defaultdict(list))
    for run in sorted(busy, key=lambda run: run.start):
        machines[run.way.machine][run.start].append(run)
    for batches in machines.values():
        before, free = None, 0
        for start, batch in batches.items():
            way = batch[0].way
            setup = shop.setup(before, way)
            is_batch = shop.fit_together([run.way for run in batch]) and len({run.end for run in batch}) == 1
            yield setup if is_batch and way.setup_clock.done(free, setup) <= start else None
            before, free = way, max(run.leaves for run in batch)


def _has_enough(shop: Shop, pool: str, busy: Sequence[_Run]) -> bool:
    """More is needed, or less is present, only where something starts or a break ends."""
    users, absences = [run for run in busy if pool in run.way.holds], shop.away.get(pool, [])
    last = max((run.end for run in users), default=0)
    times = {run.start for run in users} | {each.start for each in absences if each.start < last}
    for run in users if absences else ():
        time = run.start
        while (time := run.way.clock.next_change(time)) < run.end:
            times.add(time)
    for time in times:
        holding = [run.way for run in users if run.start <= time < run.end]
        present = max(shop.capacities[pool] - sum(each.amount for each in absences if each.start <= time < each.end), 0)
        if sum(way.holds[pool] for way in holding) > shop.capacities[pool]:
            return False
        if sum(way.holds[pool] for way in holding if way.clock.works(time)) > present:
            return False
    return True
