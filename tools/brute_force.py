"""The optimum of a tiny instance, by trying every order. It uses nothing of shopsat but the Instance's fields.

It tries every choice of machines, and every sequence on every machine and in every job of an open shop. The earliest
starts under those precedences come from Bellman and Ford's algorithm; no regular term gains from starting later. Where
the operations that then run at once need too much of a pool, one of them must end before another starts, and it tries
every such pair.

The other terms do gain. So each start also has a latest time, at first a generous one. While some schedule between
the earliest and the latest starts might cost less than the best so far, it cuts one start's range in two, and tries
both halves (Land and Doig 1960).

With breaks, each start also moves on to working time and to any step, and rounds go on until the starts pass
a generous time limit.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from graphlib import CycleError, TopologicalSorter
from itertools import accumulate, pairwise, permutations, product
from operator import gt
from typing import Any, NamedTuple

from shopsat import Instance, Job
from tools.brute_force_clock import NEVER, Clock
from tools.brute_force_costs import SCALE, Costs, whole
from tools.brute_force_grid import Grid, grid_of, ways_of

Exact = int | Fraction
Values = tuple[Exact, ...]
"""One for each rank."""
_Ways = tuple[tuple[str, int], ...]
"""The machine and the duration of each of a job's operations."""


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
    planned: Mapping[str, Any] | None = None


class _Sequence(NamedTuple):
    """A machine or a job whose operations are being put in order."""

    machine: str | None
    last: int
    left: list[int]


class _Cut(NamedTuple):
    """The operation starts before the time, or not."""

    op: int
    time: int


def _with(starts: list[int], number: int, start: int) -> list[int]:
    return [*starts[:number], start, *starts[number + 1 :]]


