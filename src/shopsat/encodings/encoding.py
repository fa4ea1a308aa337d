"""A formula in the making: the start times, and what the rules share as each adds its clauses."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shopsat.encodings.clauses import FALSE, TRUE, Array, array, listed
from shopsat.encodings.integers.arithmetic import Arithmetic
from shopsat.encodings.integers.positional import Bases, Integers
from shopsat.encodings.limits import MAX_CLAUSES, MAX_VARIABLES, TooLargeError, too_many_clauses
from shopsat.encodings.models import in_crews, schedule_from, truth_table
from shopsat.encodings.pairs import Pairs
from shopsat.encodings.windows import Windows
from shopsat.model.arc import END, SENT, START
from shopsat.model.schedule import Schedule
from shopsat.model.shop import Shop


class Disjuncts(NamedTuple):
    """Variable `first + k` says that a[k] + gap[k] <= b[k]. A rigid job is named by its first operation."""

    first: int
    a: Array
    b: Array
    gap: Array
    gap_after_b: Array  # if it is false


class Points(NamedTuple):
    """One point of each operation, such as its end."""

    times: Integers  # by operation
    work: Array  # by choice: what is done by then
    untimed: Array  # the choices that may pause on the way to it, for which a calendar has yet to say when it is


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
        self.machine, self.work = array(shop.choices.machine), array(shop.choices.duration)  # likewise
        self.first_choice = np.searchsorted(self.op, np.arange(len(self.duration)))  # by operation
        self.chosen = np.full(len(self.op), TRUE)
        self.in_crew = array([])  # for each of the shop's needs and each of its people
        self.pauses = np.isin(np.arange(len(self.op)), shop.pausing)
        self.a_first = np.full(len(pairs.a), TRUE)  # by pair; a job's own order needs no variable
        self.b_first = np.full(len(pairs.a), FALSE)
        self.together: Array = np.broadcast_to(FALSE, len(pairs.a))  # in one batch
        self.successions: dict[int, int] = {}  # by machine: the first variable of its table
        self.orientations: list[Callable[[Schedule], Schedule]] = []  # for each broken symmetry: to the twin it keeps
        self.latest_end = window.latest + self.duration
        self._max_clauses = max_clauses
        self.start = self._start_times(*window)
        self.points = {END: Points(self.start + self.duration, self.work, array([]))}  # by mark
        self.on_machine = self.start[self.op]  # by choice: its start in the time that its machine counts
        self.off_machine = self.on_machine + self.work  # and when it lets go, in the same time
        self.overstays = np.zeros(len(self.op), dtype=bool)  # whether more than its duration may lie between those

    @property
    def end(self) -> Integers:
        return self.points[END].times

    @property
    def until(self) -> int:
        """Nothing happens later."""
        return max(int(self.end.high.max()), 0)

    @cached_property
    def senders(self) -> Array:
        """The operations that send a share ahead."""
        return array(self.shop.arcs.before)[np.equal(self.shop.arcs.leaves, SENT)]

    def lots(self) -> Array:
        """By operation: a number that those of a job share, as long as each sends ahead to the next."""
        return np.cumsum(~np.isin(np.arange(len(self.start)), self.senders + 1))

    def batch_kinds(self) -> Array:
        """By choice. One that always runs alone has a kind of its own."""
        kinds = -1 - np.arange(len(self.op))
        kinds[list(self.shop.batch_kind)] = list(self.shop.batch_kind.values())
        return kinds

    def choices_of(self, ops: Array) -> Array:
        return np.flatnonzero(np.isin(self.op, ops))

    def certain_pairs(self) -> NDArray[np.bool_]:
        """Those of two operations that have no choice, and cannot share a batch."""
        certain: NDArray[np.bool_] = (self.chosen[self.pairs.a] == TRUE) & (self.chosen[self.pairs.b] == TRUE)
        return certain & (self.together == FALSE) if self.shop.batch_kind else certain

    def unless_chosen(self, choices: Array) -> list[Array]:
        """The column that makes clauses bind only where these are taken. A shop without choices needs none."""
        return [-self.chosen[choices]] if len(self.op) > len(self.start) else []

    def unless_busy(self, ops: Array) -> list[Array]:
        """The column that makes clauses bind only where these take time. Most shops need none."""
        return [] if self.duration[ops].all() else [-self._busy[ops]]

    @cached_property
    def _busy(self) -> Array:
        """By operation: a literal that is true if it takes time."""
        busy = np.where(self.duration > 0, TRUE, self.fresh_where("choices", self.duration == 0))
        rows = np.flatnonzero((self.work > 0) & (self.duration[self.op] == 0))
        self.add("choices", listed(-self.chosen[rows], busy[self.op[rows]]))
        return busy

    def at(self, ops: Array | list[int], mark: Array | int) -> Integers:
        """That point of each operation. When it ends, it lets go of all but its machine, which has `off_machine`."""
        found = self.start[ops].where(np.equal(mark, START), self.end[ops])
        for own in self.points.keys() - {END}:
            found = self.points[own].times[ops].where(np.equal(mark, own), found)
        return found

    def keep_machines(self, ops: Array, until: Integers) -> None:
        """These operations, which are in order, let go of their machines then, and not after a fixed working time."""
        choices = self.choices_of(ops)
        self.off_machine = self.off_machine.replaced(choices, until[np.searchsorted(ops, self.op[choices])])
        self.overstays[choices] = True

    def in_turn(self, family: str, a: Array, b: Array, gap: Array, *when: Array) -> None:
        """All of `when` -> choice a lets go, and what `gap` has beyond its duration passes, before b starts.

        That counts in their machine's time; or in an open shop's job, on the clock.
        """
        same = self.machine[a] == self.machine[b]
        off = self.off_machine[a].where(same, self.start[self.op[a]] + self.work[a])
        self.precede(family, off, self.on_machine[b].where(same, self.start[self.op[b]]), gap - self.work[a], *when)

    def order_pairs(self, family: str, rows: Array, a_first: Array, b_first: Array) -> None:
        """These literals say who goes first in these pairs."""
        self.a_first[rows], self.b_first[rows] = a_first, b_first
        a, b = self.pairs.a[rows], self.pairs.b[rows]
        self.in_turn(family, a, b, self.pairs.gap_after_a[rows], a_first)
        self.in_turn(family, b, a, self.pairs.gap_after_b[rows], b_first)

    def may_overlap(self, ops: Array) -> NDArray[np.bool_]:
        """A table that is false for two that their job, their only machine or their windows keep apart."""
        shop, start, end = self.shop, self.start[ops], self.end[ops]
        only = array([shop.choices.machine[own[0]] if len(own) == 1 else -own[0] - 1 for own in shop.choices_of])[ops]
        job, in_time = array(shop.job_of)[ops], start.low[:, None] < end.high
        lot, kind = self.lots()[ops], self.batch_kinds()[self.first_choice[ops]]
        by_job = (job[:, None] == job) & (lot[:, None] != lot)
        by_machine = (only[:, None] == only) & (kind[:, None] != kind)
        table: NDArray[np.bool_] = ~by_job & ~by_machine & in_time & in_time.T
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
        return schedule_from(truth_table(model, self.variables.count), self.shop, self.start, self.chosen, self.in_crew)

    def phases(self, schedule: Schedule) -> Array:
        """The literals of the start times, disjuncts, choices and crews that agree with a schedule."""
        for orient in self.orientations:
            schedule = orient(schedule)
        starts = array(schedule.start)
        first, a, b, gap, _ = self.disjuncts
        orders = np.where(starts[a] + gap <= starts[b], 1, -1) * (first + np.arange(len(a)))
        taken = np.where(array(schedule.choice)[self.op] == np.arange(len(self.op)), self.chosen, -self.chosen)
        crews = np.where(in_crews(self.shop, schedule), self.in_crew, -self.in_crew)
        return np.concatenate((self.start.assignment(starts), orders, taken[self.chosen != TRUE], crews))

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
