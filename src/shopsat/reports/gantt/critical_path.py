"""A chain of operations, each held up by the one before, that leads to the end of the schedule."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, pairwise

import networkx as nx

from shopsat.model.instance import Instance
from shopsat.reports.gantt.bars import Bar
from shopsat.reports.gantt.pools import PoolUse
from shopsat.support.numbers import exact


def mark_critical_path(instance: Instance, bars: Sequence[Bar], pools: Sequence[PoolUse]) -> None:
    """`bars` are job by job. The chain goes back as far as it can: to a release, unless the schedule has slack."""
    tight = chain(
        _tight_pairs(instance, bars), _tight_parts(instance, bars), *(_tight_in_pool(pool, bars) for pool in pools)
    )
    held_up_by = nx.DiGraph((later, earlier) for earlier, later in tight)
    end = max(bar.end for bar in bars)
    held_up_by.add_edges_from(("end", index) for index, bar in enumerate(bars) if bar.end == end)
    first = min(nx.descendants(held_up_by, "end"), key=lambda index: (bars[index].start, index))
    for index in nx.shortest_path(held_up_by, "end", first)[1:]:
        bars[index].critical = True


def _tight_pairs(instance: Instance, bars: Sequence[Bar]) -> Iterator[tuple[int, int]]:
    """By place in `bars`: the second could start no sooner, because of the first."""
    for earlier, later in _neighbours(bars, lambda bar: bar.machine):
        if bars[later].starts_as_soon_as(bars[later].set_up_at):
            yield earlier, later
    resources: list[Callable[[Bar], int | None]] = [lambda bar: bar.operator]
    if instance.problem == "open-shop":
        resources.append(lambda bar: bar.job)
    else:
        yield from _tight_in_jobs(instance, bars)
    for resource in resources:
        yield from (pair for pair in _neighbours(bars, resource) if bars[pair[1]].starts_as_soon_as(bars[pair[0]].end))


def _tight_in_jobs(instance: Instance, bars: Sequence[Bar]) -> Iterator[tuple[int, int]]:
    for index, (bar, following) in enumerate(pairwise(bars)):
        if bar.job == following.job:
            operation, wait = instance.jobs[bar.job].operations[bar.position], following.start - bar.end
            if following.starts_as_soon_as(bar.end + exact(operation.min_lag)):
                yield index, index + 1
            if operation.max_lag is not None and wait == exact(operation.max_lag):
                yield index + 1, index


def _tight_parts(instance: Instance, bars: Sequence[Bar]) -> Iterator[tuple[int, int]]:
    last = {instance.jobs[bar.job].name: index for index, bar in sorted(enumerate(bars), key=lambda item: item[1].end)}
    for index, bar in enumerate(bars):
        if bar.position == 0 or instance.problem == "open-shop":
            yield from (
                (last[part], index)
                for part in instance.jobs[bar.job].after
                if bar.starts_as_soon_as(bars[last[part]].end)
            )


def _tight_in_pool(pool: PoolUse, bars: Sequence[Bar]) -> Iterator[tuple[int, int]]:
    """It starts as another ends, and just before that there was too little left."""
    ending = defaultdict(list)
    for index in pool.holders:
        ending[bars[index].end].append(index)
    for index, amount in pool.holders.items():
        if (start := bars[index].start) in ending:
            just_before = pool.steps[bisect_left(pool.steps, start, key=lambda step: step.start) - 1]
            if just_before.held + amount > pool.capacity:
                yield from ((earlier, index) for earlier in ending[start])


def _neighbours(bars: Sequence[Bar], resource: Callable[[Bar], int | None]) -> Iterator[tuple[int, int]]:
    sequences = defaultdict(list)
    for index, bar in sorted(enumerate(bars), key=lambda item: item[1].start):
        if bar.end > bar.start and resource(bar) is not None:
            sequences[resource(bar)].append(index)
    return (pair for sequence in sequences.values() for pair in pairwise(sequence))
