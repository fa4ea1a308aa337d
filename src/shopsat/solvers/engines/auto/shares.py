"""How `auto` divides a thread. The shares follow the shop's size, the gap and the work done, and never the clock."""

from shopsat import _native
from shopsat.model.feature import Feature
from shopsat.model.shop import Shop
from shopsat.solvers.engines.auto.polish import POLISHING
from shopsat.solvers.engines.local import specialist
from shopsat.solvers.run import Run
from shopsat.solvers.turns import Activity, Ages

_SMALL = 2500  # pairs; up to here a proof is likely
_LONG_QUEUE = 300  # pairs on one machine; past this, lateness is seldom proved
_NEARLY_CLOSED = 0.02  # a gap at which a proof is likely in a larger shop too
_NARROW = 0.05  # a gap at which a small shop is better served by proving, however long that takes
_LITTLE = 0.05  # enough that an activity is never starved
_WHILE_IMPROVING = 0.3  # for local search, until it has gone as long without success as it took to the last one
_DOUBT = 0.2  # a specialist is cheap and strong, so its share grows even when the gap is narrow
_PACKED = 0.01  # a flexible shop this close to its first bound most likely meets it, once its machines are levelled
_LEVELLING = 4  # tabu search does that far better than `lazy`
_MOST_IMPROVING = 4  # so that a proof still gets a fifth of the thread
_SETTLED = 0.15  # for a search of the makespan without choices, once it has long found nothing
_AFRESH = 4  # for fresh starts then, in a larger shop
_BESIDE_POLISHING = 0.5  # for a proof there, which is mostly short once the best schedule is found


class Shares:
    """Each method gives one kind of activity its share, where a proof that is going well has 1."""

    def __init__(self, run: Run) -> None:
        self.activities: list[Activity] = []
        self._run = run
        pairs, machines = _meeting_pairs(run.shop), len(run.shop.machines)
        self.small = pairs <= _SMALL and not (run.shop.term.dated and pairs > _LONG_QUEUE * machines)
        self._first_bound = run.lower_bound if Feature.CHOICES in run.shop.features else 0
        self._special = specialist(run) is not None
        self._settles = run.shop.term.name == "makespan" and Feature.CHOICES not in run.shop.features
        self.polishes = self._settles and specialist(run) is _native.PathRelinking
        self._ages = Ages(run, self.activities)

    def provable(self) -> bool:
        return self.small or self._gap() < _NEARLY_CLOSED

    def proving(self) -> float:
        if not self.provable():
            return 2 * _LITTLE
        return _BESIDE_POLISHING if self.polishes and not self.small else 1

    def bounding(self) -> float:
        return _LITTLE if self.small else 4 * _LITTLE

    def improving(self) -> float:
        """In a small shop: some while better schedules keep coming, and much once it has stayed wide open for long."""
        if self._special and self._first_bound >= (1 - _PACKED) * self._run.limit:
            return _LEVELLING
        if not self.small:
            return 1 if self._special or self._gap() >= _NEARLY_CLOSED else _LITTLE
        age = self._ages.now()
        fresh = age < 2 * self._ages.best()
        doubt = 1 if self._run.shop.term.weighted else max(self._gap() - _NARROW, _DOUBT * self._special)
        most = _SETTLED if self._settles and (self.polishes or not fresh) else _MOST_IMPROVING
        return max(_WHILE_IMPROVING if fresh else _LITTLE, min(age * doubt / 2, most))

    def polishing(self) -> float:
        if self.small:
            return min(self.improving(), _SETTLED)
        return _SETTLED if self._ages.settled() else POLISHING

    def starting_afresh(self) -> float:
        """Not while there is no schedule: there may be none, and the proof of that must not wait."""
        return _AFRESH if self._ages.settled() and self._run.schedule is not None else _LITTLE

    def _gap(self) -> float:
        return 1 - self._run.lower_bound / max(self._run.limit + 1, 1)


def _meeting_pairs(shop: Shop) -> float:
    """About how many pairs one schedule puts in order: an operation meets others on only one of its machines."""
    if Feature.CHOICES not in shop.features:
        return shop.pair_count
    sizes = [sum(1 / len(shop.choices_of[shop.choices.op[choice]]) for choice in choices) for choices in shop.machines]
    return shop.pair_count + sum(
        (size**2 - len(choices) ** 2 - size + len(choices)) / 2
        for size, choices in zip(sizes, shop.machines, strict=True)
    )
