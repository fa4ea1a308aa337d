"""A chain of operations, each held up by the one before, that leads to the end of the schedule."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby, pairwise
from typing import NamedTuple

import networkx as nx

from shopsat.analysis.timetable import Timetable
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


def mark_critical_path(timetable: Timetable, bars: Sequence[Bar], resources: Sequence[ResourceUse]) -> None:
    """`bars` are job by job. The chain goes back as far as it can: to a release, unless the schedule has slack."""
    machines = [use for use in resources if use.kind == MACHINE]
    arcs = chain(
        *(_on_machine(use, bars) for use in machines),
        _in_jobs(timetable, bars),
        *(_hand_overs(use) for use in resources if use.kind not in (MACHINE, POOL)),
        _from_parts(timetable.instance, bars),
        *(_hand_overs(use) if use.capacity == 1 else _hand_overs_in_pool(use) for use in resources if use.kind == POOL),
    )
    held_up_by = nx.DiGraph((arc.after, arc.before) for arc in arcs if _is_tight(arc, bars[arc.after]))
    for index, bar in enumerate(bars):
        if bar.batch:  # its members hold each other up
            held_up_by.add_edges_from([(index, bar.batch), (bar.batch, index)])
    end = max(bar.end for bar in bars)
    held_up_by.add_edges_from(("end", index) for index, bar in enumerate(bars) if bar.end == end)
    reached = _places(nx.descendants(held_up_by, "end"))
    first = min(reached, key=lambda index: (bars[index].start, index))
    for index in _places(nx.shortest_path(held_up_by, "end", first)):
        bars[index].critical = True


def _places(nodes: Iterable[object]) -> Iterator[int]:
    """Of those that are bars."""
    return (node for node in nodes if isinstance(node, int))


def _is_tight(arc: _Arc, bar: Bar) -> bool:
    return bar.starts_as_soon_as(arc.time) if arc.reaches == START else bar.end == arc.time


def _in_jobs(timetable: Timetable, bars: Sequence[Bar]) -> Iterator[_Arc]:
    for index, (bar, following) in enumerate(pairwise(bars if timetable.instance.problem != "open-shop" else ())):
        if bar.job == following.job:
            run, next_run = timetable.runs[bar.job][bar.position : bar.position + 2]
            operation = run.operation
            yield _Arc(index, timetable.transfers.ready(run, next_run), index + 1)
            if operation.max_lag is not None:
                yield _Arc(index + 1, following.start - exact(operation.max_lag), index, END)


def _from_parts(instance: Instance, bars: Sequence[Bar]) -> Iterator[_Arc]:
    last = {instance.jobs[bar.job].name: index for index, bar in sorted(enumerate(bars), key=lambda item: item[1].end)}
    for index, bar in enumerate(bars):
        if bar.position == 0 or instance.problem == "open-shop":
            yield from (_Arc(last[part], bars[last[part]].end, index) for part in instance.jobs[bar.job].after)


def _on_machine(machine: ResourceUse, bars: Sequence[Bar]) -> Iterator[_Arc]:
    """From batch to batch. What frees a machine that is blocked is the start of that job's next step."""
    batches = (list(holds) for _, holds in groupby(machine.holds, key=lambda hold: hold.start))
    for earlier, later in pairwise(batches):
        last = max(earlier, key=lambda hold: hold.until)
        frees = last.bar + (last.until > bars[last.bar].end)
        yield from (_Arc(frees, bars[hold.bar].set_up_at, hold.bar) for hold in later if hold.bar != frees)


def _hand_overs(resource: ResourceUse) -> Iterator[_Arc]:
    """Of one that serves one operation at a time."""
    return (_Arc(earlier.bar, earlier.until, later.bar) for earlier, later in pairwise(resource.holds))


def _hand_overs_in_pool(pool: ResourceUse) -> Iterator[_Arc]:
    """One starts as another lets go, and just before that there was too little left."""
    freed, holds = defaultdict(list), sorted(pool.holds)
    for hold in holds:
        freed[hold.until].append(hold.bar)
    for hold in holds:
        if hold.start in freed:
            just_before = pool.levels[bisect_left(pool.levels, hold.start, key=lambda level: level.start) - 1]
            if hold.amount > pool.left(just_before):
                yield from (_Arc(earlier, hold.start, hold.bar) for earlier in freed[hold.start])
