"""The window of each start time. Only its own job's chain, release and deadline narrow it, and the bound asked for."""

from typing import NamedTuple

from shopsat.encodings.clauses import Array, array
from shopsat.model.shop import Shop


class Windows(NamedTuple):
    earliest: Array  # by operation
    latest: Array


def job_lengths(shop: Shop) -> list[int]:
    """The least time from each job's release to its completion."""
    return [sum(shop.duration[op] + shop.min_lag[op] for op in job) for job in shop.jobs]


def latest_completions(shop: Shop, limit: int) -> list[int]:
    """By job, in a schedule of value at most `limit`."""
    if not shop.flow_time:
        return [min(deadline, limit) for deadline in shop.deadline]
    lengths = job_lengths(shop)
    spare = limit - sum(lengths)
    return [
        min(deadline, release + length + spare)
        for deadline, release, length in zip(shop.deadline, shop.release, lengths, strict=True)
    ]


def windows(shop: Shop, limit: int) -> Windows:
    earliest, latest = [], []
    ends = latest_completions(shop, limit)
    for job, release, length, end in zip(shop.jobs, shop.release, job_lengths(shop), ends, strict=True):
        done = 0
        for op in job:
            earliest.append(release if shop.is_open else release + done)
            latest.append(end - shop.duration[op] if shop.is_open else end - length + done)
            done += shop.duration[op] + shop.min_lag[op]
    return Windows(array(earliest), array(latest))
