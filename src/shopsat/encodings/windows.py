"""The window of each start time. Only the jobs' own rules narrow it, and the bound asked for."""

from collections.abc import Sequence
from typing import NamedTuple

from shopsat.encodings.clauses import Array, array
from shopsat.model.arc import START
from shopsat.model.shop import Shop


class Windows(NamedTuple):
    earliest: Array  # by operation
    latest: Array


def heads(shop: Shop) -> list[int]:
    """The earliest start of each operation."""
    head = list(map(shop.earliest, range(len(shop.duration))))
    for before, after, distance in _distances(shop):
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
    latest = [latest_completions[job] - duration for job, duration in zip(shop.job_of, shop.duration, strict=True)]
    for before, after, distance in reversed(_distances(shop)):
        latest[before] = min(latest[before], latest[after] - distance)
    return Windows(array(heads(shop)), array(latest))


def _distances(shop: Shop) -> list[tuple[int, int, int]]:
    """Each arc's two operations, and the least time that it puts between their starts."""
    pausing = set(shop.pausing)

    def longest_run(op: int) -> int:
        return max(shop.horizon if row in pausing else shop.choices.duration[row] for row in shop.choices_of[op])

    return [
        (
            before,
            after,
            (leaves != START) * shop.duration[before] + lag - (0 if reaches == START else longest_run(after)),
        )
        for before, leaves, lag, after, reaches in zip(*shop.arcs, strict=True)
    ]
