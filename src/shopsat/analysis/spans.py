"""Stretches of time with running totals, so that a long wait costs no more to measure than a short one."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, pairwise

from shopsat.support.numbers import Exact

Span = tuple[Exact, Exact]
Holding = tuple[Exact, Exact, int]  # a span, and an amount during it
Measure = Callable[[Exact, Exact], Exact]  # of the time between two moments; those of neighbours add up


class Spans:
    """They are in order, and do not overlap."""

    def __init__(self, spans: Sequence[Span], measure: Measure) -> None:
        self._spans, self._measure = spans, measure
        self._starts = [start for start, _ in spans]
        self._before: list[Exact] = [0, *accumulate(measure(start, end) for start, end in spans)]

    def within(self, start: Exact, end: Exact) -> Exact:
        """The measure of what they have in common with that time."""
        return self._until(end) - self._until(start)

    def _until(self, time: Exact) -> Exact:
        if (place := bisect_right(self._starts, time) - 1) < 0:
            return 0
        start, end = self._spans[place]
        return self._before[place + 1] if end <= time else self._before[place] + self._measure(start, time)


def united(spans: Iterable[Span]) -> list[Span]:
    union: list[Span] = []
    for start, end in sorted(spans):
        if union and start <= union[-1][1]:
            union[-1] = (union[-1][0], max(union[-1][1], end))
        else:
            union.append((start, end))
    return union


def levels(holdings: Iterable[Holding]) -> Iterator[Holding]:
    """Their sum over time, where it is not 0."""
    changes = Counter[Exact]()
    for start, end, amount in holdings:
        changes[start] += amount
        changes[end] -= amount
    times = sorted(time for time, change in changes.items() if change)
    sums = accumulate(changes[time] for time in times)
    return ((start, end, amount) for (start, end), amount in zip(pairwise(times), sums, strict=False) if amount)


def amounts_at(holdings: Sequence[Holding], times: Iterable[Exact]) -> Iterator[int]:
    """Of holdings that are in order and do not overlap."""
    for time in times:
        place = bisect_right(holdings, time, key=lambda holding: holding[0])
        yield holdings[place - 1][2] if place and time < holdings[place - 1][1] else 0


def above(holdings: Iterable[Holding], limit: int) -> list[Span]:
    return united((start, end) for start, end, amount in levels(holdings) if amount > limit)


def clipped(spans: Sequence[Span], start: Exact, end: Exact) -> list[Span]:
    """What lies between two moments, of spans that are in order and do not overlap."""
    inside = spans[bisect_right(spans, start, key=lambda span: span[1]) : bisect_left(spans, (end, end))]
    return [(max(first, start), min(last, end)) for first, last in inside]


def last_moment(spans: Sequence[Span], time: Exact) -> Exact:
    """Where the last of them ends, as far as they lie before `time`; or 0."""
    place = bisect_left(spans, (time, time))
    return min(spans[place - 1][1], time) if place else 0
