"""The form that engines and encodings read: a shop's data, what is minimised, and the way back to the user's unit."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import floor

from shopsat import _native
from shopsat.model.feature import Features
from shopsat.model.resource import OPERATORS, POOL
from shopsat.model.schedule import Schedule
from shopsat.model.shop_data import ShopData
from shopsat.model.term import Term
from shopsat.support.numbers import Exact, Number, Time, as_decimal, exact, in_units

_MOST_PAIRED = 300  # operations of one pool; the kernel makes no pairs for more


@dataclass(frozen=True, eq=False, repr=False)
class Shop(ShopData):
    """An Instance in ticks. A tick is the greatest time that divides all of its times, and its step."""

    tick: Exact
    unit: Exact  # of the term's value
    term: Term
    features: Features  # those of the instance that can bind, with the term
    hopeless: bool  # whether some operation cannot run at all

    def time(self, ticks: int) -> Time:
        """`ticks` in the user's unit."""
        return as_decimal(ticks * self.tick)

    def ticks(self, time: Number) -> int:
        """The most ticks that are no more than `time`."""
        return floor(Fraction(exact(time)) / self.tick)

    def amount(self, value: int) -> Time:
        """A value of the objective, as the user counts it."""
        return as_decimal(value * self.unit)

    def units(self, amount: Number) -> int:
        """The greatest value that is no more than `amount`."""
        return floor(in_units(amount, self.unit))

    def ends(self, schedule: Schedule) -> list[int]:
        if self.pausing:
            return _native.Shop(self).ends(schedule)
        return [start + self.choices.duration[schedule.choice[op]] for op, start in enumerate(schedule.start)]

    def value(self, schedule: Schedule) -> int:
        return self.term.value(self, schedule, self.ends(schedule))

    @property
    def worst_value(self) -> int:
        """No schedule within the horizon is worse than this."""
        return self.term.worst(self)

    @property
    def all_lags_fixed(self) -> bool:
        """As in no-wait: each arc has a back arc that leaves it no play."""
        before, leaves, lag, after, reaches = self.back_arcs
        return bool(lag) and self.arcs == (after, reaches, [-each for each in lag], before, leaves)

    @cached_property
    def pair_count(self) -> int:
        """About how many pairs of operations must be put in order: what the size of an exact model grows with."""
        sizes = [len(ops) for ops in self.machines] + [len(job) for job in self.jobs if self.is_open]
        sizes += [min(len(pool.ops), _MOST_PAIRED) for pool in self.usages(POOL)]
        last = self.resources[-1]
        sizes += [min(len(self.duration), _MOST_PAIRED)] * (last.kind == OPERATORS and last.capacity == 1)
        return sum(size * (size - 1) // 2 for size in sizes)
