"""The form that engines and encodings read: a shop's data, what is minimised, and the way back to the user's unit."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import chain, repeat
from math import floor

from shopsat import _native
from shopsat.model.feature import Feature, Features, features
from shopsat.model.goal import Goal
from shopsat.model.job_costs import JobCosts
from shopsat.model.resource import OPERATORS, POOL
from shopsat.model.schedule import Schedule
from shopsat.model.shop_data import ShopData
from shopsat.support.numbers import Exact, Number, Time, as_decimal, exact, in_units

MAX_VALUE = 10**18

_MOST_PAIRED = 300  # operations of one pool; the kernel makes no pairs for more


@dataclass(frozen=True, eq=False, repr=False)
class Shop(ShopData):
    """An Instance in ticks. A tick is the greatest time that divides all of its times, and its step."""

    tick: Exact
    goals: tuple[Goal, ...]  # by rank
    rank: int  # the one that is minimised; it is in play, and so is each that has a cap
    features: Features  # those of the instance that can bind, with the terms in play
    skill_names: tuple[str, ...]
    has_weights: bool  # whether the instance states any
    hopeless: bool  # whether some operation cannot run at all

    @property
    def goal(self) -> Goal:
        return self.goals[self.rank]

    @property
    def unit(self) -> Exact:
        return self.goal.unit

    @property
    def term(self) -> JobCosts | None:
        """In a *plain* shop, which has just one job cost in play."""
        return None if Feature.RANKS in self.features else self.goal.job_cost

    def minimising(self, rank: int, caps: Sequence[int | None]) -> "Shop":
        """The same shop for that rank. `caps` are for the ranks from the first on, and the rest have none."""
        goals = tuple(goal._replace(cap=cap) for goal, cap in zip(self.goals, chain(caps, repeat(None)), strict=False))
        in_play = [goal for place, goal in enumerate(goals) if place == rank or goal.cap is not None]
        terms = {term for goal in in_play for term, _ in goal.parts}
        has = {
            Feature.WEIGHTS: any(term.weighted for term in terms) and self.has_weights,
            Feature.SUMS: any(len(goal.parts) != 1 for goal in in_play),
            Feature.RANKS: len(in_play) > 1,
        }
        rules = self.features - features("ANY_OBJECTIVE")
        return replace(self, goals=goals, rank=rank, features=rules.union(terms, (each for each in has if has[each])))

    def time(self, ticks: int) -> Time:
        """`ticks` in the user's unit."""
        return as_decimal(ticks * self.tick)

    def ticks(self, time: Number) -> int:
        """The most ticks that are no more than `time`."""
        return floor(Fraction(exact(time)) / self.tick)

    def amount(self, value: int) -> Time:
        """A value of the present rank, as the user counts it."""
        return as_decimal(value * self.unit)

    def units(self, amount: Number) -> int:
        """The greatest value that is no more than `amount`."""
        return floor(in_units(amount, self.unit))

    def ends(self, schedule: Schedule) -> list[int]:
        if self.pausing:
            return _native.Shop(self).ends(schedule)
        return [start + self.choices.duration[schedule.choice[op]] for op, start in enumerate(schedule.start)]

    def value(self, schedule: Schedule) -> int:
        return self.goal.value(self, schedule, self.ends(schedule))

    @property
    def worst_value(self) -> int:
        """No schedule within the horizon is worse than this."""
        return self.term.worst(self) if self.term else MAX_VALUE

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
        people = Counter(person for need in self.needs for person in need.people)
        sizes += [min(size, _MOST_PAIRED) for size in people.values()]
        last = self.resources[-1]
        sizes += [min(len(self.duration), _MOST_PAIRED)] * (last.kind == OPERATORS and last.capacity == 1)
        return sum(size * (size - 1) // 2 for size in sizes)
