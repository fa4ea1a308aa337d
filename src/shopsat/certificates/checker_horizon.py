"""The checker's own horizon, by the argument of docs/rules.md. Times are in ticks."""

from collections.abc import Iterable
from functools import cache
from math import lcm
from typing import NamedTuple

from shopsat.certificates.checker_hours import Hours, least_in_common, recurring, time_by_resting
from shopsat.certificates.checker_pools import Needs, Pools, Rule
from shopsat.model.breaks import by_machine, cycle_of
from shopsat.model.instance import Instance
from shopsat.model.objective import parse_objective
from shopsat.model.stated_features import has_max_lags, lagged
from shopsat.support.numbers import Exact, exact


class Work(NamedTuple):
    """What one operation brings to the horizon."""

    ways: list[tuple[str, int]]  # machines and durations
    setup: int  # the longest into its family
    pausable: bool
    lag: int  # the minimum after it, with the longest travel
    needs: Needs


def horizon(
    instance: Instance,
    tick: Exact,
    step: int,
    works: Iterable[Work],
    breaks: dict[str | None, list[Rule]],
    pools: Pools,
) -> int:
    """`breaks` are by machine, and under None those for all."""
    terms = {term.name for term in parse_objective(instance.objective).terms}
    absences = [rule for own in pools.absences.values() for rule, _ in own]
    rules = [*absences, *(rule for own in breaks.values() for rule in own)]
    blocks = any(operation.blocking for job in instance.jobs for operation in lagged(job))
    drawn = "lead-time" in terms or step > 1 or any(map(has_max_lags, instance.jobs)) or blocks or bool(absences)
    periods = [every for _, _, every in rules if every]
    common = lcm(step, *periods) if drawn and (periods or step > 1) else 0
    spans = _Spans(instance, tick, breaks, pools, common, lcm(*periods))
    length = sum(work.lag + max((spans.of(*way, work) for way in work.ways), default=0) for work in works)
    steady = max([int(_last_given(instance, terms) // tick), *(start for start, _, every in rules if every)])
    for start, end in sorted((start, end) for start, end, every in rules if not every):
        if drawn or start < steady + length:
            steady = max(steady, end)
    return steady + length


def _last_given(instance: Instance, terms: set[str]) -> Exact:
    operations = [operation for job in instance.jobs for operation in job.operations]
    given = [instance.now, *(job.release for job in instance.jobs)]
    given += [max(operation.start or 0, operation.release) for operation in operations]
    given += [job.due for job in instance.jobs if job.due is not None and "earliness" in terms]
    plans = [operation.planned for operation in operations if operation.planned and "changes" in terms]
    return max([exact(max(given)), *(exact(plan["start"]) + exact(instance.tolerance) for plan in plans)])


def _slow(time: int, period: int, working: int) -> int:
    return time + -(-time // working) * (period - working)


class _Spans:
    """`common` is the P of the format's page, and all breaks and absences repeat after `repeat`."""

    def __init__(
        self,
        instance: Instance,
        tick: Exact,
        breaks: dict[str | None, list[Rule]],
        pools: Pools,
        common: int,
        repeat: int,
    ) -> None:
        cycles = {name: cycle_of(own) for name, own in by_machine(instance.breaks).items()}
        self._patterns = {  # by machine: its period, and the working time in one
            name: (int(cycle.period // tick), int(cycle.work // tick))
            for name in instance.machines
            if (cycle := cycles.get(name, cycles[None]))
        }
        self._common = common
        self._of_pool = {pool: hours for pool in pools.absences if (hours := recurring(pools.whole(pool)))}
        self._of_machine = {name: recurring(own) for name, own in breaks.items()}
        times = (
            time_by_resting({*self._of_pool.values(), *self._of_machine.values()}, repeat) if self._of_pool else None
        )
        self._shared = cache(lambda *hours: least_in_common(times, *hours) * (common // repeat) if times else common)

    def of(self, machine: str, duration: int, work: Work) -> int:
        common, pattern = self._common, self._patterns.get(machine)
        if duration == 0:
            return common
        setup = _slow(work.setup, *pattern) if pattern else work.setup
        if work.pausable and self._of_pool:
            named, candidates = self._hours(work.needs.named), self._hours(work.needs.candidates)
            if named or candidates:
                sure = named | {self._of_machine.get(name, Hours()) for name in (machine, None)}
                return common + setup + _slow(duration, common, self._shared(sure, candidates))
        if pattern is None:
            return common + setup + duration
        return (
            common + setup + _slow(duration, *pattern) if work.pausable else (common or pattern[0]) + setup + duration
        )

    def _hours(self, pools: Iterable[int]) -> frozenset[Hours]:
        return frozenset(self._of_pool[pool] for pool in pools if pool in self._of_pool)
