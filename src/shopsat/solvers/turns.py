"""Several activities on one thread. Each gets time by what it has lately gained for its work.

They take turns by counted work and not by the clock, so that a run repeats.
"""

from collections.abc import Callable
from dataclasses import dataclass

from shopsat import _native
from shopsat.solvers.run import Run

SECOND = 5_000_000
"""Work is counted in bounds that the kernel passes on. This many take about a second."""

LITTLE = 0.05
"""A share with which an activity is not starved."""

_PATIENCE = 1.5  # a search has settled at this many times the age of its best schedule,
_GRACE = 2  # and this many seconds' work more


@dataclass
class Activity:
    step: Callable[[], object]  # does a short slice
    meter: Callable[[], int]  # the work so far of the search that it uses
    share: Callable[[], float]  # of the thread while it gains nothing, beside the others; above 0, and free to change
    wanted: Callable[[], bool] = lambda: True  # while it is not, it gets no turns
    due: float = 0  # its work, each slice divided by the share at the time


class Turns:
    def __init__(self, run: Run, stake: Callable[[], float] = lambda: 1) -> None:
        """`stake` is the share that the activity with the best gains gets on top of its own."""
        self.activities: list[Activity] = []
        self.work = 0
        self._run, self._stake = run, stake
        self._gains = _native.Gains()
        self._now = 0.0
        self._limit, self._best_at = run.limit, 0

    def add(self, *activities: Activity) -> None:
        for activity in activities:
            self.activities.append(activity)
            self._gains.add()

    def take(self) -> None:
        """Give a slice to the activity that is furthest behind its share."""
        _, number = min((each.due, number) for number, each in enumerate(self.activities) if each.wanted())
        run, activity = self._run, self.activities[number]
        self._now = activity.due = max(activity.due, self._now)  # one that was not wanted has saved up nothing
        worked, gained = activity.meter(), run.gained
        activity.step()
        work = max(activity.meter() - worked, 1)
        self.work += work
        self._gains.record(number, work, run.gained - gained)
        activity.due += work / (activity.share() + self._stake() * self._gains.lately(number))
        if run.limit < self._limit:
            self._limit, self._best_at = run.limit, self.work

    def take_all(self) -> None:
        while not self._run.finished:
            self.take()

    def settled(self) -> bool:
        """Whether the run's best schedule is old."""
        return self.work > _PATIENCE * self._best_at + _GRACE * SECOND
