"""The optimum of a tiny instance, by trying every order. It uses nothing of shopsat but the Instance's fields.

It tries every sequence on every machine, and in every job of an open shop. The earliest starts under those precedences
come from Bellman and Ford's algorithm; neither objective gains from starting later. Where too many operations then
run at once, one of them must end before another starts, and it tries every such pair.
"""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from itertools import permutations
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


class _Sequence(NamedTuple):
    """A machine or a job whose operations are being put in order."""

    machine: str | None
    last: int
    left: list[int]


class _Search:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.ops = [
            _Op(index, op.machine, op.family or job.name, _whole(op.duration))
            for index, job in enumerate(instance.jobs)
            for op in job.operations
        ]
        self.origin = len(self.ops)  # a node that stays at time 0
        self.ops.append(_Op(0, "", None, 0))
        self.setups: dict[tuple[str | None, ...], int] = {
            (s.machine, s.from_family, s.to_family): _whole(s.time) for s in instance.setups
        }
        self.releases = sum(_whole(job.release) for job in instance.jobs)
        self.best: int | None = None

    def job_arcs(self) -> Iterator[Arc]:
        number = 0
        for job in self.instance.jobs:
            for position, op in enumerate(job.operations):
                yield self.origin, number, _whole(job.release)
                if job.deadline is not None:
                    yield number, self.origin, _whole(op.duration) - _whole(job.deadline)
                if self.instance.problem == "job-shop" and position + 1 < len(job.operations):
                    yield number, number + 1, _whole(op.duration) + _whole(op.min_lag)
                    if op.max_lag is not None:
                        yield number + 1, number, -_whole(op.duration) - _whole(op.max_lag)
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
        """One operation more than there are operators, all running at one time; or none."""
        for time in starts if self.instance.operators else ():
            running = [n for n, op in enumerate(self.ops) if starts[n] <= time < starts[n] + op.duration]
            if len(running) > (operators := self.instance.operators or 0):
                return running[: operators + 1]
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
    search = _Search(instance)
    search.explore(list(search.job_arcs()), search.sequences(), [0] * len(search.ops))
    return None if search.best is None else Fraction(search.best, _SCALE)
