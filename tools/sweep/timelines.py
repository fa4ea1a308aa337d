"""What is taken so far of one machine, and of one pool. Times are whole numbers."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from functools import lru_cache

from shopsat.model.checker.working_time import WorkingTime

Setups = Mapping[tuple[str | None, str], int]
"""By the family before, which is None for a first setup, and the family after."""


# The queues of a machine ask about the same few times, and walking the breaks is most of a rule's work.
@lru_cache(maxsize=4096)
def _done(working: WorkingTime, time: int, work: int) -> int:
    return int(working.done(time, work))


@lru_cache(maxsize=4096)
def _stretch(working: WorkingTime, time: int) -> tuple[int, int | None]:
    start, end = next(working.stretches(time))
    return int(start), None if end is None else int(end)


class Machine:
    """Its operations, in order of time."""

    def __init__(self, working: WorkingTime, setups: Setups) -> None:
        self.setups = setups
        self._working = working
        self._starts, self._ends = [-1], [0]  # the first entry stands for the machine at rest
        self._families: list[str | None] = [None]

    @property
    def last_end(self) -> int:
        return self._ends[-1]

    def setup(self, time: int, family: str) -> int:
        """From the last operation that has started by `time`."""
        return self.setups.get((self._families[bisect_right(self._starts, time) - 1], family), 0)

    def done(self, time: int, work: int) -> int:
        return _done(self._working, time, work) if work and self._working.breaks else time + work

    def start_to_reach(self, end: int, work: int) -> int:
        """The first time from which pausable work lasts until `end` or later."""
        latest = max(end - work, 0)
        if self.done(latest, work) == end == self.done(latest - 1, work) + 1:
            return latest
        return bisect_left(range(latest), end, key=lambda start: self.done(start, work))

    def slot(self, time: int, work: int, family: str, pausable: bool) -> tuple[int, int]:
        """The first start from `time` on, with its end, that leaves room for the setups on both sides."""
        starts, ends, families, setups = self._starts, self._ends, self._families, self.setups
        place, last = bisect_right(starts, time) - 1, len(starts) - 1
        while True:
            if place == last or ends[place] + work <= starts[place + 1]:
                ready = self.done(ends[place], setups.get((families[place], family), 0))
                start, end = self._between_breaks(max(time, ready), work, pausable)
                if (
                    place == last
                    or self.done(end, setups.get((family, str(families[place + 1])), 0)) <= starts[place + 1]
                ):
                    return start, end
            place += 1

    def add(self, start: int, end: int, family: str) -> None:
        place = bisect_right(self._starts, start)
        self._starts.insert(place, start)
        self._ends.insert(place, end)
        self._families.insert(place, family)

    def remove(self, start: int) -> None:
        place = bisect_right(self._starts, start) - 1
        del self._starts[place], self._ends[place], self._families[place]

    def _between_breaks(self, time: int, work: int, pausable: bool) -> tuple[int, int]:
        while self._working.breaks:
            start, end = _stretch(self._working, time)
            if end is None or start + work <= end:
                return start, start + work
            if pausable:
                return start, self.done(start, work)
            time = end
        return time, time + work


class Pool:
    """How much is free, as a step function of time."""

    def __init__(self, capacity: int) -> None:
        self._times, self._free = [0], [capacity]

    def postponed(self, start: int, end: int, amount: int) -> int:
        """`start` if so much is free until `end`; or else the end of the last shortage that begins before `end`."""
        times, free = self._times, self._free
        for step in reversed(range(bisect_right(times, start) - 1, bisect_left(times, end))):
            if free[step] < amount:
                while free[step] < amount:
                    step += 1
                return times[step]
        return start

    def take(self, start: int, end: int, amount: int) -> None:
        """A negative amount is given back."""
        for step in range(self._step_at(start), self._step_at(end)):
            self._free[step] -= amount

    def _step_at(self, time: int) -> int:
        step = bisect_left(self._times, time)
        if self._times[step : step + 1] != [time]:
            self._times.insert(step, time)
            self._free.insert(step, self._free[step - 1])
        return step
