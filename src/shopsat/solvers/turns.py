"""Several activities on one thread. They take turns by counted work and not by the clock, so that a run repeats."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from shopsat.solvers.run import Run

SECOND = 5_000_000
"""Work is counted in bounds that the kernel passes on. This many take about a second."""


@dataclass
class Activity:
    step: Callable[[], object]  # does a short slice
    meter: Callable[[], int]  # the work so far of the search that it uses
    share: Callable[[], float]  # of the thread, beside those of the others; above 0, and free to change
    wanted: Callable[[], bool] = lambda: True  # once it is not, it gets no more turns
    work: int = 0
    due: float = 0  # its work, each slice divided by the share at the time


def take_turns(run: Run, activities: Sequence[Activity]) -> None:
    """Until the run is finished, give the next slice to the activity that is furthest behind its share."""
    while not run.finished:
        activity = min((each for each in activities if each.wanted()), key=lambda each: each.due)
        before = activity.meter()
        activity.step()
        work = max(activity.meter() - before, 1)
        activity.work += work
        activity.due += work / activity.share()
