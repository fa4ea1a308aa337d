"""Pools, people and their crews, and the absences of part of a pool."""

import json
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from heapq import heappop, heappush, merge
from itertools import accumulate, count, takewhile

from shopsat.model.breaks import Break, by_resource, common_multiple
from shopsat.model.checker.runs import Run, Runs, in_time_order
from shopsat.model.instance import Instance
from shopsat.model.operation import Operation
from shopsat.support.errors import shown
from shopsat.support.numbers import Exact, exact, written


def crew_faults(instance: Instance, operation: Operation, crew: Mapping[str, Sequence[str]]) -> Iterator[str]:
    """For an operation that takes time. Each is the end of a sentence about it.

    For a skill that it does not need, a crew may name people whom it needs by name, as begun work does.
    """
    is_needed = operation.needs.get
    needs = {skill: amount for skill, amount in operation.needs.items() if skill in instance.skills}
    by_name = set(filter(is_needed, operation.needs.keys() - needs.keys()))
    crew = {skill: people for skill, people in crew.items() if is_needed(skill) or not by_name.issuperset(people)}
    for skill in {**needs, **crew}:
        wanted, named = needs.get(skill, 0), crew.get(skill, ())
        if wanted and not named:
            example = json.dumps({skill: instance.skills[skill][:wanted]}, ensure_ascii=False)
            yield f"needs {wanted} with the skill {shown(skill)}, but its row has no 'crew' for it, such as {example}"
        elif len(named) != wanted:
            yield f"needs {wanted} with the skill {shown(skill)}, but the 'crew' of its row names {len(named)}"
        for person in named if wanted else ():
            if person not in instance.skills[skill]:
                yield f"has {shown(person)} in its crew for {shown(skill)}, who does not have that skill"
    for person, times in Counter(person for people in crew.values() for person in people).items():
        if times > 1 or operation.needs.get(person):
            yield f"has {shown(person)} meet two of its needs at once"


def check_pools(instance: Instance, jobs: Runs) -> Iterator[str]:
    pools, people = instance.pools, set(instance.people)
    running: dict[str, list[tuple[Exact, int, int, Run]]] = defaultdict(list)  # by pool: a heap by end, with amounts
    held: dict[str, int] = defaultdict(int)
    for number, run in enumerate(in_time_order(run for runs in jobs for run in runs if run.operation.needs)):
        for pool, amount in run.holds.items():
            if pool not in pools:
                continue
            while running[pool] and running[pool][0][0] <= run.start:
                held[pool] -= heappop(running[pool])[2]
            if pool in people and running[pool]:
                yield f"{run} needs {shown(pool)}, who is busy with {running[pool][0][3]}"
            elif held[pool] + amount > (capacity := pools[pool]):
                yield f"{run} needs {amount} of the pool {shown(pool)}, but {held[pool]} of its {capacity} are in use"
            heappush(running[pool], (run.end, number, amount, run))
            held[pool] += amount


def check_presence(instance: Instance, jobs: Runs) -> Iterator[str]:
    """The operations that are working need no more of a pool than is present."""
    for pool, absences in by_resource(instance.breaks, partial=True).items():
        away, capacity = Away(absences), instance.pools[pool]
        holders = [run for run in in_time_order(run for runs in jobs for run in runs) if pool in run.holds]
        blamed: set[str] = set()
        for start, end, amount, run in _usage(holders, pool):
            for time in away.rises(start, end):
                if (gone := away.at(time)) and amount > capacity - gone:
                    if str(run) not in blamed:
                        yield (
                            f"{run} works at {written(time)}, when {amount} of the pool {shown(pool)} are needed, "
                            f"but only {max(capacity - gone, 0)} of its {capacity} are present"
                        )
                    blamed.add(str(run))
                    break


def _usage(holders: list[Run], pool: str) -> Iterator[tuple[Exact, Exact, int, Run]]:
    """The stretches in which the same runs work, each with their amount and the one that took up work last."""
    events = sorted(
        (time, change * run.holds[pool], number)
        for number, run in enumerate(holders)
        for stretch in run.stretches()
        for time, change in zip(stretch, (1, -1), strict=True)
    )
    working: dict[int, Run] = {}
    amount, since = 0, events[0][0] if events else 0
    for time, change, number in events:
        if working and since < time:
            yield since, time, amount, next(reversed(working.values()))
        if change > 0:
            working[number] = holders[number]
        else:
            del working[number]
        amount, since = amount + change, time


def _starts_after(time: Exact, first: Exact, every: Exact) -> Iterator[Exact]:
    return (first + turn * every for turn in count(max((time - first) // every + 1, 0)))


class Away:
    """How many of a pool are away. Overlapping amounts add up."""

    def __init__(self, absences: Sequence[Break]) -> None:
        spans = [(exact(each.start), exact(each.end), exact(each.every or 0), each.amount or 0) for each in absences]
        self._recurring = [span for span in spans if span[2]]
        single = [span for span in spans if not span[2]]
        changes = sorted(each for start, end, _, amount in single for each in ((start, amount), (end, -amount)))
        self._times = [time for time, _ in changes]
        self._levels = list(accumulate((change for _, change in changes), initial=0))
        self.steady = max(start if every else end for start, end, every, _ in spans)
        self.period = common_multiple([span[2] for span in self._recurring]) if self._recurring else 0

    def at(self, time: Exact) -> int:
        return self._levels[bisect_right(self._times, time)] + sum(
            amount
            for start, end, every, amount in self._recurring
            if start <= time and (time - start) % every < end - start
        )

    def next_change(self, time: Exact) -> Exact | None:
        """The first time after this one at which an absence begins or ends."""
        place = bisect_right(self._times, time)
        edges = [next(_starts_after(time, edge, every)) for *span, every, _ in self._recurring for edge in span]
        return min(self._times[place : place + 1] + edges, default=None)

    def rises(self, start: Exact, end: Exact) -> Iterator[Exact]:
        """`start`, and the times before `end` at which more may be away, until all repeats."""
        single = self._times[bisect_right(self._times, start) : bisect_left(self._times, end)]
        recurring = (_starts_after(start, first, every) for first, _, every, _ in self._recurring)
        last = max(start, self.steady) + self.period
        return takewhile(lambda time: time < end and time <= last, merge([start], single, *recurring))
