"""The first time at which an operation fits: between breaks and absences, and while enough of its pools are present."""

from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from shopsat.model.breaks import common_multiple
from shopsat.model.checker.people import Away
from shopsat.model.checker.working_time import WorkingTime
from shopsat.support.numbers import Exact

Span = tuple[Exact, Exact]

_MOST_TRIES = 10_000


class Spare(NamedTuple):
    """What a pool with partial absences has beyond one operation's need, while all are present and idle."""

    amount: int
    away: Away
    held: Sequence[tuple[Exact, int]] = ()  # by other work: ends and amounts

    def retry(self, start: Exact, end: Exact) -> Exact | None:
        """None if it suffices throughout. Otherwise the next time at which it may, after it first does not."""
        for time in self.away.rises(start, end):
            held = [each for each in self.held if each[0] > time]
            if self.away.at(time) + sum(amount for _, amount in held) > self.amount:
                return min(filter(None, (self.away.next_change(time), *(until for until, _ in held))))
        return None


def first_opening(
    working: WorkingTime,
    ready: Exact,
    duration: Exact,
    pausable: bool,
    spares: Sequence[Spare] = (),
    *,
    grid: Exact | None = None,
    in_doubt: Span | None = None,
) -> Span | None:
    """None if it never fits. If that takes too long to find out, it gives `in_doubt`."""
    if any(spare.amount < 0 for spare in spares):
        return None
    last = None
    for _ in range(_MOST_TRIES):
        begins, ends = next(working.stretches(ready), (None, None))
        if begins is None or (last is not None and begins > last):
            return None
        start = -(-begins // grid) * grid if grid else begins
        if ends is not None and (start >= ends if pausable else start + duration > ends):
            retry: Exact | None = ends
        elif (end := working.done_if_ever(start, duration)) is None:
            return None
        elif (retry := _retry(working, (start, end), spares, grid) if spares else None) is None:
            return start, end
        last = last or _come_round(working, begins, spares, grid)
        ready = retry or ready
    return in_doubt


def _retry(working: WorkingTime, span: Span, spares: Sequence[Spare], grid: Exact | None) -> Exact | None:
    until = min(span[1], _come_round(working, span[0], spares, grid))
    for start, end in takewhile(lambda stretch: stretch[0] < until, working.stretches(span[0])):
        for spare in spares:
            if retry := spare.retry(start, span[1] if end is None else min(end, span[1])):
                return retry
    return None


def _come_round(working: WorkingTime, time: Exact, spares: Sequence[Spare], grid: Exact | None) -> Exact:
    """By then everything that can happen from `time` on has happened once."""
    periods = [working.cycle and working.cycle.period, grid, *(spare.away.period for spare in spares)]
    changes = [each for spare in spares for each in (spare.away.steady, *(until for until, _ in spare.held))]
    return max(time, working.steady, *changes) + common_multiple([each for each in periods if each] or [1])
