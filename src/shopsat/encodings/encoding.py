"""A formula in the making: the start times, and what the rules share as each adds its clauses."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shopsat.encodings.clauses import FALSE, TRUE, Array, Clauses, Variables, array, listed
from shopsat.encodings.limits import MAX_VARIABLES
from shopsat.encodings.order import Integers, ladder, precedence
from shopsat.encodings.pairs import Pairs
from shopsat.encodings.windows import Windows, earliest_completions
from shopsat.model.arc import START
from shopsat.model.schedule import Schedule
from shopsat.model.shop import Shop
from shopsat.support.errors import RefusalError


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
    """Made by `all_rules.build`."""

    disjuncts: Disjuncts

    def __init__(
        self, shop: Shop, limit: int, window: Windows, pairs: Pairs, rigid: bool, max_clauses: int | None
    ) -> None:
        self.shop = shop
        self.limit = limit
        self.pairs = pairs
        self.rigid = rigid  # whether each job is one integer
        self.duration = array(shop.duration)
        self.variables = Variables()
        self.families: dict[str, list[Clauses]] = {"constant": [listed(TRUE)]}
        self.op = array(shop.choices.op)  # by choice
        self.chosen = np.full(len(self.op), TRUE)
        self.pauses = np.isin(np.arange(len(self.op)), shop.pausing)
        self.a_first = np.full(len(pairs.a), TRUE)  # by pair; a job's own order needs no variable
        self.b_first = np.full(len(pairs.a), FALSE)
        self.successions: dict[int, int] = {}  # by machine: the first variable of its table
        self.orientations: list[Callable[[Schedule], Schedule]] = []  # for each broken symmetry: to the twin it keeps
        self._latest_end = window.latest + self.duration
        self._max_clauses = max_clauses
        self.start = self._start_times(*window)
        self.end = self.start + self.duration  # fresh integers take the place of those whose duration varies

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

    def certain_pairs(self) -> NDArray[np.bool_]:
        """Those of two operations that have no choice."""
        certain: NDArray[np.bool_] = (self.chosen[self.pairs.a] == TRUE) & (self.chosen[self.pairs.b] == TRUE)
        return certain

    def unless_chosen(self, choices: Array) -> list[Array]:
        """The column that makes clauses bind only where these are taken. A shop without choices needs none."""
        return [-self.chosen[choices]] if len(self.op) > len(self.start) else []

    def at(self, ops: Array | list[int], mark: Array | int) -> Integers:
        """That point of each operation. It lets go of all that it holds when it ends."""
        start, end, is_start = self.start[ops], self.end[ops], np.equal(mark, START)
        return Integers(
            *(np.where(is_start, getattr(start, name), getattr(end, name)) for name in ("low", "high", "first"))
        )

    def greatest(self, integers: Integers, lowest: int) -> Integers:
        """One integer that is at least all of these and `lowest`, and within the limit."""
        most = self.integers("objective", max(lowest, int(integers.low.max())), self.limit)
        self.add("objective", precedence(integers, most[np.zeros(len(integers), dtype=np.int64)], 0))
        return most

    def completions(self) -> Integers:
        """By job: an integer that is at least its completion. In an open shop these are fresh."""
        shop = self.shop
        last = [job[-1] for job in shop.jobs]
        if not shop.is_open:
            return self.end[last]
        completion = self.integers("objective", array(earliest_completions(shop)), self._latest_end[last])
        self.add("objective", precedence(self.end, completion[shop.job_of], 0))
        return completion

    def check_size(self, max_clauses: int | None = None) -> None:
        """Call this once the formula is complete, and before its clauses are built."""
        if (limit := max_clauses or self._max_clauses) is not None and self.clause_count > limit:
            raise too_many_clauses(f"{self.clause_count:,}", limit)
        if self.variables.count > MAX_VARIABLES:
            raise TooLargeError(f"{self.variables.count:,} variables, more than the limit of {MAX_VARIABLES:,}")

    def decode(self, model: Sequence[int] | Array) -> Schedule:
        """The schedule in a model, given as literals."""
        return schedule_from(truth_table(model, self.variables.count), self.start, self.op, self.chosen)

    def phases(self, schedule: Schedule) -> Array:
        """The literals of the start times, disjuncts and choices that agree with a schedule."""
        for orient in self.orientations:
            schedule = orient(schedule)
        starts = array(schedule.start)
        first, a, b, gap, _ = self.disjuncts
        orders = np.where(starts[a] + gap <= starts[b], 1, -1) * (first + np.arange(len(a)))
        taken = np.where(array(schedule.choice)[self.op] == np.arange(len(self.op)), self.chosen, -self.chosen)
        return np.concatenate((self.start.assignment(starts), orders, taken[self.chosen != TRUE]))

    def _start_times(self, earliest: Array, latest: Array) -> Integers:
        """An integer per operation; if jobs are rigid, one per job, which its operations share at an offset."""
        if not self.rigid:
            return self.integers("start times", earliest, latest)
        leads = [job[0] for job in self.shop.jobs]
        shared = self.integers("start times", earliest[leads], latest[leads])[self.shop.job_of]
        return shared + (earliest - shared.low)

    def free_pairs(self) -> NDArray[np.bool_]:
        """Those that need a Boolean: the order of a job shop's job is given."""
        job = array(self.shop.job_of)[self.op]
        free: NDArray[np.bool_] = (job[self.pairs.a] != job[self.pairs.b]) | self.shop.is_open
        return free

    def either_order(self, family: str, a: Array, b: Array, gap_after_a: Array, gap_after_b: Array) -> Disjuncts:
        """x -> a + gap_after_a <= b, and not x -> b + gap_after_b <= a."""
        first = self.variables.take(family, len(a))
        a_first = first + np.arange(len(a))
        self.add(family, precedence(self.start[a], self.start[b], gap_after_a, a_first))
        self.add(family, precedence(self.start[b], self.start[a], gap_after_b, -a_first))
        self.disjuncts = Disjuncts(first, a, b, gap_after_a, gap_after_b)
        return self.disjuncts


def schedule_from(truth: NDArray[np.bool_], start: Integers, op: Array, chosen: Array) -> Schedule:
    """`op` and `chosen` are by choice. In a model each operation takes one; in anything else, its last."""
    choice = np.searchsorted(op, np.arange(len(start)), "right") - 1
    taken = np.flatnonzero(truth[chosen])
    choice[op[taken]] = taken
    return Schedule(start.values(truth).tolist(), choice.tolist())


def truth_table(model: Sequence[int] | Array, variables: int) -> NDArray[np.bool_]:
    """By variable. One that the model leaves out is false."""
    literals = array(model)
    truth = np.zeros(variables + 1, dtype=bool)
    truth[literals[(literals > 0) & (literals <= variables)]] = True
    return truth


def too_many_clauses(count: str, limit: int) -> TooLargeError:
    return TooLargeError(f"{count} clauses, more than the limit of {limit:,} that --max-clauses sets")
