"""How breaks show in a chart: as shading, and as gaps in the bars."""

from itertools import islice, pairwise, takewhile

from shopsat.model.checker.working_time import WorkingTime
from shopsat.reports.gantt.bars import Bar, Interval
from shopsat.support.numbers import Exact

MOST_DRAWN = 1000  # in a lane or a bar; more would be finer than a pixel


def worked(working: WorkingTime, start: Exact, end: Exact, most: int = MOST_DRAWN) -> list[Interval] | None:
    """The working time between two moments, or None if it has too many pieces."""
    stretches = list(islice(takewhile(lambda each: each[0] < end, working.stretches(start)), most + 1))
    pieces = [(first, end if last is None else min(last, end)) for first, last in stretches]
    return pieces if len(pieces) <= most else None


def rests(working: WorkingTime, until: Exact, most: int = MOST_DRAWN) -> list[Interval]:
    if (pieces := worked(working, 0, until, most)) is None:
        return []
    return [
        (first[1], second[0]) for first, second in pairwise([(0, 0), *pieces, (until, until)]) if first[1] < second[0]
    ]


def place(bar: Bar, working: WorkingTime, pausable: bool, machine_free: Exact) -> None:
    """A setup is drawn as late as it can be."""
    pieces = worked(working, bar.start, bar.end) or []
    bar.pieces = pieces if len(pieces) > 1 else ()
    before = worked(working, machine_free, bar.start) or []
    left, bar.setup_pieces = bar.setup, []
    for start, end in reversed(before):
        if left > 0:
            bar.setup_pieces.append((max(start, end - left), end))
        left -= end - start
    if working.breaks and not (before and before[-1][1] == bar.start):
        needed = 0 if pausable else bar.end - bar.start
        bar.waited_since = next(
            (end - needed for start, end in reversed(before) if end - start >= needed), machine_free
        )
    bar.set_up_at = working.done(machine_free, bar.setup)
