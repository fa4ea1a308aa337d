"""The state of `solve` in one rank: the best schedule and bound so far, shared by all that work on it."""

import threading
from collections import Counter
from collections.abc import Mapping
from functools import cached_property
from math import inf

from shopsat import _native
from shopsat.model.feature import Features
from shopsat.model.instance import Instance
from shopsat.model.scale import scale
from shopsat.model.schedule import Schedule
from shopsat.model.shop import Shop
from shopsat.model.stated_features import PASSIVE, features_of
from shopsat.support.errors import SolverError


class Run:
    """Values are in the shop's unit. Engines read the fields, and change them only through the methods."""

    def __init__(
        self,
        instance: Instance,
        seed: int = 0,
        threads: int = 1,
        stop: _native.Stop | None = None,
        shop: Shop | None = None,
    ) -> None:
        """`shop` is the instance's, for some rank. The default is the first."""
        self.instance = instance
        self.shop = shop or scale(instance)
        self.native = _native.Shop(self.shop)
        self.seed = seed
        self.threads = threads
        self.stop = stop or _native.Stop()
        self.schedule: Schedule | None = None
        self.guide: Schedule | None = None  # what to aim for while there is no schedule; it need not be valid
        self.limit = self.shop.worst_value  # the greatest value that is still of interest
        self.later: tuple[int, ...] = ()  # the schedule's values in the ranks after the present one, which break ties
        self.deadline = inf  # on the monotonic clock
        self.lower_bound = 0
        self.draft: _native.Draft | None = None  # where `lazy` writes down its proof, for a certificate
        self.counts = {"nodes": 0, "conflicts": 0}
        self.series: dict[str, list[float]] = {}
        self.notices = list(instance.provenance.notices)
        self.lock = threading.Lock()
        self._gains: Counter[int] = Counter()  # by thread

    @cached_property
    def stated(self) -> Features:
        """The shop's features, and those of the instance that cannot bind."""
        return features_of(self.instance) - PASSIVE | self.shop.features

    @property
    def value(self) -> int | None:
        return None if self.schedule is None else self.limit + 1

    @property
    def later_ranks(self) -> range:
        return range(self.shop.rank + 1, len(self.shop.goals))

    @property
    def values(self) -> list[int]:
        """Of the best schedule, by rank. It has met the caps, which are proved, and so is at them."""
        return [*(goal.cap or 0 for goal in self.shop.goals[: self.shop.rank]), self.limit + 1, *self.later]

    def next_rank(self) -> "Run | None":
        """Once this one is proved: a run that goes on from its schedule, among those that are no worse so far."""
        if not (self.closed and self.schedule and self.later):
            return None
        rank = self.shop.rank + 1
        run = Run(self.instance, self.seed, self.threads, shop=self.shop.minimising(rank, self.values[:rank]))
        run.counts, run.series, run.notices = self.counts, self.series, self.notices
        run.keep(self.schedule, self.later[0])
        run.offer(self.schedule)
        return run

    @property
    def closed(self) -> bool:
        """Whether the best schedule is proved optimal, or the shop is proved to have none."""
        return self.lower_bound > self.limit

    @property
    def finished(self) -> bool:
        return self.closed or self.stop.requested

    @property
    def gained(self) -> int:
        """By how much the calling thread has lowered the value, in all."""
        return self._gains[threading.get_ident()]

    def poll(self) -> None:
        """For work that has nothing to show half way: raises Stopped once the run is stopped."""
        if self.stop.requested:
            raise _native.Stopped

    def begin(self, with_schedule: bool = True) -> None:
        """Take the lower bound and first schedule that need no search."""
        self.raise_bound(_native.lower_bound(self.native))
        if with_schedule:
            self.consider(_native.first_schedule(self.native, self.seed, self.stop))

    def consider(self, schedule: Schedule | None) -> None:
        """Take one from the builder. If it misses a deadline, a fixed start or a cap, it is at most a guide."""
        if schedule is not None and _native.is_valid(self.native, schedule):
            self.offer(schedule)
        elif self.schedule is None and self.guide is None:
            self.guide = schedule

    def offer(self, schedule: Schedule) -> int:
        """Time a valid schedule anew, keep it if it is the best, and return its value."""
        timed = _native.retimed(self.native, schedule)
        value = self.native.value(timed)
        self.keep(timed, value)
        return value

    def keep(self, schedule: Schedule, value: int) -> None:
        """Keep a schedule of that value, if it is the best."""
        later = tuple(self.native.value_in(rank, schedule) for rank in self.later_ranks)
        with self.lock:
            if (value, later) < (self.limit + 1, self.later):
                self._gains[threading.get_ident()] += (self.value or value) - value
                self.schedule, self.limit, self.later = schedule, value - 1, later
            self._check_agreement(self.lower_bound)

    def raise_bound(self, bound: int) -> None:
        """Record a proof that no schedule has a value below `bound`."""
        with self.lock:
            self._check_agreement(bound)
            self.lower_bound = max(self.lower_bound, bound)

    def count(self, statistics: Mapping[str, int]) -> None:
        """Add an engine's counts to those of the run."""
        with self.lock:
            for name, number in statistics.items():
                self.counts[name] = self.counts.get(name, 0) + number

    def record(self, name: str, series: list[float]) -> None:
        """Put a list of figures into the statistics."""
        with self.lock:
            self.series[name] = series

    def _check_agreement(self, bound: int) -> None:
        if self.value is not None and bound > self.value:
            raise SolverError(
                f"a solver claims that no schedule is better than {self.shop.amount(bound)}, "
                f"but one of value {self.shop.amount(self.value)} is known"
            )
