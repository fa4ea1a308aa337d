"""The window of each start time. Only the jobs' own rules narrow it, and the bound asked for."""

from collections.abc import Sequence
from typing import NamedTuple

from shopsat.encodings.clauses import Array, array
from shopsat.model.arc import END, START
from shopsat.model.shop import Shop


class Windows(NamedTuple):
    earliest: Array  # by operation
    latest: Array  # with its least duration, that is also the latest end


def heads(shop: Shop) -> list[int]:
    """The earliest start of each operation."""
    head = list(map(shop.earliest, range(len(shop.duration))))
    parts = _Parts(shop)
    for before, leaves, lag, after, reaches in zip(*shop.arcs, strict=True):
        distance = parts.least(before, START, leaves) + lag - parts.longest(after, START, reaches)
        head[after] = max(head[after], head[before] + distance)
    return head


def earliest_completions(shop: Shop) -> list[int]:
    """By job. The operations that may end it run one at a time."""
    head = heads(shop)
    return [
        min(head[op] for op in shop.finals(job)) + sum(shop.duration[op] for op in shop.finals(job))
        for job in shop.jobs
    ]


def windows(shop: Shop, latest_completions: Sequence[int]) -> Windows:
    end, parts = [latest_completions[job] for job in shop.job_of], _Parts(shop)
    for before, leaves, lag, after, reaches in zip(*map(reversed, shop.arcs), strict=True):
        distance = parts.least(after, reaches, END) + lag - parts.longest(before, leaves, END)
        end[before] = min(end[before], end[after] - distance)
    return Windows(array(heads(shop)), array(end) - array(shop.duration))


class _Parts:
    """The time that an operation takes from one of its marks to a later one."""

    def __init__(self, shop: Shop) -> None:
        self._shop, self._pausing = shop, set(shop.pausing)

    def least(self, op: int, since: int, until: int) -> int:
        if (since, until) == (START, END):
            return self._shop.duration[op]
        return min(self._work(choice, since, until) for choice in self._shop.choices_of[op])

    def longest(self, op: int, since: int, until: int) -> int:
        if since == until:
            return 0
        return max(
            self._shop.horizon if choice in self._pausing else self._work(choice, since, until)
            for choice in self._shop.choices_of[op]
        )

    def _work(self, choice: int, since: int, until: int) -> int:
        return self._shop.work_until(choice, until) - self._shop.work_until(choice, since)
