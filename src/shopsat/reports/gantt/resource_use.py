"""Which bars hold each resource, and how much of it over time."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from shopsat.analysis.spans import Holding, amounts_at, levels
from shopsat.analysis.timetable import Timetable
from shopsat.model.clock import Clock
from shopsat.model.resource import JOB, MACHINE, OPERATORS, POOL
from shopsat.reports.gantt.bars import Bar, Interval
from shopsat.reports.text import printable
from shopsat.support.numbers import Exact


class Level(NamedTuple):
    """Of a pool. Only in one that has absences does it matter who rests."""

    start: Exact
    end: Exact
    held: int
    resting: int = 0  # of that, by operations that rest
    away: int = 0


class Hold(NamedTuple):
    bar: int  # its place among the bars
    amount: int
    start: Exact
    until: Exact  # when it lets go


@dataclass
class ResourceUse:
    kind: int
    name: str
    capacity: int
    holds: list[Hold]  # in order of time
    rests: Sequence[Holding] = ()
    absences: Sequence[Holding] = ()

    @property
    def label(self) -> str:
        return f"{printable(self.name)} ({self.capacity})"

    @cached_property
    def levels(self) -> list[Level]:
        """The times at which some is held or away."""
        held = list(levels((hold.start, hold.until, hold.amount) for hold in self.holds))
        if not self.absences:
            return [Level(*each) for each in held]
        kinds = held, list(levels(self.rests)), list(levels(self.absences))
        times = sorted({time for kind in kinds for start, end, _ in kind for time in (start, end)})
        amounts = (amounts_at(kind, times) for kind in kinds)
        return [
            Level(start, end, used, resting, min(away, self.capacity))
            for start, end, used, resting, away in zip(times, times[1:], *amounts, strict=False)
            if used or away
        ]

    def left(self, level: Level) -> int:
        """For one more operation that works."""
        return self.capacity - max(level.held, level.held - level.resting + level.away)

    def details(self, level: Level, clock: Clock) -> list[str]:
        there = f"the {self.capacity - level.away} present" if level.away else self.capacity
        return [
            f"{printable(self.name)}: {level.held - level.resting} of {there} in use",
            *[f"{level.away} of {self.capacity} away"] * bool(level.away),
            *[f"{level.resting} kept by operations that rest"] * bool(level.resting),
            f"{clock.moment(level.start)} to {clock.moment(level.end)}",
        ]


def resource_uses(timetable: Timetable, bars: Sequence[Bar]) -> list[ResourceUse]:
    """The machines, each operator and each job of an open shop that has any work; and then all pools and people."""
    holds: dict[tuple[int, str], list[Hold]] = defaultdict(list)
    for index, bar in sorted(enumerate(bars), key=lambda item: item[1].start):
        run = timetable.runs[bar.job][bar.position]
        required = [(MACHINE, run.machine, 1)]
        required += [(OPERATORS, str(bar.operator), 1)] * (bar.operator is not None)
        required += [(JOB, run.job.name, 1)] * (timetable.instance.problem == "open-shop")
        required += [(POOL, name, amount) for name, amount in run.holds.items()]
        for kind, name, amount in required if bar.end > bar.start else ():
            holds[kind, name].append(Hold(index, amount, bar.start, bar.leaves if kind == MACHINE else bar.end))
    singles = [ResourceUse(kind, name, 1, own) for (kind, name), own in holds.items() if kind != POOL]
    pools = [ResourceUse(POOL, name, capacity, holds[POOL, name]) for name, capacity in timetable.pools.items()]
    for pool in pools:
        if pool.name in timetable.absences:
            pool.rests = [(*rest, hold.amount) for hold in pool.holds for rest in _rests(bars[hold.bar])]
            away = timetable.absences.away(pool.name)
            pool.absences = [(start, min(end, timetable.end), amount) for start, end, amount in away]
    return sorted(singles, key=lambda use: (MACHINE, OPERATORS, JOB).index(use.kind)) + pools


def _rests(bar: Bar) -> Iterator[Interval]:
    return ((pause, resumes) for (_, pause), (resumes, _) in pairwise(bar.pieces))
