"""The checker's own horizon, by the argument of docs/rules.md. Times are in ticks."""

from collections.abc import Iterable
from math import lcm
from typing import NamedTuple

from shopsat.model.breaks import by_machine, cycle_of
from shopsat.model.instance import Instance
from shopsat.model.objective import parse_objective
from shopsat.model.stated_features import has_max_lags
from shopsat.support.numbers import Exact, exact


class Work(NamedTuple):
    """What one operation brings to the horizon."""

    ways: list[tuple[str, int]]  # machines and durations
    setup: int  # the longest into its family
    pausable: bool
    lag: int  # the least after it


def horizon(
    instance: Instance, tick: Exact, step: int, works: Iterable[Work], breaks: list[tuple[int, int, int, int]]
) -> int:
    """A break is its machine, start, end and interval."""
    terms = {term.name for term in parse_objective(instance.objective).terms}
    lagged = "lead-time" in terms or step > 1 or any(map(has_max_lags, instance.jobs))
    cycles = {name: cycle_of(own) for name, own in by_machine(instance.breaks).items()}
    patterns = {  # by machine: its period, and the working time in one
        name: (cycle.period // tick, cycle.work // tick)
        for name in instance.machines
        if (cycle := cycles.get(name, cycles[None]))
    }
    common = lcm(step, *(period for period, _ in patterns.values())) if lagged and (patterns or step > 1) else 0

    def span(machine: str, duration: int, work: Work) -> int:
        if duration == 0 or machine not in patterns:
            return common + (duration and work.setup + duration)
        period, working = patterns[machine]
        setup, stretched = (time + -(-time // working) * (period - working) for time in (work.setup, duration))
        return common + setup + stretched if work.pausable else (common or period) + setup + duration

    length = sum(work.lag + max((span(*way, work) for way in work.ways), default=0) for work in works)
    given = [instance.now, *(job.release for job in instance.jobs)]
    given += [operation.start for job in instance.jobs for operation in job.operations if operation.start]
    given += [job.due for job in instance.jobs if job.due is not None and "earliness" in terms]
    plans = [op.planned for job in instance.jobs for op in job.operations if op.planned and "changes" in terms]
    latest = max([exact(max(given)), *(exact(plan["start"]) + exact(instance.tolerance) for plan in plans)])
    steady = max([int(latest // tick), *(start for _, start, _, every in breaks if every)])
    for start, end in sorted((start, end) for _, start, end, every in breaks if not every):
        if lagged or start < steady + length:
            steady = max(steady, end)
    return steady + length
