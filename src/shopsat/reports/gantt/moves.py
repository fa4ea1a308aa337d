"""What differs from the old plan, which is each operation's `planned`."""

from collections.abc import Sequence

from shopsat.analysis.timetable import Timetable
from shopsat.model.checker.measures import has_changed
from shopsat.model.checker.runs import Run, run_of
from shopsat.model.checker.working_time import WorkingTimes
from shopsat.model.operation import choice_on
from shopsat.reports.gantt.bars import Bar, OldPlace
from shopsat.support.numbers import exact


def mark_moves(timetable: Timetable, working: WorkingTimes, bars: Sequence[Bar], lanes: dict[str, int]) -> None:
    """A bar has moved just if it counts among the `changes`. `bars` are job by job, and `lanes` by machine."""
    runs = [run for job in timetable.runs for run in job]
    if any(run.operation.planned for run in runs):
        for bar, run in zip(bars, runs, strict=True):
            bar.is_new = run.operation.planned is None and run.operation.start is None
            if has_changed(timetable.instance, run):
                bar.was = _old_place(run, working, lanes)


def _old_place(run: Run, working: WorkingTimes, lanes: dict[str, int]) -> OldPlace:
    """`planned` has no end, so this is the one that the operation would have there now."""
    planned = run.operation.planned or {}
    start, machine = exact(planned["start"]), planned.get("machine", run.machine)
    timed_on = machine if choice_on(run.operation, machine) else run.machine
    end = run_of(run.job, run.position, start, timed_on, working, run.crew).end
    return OldPlace(machine, lanes.get(machine), start, end)
