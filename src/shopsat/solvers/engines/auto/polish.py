"""Tabu search, and beside it a `lazy` that always tries the best schedule's order first (Beck, Feng and Watson 2011).

The pair soon settles on a schedule, and which one is a matter of luck. So a search that has settled also starts afresh.
"""

from collections.abc import Callable
from contextlib import ExitStack
from functools import cache

from shopsat import _native
from shopsat.solvers.drivers import Questions
from shopsat.solvers.engines import lazy, local
from shopsat.solvers.run import Run
from shopsat.solvers.split_proofs.cubes import SLICE
from shopsat.solvers.turns import SECOND, Activity, Ages, take_turn

POLISHING = 2
"""Its share where tabu search has 1: it gains more."""

_DELAY = SECOND  # until then tabu search improves faster, and many a proof is complete


def polishing(run: Run, seed: int, limit: int, oracles: ExitStack, share: Callable[[], float]) -> Activity:
    """It starts late, and is built only then."""

    @cache
    def built() -> tuple[Questions, _native.LazySearch]:
        oracle = oracles.enter_context(lazy.LazyOracle(run, lazy.LazySettings(guided_every=1), seed, limit))
        return Questions(run, oracle), oracle.native

    return Activity(lambda: built()[0].ask_for_better(SLICE), lambda: built()[1].work(), share, due=_DELAY)


class FreshStarts:
    """One search after another, each of which knows nothing of the run's schedule. They hand in only schedules."""

    def __init__(self, run: Run, seed: int) -> None:
        self._run, self._seed = run, seed
        self._oracles = ExitStack()
        self._activities: list[Activity] = []
        self._work = 0

    def activity(self, oracles: ExitStack, share: Callable[[], float]) -> Activity:
        oracles.callback(self._oracles.close)
        return Activity(self._step, lambda: self._work, share, due=2 * _DELAY)

    def _step(self) -> None:
        if not self._activities:
            self._begin()
        self._work += take_turn(self._activities)
        if self._own.schedule is not None and self._own.limit < self._run.limit:
            self._run.offer(self._own.schedule)
        if self._own.finished or self._ages.settled():
            self._oracles.close()
            self._activities = []

    def _begin(self) -> None:
        self._seed += 1
        own = self._own = Run(self._run.instance, self._seed, stop=self._run.stop)
        own.begin()
        self._oracles.callback(self._run.count, own.counts)
        self._activities = local.activities(own, self._seed, self._oracles)
        self._activities.append(polishing(own, self._seed, own.limit, self._oracles, lambda: POLISHING))
        self._ages = Ages(own, self._activities)
