"""How breaks show in a chart: as shading, and as gaps in the bars."""

from itertools import islice, pairwise, takewhile

from shopsat.analysis.timetable import Step
from shopsat.model.checker.working_time import WorkingTime
from shopsat.reports.gantt.bars import Bar, Interval
from shopsat.support.numbers import Exact, exact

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


def place(bar: Bar, step: Step, machine: WorkingTime) -> None:
    """A setup is drawn as late as it can be. It goes by the machine's hours, and the work by its people's too."""
    working, machine_free = step.run.working, step.machine_free
    pieces = worked(working, bar.start, bar.end) or []
    bar.pieces = pieces if len(pieces) > 1 else ()
    left, bar.setup, bar.setup_pieces = step.setup, step.setup, []
    for start, end in reversed((left and worked(machine, machine_free, bar.start)) or []):
        if left > 0:
            bar.setup_pieces.append((max(start, end - left), end))
        left -= end - start
    bar.waited_since = _waited_since(step) if working.breaks else None
    bar.set_up_at = machine.done(machine_free, bar.setup)


def _waited_since(step: Step) -> Exact | None:
    """Nothing but its hours holds up one that starts at the first moment of them, or of those after its release."""
    run, free = step.run, step.machine_free
    before = worked(run.working, free, run.start) or []
    if (before and before[-1][1] == run.start) or run.working.resumed(exact(run.operation.release)) == run.start:
        return None
    needed = 0 if run.operation.pausable else run.duration
    return next((end - needed for start, end in reversed(before) if end - start >= needed), free)
