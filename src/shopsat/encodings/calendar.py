"""A resource's breaks as arrays, and the sums in working time that the clauses need."""

from collections.abc import Sequence

import numpy as np

from shopsat.encodings.clauses import Array, array, spread
from shopsat.encodings.integers.staircase import Staircase
from shopsat.encodings.limits import TooLargeError
from shopsat.model.resource import Rest

_MOST_BREAKS = 10_000_000


def occurrences(breaks: Sequence[Rest], until: int) -> tuple[Array, Array, Array]:
    """The start and end of each break that begins by `until`, and the place in `breaks` that it comes from."""
    start, end, every = array(breaks).reshape(-1, 3).T
    last = np.where(start <= until, (until - start) // np.maximum(every, 1) * (every > 0), -1)
    if (size := int(last[last > 0].sum())) > _MOST_BREAKS:
        raise TooLargeError(f"{size:,} breaks in one calendar, more than the limit of {_MOST_BREAKS:,}")
    source, turn = spread(0, last)
    return start[source] + turn * every[source], end[source] + turn * every[source], source


class Calendar:
    """`start` and `end` are of the breaks that begin by `until`, merged. The first is an empty one before time 0."""

    def __init__(self, breaks: tuple[Rest, ...], until: int) -> None:
        start, end = (np.append(-1, times) for times in occurrences(breaks, until)[:2])
        order = np.argsort(start, kind="stable")
        start, reach = start[order], np.maximum.accumulate(end[order])
        opens = np.append(True, start[1:] > reach[:-1])
        self.start, self.end = start[opens], reach[np.append(opens[1:], True)]
        idle = np.cumsum(self.end - self.start)  # up to each break's end
        self.clock = Staircase(self.end - idle, idle)  # when each tick of work begins; beyond `until` it may be early

    def worked(self, time: Array | int) -> Array:
        """The working time that has passed by then."""
        last = np.searchsorted(self.start, time, "right") - 1
        worked: Array = np.maximum(time, self.end[last]) - self.clock.lift[last]
        return worked
