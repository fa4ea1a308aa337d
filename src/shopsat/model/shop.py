"""The form that engines and encodings read: whole numbers, in flat lists, with the operations numbered job by job."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from math import floor
from operator import mul
from typing import NamedTuple

from shopsat import _native
from shopsat.model.feature import Feature, Features
from shopsat.model.objectives import OBJECTIVES, Objective, ObjectiveName
from shopsat.model.schedule import Schedule
from shopsat.support.numbers import Exact, Number, Time, as_decimal, exact, in_units

_MOST_PAIRED = 300  # operations of one pool; the kernel makes no pairs for more

ANY_MACHINE = -1
NO_FAMILY = -1
"""In a setup's key, what comes before a machine's first operation."""


class Choices(NamedTuple):
    """A row for each way to run an operation, operation by operation. Without a choice, a row is its operation."""

    op: Sequence[int]
    machine: list[int]
    duration: list[int]


class Precedences(NamedTuple):
    """In each row, end(before) + min_lag <= start(after) <= end(before) + max_lag.

    The rows that lead into an operation come before those that lead out of it.
    """

    before: list[int]
    after: list[int]
    min_lag: list[int]
    max_lag: list[int | None]


class Rest(NamedTuple):
    """A break."""

    machine: int  # or ANY_MACHINE
    start: int
    end: int
    every: int  # 0 if it does not recur


class Pool(NamedTuple):
    name: str
    number: int  # its place among those of the instance
    capacity: int
    ops: list[int]
    amounts: list[int]  # that each of them holds


@dataclass(frozen=True)
class Shop:
    """An Instance in ticks. A tick is the greatest time that divides all of its times, and its step."""

    tick: Exact
    unit: Exact  # of the objective's value
    features: Features  # those of the instance that can bind
    objective_name: ObjectiveName
    operators: int | None  # None also where there are so many that they can never all be busy
    horizon: int  # if there is a schedule, an optimal one ends by then
    hopeless: bool  # whether some operation cannot run at all
    machine_names: Sequence[str]
    resources: list[Pool]  # without those that can never run short
    jobs: list[range]
    job_order: list[int]  # each after its parts; empty without assemblies
    release: list[int]
    deadline: list[int]  # the horizon for a job without one
    due: list[int]  # likewise, and if the objective does not read it
    weight: list[int]
    step: int  # every start is a multiple of it
    now: int
    fixed_starts: dict[int, int]  # by operation
    breaks: list[Rest]
    pausing: list[int]  # the choices that may rest during a break
    choices: Choices
    duration: list[int]  # by operation: the least
    family: list[int]  # 0 for all families that no setup names
    precedences: Precedences
    setups: dict[tuple[int, int, int], int]  # by machine, family before and family after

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

    def earliest(self, op: int) -> int:
        return max(self.release[self.job_of[op]], self.fixed_starts.get(op, self.now))

    def setup(self, machine: int, before: int, after: int) -> int:
        """The setup between two families on a machine."""
        return self.setups.get((machine, before, after), self.setups.get((ANY_MACHINE, before, after), 0))

    def ends(self, schedule: Schedule) -> list[int]:
        if self.pausing:
            return _native.Shop(self).ends(schedule)
        return [start + self.choices.duration[choice] for start, choice in zip(*schedule, strict=True)]

    def value(self, schedule: Schedule) -> int:
        ends = self.ends(schedule)
        return self.value_of([max(ends[job.start : job.stop]) for job in self.jobs])

    def value_of(self, completions: Sequence[int]) -> int:
        costs = map(self.objective.cost, completions, self.release, self.due)
        return self.objective.combine(map(mul, self.weight, costs))

    def choice_on(self, op: int, machine: str | None) -> int | None:
        return next(
            (row for row in self.choices_of[op] if self.machine_names[self.choices.machine[row]] == machine), None
        )

    def finals(self, job: range) -> range:
        """The operations of a job that may be the last to end."""
        return job if self.is_open else job[-1:]

    @property
    def objective(self) -> Objective:
        return OBJECTIVES[self.objective_name]

    @property
    def worst_value(self) -> int:
        """No schedule within the horizon is worse than this."""
        return max(0, self.value_of(self.deadline))

    @property
    def is_open(self) -> bool:
        return Feature.OPEN_SHOP in self.features

    @property
    def all_lags_fixed(self) -> bool:
        """As in no-wait."""
        return Feature.MAX_LAGS in self.features and self.precedences.max_lag == self.precedences.min_lag

    @cached_property
    def job_of(self) -> list[int]:
        return [index for index, job in enumerate(self.jobs) for _ in job]

    @cached_property
    def choices_of(self) -> list[range]:
        """By operation: its rows."""
        firsts = [bisect_left(self.choices.op, op) for op in range(len(self.duration) + 1)]
        return [range(*pair) for pair in pairwise(firsts)]

    @cached_property
    def machines(self) -> list[list[int]]:
        """The choices that occupy each machine: those of duration 0 do not."""
        machines: list[list[int]] = [[] for _ in self.machine_names]
        for choice, machine in enumerate(self.choices.machine):
            if self.choices.duration[choice]:
                machines[machine].append(choice)
        return machines

    @cached_property
    def pair_count(self) -> int:
        """About how many pairs of operations must be put in order: what the size of an exact model grows with."""
        sizes = [len(ops) for ops in self.machines] + [len(job) for job in self.jobs if self.is_open]
        sizes += [min(len(pool.ops), _MOST_PAIRED) for pool in self.resources]
        sizes += [min(len(self.duration), _MOST_PAIRED)] * (self.operators == 1)
        return sum(size * (size - 1) // 2 for size in sizes)
