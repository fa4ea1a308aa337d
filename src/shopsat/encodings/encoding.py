"""The formula for "is there a schedule within these windows?". docs/encoding.md gives each family and its size."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shopsat.encodings import no_wait
from shopsat.encodings.cardinality import at_most
from shopsat.encodings.clauses import FALSE, TRUE, Array, Clauses, Variables, array, for_each, listed
from shopsat.encodings.limits import MAX_PAIRS, MAX_VARIABLES
from shopsat.encodings.order import Integers, ladder, precedence
from shopsat.encodings.pairs import pairs_of
from shopsat.encodings.windows import windows
from shopsat.model.errors import RefusalError
from shopsat.model.shop import Shop, Starts

_PAIRS_WORTH_ESTIMATING = 200_000


class TooLargeError(RefusalError):
    """`size` says how large the formula would be, and which limit that passes."""

    def __init__(self, size: str) -> None:
        super().__init__(size)
        self.size = size

    def __str__(self) -> str:
        return f"the full encoding would have {self.size}; --engine lazy makes only the clauses that it needs"


class Disjuncts(NamedTuple):
    """Variable `first + k` says that a[k] + gap[k] <= b[k]. A rigid job is named by its first operation."""

    first: int
    a: Array
    b: Array
    gap: Array
    gap_after_b: Array  # if it is false


class Encoding:
    """Admits every schedule of value at most `limit` that ends within the horizon.

    For the makespan it admits no other. The flow time also needs the sum that an `Objective` adds.
    """

    def __init__(self, shop: Shop, limit: int, *, break_symmetry: bool = False, max_clauses: int | None = None) -> None:
        self.shop = shop
        self.limit = max(-1, min(limit, shop.worst_value))
        self.duration = array(shop.duration)
        self.variables = Variables()
        self.families: dict[str, list[Clauses]] = {"constant": [listed(TRUE)]}
        self._successions_first: dict[int, int] = {}  # by machine: the first variable of its table
        self._max_clauses = max_clauses
        self._symmetry: tuple[int, int] | None = None

        earliest, latest = windows(shop, self.limit)
        self._refuse_by_estimate(float(np.maximum(latest - earliest, 1).mean()))
        self.pairs = pairs_of(shop)
        self.rigid = shop.all_lags_fixed and not self.pairs.shortcuts
        self.start = self._start_times(earliest, latest)
        if not shop.is_open and not self.rigid:
            self._job_order()
        self.a_first = np.full(len(self.pairs.a), TRUE)  # by pair
        self.disjuncts = self._forbidden_offsets() if self.rigid else self._disjuncts()
        if shop.setups:
            self._setups()
        if shop.operators:
            self._operators(shop.operators)
        if break_symmetry and len(self.pairs.a) and _reversible(shop):
            self._break_symmetry()

    def add(self, family: str, *clauses: Clauses) -> None:
        self.families.setdefault(family, []).extend(clauses)

    def integers(self, family: str, low: Array | int, high: Array | int) -> Integers:
        """Fresh integers. An empty range makes the formula unsatisfiable."""
        if np.any(high < low):
            self.add(family, listed(FALSE))
        integers = Integers.fresh(self.variables, family, low, np.maximum(low, high))
        self.add(family, ladder(integers))
        return integers

    def clauses(self) -> Iterator[Clauses]:
        return (clauses for family in self.families.values() for clauses in family)

    @property
    def clause_count(self) -> int:
        return sum(clauses.count for clauses in self.clauses())

    def succession(self, before: int, after: int) -> int:
        """The variable for "`after` directly follows `before`", which is -1 for the start of time."""
        machine = self.shop.machine[after]
        ops = self.shop.machines[machine]
        row = len(ops) if before < 0 else bisect_left(ops, before)
        return self._successions_first[machine] + row * len(ops) + bisect_left(ops, after)

    def check_size(self, max_clauses: int | None = None) -> None:
        """Call this once the formula is complete, and before its clauses are built."""
        if (limit := max_clauses or self._max_clauses) is not None and self.clause_count > limit:
            raise _too_many_clauses(f"{self.clause_count:,}", limit)
        if self.variables.count > MAX_VARIABLES:
            raise TooLargeError(f"{self.variables.count:,} variables, more than the limit of {MAX_VARIABLES:,}")

    def decode(self, model: Sequence[int] | Array) -> list[int]:
        """The start times in a model, given as literals."""
        starts: list[int] = self.start.values(truth_table(model, self.variables.count)).tolist()
        return starts

    def phases(self, schedule: Starts) -> Array:
        """The literals of the start times and disjuncts that agree with a schedule."""
        starts = array(schedule)
        if self._symmetry and starts[self._symmetry[0]] > starts[self._symmetry[1]]:
            starts = (starts + self.duration).max() - starts - self.duration
        first, a, b, gap, _ = self.disjuncts
        orders = np.where(starts[a] + gap <= starts[b], 1, -1) * (first + np.arange(len(a)))
        return np.append(self.start.assignment(starts), orders)

    def _start_times(self, earliest: Array, latest: Array) -> Integers:
        """An integer per operation; if jobs are rigid, one per job, which its operations share at an offset."""
        if not self.rigid:
            return self.integers("start times", earliest, latest)
        leads = [job[0] for job in self.shop.jobs]
        shared = self.integers("start times", earliest[leads], latest[leads])[self.shop.job_of]
        return shared + (earliest - shared.low)

    def _job_order(self) -> None:
        """end(op) + min_lag <= start(next) <= end(op) + max_lag."""
        shop, start = self.shop, self.start
        ops = array([op for job in shop.jobs for op in job[:-1]])
        self.add("job order", precedence(start[ops], start[ops + 1], (self.duration + array(shop.min_lag))[ops]))
        ops = array([op for op, lag in enumerate(shop.max_lag) if lag is not None])
        lags = array([lag for lag in shop.max_lag if lag is not None])
        self.add("maximum lags", precedence(start[ops + 1], start[ops], -self.duration[ops] - lags))

    def _free_pairs(self) -> NDArray[np.bool_]:
        """Those that need a Boolean: the order of a job shop's job is given."""
        job = array(self.shop.job_of)
        free: NDArray[np.bool_] = (job[self.pairs.a] != job[self.pairs.b]) | self.shop.is_open
        return free

    def _either_order(self, family: str, a: Array, b: Array, gap_after_a: Array, gap_after_b: Array) -> Disjuncts:
        """x -> a + gap_after_a <= b, and not x -> b + gap_after_b <= a."""
        first = self.variables.take(family, len(a))
        a_first = first + np.arange(len(a))
        self.add(family, precedence(self.start[a], self.start[b], gap_after_a, a_first))
        self.add(family, precedence(self.start[b], self.start[a], gap_after_b, -a_first))
        return Disjuncts(first, a, b, gap_after_a, gap_after_b)

    def _disjuncts(self) -> Disjuncts:
        pairs, free = self.pairs, self._free_pairs()
        disjuncts = self._either_order(
            "disjuncts", pairs.a[free], pairs.b[free], pairs.gap_after_a[free], pairs.gap_after_b[free]
        )
        self.a_first[free] = disjuncts.first + np.arange(len(disjuncts.a))
        return disjuncts

    def _forbidden_offsets(self) -> Disjuncts:
        """A job starts before or past each forbidden interval. Past one interval is past the one before it."""
        free = np.flatnonzero(self._free_pairs())
        leads = array([job[0] for job in self.shop.jobs])
        offset = self.start.low - self.start.low[leads][self.shop.job_of]
        a, b, low, high, of_pair = no_wait.forbidden_offsets(self.shop, self.pairs, offset, free)
        disjuncts = self._either_order("forbidden offsets", leads[a], leads[b], high, -low)
        self.a_first[free] = disjuncts.first + of_pair
        earlier = disjuncts.first + np.flatnonzero((np.diff(a) == 0) & (np.diff(b) == 0))
        self.add("forbidden offsets", listed(-(earlier + 1), earlier))
        return disjuncts

    def _setups(self) -> None:
        """What the disjuncts' gaps leave: first setups, a job's own return to a machine, and shortcuts."""
        pairs, start = self.pairs, self.start
        late = np.flatnonzero(pairs.first_idle > start.low)
        self.add("setups", listed(start[late].at_least(pairs.first_idle[late])))
        own = np.flatnonzero(~self._free_pairs() & (pairs.gap_after_a > self.duration[pairs.a]))
        a, b, gap = pairs.a[own], pairs.b[own], pairs.gap_after_a[own]
        if not self.rigid:
            self.add("setups", precedence(start[a], start[b], gap))
        elif np.any(start.low[a] + gap > start.low[b]):
            self.add("setups", listed(FALSE))
        position = 0
        for machine, ops in enumerate(self.shop.machines):
            size = len(ops) * (len(ops) - 1) // 2
            if machine in pairs.shortcuts:
                self._successions(machine, array(ops), self.a_first[position : position + size])
            position += size

    def _successions(self, machine: int, ops: Array, a_first: Array) -> None:
        """next(a, b) -> a is before b, by the full setup. Each follows something; nothing is followed twice."""
        size, setup = len(ops), self.pairs.shortcuts[machine]
        self._successions_first[machine] = first = self.variables.take("successions", (size + 1) * size)
        follows = first + np.arange((size + 1) * size).reshape(size + 1, size)
        before = np.full((size, size), FALSE)
        a, b = np.triu_indices(size, 1)
        before[a, b], before[b, a] = a_first, -a_first
        a, b = np.nonzero(before != FALSE)
        self.add(
            "successions",
            listed(-follows[:-1].ravel(), before.ravel()),
            precedence(self.start[ops[a]], self.start[ops[b]], self.duration[ops[a]] + setup[a, b], follows[a, b]),
            listed(-follows[-1], self.start[ops].at_least(setup[-1])),
            listed(*follows),
            at_most(self.variables, "successions", first, size + 1, size, 1),
        )

    def _operators(self, operators: int) -> None:
        """An operation that runs at t makes its machine busy at t. At each t, few enough machines are busy."""
        ops = np.flatnonzero(self.duration)
        if not len(ops):
            return
        start, end, machine = self.start[ops], self.start[ops] + self.duration[ops], array(self.shop.machine)[ops]
        origin, machines = int(start.low.min()), len(self.shop.machines)
        times = int(end.high.max()) - origin
        busy = self.variables.take("operators", times * machines)
        self.add(
            "operators",
            for_each(
                start.low,
                end.high - 1,
                lambda k, t: (
                    start[k].at_least(t + 1),
                    -end[k].at_least(t + 1),
                    busy + (t - origin) * machines + machine[k],
                ),
            ),
            at_most(self.variables, "operators", busy, times, machines, operators),
        )

    def _break_symmetry(self) -> None:
        """Of a schedule and its reverse, one has the longest pair in this order."""
        longest = np.argmax(self.pairs.gap_after_a + self.pairs.gap_after_b)
        self._symmetry = (int(self.pairs.a[longest]), int(self.pairs.b[longest]))
        self.add("symmetry", listed(self.a_first[longest]))

    def _refuse_by_estimate(self, mean_window: float) -> None:
        """The exact size needs the table of pairs. Refuse before building it if the size is plainly too great."""
        pairs = self.shop.pair_count
        estimate = float(f"{2 * pairs * mean_window:.1e}")
        if self._max_clauses is not None and pairs > _PAIRS_WORTH_ESTIMATING and estimate > 4 * self._max_clauses:
            raise _too_many_clauses(f"about {estimate:,.0f}", self._max_clauses)
        if pairs > MAX_PAIRS:
            raise TooLargeError(f"{pairs:,} pairs of operations, more than the limit of {MAX_PAIRS:,}")


def truth_table(model: Sequence[int] | Array, variables: int) -> NDArray[np.bool_]:
    """By variable. One that the model leaves out is false."""
    literals = array(model)
    truth = np.zeros(variables + 1, dtype=bool)
    truth[literals[(literals > 0) & (literals <= variables)]] = True
    return truth


def _reversible(shop: Shop) -> bool:
    """Whether a schedule read backwards is a schedule of the same value."""
    timed = any(shop.release) or shop.has_deadlines
    return shop.is_open and not (shop.flow_time or shop.setups or timed)


def _too_many_clauses(count: str, limit: int) -> TooLargeError:
    return TooLargeError(f"{count} clauses, more than the limit of {limit:,} that --max-clauses sets")
