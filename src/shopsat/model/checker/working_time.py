"""When a machine works, found by walking from break to break."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate

from shopsat.model.breaks import Break, by_machine, cycle_of
from shopsat.support.numbers import Exact, exact

Stretch = tuple[Exact, Exact | None]  # of working time; the last may have no end


class WorkingTime:
    def __init__(self, breaks: Sequence[Break]) -> None:
        self.breaks = breaks
        self.cycle = cycle_of(breaks)
        self._recurring = [(exact(each.start), exact(each.end), exact(each.every)) for each in breaks if each.every]
        self._single = sorted((exact(each.start), exact(each.end)) for each in breaks if not each.every)
        self._reach = list(accumulate((end for _, end in self._single), max))
        self.steady = max([0, *self._reach[-1:], *(start for start, _, _ in self._recurring)])  # then only cycles

    def stretches(self, time: Exact) -> Iterator[Stretch]:
        """From `time` on."""
        while (rest := self._next_rest(time)) is not None:
            if time < rest[0]:
                yield time, rest[0]
            time = rest[1]
        yield time, None

    def done(self, time: Exact, work: Exact) -> Exact:
        """When so much work ends, if it begins at `time`."""
        skipped: Exact = 0
        for start, end in self.stretches(time) if work else ():
            if self.cycle and start >= self.steady and work > self.cycle.work:
                turns = -(-work // self.cycle.work) - 1
                skipped, work = turns * self.cycle.period, work - turns * self.cycle.work
            if end is None or start + work <= end:
                return start + work + skipped
            work -= end - start
        return time

    def in_the_way(self, start: Exact, end: Exact) -> Break | None:
        """A break that holds at `start`, or begins before `end`."""
        if (rest := self._next_rest(start)) is None or (start < rest[0] >= end):
            return None
        moment = max(start, rest[0])
        for each in self.breaks:
            since = moment - exact(each.start)
            if since >= 0 and (since % exact(each.every) if each.every else since) < exact(each.end) - exact(
                each.start
            ):
                return each
        raise AssertionError(rest)

    def _next_rest(self, time: Exact) -> tuple[Exact, Exact] | None:
        """Of those that end after `time`, the one that starts first."""
        place = bisect_right(self._reach, time)
        rests = self._single[place : place + 1]
        for start, end, every in self._recurring:
            shift = max((time - end) // every + 1, 0) * every
            rests.append((start + shift, end + shift))
        return min(rests, default=None)


class WorkingTimes(dict[str | None, WorkingTime]):
    """By machine."""

    def __init__(self, breaks: Sequence[Break]) -> None:
        super().__init__({machine: WorkingTime(own) for machine, own in by_machine(breaks).items()})

    def __missing__(self, machine: str) -> WorkingTime:
        return self[None]
