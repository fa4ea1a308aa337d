"""The state of one call to `solve`: the best schedule and bound so far, shared by all that work on it."""

import threading
from collections import Counter
from collections.abc import Mapping
from functools import cached_property

from shopsat import _native
from shopsat.model.feature import Features
from shopsat.model.instance import Instance
from shopsat.model.scale import scale
from shopsat.model.schedule import Schedule
from shopsat.model.stated_features import PASSIVE, features_of
from shopsat.support.errors import SolverError


class Run:
    """Values are in the shop's unit. Engines read the fields, and change them only through the methods."""

    def __init__(self, instance: Instance, seed: int = 0, threads: int = 1, stop: _native.Stop | None = None) -> None:
        self.instance = instance
        self.shop = scale(instance)
        self.native = _native.Shop(self.shop)
        self.seed = seed
        self.threads = threads
        self.stop = stop or _native.Stop()
        self.schedule: Schedule | None = None
        self.guide: Schedule | None = None  # what to aim for while there is no schedule; it need not be valid
        self.limit = self.shop.worst_value  # the greatest value that is still of interest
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
        """Take one from the builder. If it misses a deadline or a fixed start, it is at most a guide."""
        if schedule is not None and not _native.is_late(self.native, schedule):
            self.offer(schedule)
        elif self.schedule is None and self.guide is None:
            self.guide = schedule

    def offer(self, schedule: Schedule) -> int:
        """Shift a valid schedule left, keep it if it is the best, and return its value."""
        shifted = _native.shift_left(self.native, schedule)
        value = self.native.value(shifted)
        self.keep(shifted, value)
        return value

    def keep(self, schedule: Schedule, value: int) -> None:
        """Keep a schedule of that value, if it is the best."""
        with self.lock:
            if value <= self.limit:
                self._gains[threading.get_ident()] += (self.value or value) - value
                self.schedule, self.limit = schedule, value - 1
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
