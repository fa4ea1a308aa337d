"""Working time, from a plain list of breaks."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate

from shopsat import Break
from tools.brute_force.costs import whole

NEVER = 10**30


def occurrences(rest: Break, until: int) -> Iterator[tuple[int, int]]:
    """The start and end of each that starts before `until`."""
    start, end = whole(rest.start), whole(rest.end)
    starts = range(start, until, whole(rest.every or 0) or NEVER) if end > start else ()
    return ((at, at + end - start) for at in starts)


class Clock:
    """It knows the breaks that start before `until`, and takes the time from then on for one long break."""

    def __init__(self, breaks: Iterable[Break], until: int) -> None:
        self._starts, self._ends = [-2 * NEVER], [-NEVER]
        for start, end in sorted([*(each for rest in breaks for each in occurrences(rest, until)), (until, NEVER)]):
            if start <= self._ends[-1]:
                self._ends[-1] = max(self._ends[-1], end)
            else:
                self._starts.append(start)
                self._ends.append(end)
        lengths = (end - start for start, end in zip(self._starts[1:], self._ends[1:], strict=True))
        self._rested = list(accumulate(lengths, initial=0))  # by the end of each break
        self._worked = [end - rested for end, rested in zip(self._ends, self._rested, strict=True)]

    def worked(self, time: int) -> int:
        """The working time from 0 to then."""
        last = bisect_right(self._starts, time) - 1
        return max(time - self._rested[last], self._worked[last])

    def after(self, work: int) -> int:
        """When work goes on, once so much is done since time 0."""
        return work + self._rested[bisect_right(self._worked, work) - 1]

    def done(self, time: int, work: int) -> int:
        """When so much work ends, if it begins at `time`."""
        return self.after(self.worked(time) + work - 1) + 1 if work else time

    def fit(self, time: int, length: int) -> int:
        """The first start from `time` on that has so long without a break."""
        for place in range(bisect_right(self._ends, time), len(self._ends)) if length else ():
            if time + length <= self._starts[place]:
                break
            time = self._ends[place]
        return time

    def works(self, time: int) -> bool:
        return self.fit(time, 1) == time

    def next_change(self, time: int) -> int:
        """The first start or end of a break after `time`."""
        place = bisect_right(self._ends, time)
        return self._starts[place] if self._starts[place] > time else self._ends[place]
