"""A formula in the making: the start times, and what the rules share as each adds its clauses."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shopsat.encodings.clauses import FALSE, TRUE, Array, array
from shopsat.encodings.integers.arithmetic import Arithmetic
from shopsat.encodings.integers.positional import Bases, Integers
from shopsat.encodings.limits import MAX_CLAUSES, MAX_VARIABLES, TooLargeError, too_many_clauses
from shopsat.encodings.pairs import Pairs
from shopsat.encodings.windows import Windows
from shopsat.model.arc import START
from shopsat.model.schedule import Schedule
from shopsat.model.shop import Shop


class Disjuncts(NamedTuple):
    """Variable `first + k` says that a[k] + gap[k] <= b[k]. A rigid job is named by its first operation."""

    first: int
    a: Array
    b: Array
    gap: Array
    gap_after_b: Array  # if it is false


class Encoding(Arithmetic):
    """Made by `all_rules.build`."""

    disjuncts: Disjuncts

    def __init__(
        self, shop: Shop, limit: int, window: Windows, pairs: Pairs, rigid: bool, bases: Bases, max_clauses: int | None
    ) -> None:
        super().__init__(bases)
        self.shop = shop
        self.limit = limit
        self.pairs = pairs
        self.rigid = rigid  # whether each job is one integer
        self.duration = array(shop.duration)
        self.op = array(shop.choices.op)  # by choice
        self.chosen = np.full(len(self.op), TRUE)
        self.pauses = np.isin(np.arange(len(self.op)), shop.pausing)
        self.a_first = np.full(len(pairs.a), TRUE)  # by pair; a job's own order needs no variable
        self.b_first = np.full(len(pairs.a), FALSE)
        self.successions: dict[int, int] = {}  # by machine: the first variable of its table
        self.orientations: list[Callable[[Schedule], Schedule]] = []  # for each broken symmetry: to the twin it keeps
        self.latest_end = window.latest + self.duration
        self._max_clauses = max_clauses
        self.start = self._start_times(*window)
        self.end = self.start + self.duration  # fresh integers take the place of those whose duration varies
        self.on_machine = self.start[self.op]  # by choice: its start in the time that its machine counts

    def certain_pairs(self) -> NDArray[np.bool_]:
        """Those of two operations that have no choice."""
        certain: NDArray[np.bool_] = (self.chosen[self.pairs.a] == TRUE) & (self.chosen[self.pairs.b] == TRUE)
        return certain

    def unless_chosen(self, choices: Array) -> list[Array]:
        """The column that makes clauses bind only where these are taken. A shop without choices needs none."""
        return [-self.chosen[choices]] if len(self.op) > len(self.start) else []

    def at(self, ops: Array | list[int], mark: Array | int) -> Integers:
        """That point of each operation. It lets go of all that it holds when it ends."""
        return self.start[ops].where(np.equal(mark, START), self.end[ops])

    def pair_times(self, rows: Array) -> tuple[Integers, Integers]:
        """The two starts between which these pairs' gaps count. In an open shop's job, that is on the clock."""
        a, b, machine = self.pairs.a[rows], self.pairs.b[rows], array(self.shop.choices.machine)
        one, other = (self.on_machine[k].where(machine[a] == machine[b], self.start[self.op[k]]) for k in (a, b))
        return one, other

    def may_overlap(self, ops: Array) -> NDArray[np.bool_]:
        """A table that is false for two of one job, two that must share a machine, and two whose windows are apart."""
        shop, start, end = self.shop, self.start[ops], self.end[ops]
        only = array([shop.choices.machine[own[0]] if len(own) == 1 else -own[0] - 1 for own in shop.choices_of])[ops]
        job, in_time = array(shop.job_of)[ops], start.low[:, None] < end.high
        table: NDArray[np.bool_] = (job[:, None] != job) & (only[:, None] != only) & in_time & in_time.T
        return table

    @property
    def room(self) -> int:
        """How many more clauses it may have."""
        return (self._max_clauses or MAX_CLAUSES) - self.clause_count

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

    def either_order(
        self, family: str, a: Integers, b: Integers, gap_after_a: Array, gap_after_b: Array, a_first: Array
    ) -> None:
        """a_first -> a + gap_after_a <= b, and not a_first -> b + gap_after_b <= a."""
        self.precede(family, a, b, gap_after_a, a_first)
        self.precede(family, b, a, gap_after_b, -a_first)

    def disjunct_variables(self) -> dict[tuple[int, int, int], int]:
        """By the two operations, and 0. Rigid jobs have one for each forbidden interval, and its end stands third."""
        first, a, b, gap, _ = self.disjuncts
        keys = zip(a.tolist(), b.tolist(), (gap * self.rigid).tolist(), strict=True)
        return {key: first + index for index, key in enumerate(keys)}

    def name_disjuncts(self, family: str, a: Array, b: Array, gap_after_a: Array, gap_after_b: Array) -> Array:
        """The variables of the shop's disjuncts, which the caller ties to the start times."""
        self.disjuncts = Disjuncts(self.variables.take(family, len(a)), a, b, gap_after_a, gap_after_b)
        return self.disjuncts.first + np.arange(len(a))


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
