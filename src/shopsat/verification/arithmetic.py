"""Proofs that anyone can follow with a pencil: more work must be done within some interval than fits into it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from shopsat.encodings.clauses import Array, array
from shopsat.encodings.costs import latest_completions
from shopsat.encodings.windows import earliest_completions, windows
from shopsat.model.feature import Feature, features
from shopsat.model.instance import Instance
from shopsat.model.resource import OPERATORS, POOL
from shopsat.model.shop import Shop
from shopsat.support.errors import shown
from shopsat.support.numbers import written

_SUPPORTS = features(
    "JOB_SHOP OPEN_SHOP PERMUTATION MAKESPAN FLOW_TIME ANY_RESOURCE_WITH_CALENDAR ANY_ARC RELEASES DEADLINES STEP "
    "SKILLS ABSENCES PARTIAL_ABSENCES TRAVEL BLOCKING"
)
_MOST_SETS = 20  # of machines that share work
_MOST_CELLS = 50_000_000  # interval ends times operations, over all resources


class Argument(NamedTuple):
    summary: str
    details: list[str]  # a line for each operation or job that it counts


class _Overload(NamedTuple):
    ops: Array
    start: int
    end: int


def refute(instance: Instance, shop: Shop, limit: int) -> Argument | None:
    """Why no schedule has a value of at most `limit`, if a job's length or a resource's load shows it."""
    found = next(_Arithmetic(instance, shop, limit).arguments(), None) if shop.features <= _SUPPORTS else None
    return found or (Argument("No job costs less than 0.", []) if limit < 0 else None)


class _Arithmetic:
    def __init__(self, instance: Instance, shop: Shop, limit: int) -> None:
        self._instance, self._shop, self._limit = instance, shop, limit
        self._lengths = f"{'least ' * (Feature.CHOICES in shop.features)}durations"
        self._lengths += ", minimum lags and least travel" if instance.travel else " and minimum lags"
        self._lengths += ", with the wait for parts," * (Feature.ASSEMBLY in shop.features)
        bounded = limit < shop.worst_value
        objective = shop.goal.label
        self._premise = f"For a {objective} of at most {self._time(limit)}" if bounded else "To meet the deadlines"
        if bounded and shop.tick != 1:
            self._premise = f"Every time is a multiple of {written(shop.tick)}, and so is the optimum. {self._premise}"

    def arguments(self) -> Iterator[Argument]:
        yield from self._needs()
        yield from self._jobs()
        shop = self._shop
        self._duration = array(shop.duration)
        self._earliest, latest_start = windows(shop, latest_completions(shop, self._limit))
        self._latest = latest_start + self._duration
        sets = [frozenset(shop.choices.machine[row] for row in rows) for rows in shop.choices_of]
        busy = np.flatnonzero(self._duration).tolist()
        for name, choices in zip(shop.machine_names, shop.machines, strict=True):
            ops = [shop.choices.op[choice] for choice in choices]
            yield from self._load(f"machine {shown(name)}", [op for op in ops if len(sets[op]) == 1], 1)
        shared = [machines for machines in dict.fromkeys(sets) if len(machines) > 1]
        for machines in [frozenset().union(*sets), *shared][: _MOST_SETS * bool(shared)]:
            names = ", ".join(shown(shop.machine_names[machine]) for machine in sorted(machines))
            yield from self._load(
                f"the machines {names} together", [op for op in busy if sets[op] <= machines], len(machines)
            )
        for _, pool, ops, amounts in shop.usages(OPERATORS, POOL):
            if pool.kind == OPERATORS:
                yield from self._load(f"{pool.capacity} operator(s)", busy, pool.capacity)
            else:
                yield from self._load(f"the pool {shown(pool.name)} of {pool.capacity}", ops, pool.capacity, amounts)

    def _needs(self) -> Iterator[Argument]:
        for _, pool, ops, amounts in self._shop.usages(POOL):
            for op, amount in zip(ops, amounts, strict=True):
                if amount > pool.capacity and self._shop.duration[op]:
                    yield Argument(
                        f"The pool {shown(pool.name)} has {pool.capacity}, but {self._name(op)} needs {amount}.", []
                    )

    def _time(self, ticks: int | np.integer) -> str:
        return written(self._shop.time(int(ticks)))

    def _jobs(self) -> Iterator[Argument]:
        shop, jobs = self._shop, self._instance.jobs
        lengths = [end - release for end, release in zip(earliest_completions(shop), shop.release, strict=True)]
        flow_time = shop.term is not None and shop.term.name == "flow-time"
        for job, release, deadline, length in zip(jobs, shop.release, shop.deadline, lengths, strict=True):
            end = deadline if flow_time else min(deadline, self._limit)
            if release + length > end:
                yield Argument(
                    f"{self._premise}, job {shown(job.name)} must end by {self._time(end)}. But it is released at "
                    f"{self._time(release)}, and its {self._lengths} add up to {self._time(length)}.",
                    [],
                )
        if flow_time and sum(lengths) > self._limit:
            yield Argument(
                f"The jobs' {self._lengths} add up to {self._time(sum(lengths))}, so no flow time is less.",
                [
                    f"job {shown(job.name)} takes {self._time(length)}"
                    for job, length in zip(jobs, lengths, strict=True)
                ],
            )

    def _load(self, who: str, ops: list[int], capacity: int, amounts: list[int] | None = None) -> Iterator[Argument]:
        """An operation counts with its least duration, times the amount that it holds."""
        work = self._duration.copy()
        work[ops] *= array(amounts or 1)
        if (overload := self._overload(array(ops), work, capacity)) is None:
            return
        members, start, end = overload
        yield Argument(
            f"{self._premise}, {who} must run {len(members)} operations between {self._time(start)} and "
            f"{self._time(end)}, given what their own jobs must do before and after. They take "
            f"{self._time(work[members].sum())}{' when each counts as often as it needs the pool' * bool(amounts)}, "
            f"and there is room for {self._time(capacity * (end - start))}.",
            [self._window(op) for op in sorted(members.tolist())],
        )

    def _name(self, op: int) -> str:
        job = self._shop.job_of[op]
        return f"job {shown(self._instance.jobs[job].name)} operation {op - self._shop.jobs[job].start}"

    def _window(self, op: int) -> str:
        duration, earliest, latest = (self._time(times[op]) for times in (self._duration, self._earliest, self._latest))
        takes = "takes at least" if len(self._shop.choices_of[op]) > 1 else "takes"
        return f"{self._name(op)} {takes} {duration}, between {earliest} and {latest}"

    def _overload(self, ops: Array, work: Array, capacity: int) -> _Overload | None:
        """Tries every interval from an earliest start to a latest end; in a very large shop, only the later ends."""
        ops = ops[np.argsort(-self._earliest[ops], kind="stable")]
        for end in np.unique(self._latest[ops])[::-1][: _MOST_CELLS // len(self._duration)].tolist():
            inside = ops[self._latest[ops] <= end]
            excess = np.cumsum(work[inside]) - capacity * (end - self._earliest[inside])
            if excess[worst := int(excess.argmax())] > 0:
                return _Overload(inside[: worst + 1], int(self._earliest[inside[worst]]), end)
        return None
