"""A machine's working time for the brute force, from a plain list of its breaks."""

from bisect import bisect_right
from collections.abc import Iterable

NEVER = 10**30


class Clock:
    """It knows the breaks that start by `until`. Each is a start, an end, and its interval or 0."""

    def __init__(self, breaks: Iterable[tuple[int, int, int]], until: int) -> None:
        self._rests: list[list[int]] = []
        every_one = sorted(
            (at, at + end - start)
            for start, end, every in breaks
            if end > start
            for at in range(start, until, every or NEVER)
        )
        for start, end in every_one:
            if self._rests and start <= self._rests[-1][1]:
                self._rests[-1][1] = max(self._rests[-1][1], end)
            else:
                self._rests.append([start, end])
        self._ends = [end for _, end in self._rests]

    def done(self, time: int, work: int) -> int:
        """When so much work ends, if it begins at `time`."""
        for start, end in self._rests[bisect_right(self._ends, time) :] if work else ():
            if time + work <= start:
                break
            time, work = end, work - max(start - time, 0)
        return time + work

    def fit(self, time: int, length: int) -> int:
        """The first start from `time` on that has so long without a break."""
        for start, end in self._rests[bisect_right(self._ends, time) :] if length else ():
            if time + length <= start:
                break
            time = end
        return time
