"""Several activities on one thread. They take turns by counted work and not by the clock, so that a run repeats."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from shopsat.solvers.run import Run

SECOND = 5_000_000
"""Work is counted in bounds that the kernel passes on. This many take about a second."""

_PATIENCE = 1.5  # a search has settled at this many times the age of its best schedule,
_GRACE = 2  # and this many seconds' work more


@dataclass
class Activity:
    step: Callable[[], object]  # does a short slice
    meter: Callable[[], int]  # the work so far of the search that it uses
    share: Callable[[], float]  # of the thread, beside those of the others; above 0, and free to change
    wanted: Callable[[], bool] = lambda: True  # once it is not, it gets no more turns
    work: int = 0
    due: float = 0  # its work, each slice divided by the share at the time


class Ages:
    """How long one thread's activities have worked, in all and up to the run's best schedule. In about seconds."""

    def __init__(self, run: Run, activities: list[Activity]) -> None:
        self._run, self._activities = run, activities
        self._limit, self._best = run.limit, 0.0

    def now(self) -> float:
        return sum(activity.work for activity in self._activities) / SECOND

    def best(self) -> float:
        if self._run.limit < self._limit:
            self._limit, self._best = self._run.limit, self.now()
        return self._best

    def settled(self) -> bool:
        return self.now() > _PATIENCE * self.best() + _GRACE


def take_turn(activities: Sequence[Activity]) -> int:
    """Give a slice to the activity that is furthest behind its share. Returns the work that it did."""
    activity = min((each for each in activities if each.wanted()), key=lambda each: each.due)
    before = activity.meter()
    activity.step()
    work = max(activity.meter() - before, 1)
    activity.work += work
    activity.due += work / activity.share()
    return work


def take_turns(run: Run, activities: Sequence[Activity]) -> None:
    while not run.finished:
        take_turn(activities)
