"""The optimum of a tiny instance, by trying every order. It uses nothing of shopsat but the Instance's fields.

It tries every choice of machines, and every sequence on every machine and in every job of an open shop. The earliest
starts under those precedences come from Bellman and Ford's algorithm; no objective gains from starting later. Where the
operations that then run at once need too much of a pool, one of them must end before another starts, and it tries
every such pair.

With breaks, each start also moves on to working time and to any step, and rounds go on until the starts pass
a generous time limit.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise, permutations, product
from math import lcm
from typing import NamedTuple

from shopsat import Instance
from tools.brute_force_clock import Clock

Exact = int | Fraction

_SCALE = 10**6


def _whole(time: object) -> int:
    scaled = Fraction(str(time)) * _SCALE
    if scaled.denominator != 1:
        raise ValueError(f"{time} has too many decimals for the brute force")
    return scaled.numerator


def _step(instance: Instance) -> int:
    """Without a step of its own, a shop whose starts lie on a grid must have whole times."""
    pauses = any(op.pausable for job in instance.jobs for op in job.operations)
    lags = any(op.max_lag is not None for job in instance.jobs for op in job.operations[:-1])
    return _whole(instance.step or 1) if instance.breaks and pauses and lags else 1


class Arc(NamedTuple):
    """The head starts at least `length` after the tail ends and a setup is done. Or backwards: the head ends no more
    than `length` before the tail starts."""

    tail: int
    head: int
    length: int = 0
    setup: int = 0
    backwards: bool = False


class _Op(NamedTuple):
    job: int
    machine: str
    family: str | None
    duration: int
    needs: Mapping[str, int]  # the empty name stands for the operators
    pausable: bool = False


class _Sequence(NamedTuple):
    """A machine or a job whose operations are being put in order."""

    machine: str | None
    last: int
    left: list[int]


class _Search:
    def __init__(
        self,
        instance: Instance,
        chosen: Iterator[tuple[str, int]],
        clocks: dict[str, Clock],
        until: int,
        best: int | None,
    ) -> None:
        self.instance = instance
        self.ops = [
            _Op(
                index,
                machine,
                op.family or job.name,
                duration,
                {**op.needs, "": 1},
                op.pausable and bool(instance.breaks),
            )
            for index, job in enumerate(instance.jobs)
            for op in job.operations
            for machine, duration in [next(chosen)]
        ]
        self.origin = len(self.ops)  # a node that stays at time 0
        self.ops.append(_Op(0, "", None, 0, {}))
        self.setups: dict[tuple[str | None, ...], int] = {
            (s.machine, s.from_family, s.to_family): _whole(s.time) for s in instance.setups
        }
        self.until, self.step = until, _step(instance)
        self.clocks = [clocks[op.machine] for op in self.ops]
        self.capacities: dict[str, int] = {**instance.resources, "": instance.operators or len(self.ops)}
        self.jobs = [
            (_whole(job.release), None if job.due is None else _whole(job.due), _whole(job.weight))
            for job in instance.jobs
        ]
        self.latest_ends = [None if job.deadline is None else _whole(job.deadline) for job in instance.jobs]
        self.fixed = {
            number: _whole(op.start)
            for number, op in enumerate(op for job in instance.jobs for op in job.operations)
            if op.start is not None
        }
        self.best = best

    def job_arcs(self) -> Iterator[Arc]:
        number = 0
        for job in self.instance.jobs:
            for position, op in enumerate(job.operations):
                yield Arc(
                    self.origin, number, max(_whole(job.release), self.fixed.get(number, _whole(self.instance.now)))
                )
                for earlier, other in enumerate(self.ops[:-1]):
                    if self.instance.jobs[other.job].name in job.after:
                        yield Arc(earlier, number)
                if self.instance.problem != "open-shop" and position + 1 < len(job.operations):
                    yield Arc(number, number + 1, _whole(op.min_lag))
                    if op.max_lag is not None:
                        yield Arc(number + 1, number, _whole(op.max_lag), backwards=True)
                number += 1

    def sequences(self) -> list[_Sequence]:
        members: dict[tuple[str | None, int | None], list[int]] = defaultdict(list)
        for number, op in enumerate(self.ops):
            if op.duration:
                members[op.machine, None].append(number)
            if op.duration and self.instance.problem == "open-shop":
                members[None, op.job].append(number)
        return [_Sequence(machine, self.origin, numbers) for (machine, _), numbers in members.items()]

    def end(self, number: int, start: int) -> int:
        op = self.ops[number]
        return self.clocks[number].done(start, op.duration) if op.pausable else start + op.duration

    def least_start(self, arc: Arc, starts: list[int]) -> int:
        tail, head, length, setup, backwards = arc
        op, clock = self.ops[head], self.clocks[head]
        if not backwards:
            least = clock.done(self.end(tail, starts[tail]), setup) + length
        elif op.pausable:
            least = starts[head]
            while self.end(head, least) < starts[tail] - length:
                least += self.step - least % self.step
        else:
            least = starts[tail] - length - op.duration
        least = clock.fit(max(least, starts[head]), min(op.duration, 1) if op.pausable else op.duration)
        return least + -least % self.step

    def by_the_clock(self, arcs: list[Arc], starts: list[int]) -> list[int] | None:
        """As if there were no breaks, and without the arcs that a pause could help to keep."""
        lengths = [
            (tail, head, -length - self.ops[head].duration if backwards else self.ops[tail].duration + setup + length)
            for tail, head, length, setup, backwards in arcs
            if not (backwards and self.ops[head].pausable)
        ]
        starts = starts.copy()
        for _ in range(len(starts) + 1):
            moved = False
            for tail, head, length in lengths:
                if starts[tail] + length > starts[head]:
                    starts[head], moved = starts[tail] + length, True
            if not moved:
                return starts
        return None

    def in_working_time(self, arcs: list[Arc], starts: list[int]) -> list[int] | None:
        while max(starts) <= self.until:
            before = starts.copy()
            for arc in arcs:
                starts[arc.head] = self.least_start(arc, starts)
            if starts == before:
                return starts
        return None

    def earliest(self, arcs: list[Arc], earlier: list[int]) -> list[int] | None:
        starts = self.by_the_clock(arcs, earlier)
        if starts and self.instance.breaks:
            starts = self.in_working_time(arcs, starts)
        if starts is None or any(starts[number] != at for number, at in self.fixed.items()):
            return None
        late = (most is not None and end > most for end, most in zip(self.ends(starts), self.latest_ends, strict=True))
        return None if any(late) else starts

    def ends(self, starts: list[int]) -> list[int]:
        ends = [0] * len(self.jobs)
        for number, (op, start) in enumerate(zip(self.ops, starts, strict=True)):
            ends[op.job] = max(ends[op.job], self.end(number, start))
        return ends

    def value(self, starts: list[int]) -> int:
        """Scaled twice, for the weights."""
        jobs = list(zip(self.ends(starts), self.jobs, strict=True))
        late = [(end - due, weight) for end, (_, due, weight) in jobs if due is not None and end > due]
        return {
            "makespan": max(end for end, _ in jobs) * _SCALE,
            "flow-time": sum((end - release) * weight for end, (release, _, weight) in jobs),
            "tardiness": sum(by * weight for by, weight in late),
            "late-jobs": sum(weight for _, weight in late) * _SCALE,
            "max-tardiness": max((by for by, _ in late), default=0) * _SCALE,
        }[self.instance.objective]

    def has_one_order(self, starts: list[int]) -> bool:
        busy = sorted((op.machine, start, op.job) for op, start in zip(self.ops, starts, strict=True) if op.duration)
        order: TopologicalSorter[int] = TopologicalSorter()
        for (machine, _, job), (other_machine, _, other) in pairwise(busy):
            if self.instance.problem == "permutation-flow-shop" and machine == other_machine and job != other:
                order.add(other, job)
        try:
            order.prepare()
        except CycleError:
            return False
        return True

    def crowd(self, starts: list[int]) -> list[int]:
        """Operations that run at one time and need more of a pool than it has; or none."""
        for (pool, capacity), time in product(self.capacities.items(), starts):
            running = []
            for number, op in enumerate(self.ops):
                if starts[number] <= time < self.end(number, starts[number]) and op.needs.get(pool):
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
                new = [Arc(last, number, setup=setup)]
                new += [Arc(number, other) for other in rest]
                self.explore(arcs + new, [_Sequence(machine, number, rest)] * bool(rest) + sequences[1:], starts)
        elif crowd := self.crowd(starts):
            for first, second in permutations(crowd, 2):
                self.explore([*arcs, Arc(first, second)], [], starts)
                if not self.instance.breaks:  # from here on, that pair is ruled out
                    arcs = [*arcs, Arc(second, first, -1, backwards=True)]
        elif self.has_one_order(starts):
            self.best = self.value(starts)


def _patience(instance: Instance) -> int:
    """Under breaks: the last event, and for each operation a whole pattern of them and four times its work."""
    operations = [op for job in instance.jobs for op in job.operations]
    events = [instance.now, *(job.release for job in instance.jobs), *(op.start or 0 for op in operations)]
    period = lcm(_step(instance), *(_whole(each.every) for each in instance.breaks if each.every))
    work = max(_whole(way.duration) + _whole(op.min_lag) for op in operations for way in op.choices or [op])  # type: ignore[list-item]
    work += max((_whole(setup.time) for setup in instance.setups), default=0)
    return max(map(_whole, [*events, *(each.end for each in instance.breaks)])) + len(operations) * (period + 4 * work)


def optimum(instance: Instance) -> Exact | None:
    """The least value of any schedule, or None if there is no schedule."""
    ways = [
        [(each.machine, _whole(each.duration)) for each in op.choices] or [(str(op.machine), _whole(op.duration))]
        for job in instance.jobs
        for op in job.operations
    ]
    best, until = None, _patience(instance)
    clocks = {
        machine: Clock(
            [
                (_whole(each.start), _whole(each.end), _whole(each.every or 0))
                for each in instance.breaks
                if each.machine in (None, machine)
            ],
            2 * until,
        )
        for machine in ("", *instance.machines)
    }
    for chosen in product(*ways):
        search = _Search(instance, iter(chosen), clocks, until, best)
        search.explore(list(search.job_arcs()), search.sequences(), [0] * len(search.ops))
        best = search.best
    return None if best is None else Fraction(best, _SCALE**2)
