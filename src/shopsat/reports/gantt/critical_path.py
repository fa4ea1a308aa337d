"""A chain of operations, each held up by the one before, that leads to the end of the schedule."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import networkx as nx

from shopsat.model.arc import END, START
from shopsat.model.instance import Instance
from shopsat.model.resource import MACHINE, POOL
from shopsat.reports.gantt.bars import Bar
from shopsat.reports.gantt.resource_use import ResourceUse
from shopsat.support.numbers import Exact, exact


class _Arc(NamedTuple):
    """Because of the bar `before`, the point `reaches` of the bar `after` is no earlier than `time`."""

    before: int
    time: Exact
    after: int
    reaches: int = START


def mark_critical_path(instance: Instance, bars: Sequence[Bar], resources: Sequence[ResourceUse]) -> None:
    """`bars` are job by job. The chain goes back as far as it can: to a release, unless the schedule has slack."""
    arcs = chain(
        *(_hand_overs(use, bars) for use in resources if use.kind == MACHINE),
        _in_jobs(instance, bars),
        *(_hand_overs(use, bars) for use in resources if use.kind not in (MACHINE, POOL)),
        _from_parts(instance, bars),
        *(_hand_overs_in_pool(use) for use in resources if use.kind == POOL),
    )
    held_up_by = nx.DiGraph((arc.after, arc.before) for arc in arcs if _is_tight(arc, bars[arc.after]))
    end = max(bar.end for bar in bars)
    held_up_by.add_edges_from(("end", index) for index, bar in enumerate(bars) if bar.end == end)
    first = min(nx.descendants(held_up_by, "end"), key=lambda index: (bars[index].start, index))
    for index in nx.shortest_path(held_up_by, "end", first)[1:]:
        bars[index].critical = True


def _is_tight(arc: _Arc, bar: Bar) -> bool:
    return bar.starts_as_soon_as(arc.time) if arc.reaches == START else bar.end == arc.time


def _in_jobs(instance: Instance, bars: Sequence[Bar]) -> Iterator[_Arc]:
    for index, (bar, following) in enumerate(pairwise(bars if instance.problem != "open-shop" else ())):
        if bar.job == following.job:
            operation = instance.jobs[bar.job].operations[bar.position]
            yield _Arc(index, bar.end + exact(operation.min_lag), index + 1)
            if operation.max_lag is not None:
                yield _Arc(index + 1, following.start - exact(operation.max_lag), index, END)


def _from_parts(instance: Instance, bars: Sequence[Bar]) -> Iterator[_Arc]:
    last = {instance.jobs[bar.job].name: index for index, bar in sorted(enumerate(bars), key=lambda item: item[1].end)}
    for index, bar in enumerate(bars):
        if bar.position == 0 or instance.problem == "open-shop":
            yield from (_Arc(last[part], bars[last[part]].end, index) for part in instance.jobs[bar.job].after)


def _hand_overs(resource: ResourceUse, bars: Sequence[Bar]) -> Iterator[_Arc]:
    """Of one that serves one operation at a time."""
    for earlier, later in pairwise(resource.holds):
        yield _Arc(earlier.bar, bars[later.bar].set_up_at if resource.kind == MACHINE else earlier.until, later.bar)


def _hand_overs_in_pool(pool: ResourceUse) -> Iterator[_Arc]:
    """One starts as another lets go, and just before that there was too little left."""
    freed, holds = defaultdict(list), sorted(pool.holds)
    for hold in holds:
        freed[hold.until].append(hold.bar)
    for hold in holds:
        if hold.start in freed:
            just_before = pool.levels[bisect_left(pool.levels, hold.start, key=lambda level: level.start) - 1]
            if just_before.held + hold.amount > pool.capacity:
                yield from (_Arc(earlier, hold.start, hold.bar) for earlier in freed[hold.start])
