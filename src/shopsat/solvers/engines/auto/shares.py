"""How `auto` divides a thread. The shares follow the shop's size, the gap and the work done, and never the clock."""

from shopsat.solvers.engines.local import tabu_applies
from shopsat.solvers.run import Run
from shopsat.solvers.turns import SECOND, Activity

_SMALL = 2500  # pairs; up to here a proof is likely
_NEARLY_CLOSED = 0.02  # a gap at which a proof is likely in a larger shop too
_NARROW = 0.05  # a gap at which a small shop is better served by proving, however long that takes
_LITTLE = 0.05  # enough that an activity is never starved
_WHILE_IMPROVING = 0.3  # for local search, until it has gone as long without success as it took to the last one
_TABU_DOUBT = 0.2  # tabu search is cheap and strong, so its share grows even when the gap is narrow
_MOST_IMPROVING = 4  # so that a proof still gets a fifth of the thread


class Shares:
    """Each method gives one kind of activity its share, where a proof that is going well has 1."""

    def __init__(self, run: Run) -> None:
        self.activities: list[Activity] = []
        self._run = run
        self._small = run.shop.pair_count <= _SMALL
        self._tabu = tabu_applies(run)
        self._best = (run.limit, 0.0)  # the best value, and the age at which it was first seen

    def provable(self) -> bool:
        return self._small or self._gap() < _NEARLY_CLOSED

    def proving(self) -> float:
        return 1 if self.provable() else 2 * _LITTLE

    def bounding(self) -> float:
        return _LITTLE if self._small else 4 * _LITTLE

    def improving(self) -> float:
        """In a small shop: some while better schedules keep coming, and much once it has stayed wide open for long."""
        if not self._small:
            return 1 if self._tabu or self._gap() >= _NEARLY_CLOSED else _LITTLE
        age = sum(activity.work for activity in self.activities) / SECOND
        if self._run.limit < self._best[0]:
            self._best = (self._run.limit, age)
        doubt = 1 if self._run.shop.objective.combine is sum else max(self._gap() - _NARROW, _TABU_DOUBT * self._tabu)
        return max(_WHILE_IMPROVING if age < 2 * self._best[1] else _LITTLE, min(age * doubt / 2, _MOST_IMPROVING))

    def _gap(self) -> float:
        return 1 - self._run.lower_bound / max(self._run.limit + 1, 1)
