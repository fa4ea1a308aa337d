"""Tabu search, and beside it a `lazy` that always tries the best schedule's order first (Beck, Feng and Watson 2011).

The pair soon settles on a schedule, and which one is a matter of luck. So a search that has settled also starts afresh.
"""

from collections.abc import Callable
from contextlib import ExitStack

from shopsat import _native
from shopsat.model.feature import Feature
from shopsat.solvers.engines import lazy, local
from shopsat.solvers.run import Run
from shopsat.solvers.split_proofs.cubes import SLICE
from shopsat.solvers.turns import SECOND, Activity, Turns

POLISHING = 2
"""Its share where tabu search has 1: it gains more."""

_DELAY = SECOND  # until then tabu search improves faster, and many a proof is complete


def suits(run: Run) -> bool:
    return local.searches(run)[0] is _native.PathRelinking and Feature.CHOICES not in run.shop.features


def polishing(run: Run, seed: int, oracles: ExitStack, share: Callable[[], float]) -> Activity:
    settings = lazy.LazySettings(guided_every=1)
    found = local.improving(run, lambda: oracles.enter_context(lazy.LazyOracle(run, settings, seed)), SLICE, share)
    found.due = _DELAY
    return found


class FreshStarts:
    """One search after another, each of which knows nothing of the run's schedule. They hand in only schedules."""

    def __init__(self, run: Run, seed: int) -> None:
        self._run, self._seed = run, seed
        self._oracles = ExitStack()
        self._turns: Turns | None = None
        self._work = 0
        self.finished = 0

    def activity(self, oracles: ExitStack, share: Callable[[], float]) -> Activity:
        oracles.callback(self._oracles.close)
        return Activity(self._step, lambda: self._work, share, due=_DELAY)

    def _step(self) -> None:
        turns = self._turns = self._turns or self._begin()
        self._work -= turns.work
        turns.take()
        self._work += turns.work
        if self._own.schedule is not None and self._own.limit < self._run.limit:
            self._run.offer(self._own.schedule)
        if self._own.finished or turns.settled():
            self._oracles.close()
            self._turns = None
            self.finished += 1

    def _begin(self) -> Turns:
        self._seed += 1
        own = self._own = Run(self._run.instance, self._seed, stop=self._run.stop)
        own.begin(with_schedule=False)  # tabu search then looks for an order of the jobs first
        self._oracles.callback(self._run.count, own.counts)
        turns = Turns(own)
        turns.add(*local.activities(own, self._seed, self._oracles))
        turns.add(polishing(own, self._seed, self._oracles, lambda: POLISHING))
        return turns
