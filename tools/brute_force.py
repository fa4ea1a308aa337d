"""The optimum of a tiny instance, by trying every order. It uses nothing of shopsat but the Instance's fields.

It tries every choice of machines, and every sequence on every machine and in every job of an open shop. The earliest
starts under those precedences come from Bellman and Ford's algorithm; no objective gains from starting later. Where the
operations that then run at once need too much of a pool, one of them must end before another starts, and it tries
every such pair.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import permutations, product
from typing import NamedTuple

from shopsat import Instance

Exact = int | Fraction
Arc = tuple[int, int, int]  # start[head] >= start[tail] + length, as (tail, head, length)

_SCALE = 10**6


def _whole(time: object) -> int:
    scaled = Fraction(str(time)) * _SCALE
    if scaled.denominator != 1:
        raise ValueError(f"{time} has too many decimals for the brute force")
    return scaled.numerator


class _Op(NamedTuple):
    job: int
    machine: str
    family: str | None
    duration: int
    needs: Mapping[str, int]  # the empty name stands for the operators


class _Sequence(NamedTuple):
    """A machine or a job whose operations are being put in order."""

    machine: str | None
    last: int
    left: list[int]


class _Search:
    def __init__(self, instance: Instance, chosen: Iterator[tuple[str, int]], best: int | None) -> None:
        self.instance = instance
        self.ops = [
            _Op(index, machine, op.family or job.name, duration, {**op.needs, "": 1})
            for index, job in enumerate(instance.jobs)
            for op in job.operations
            for machine, duration in [next(chosen)]
        ]
        self.origin = len(self.ops)  # a node that stays at time 0
        self.ops.append(_Op(0, "", None, 0, {}))
        self.setups: dict[tuple[str | None, ...], int] = {
            (s.machine, s.from_family, s.to_family): _whole(s.time) for s in instance.setups
        }
        self.releases = sum(_whole(job.release) for job in instance.jobs)
        self.capacities: dict[str, int] = {**instance.resources, "": instance.operators or len(self.ops)}
        self.best = best

    def job_arcs(self) -> Iterator[Arc]:
        number = 0
        for job in self.instance.jobs:
            for position, op in enumerate(job.operations):
                duration = self.ops[number].duration
                yield self.origin, number, _whole(job.release)
                for earlier, other in enumerate(self.ops[:-1]):
                    if self.instance.jobs[other.job].name in job.after:
                        yield earlier, number, other.duration
                if job.deadline is not None:
                    yield number, self.origin, duration - _whole(job.deadline)
                if self.instance.problem == "job-shop" and position + 1 < len(job.operations):
                    yield number, number + 1, duration + _whole(op.min_lag)
                    if op.max_lag is not None:
                        yield number + 1, number, -duration - _whole(op.max_lag)
                number += 1

    def sequences(self) -> list[_Sequence]:
        members: dict[tuple[str | None, int | None], list[int]] = defaultdict(list)
        for number, op in enumerate(self.ops):
            if op.duration:
                members[op.machine, None].append(number)
            if op.duration and self.instance.problem == "open-shop":
                members[None, op.job].append(number)
        return [_Sequence(machine, self.origin, numbers) for (machine, _), numbers in members.items()]

    def earliest(self, arcs: list[Arc], starts: list[int]) -> list[int] | None:
        starts = starts.copy()
        for _ in range(len(starts) + 1):
            moved = False
            for tail, head, length in arcs:
                if starts[tail] + length > starts[head]:
                    starts[head], moved = starts[tail] + length, True
            if not moved:
                return None if starts[self.origin] else starts
        return None

    def value(self, starts: list[int]) -> int:
        ends = [0] * len(self.instance.jobs)
        for op, start in zip(self.ops, starts, strict=True):
            ends[op.job] = max(ends[op.job], start + op.duration)
        return max(ends) if self.instance.objective == "makespan" else sum(ends) - self.releases

    def crowd(self, starts: list[int]) -> list[int]:
        """Operations that run at one time and need more of a pool than it has; or none."""
        for (pool, capacity), time in product(self.capacities.items(), starts):
            running = []
            for number, op in enumerate(self.ops):
                if starts[number] <= time < starts[number] + op.duration and op.needs.get(pool):
                    running.append(number)
                    if sum(self.ops[each].needs[pool] for each in running) > capacity:
                        return running
        return []

    def explore(self, arcs: list[Arc], sequences: list[_Sequence], earlier: list[int]) -> None:
        starts = self.earliest(arcs, earlier)
        if starts is None or (self.best is not None and self.value(starts) >= self.best):
            return
        if sequences:
            machine, last, left = sequences[0]
            for number in sorted(left, key=starts.__getitem__):
                families = (self.ops[last].family, self.ops[number].family)
                setup = self.setups.get((machine, *families), self.setups.get((None, *families), 0)) if machine else 0
                rest = [other for other in left if other != number]
                new = [(last, number, self.ops[last].duration + setup)]
                new += [(number, other, self.ops[number].duration) for other in rest]
                self.explore(arcs + new, [_Sequence(machine, number, rest)] * bool(rest) + sequences[1:], starts)
        elif crowd := self.crowd(starts):
            for first, second in permutations(crowd, 2):
                self.explore([*arcs, (first, second, self.ops[first].duration)], [], starts)
                arcs = [*arcs, (second, first, 1 - self.ops[first].duration)]  # from here on, that pair is ruled out
        else:
            self.best = self.value(starts)


def optimum(instance: Instance) -> Exact | None:
    """The least value of any schedule, or None if there is no schedule."""
    ways = [
        [(each.machine, _whole(each.duration)) for each in op.choices] or [(str(op.machine), _whole(op.duration))]
        for job in instance.jobs
        for op in job.operations
    ]
    best = None
    for chosen in product(*ways):
        search = _Search(instance, iter(chosen), best)
        search.explore(list(search.job_arcs()), search.sequences(), [0] * len(search.ops))
        best = search.best
    return None if best is None else Fraction(best, _SCALE)
