"""Improves the later ranks of an objective while the present one is still open.

A large plant's first rank is never proved, so the others cannot wait for that. Each has a local search of its own,
which scores the ranks in order. Every gain in an earlier rank undoes some of its work. So it is given time once
those gains have become rare, and when the time limit is near.
"""

import time

from shopsat import _native
from shopsat.model.schedule import Schedule
from shopsat.model.shop import MAX_VALUE
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Settings
from shopsat.solvers.turns import Activity, Turns

_SETTLED = 0.5  # their share of a thread, where the local search for the present rank has about 1
_CLOSING = 30  # the same in the last part of the time
_LAST_PART = 0.12


def later_ranks(run: Run, seed: int, budget: int, turns: Turns) -> list[Activity]:
    closing = (
        run.deadline - _LAST_PART * (run.deadline - time.monotonic()) if run.deadline < MAX_VALUE else run.deadline
    )

    def is_closing() -> bool:
        return time.monotonic() > closing

    def activity(rank: int) -> Activity:
        search = _LaterRank(run, rank, seed, budget)
        return Activity(
            search.step,
            lambda: search.work,
            lambda: (_CLOSING if is_closing() else _SETTLED) / 2 ** (rank - run.shop.rank - 1),
            lambda: run.schedule is not None and run.values[rank] > 0 and (is_closing() or turns.settled()),
        )

    return list(map(activity, run.later_ranks))


class _LaterRank:
    def __init__(self, run: Run, rank: int, seed: int, budget: int) -> None:
        self._run, self._rank, self._seed, self._budget = run, rank, seed, budget
        self._search: _native.PlantSearch | None = None
        self._caps: list[int] = []
        self._seen: Schedule | None = None
        self.work = 0

    def step(self) -> None:
        run, search = self._run, self._informed()
        self.work -= search.work()
        if search.probe(MAX_VALUE, self._budget) is _native.Answer.FOUND:
            schedule = search.schedule()
            run.keep(schedule, run.native.value(schedule))
        self.work += search.work()

    def _informed(self) -> _native.PlantSearch:
        """The search follows one rank below its cap by itself. Where several have changed, it begins anew."""
        run = self._run
        with run.lock:
            schedule, caps = run.schedule, run.values[: self._rank]
        if self._search is None or (caps != self._caps and self._rank > run.shop.rank + 1):
            self._shop = _native.Shop(run.shop.minimising(self._rank, caps))
            self._search = _native.PlantSearch(self._shop, MAX_VALUE, Settings(), self._seed, run.stop)
            self._caps, self._seen = caps, None
        if schedule is not None and schedule is not self._seen:
            self._search.guide(schedule)
            self._seen = schedule
        return self._search
