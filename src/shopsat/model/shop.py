"""The form that engines and encodings read: whole numbers, in flat lists, with the operations numbered job by job."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import floor

from shopsat.model.times import Exact, Number, Time, as_decimal, exact

Starts = Sequence[int]
"""A schedule in ticks: the start of each operation."""

ANY_MACHINE = -1
NO_FAMILY = -1
"""In a setup's key, what comes before a machine's first operation."""


@dataclass(frozen=True)
class Shop:
    """An Instance in ticks. A tick is the greatest time that divides all of its times."""

    tick: Exact
    is_open: bool
    flow_time: bool
    operators: int | None  # None also where there are so many that they can never all be busy
    horizon: int  # if there is a schedule, an optimal one ends by then
    jobs: list[range]
    release: list[int]
    deadline: list[int]  # the horizon for a job without one
    machine: list[int]
    duration: list[int]
    family: list[int]  # 0 for all families that no setup names
    min_lag: list[int]  # 0 for a job's last operation
    max_lag: list[int | None]  # None for a job's last operation
    setups: dict[tuple[int, int, int], int]  # by machine, family before and family after

    def time(self, ticks: int) -> Time:
        """`ticks` in the user's unit."""
        return as_decimal(ticks * self.tick)

    def ticks(self, time: Number) -> int:
        """The most ticks that are no more than `time`."""
        return floor(Fraction(exact(time)) / self.tick)

    def setup(self, machine: int, before: int, after: int) -> int:
        """The setup between two families on a machine."""
        return self.setups.get((machine, before, after), self.setups.get((ANY_MACHINE, before, after), 0))

    def value(self, starts: Starts) -> int:
        """The objective's value for a schedule."""
        completions = [max(starts[op] + self.duration[op] for op in job) for job in self.jobs]
        return sum(completions) - sum(self.release) if self.flow_time else max(completions)

    @property
    def worst_value(self) -> int:
        """No schedule within the horizon is worse than this."""
        return max(0, sum(self.deadline) - sum(self.release)) if self.flow_time else max(self.deadline)

    @property
    def has_deadlines(self) -> bool:
        return min(self.deadline) < self.horizon

    @property
    def has_max_lags(self) -> bool:
        return any(lag is not None for lag in self.max_lag)

    @property
    def all_lags_fixed(self) -> bool:
        """Whether each job moves as one piece, as in no-wait."""
        inner = [op for job in self.jobs for op in job[:-1]]
        return bool(inner) and all(self.max_lag[op] == self.min_lag[op] for op in inner)

    @cached_property
    def job_of(self) -> list[int]:
        return [index for index, job in enumerate(self.jobs) for _ in job]

    @cached_property
    def machines(self) -> list[list[int]]:
        """The operations that occupy each machine: those of duration 0 do not."""
        machines: list[list[int]] = [[] for _ in range(max(self.machine) + 1)]
        for op, machine in enumerate(self.machine):
            if self.duration[op]:
                machines[machine].append(op)
        return machines

    @cached_property
    def pair_count(self) -> int:
        """About how many pairs of operations must be put in order: what the size of an exact model grows with."""
        sizes = [len(ops) for ops in self.machines] + [len(job) for job in self.jobs if self.is_open]
        return sum(size * (size - 1) // 2 for size in sizes)
