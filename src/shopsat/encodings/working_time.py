"""What a calendar asks of the operations that keep to it, whether it is a machine's, a person's or a whole crew's."""

from typing import NamedTuple

import numpy as np

from shopsat.encodings.calendar import Calendar
from shopsat.encodings.clauses import Array, for_each
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.integers.positional import Integers
from shopsat.model.arc import LAST_SHARE


class Intervals(NamedTuple):
    """In the order of time. Each has its start, and not its end."""

    start: Array
    end: Array


def keep_out(
    encoding: Encoding, family: str, x: Integers, length: Array, intervals: Intervals | Calendar, unless: list[Array]
) -> None:
    """For each interval: if `length` from x on would run into it, x is past its end. Any of `unless` frees an x."""
    lead = length - 1
    first = np.searchsorted(intervals.end, x.low, "right")
    last = np.searchsorted(intervals.start, x.high + lead, "right") - 1
    meets = encoding.at_least_each(family, x, first, last, lambda k, n: intervals.start[n] - lead[k])
    past = encoding.at_least_each(family, x, first, last, lambda _, n: intervals.end[n])
    encoding.add(family, for_each(first, last, lambda k, n: (*(each[k] for each in unless), -meets(k, n), past(k, n))))


def working_starts(encoding: Encoding, family: str, calendar: Calendar, ops: Array) -> Integers:
    """Fresh integers for the working time that has passed when these operations start."""
    start = encoding.start[ops]
    return encoding.integers(family, calendar.worked(start.low), calendar.worked(start.high))


def time_points(
    encoding: Encoding, family: str, calendar: Calendar, choices: Array, worked: Integers, when: Array
) -> None:
    """when -> each point of a choice that may pause comes after its work, counted from `worked` on.

    Work is done when its last tick ends. But the last share begins with its own first tick, and so after any break.
    """
    for mark, (times, work, untimed) in encoding.points.items():
        rows, back = np.flatnonzero(np.isin(choices, untimed)), int(mark != LAST_SHARE)
        tick, point = worked[rows] + (work[choices[rows]] - back), times[encoding.op[choices[rows]]]
        encoding.follow(family, tick, point + -back, calendar.clock, when[rows])