class _Search:
    """With one choice of machines."""

    def __init__(
        self,
        instance: Instance,
        chosen: Sequence[_Ways],
        clocks: dict[str, Clock],
        costs: Costs,
        grid: Grid,
        leads: Sequence[int],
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
                op.planned if costs.price["changes"] else None,
            )
            for index, (job, ways) in enumerate(zip(instance.jobs, chosen, strict=True))
            for op, (machine, duration) in zip(job.operations, ways, strict=True)
        ]
        self.origin = len(self.ops)  # a node that stays at time 0
        self.ops.append(_Op(0, "", None, 0, {}))
        self.setups: dict[tuple[str | None, ...], int] = {
            (s.machine, s.from_family, s.to_family): whole(s.time) for s in instance.setups
        }
        self.costs, (self.step, self.until) = costs, grid
        self.clocks = [clocks[op.machine] for op in self.ops]
        self.capacities: dict[str, int] = {**instance.resources, "": instance.operators or len(self.ops)}
        firsts = accumulate((len(job.operations) for job in instance.jobs), initial=0)
        self.jobs = [range(first, following) for first, following in pairwise(firsts)]
        self.unchanged = {number: self.starts_as_planned(op) for number, op in enumerate(self.ops) if op.planned}
        self.latest_ends = [None if job.deadline is None else whole(job.deadline) for job in instance.jobs]
        self.fixed = {
            number: whole(op.start)
            for number, op in enumerate(op for job in instance.jobs for op in job.operations)
            if op.start is not None
        }
        self.leads = leads  # the least that each job could have
        self.scanned: list[Arc] | None = None  # the orders for which those were last worked out
        self.best: int | None = None

    def least_cost(self, to_beat: int | None = None) -> int | None:
        self.best = to_beat
        self.explore(list(self.job_arcs()), self.sequences(), [0] * len(self.ops), self.first_latest())
        return self.best

    def starts_as_planned(self, op: _Op) -> range:
        assert op.planned
        start, tolerance = whole(op.planned["start"]), whole(self.instance.tolerance)
        on_its_machine = op.planned.get("machine", op.machine) == op.machine
        return range(start - tolerance, start + tolerance + 1) if on_its_machine else range(0)

    def job_arcs(self) -> Iterator[Arc]:
        number = 0
        for job in self.instance.jobs:
            for position, op in enumerate(job.operations):
                yield Arc(
                    self.origin, number, max(whole(job.release), self.fixed.get(number, whole(self.instance.now)))
                )
                for earlier, other in enumerate(self.ops[:-1]):
                    if self.instance.jobs[other.job].name in job.after:
                        yield Arc(earlier, number)
                if self.instance.problem != "open-shop" and position + 1 < len(job.operations):
                    yield Arc(number, number + 1, whole(op.min_lag))
                    if op.max_lag is not None:
                        yield Arc(number + 1, number, whole(op.max_lag), backwards=True)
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

    def latest(self, arcs: list[Arc], later: list[int]) -> list[int]:
        """No schedule has later starts. They need not be a schedule themselves."""
        starts = later.copy()
        for _ in starts:
            before = starts.copy()
            for tail, head, length, setup, backwards in reversed(arcs):
                if backwards:
                    most = self.end(head, starts[head]) + length
                else:
                    most = starts[head] - length - setup - self.ops[tail].duration
                if most < starts[tail]:
                    starts[tail] = most - most % self.step
            if starts == before:
                break
        return starts

    def first_latest(self) -> list[int]:
        deadlines = [self.latest_ends[op.job] for op in self.ops]
        starts = [self.until if end is None else end - op.duration for op, end in zip(self.ops, deadlines, strict=True)]
        return [self.fixed.get(number, start - start % self.step) for number, start in enumerate(starts[:-1])] + [0]

    def cost(self, arcs: list[Arc], starts: list[int]) -> int:
        ends = self.ends(starts)
        changes = sum(starts[number] not in kept for number, kept in self.unchanged.items())
        cost = self.costs.of_shop(ends, sum(arc.setup for arc in arcs), changes)
        return cost + sum(self.job_cost(job, starts, end) for job, end in enumerate(ends))

    def job_cost(self, job: int, starts: list[int], end: int) -> int:
        return self.costs.of_job(job, end, end - min(starts[number] for number in self.jobs[job]))

    def least_lead(self, job: int, arcs: list[Arc], starts: list[int]) -> int:
        """The longest path from the job's first operation to the end of another, or all its work."""
        if not self.costs.price["lead-time"]:
            return 0
        far = [-NEVER] * len(starts)
        far[min(self.jobs[job], key=starts.__getitem__)] = 0
        distances = self.by_the_clock(arcs, far) or far
        work = sum(self.ops[number].duration for number in self.jobs[job])
        return max(self.leads[job], work, *(distances[number] + self.ops[number].duration for number in self.jobs[job]))

    def scanned_lead(self, job: int, arcs: list[Arc], starts: list[int], latest: list[int]) -> int:
        """The least over all starts of the job's first operation. It spares trying every mix of the jobs' starts."""
        first, floor = min(self.jobs[job], key=starts.__getitem__), self.least_lead(job, arcs, starts)
        least = NEVER if self.costs.jobs[job].weight else floor
        found: list[int] | None = starts
        while found and found[first] <= latest[first] and least > floor:
            end = self.ends(found)[job]
            least = min(least, end - found[first])
            found = self.earliest(arcs, _with(found, first, (end - least) // self.step * self.step + self.step))
        return max(least, floor)

    def outlook(self, arcs: list[Arc], starts: list[int], latest: list[int]) -> tuple[int, _Cut | None]:
        """The least cost between these starts, and a cut where the earliest ones lose most against that, if they do."""
        if self.costs.regular:
            return self.cost(arcs, starts), None
        ends, last_ends = self.ends(starts), self.ends(latest)
        open_plans = [
            n for n, kept in self.unchanged.items() if max(starts[n], kept.start) < min(latest[n] + 1, kept.stop)
        ]
        least = self.costs.of_shop(ends, sum(arc.setup for arc in arcs), len(self.unchanged) - len(open_plans))
        losses = [
            (self.costs.price["changes"] * SCALE**2, _Cut(number, self.unchanged[number].start))
            for number in open_plans
            if starts[number] < self.unchanged[number].start
        ]
        for job, numbers in enumerate(self.jobs):
            lead = self.least_lead(job, arcs, starts)
            own = self.costs.least_of_job(job, (ends[job], last_ends[job]), min(latest[n] for n in numbers), lead)
            least += own
            if (loss := self.job_cost(job, starts, ends[job]) - own) > 0:
                losses.append((loss, self.job_cut(job, starts, latest, lead)))
        return least, max(losses)[1] if losses else None

    def job_cut(self, job: int, starts: list[int], latest: list[int], least_lead: int) -> _Cut:
        """Any cut is right. One that could end the job's earliness or its waiting is quickest."""
        movable = sorted(
            (number for number in self.jobs[job] if starts[number] < latest[number]), key=starts.__getitem__
        )
        end = max(self.end(number, starts[number]) for number in self.jobs[job])
        early = (self.costs.jobs[job].due or 0) - end if self.costs.price["earliness"] else 0
        waiting = end - starts[movable[0]] - least_lead if self.costs.price["lead-time"] else 0
        number, by = (movable[-1], early) if early > max(waiting, 0) else (movable[0], waiting)
        return _Cut(number, starts[number] + max(min(by, (latest[number] - starts[number]) // 2), 1))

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

    def explore(self, arcs: list[Arc], sequences: list[_Sequence], earlier: list[int], latest: list[int]) -> None:
        if (starts := self.earliest(arcs, earlier)) is None:
            return
        if not self.costs.regular and any(map(gt, starts, latest := self.latest(arcs, latest))):
            return
        least, cut = self.outlook(arcs, starts, latest)
        if self.best is not None and least >= self.best:
            return
        if sequences:
            machine, last, left = sequences[0]
            for number in sorted(left, key=starts.__getitem__):
                families = (self.ops[last].family, self.ops[number].family)
                setup = self.setups.get((machine, *families), self.setups.get((None, *families), 0)) if machine else 0
                rest = [other for other in left if other != number]
                new = [Arc(last, number, setup=setup)]
                new += [Arc(number, other) for other in rest]
                following = [_Sequence(machine, number, rest)] * bool(rest) + sequences[1:]
                self.explore(arcs + new, following, starts, latest)
        elif crowd := self.crowd(starts):
            for first, second in permutations(crowd, 2):
                self.explore([*arcs, Arc(first, second)], [], starts, latest)
                if not self.instance.breaks:  # from here on, that pair is ruled out
                    arcs = [*arcs, Arc(second, first, -self.step, backwards=True)]
        elif self.has_one_order(starts):
            cost = self.cost(arcs, starts)
            self.best = cost if self.best is None else min(self.best, cost)
            if cut:
                self.explore_halves(arcs, starts, latest, cut)

    def explore_halves(self, arcs: list[Arc], starts: list[int], latest: list[int], cut: _Cut) -> None:
        time, leads = cut.time + -cut.time % self.step, self.leads
        if self.costs.price["lead-time"] and arcs is not self.scanned:
            self.leads = [self.scanned_lead(job, arcs, starts, latest) for job in range(len(self.jobs))]
        self.scanned = arcs
        self.explore(arcs, [], _with(starts, cut.op, time), latest)
        self.explore(arcs, [], starts, _with(latest, cut.op, time - self.step))
        self.leads = leads


def _every_way(job: Job) -> Iterator[_Ways]:
    return product(*([(str(way.machine), whole(way.duration)) for way in ways_of(op)] for op in job.operations))


def optima(instance: Instance, finer: int = 1) -> Values | None:
    """Each rank's value in a best schedule, or None if there is no schedule.

    Under a term that is not regular, and with no step, it tries `finer` starts in each tick.
    """
    best, costs = None, Costs(instance)
    grid = grid_of(instance, costs, finer)
    clocks = {
        machine: Clock(
            [
                (whole(each.start), whole(each.end), whole(each.every or 0))
                for each in instance.breaks
                if each.machine in (None, machine)
            ],
            2 * grid.until,
        )
        for machine in ("", *instance.machines)
    }

    @cache
    def lead_alone(index: int, ways: _Ways) -> int:
        """Breaks can make a job wait wherever it lies. Knowing that spares trying every order."""
        if not (costs.price["lead-time"] and instance.breaks):
            return 0
        alone = replace(
            instance, jobs=[replace(instance.jobs[index], after=(), weight=1)], objective="lead-time", setups=()
        )
        cost = _Search(alone, [ways], clocks, Costs(alone), grid, [0]).least_cost()
        return (cost or 0) // SCALE**2

    for chosen in product(*map(_every_way, instance.jobs)):
        leads = [lead_alone(*each) for each in enumerate(chosen)]
        best = _Search(instance, chosen, clocks, costs, grid, leads).least_cost(best)
    return None if best is None else costs.by_rank(best)


def optimum(instance: Instance) -> Exact | None:
    """That of the first rank."""
    values = optima(instance)
    return None if values is None else values[0]
