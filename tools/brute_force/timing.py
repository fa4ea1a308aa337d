"""The earliest and latest starts under some precedences, with one way for each operation."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from tools.brute_force.shop import Route, Shop
from tools.brute_force.way import END, LAST_SHARE, SENT, START


class Arc(NamedTuple):
    """The head's point comes at least `length` after the tail's point has passed and a setup is done."""

    tail: int
    head: int
    length: int = 0
    setup: int = 0
    leaves: int = END
    reaches: int = START


def with_start(starts: list[int], number: int, start: int) -> list[int]:
    return [*starts[:number], start, *starts[number + 1 :]]


class Timing:
    def __init__(self, shop: Shop, routes: Sequence[Route]) -> None:
        self.shop, self.step = shop, shop.grid.step
        self.ways = [way for route in routes for way in route]
        self.jobs = [range(*ends) for ends in pairwise(accumulate(map(len, routes), initial=0))]

    def job_arcs(self) -> Iterator[Arc]:
        for number, way in enumerate(self.ways):
            for earlier, other in enumerate(self.ways if way.parts else ()):
                if other.job in way.parts:
                    yield Arc(earlier, number)
        for job in self.jobs if self.shop.instance.problem != "open-shop" else ():
            for first, second in pairwise(job):
                way, following = self.ways[first], self.ways[second]
                lag = self.shop.lag(way, following)
                yield Arc(first, second, lag, reaches=LAST_SHARE)
                if following.work[LAST_SHARE]:
                    yield Arc(first, second, lag, leaves=SENT)
                if way.max_lag is not None:
                    yield Arc(second, first, -way.max_lag, leaves=START, reaches=END)

    def end(self, number: int, starts: list[int]) -> int:
        return self.ways[number].time(END, starts[number])

    def completions(self, starts: list[int]) -> list[int]:
        ends = [way.time(END, start) for way, start in zip(self.ways, starts, strict=True)]
        return [max(ends[job.start : job.stop]) for job in self.jobs]

    def earliest(self, arcs: list[Arc], earlier: list[int]) -> list[int] | None:
        starts = self.by_the_clock(arcs, earlier)
        if starts and self.shop.instance.breaks:
            starts = self._in_working_time(arcs, starts)
        for way, start in zip(self.ways, starts or (), strict=False):
            if way.fixed not in (None, start) or (way.deadline is not None and way.time(END, start) > way.deadline):
                return None
        return starts

    def by_the_clock(self, arcs: list[Arc], starts: list[int]) -> list[int] | None:
        """As if there were no breaks, and without the arcs that a pause could help to keep."""
        ways = self.ways
        lengths = [
            (tail, head, ways[tail].work[leaves] + setup + length - ways[head].work[reaches])
            for tail, head, length, setup, leaves, reaches in arcs
            if not (ways[head].pausable and ways[head].work[reaches])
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

    def _in_working_time(self, arcs: list[Arc], starts: list[int]) -> list[int] | None:
        ways, until, moved = self.ways, self.shop.grid.until, set(range(len(starts)))
        while moved:
            moved.remove(number := min(moved))
            way, start = ways[number], starts[number]
            while (fitting := way.fit(start + -start % self.step)) != start and start <= until:
                start = fitting
            if start > until or way.time(END, start) > 2 * until:
                return None
            starts[number] = start
            for tail, head, length, setup, leaves, reaches in arcs:
                if tail == number:
                    ready = ways[head].setup_clock.done(way.time(leaves, start), setup) + length
                    if (least := ways[head].start_for(reaches, ready)) > starts[head]:
                        starts[head] = least
                        moved.add(head)
        return starts

    def first_latest(self) -> list[int]:
        limits = (self.shop.grid.until if way.deadline is None else way.deadline - way.duration for way in self.ways)
        return [
            limit - limit % self.step if way.fixed is None else way.fixed
            for way, limit in zip(self.ways, limits, strict=True)
        ]

    def latest(self, arcs: list[Arc], later: list[int]) -> list[int]:
        """No schedule has later starts. They need not be a schedule themselves."""
        starts, ways = later.copy(), self.ways
        for _ in starts:
            before = starts.copy()
            for tail, head, length, setup, leaves, reaches in reversed(arcs):
                most = ways[head].time(reaches, starts[head]) - length - setup - ways[tail].work[leaves]
                if most < starts[tail]:
                    starts[tail] = most - most % self.step
            if starts == before:
                break
        return starts
