"""The window of each start time. Only the jobs' own rules narrow it, and the bound asked for."""

from collections.abc import Sequence
from typing import NamedTuple

from shopsat.encodings.clauses import Array, array
from shopsat.model.shop import Shop


class Windows(NamedTuple):
    earliest: Array  # by operation
    latest: Array


def heads(shop: Shop) -> list[int]:
    """The earliest start of each operation."""
    head = list(map(shop.earliest, range(len(shop.duration))))
    for before, after, lag, _ in zip(*shop.precedences, strict=True):
        head[after] = max(head[after], head[before] + shop.duration[before] + lag)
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
    for before, after, lag, _ in reversed(list(zip(*shop.precedences, strict=True))):
        latest[before] = min(latest[before], latest[after] - lag - shop.duration[before])
    return Windows(array(heads(shop)), array(latest))
