"""Simple dispatching rules, which share nothing with the engines. No search should end worse than these."""

from collections.abc import Callable
from dataclasses import replace

from shopsat import Choice, Instance, Result, ScheduledOperation, check
from shopsat.model.checker.working_time import WorkingTimes
from shopsat.model.operation import choices_of, quickest
from shopsat.model.result import Rows
from shopsat.model.stated_features import has_max_lags
from shopsat.support.numbers import Time

Priority = Callable[[int, int, int], float]
"""Of a job, a position in it and the setup that it would need. The least goes first."""


def best_by_rule(shop: Instance) -> Time | None:
    """Most and least work left, shortest operation, earliest date, and least setup."""
    work = [[int(quickest(operation).duration) for operation in job.operations] for job in shop.jobs]
    dates = [min((time for time in (job.deadline, job.due) if time is not None), default=10**9) for job in shop.jobs]
    rules: list[Priority] = [
        lambda job, position, setup: -sum(work[job][position:]),
        lambda job, position, setup: sum(work[job][position:]) / float(shop.jobs[job].weight),
        lambda job, position, setup: work[job][position],
        lambda job, position, setup: float(dates[job]),
        lambda job, position, setup: setup,
    ]
    verdicts = (check(shop, Result(status="feasible", schedule=dispatched(shop, rule))) for rule in rules)
    return min((verdict.value for verdict in verdicts if verdict and verdict.value is not None), default=None)


def dispatched(shop: Instance, priority: Priority) -> Rows:
    """For whole numbers. It may miss deadlines; and among breaks or pools, maximum lags."""
    floor = _Floor(shop)
    whole_jobs = shop.problem == "permutation-flow-shop" or any(map(has_max_lags, shop.jobs))
    while options := floor.options():
        _, _, job, position, choice = min(
            (
                0 if whole_jobs else floor.start(job, position, choice),
                priority(job, position, floor.setup(job, position, choice)),
                job,
                position,
                choice,
            )
            for job, position, choice in options
        )
        floor.place_job(job) if whole_jobs else floor.place(job, position, choice)
    return tuple(floor.rows)


class _Floor:
    """Each operation goes behind all that is placed. A choice is given by its place among the operation's."""

    def __init__(self, shop: Instance) -> None:
        self.rows: list[ScheduledOperation] = []
        self._shop, self._working = shop, WorkingTimes(shop.breaks)
        self._setups = {(each.from_family, each.to_family): int(each.time) for each in shop.setups}
        self._left = {job.name: list(range(len(job.operations))) for job in shop.jobs}
        self._ready = {job.name: int(job.release) for job in shop.jobs}
        self._machines: dict[str, tuple[int, str | None]] = dict.fromkeys(shop.machines, (0, None))
        self._units = {name: [0] * size for name, size in {**shop.resources, "": shop.operators or 0}.items()}

    def options(self) -> list[tuple[int, int, int]]:
        return [
            (index, position, choice)
            for index, job in enumerate(self._shop.jobs)
            if not any(self._left[part] for part in job.after)
            for position in self._left[job.name][: None if self._shop.problem == "open-shop" else 1]
            for choice in range(len(choices_of(job.operations[position])))
        ]

    def setup(self, job: int, position: int, choice: int) -> int:
        operation = self._shop.jobs[job].operations[position]
        return self._setups.get((self._machines[self._way(job, position, choice).machine][1], str(operation.family)), 0)

    def start(self, job: int, position: int, choice: int) -> int:
        own, way = self._shop.jobs[job], self._way(job, position, choice)
        working = self._working[way.machine]
        times = [self._ready[name] for name in (own.name, *own.after)]
        times += [self._units[pool][amount - 1] for pool, amount in self._needs(job, position).items()]
        if not self._shop.breaks:
            return max(*times, self._machines[way.machine][0] + self.setup(job, position, choice))
        time = max(*times, int(working.done(self._machines[way.machine][0], self.setup(job, position, choice))))
        length = 1 if own.operations[position].pausable else int(way.duration)
        return next(int(first) for first, end in working.stretches(time) if end is None or first + length <= end)

    def place(self, job: int, position: int, choice: int) -> None:
        own, way, start = self._shop.jobs[job], self._way(job, position, choice), self.start(job, position, choice)
        end = int(self._working[way.machine].done(start, int(way.duration)))
        self.rows.append(ScheduledOperation(job, position, start, end, machine=way.machine))
        self._left[own.name].remove(position)
        self._ready[own.name] = end + int(own.operations[position].min_lag)
        self._machines[way.machine] = (end, own.operations[position].family)
        for pool, amount in self._needs(job, position).items():
            self._units[pool] = sorted(self._units[pool][amount:] + [end] * amount)

    def place_job(self, job: int) -> None:
        """An operation that would wait too long pulls those before it along."""
        operations, first = self._shop.jobs[job].operations, len(self.rows)
        for position, operation in enumerate(operations):
            self.place(
                job,
                position,
                min(range(len(choices_of(operation))), key=lambda choice: self.start(job, position, choice)),
            )
        for position in reversed(range(len(operations) - 1)):
            row, most = self.rows[first + position], operations[position].max_lag
            delay = (
                0 if most is None else max(int(self.rows[first + position + 1].start - (row.end or 0)) - int(most), 0)
            )
            self.rows[first + position] = replace(row, start=row.start + delay, end=(end := int(row.end or 0) + delay))
            free, family = self._machines[str(row.machine)]
            self._machines[str(row.machine)] = (max(free, end), family)

    def _way(self, job: int, position: int, choice: int) -> Choice:
        return choices_of(self._shop.jobs[job].operations[position])[choice]

    def _needs(self, job: int, position: int) -> dict[str, int]:
        return {**self._shop.jobs[job].operations[position].needs, **({"": 1} if self._shop.operators else {})}
