"""When a machine works, or a machine and a crew together, found by walking from break to break."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

from shopsat.model.breaks import Break, by_machine, by_resource, cycle_of
from shopsat.support.numbers import Exact, exact

Stretch = tuple[Exact, Exact | None]  # of working time; the last may have no end


class WorkingTime:
    def __init__(self, breaks: Sequence[Break]) -> None:
        self.breaks = breaks
        self.cycle = cycle_of(breaks, may_stop=True)
        self._recurring = [(exact(each.start), exact(each.end), exact(each.every)) for each in breaks if each.every]
        self._single = sorted((exact(each.start), exact(each.end)) for each in breaks if not each.every)
        self._reach = list(accumulate((end for _, end in self._single), max))
        self.steady = max([0, *self._reach[-1:], *(start for start, _, _ in self._recurring)])  # then only cycles

    def stretches(self, time: Exact) -> Iterator[Stretch]:
        """From `time` on. They come to an end if a machine and a crew have no hours in common."""
        while (rest := self._next_rest(time)) is not None:
            if self.cycle and not self.cycle.work and time >= self.steady:
                return
            if time < rest[0]:
                yield time, rest[0]
            time = rest[1]
        yield time, None

    def done(self, time: Exact, work: Exact) -> Exact:
        """When so much work ends, if it begins at `time`. If it never does, as though there were no breaks."""
        return time + work if (end := self.done_if_ever(time, work)) is None else end

    def resumed(self, time: Exact) -> Exact:
        """The first working instant from `time` on, if there is one."""
        return next(self.stretches(time), (time,))[0]

    def done_if_ever(self, time: Exact, work: Exact) -> Exact | None:
        skipped: Exact = 0
        for start, end in self.stretches(time) if work else ():
            if self.cycle and start >= self.steady and work > self.cycle.work:
                turns = -(-work // self.cycle.work) - 1
                skipped, work = turns * self.cycle.period, work - turns * self.cycle.work
            if end is None or start + work <= end:
                return start + work + skipped
            work -= end - start
        return None if work else time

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
        self.absences = by_resource(breaks)
        self._joint: dict[tuple[WorkingTime, frozenset[str]], WorkingTime] = {}

    def of(self, machine: str, held: Iterable[str]) -> WorkingTime:
        """For an operation that holds those pools and people."""
        own, absent = self[machine], frozenset(self.absences.keys() & held)
        if absent and (own, absent) not in self._joint:
            absences = [each for name in sorted(absent) for each in self.absences[name]]
            self._joint[own, absent] = WorkingTime([*own.breaks, *absences])
        return self._joint[own, absent] if absent else own

    def __missing__(self, machine: str) -> WorkingTime:
        return self[None]
