"""The instance as the certificate checker reads it. docs/certificates.md says how each number comes about.

The engines have a scaling of their own. This one is kept apart from it on purpose: a slip in either shows as a
certificate that fails.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import ceil, gcd, lcm
from typing import NamedTuple

from shopsat import _native
from shopsat.certificates.checker_horizon import Work, horizon
from shopsat.model.feature import Feature, features
from shopsat.model.instance import Instance, Job, times_of
from shopsat.model.objective import Rank, parse_objective
from shopsat.model.operation import Choice, Operation, choices_of
from shopsat.model.stated_features import features_of, require_support, step_of
from shopsat.support.errors import InputError
from shopsat.support.numbers import Exact, Number, exact, in_units

SUPPORTS = features(
    "JOB_SHOP OPEN_SHOP PERMUTATION MAKESPAN FLOW_TIME TARDINESS LATE_JOBS MAX_TARDINESS RELEASES DEADLINES MIN_LAGS "
    "MAX_LAGS SETUPS OPERATORS CHOICES ASSEMBLY POOLS BREAKS PAUSABLE NOW FIXED_STARTS STEP DUE_DATES WEIGHTS "
    "SETUP_TIME EARLINESS LEAD_TIME CHANGES PLANNED SUMS RANKS"
)
_REVERSIBLE = features("OPEN_SHOP ANY_OBJECTIVE OPERATORS CHOICES POOLS PAUSABLE DUE_DATES PLANNED")
_WEIGHTED = {"flow-time", "tardiness", "late-jobs", "earliness", "lead-time"}
_UNTIMED = {"late-jobs", "changes"}
_MOST_TICKS = 10**9  # with the next, it keeps the native checker's sums within 64 bits
_MOST_VALUE = 10**18
_ABSENT = -1


class _Task(NamedTuple):
    job: int
    operation: Operation
    family: int
    ways: list[Choice]
    is_last: bool


class Statement:
    """That no schedule has a value below `bound`; or with None, that there is no schedule.

    It is about the rank that follows those whose values are `earlier`, among the schedules that have no more in those.
    The public fields are those of cpp/proof/checker/certificate/statement.hpp.
    """

    def __init__(self, instance: Instance, bound: Number | Fraction | None, earlier: Sequence[Exact] = ()) -> None:
        stated = features_of(instance)
        require_support("the certificate checker", SUPPORTS, stated)
        times, step = set(times_of(instance)), step_of(instance)
        tick = _divisor([*map(exact, times), step or 0])
        self.step = int((step or tick) // tick)
        self._instance, self._ticks = instance, {time: int(exact(time) // tick) for time in times}
        self._machines: dict[str | None, int] = {name: place for place, name in enumerate(instance.machines)}
        self._families = _families(instance)
        self._tasks = [task for index, job in enumerate(instance.jobs) for task in self._tasks_of(index, job)]
        objective = parse_objective(instance.objective)
        self._terms = {term.name for term in objective.terms}
        self.tick, self.machines = str(tick), len(self._machines)
        self.open, self.one_order = Feature.OPEN_SHOP in stated, Feature.PERMUTATION in stated
        self._machines[None] = _ABSENT
        self._read_setups_and_breaks()
        self.horizon = horizon(instance, tick, self.step, map(self._work_of, self._tasks), self.breaks)
        self._read_operations()
        self._read_planned()
        weight_unit = self._read_jobs()
        self.ranks: list[tuple[list[tuple[_native.CheckedTerm, int]], int]] = []
        for rank, value in zip(objective.ranks, [*earlier, None], strict=False):
            factors, unit = _in_whole_numbers(rank, tick, weight_unit)
            self._check_size(factors)
            below = _MOST_VALUE if bound is None else ceil(in_units(bound, unit)) - 1
            self.limit = max(min(below if value is None else value // unit, _MOST_VALUE), -1)
            parts = [(_native.CheckedTerm[name.upper().replace("-", "_")], factor) for name, factor in factors.items()]
            self.ranks.append((parts, self.limit))
        binds: dict[object, bool] = {
            Feature.SETUPS: bool(self.setups),
            Feature.BREAKS: bool(self.breaks),
            Feature.DEADLINES: any(deadline < self.horizon for _, _, deadline, *_ in self.jobs),
        }
        self.reversible = all(feature in _REVERSIBLE or not binds.get(feature, True) for feature in stated)
        self.reversible &= not earlier and list(factors) == ["makespan"] and self.step == 1

    def _tasks_of(self, index: int, job: Job) -> Iterable[_Task]:
        for position, operation in enumerate(job.operations, 1):
            served = all(amount <= self._instance.resources[pool] for pool, amount in operation.needs.items())
            ways = [choice for choice in choices_of(operation) if served or not choice.duration]
            family = self._families[operation.family or job.name]
            yield _Task(index, operation, family, ways, position == len(job.operations))

    def _read_setups_and_breaks(self) -> None:
        """Without those that name a machine or a family that the shop does not have."""
        machines, families, ticks = self._machines, self._families, self._ticks
        setups = {
            (machines[each.machine], families[each.from_family], families[each.to_family]): ticks[each.time]
            for each in self._instance.setups
            if each.machine in machines and each.from_family in families and each.to_family in families
        }
        self.setups = setups if any(setups.values()) else {}
        self._longest_setup: dict[int, int] = defaultdict(int)
        for (_, _, family), time in setups.items():
            self._longest_setup[family] = max(self._longest_setup[family], time)
        self.breaks = [
            (machines[each.machine], ticks[each.start], ticks[each.end], ticks[each.every or 0])
            for each in self._instance.breaks
            if each.machine in machines and each.start < each.end
        ]

    def _work_of(self, task: _Task) -> Work:
        ways = [(choice.machine, self._ticks[choice.duration]) for choice in task.ways]
        lag = 0 if task.is_last else self._ticks[task.operation.min_lag]
        return Work(ways, self._longest_setup[task.family], task.operation.pausable, lag)

    def _cut(self, time: Number | None) -> int:
        """No time past the horizon matters."""
        return self.horizon if time is None else min(self._ticks[time], self.horizon)

    def _read_operations(self) -> None:
        instance, ticks = self._instance, self._ticks
        self.ways: list[tuple[int, int, int]] = []
        self.ops: list[tuple[int, int, bool, int, int, int, int, int, int]] = []
        needs: dict[str, list[tuple[int, int]]] = {name: [] for name in instance.resources}
        for op, (job, operation, family, ways, is_last) in enumerate(self._tasks):
            first_way, fixed = len(self.ways), operation.start
            self.ways += [(op, self._machines[choice.machine], ticks[choice.duration]) for choice in ways]
            earliest = max(ticks[instance.jobs[job].release], ticks[instance.now if fixed is None else fixed])
            least = 0 if is_last else ticks[operation.min_lag]
            most = _ABSENT if is_last or operation.max_lag is None else self._cut(operation.max_lag)
            self.ops.append(
                (job, family, operation.pausable, earliest, self._cut(fixed), least, most, first_way, len(self.ways))
            )
            for pool, amount in operation.needs.items():
                needs[pool] += [(op, amount)] * (amount > 0)
        self.pools = {str(place): (instance.resources[name], needs[name]) for place, name in enumerate(needs)}
        if instance.operators is not None:
            self.pools["operators"] = min(instance.operators, len(self.ops)), [(op, 1) for op in range(len(self.ops))]
        self.setups = {key: min(time, self.horizon) for key, time in self.setups.items()}
        far = 2 * _MOST_TICKS
        self.breaks = [
            (on, start, min(end, far), min(every, far))
            for on, start, end, every in self.breaks
            if start <= self.horizon
        ]

    def _read_planned(self) -> None:
        """A machine that the shop does not have gets a number that no way has."""
        self.planned: list[tuple[int, int, int, int]] = []
        for op, task in enumerate(self._tasks if "changes" in self._terms else ()):
            if planned := task.operation.planned:
                start, tolerance = self._ticks[planned["start"]], self._ticks[self._instance.tolerance]
                machine = self._machines.get(planned.get("machine"), self.machines)
                self.planned.append((op, start - tolerance, start + tolerance, machine))

    def _read_jobs(self) -> Exact:
        """Returns what a weight of 1 stands for."""
        jobs, is_dated = (
            self._instance.jobs,
            bool(self._terms & {"tardiness", "late-jobs", "max-tardiness", "earliness"}),
        )
        all_count = bool(self._terms & {"flow-time", "lead-time"})
        weights = [exact(job.weight) if all_count or job.due is not None else 0 for job in jobs]
        weights = weights if self._terms & _WEIGHTED else [1] * len(jobs)
        unit, places, end = _divisor(weights), {job.name: place for place, job in enumerate(jobs)}, 0
        self.jobs: list[tuple[int, int, int, int, int, bool, int, list[int]]] = []
        for job, weight in zip(jobs, weights, strict=True):
            first, end, parts = end, end + len(job.operations), [places[part] for part in job.after]
            due = job.due if is_dated else None
            times = self._cut(job.deadline), self._cut(job.release), self._cut(due)
            self.jobs.append((first, end, *times, due is not None, int(weight // unit), parts))
        return unit

    def _check_size(self, factors: dict[str, int]) -> None:
        reach = max(self.horizon - min(0, *(job[4] for job in self.jobs)), 1)
        weights = sum(weight for *_, weight, _ in self.jobs)
        items = {name: weights if name in _WEIGHTED else len(self.ops) for name in factors}
        most = sum(
            factor * max(items[name], 1) * (1 if name in _UNTIMED else reach) for name, factor in factors.items()
        )
        if reach > _MOST_TICKS or max(most, weights * reach) > _MOST_VALUE:
            raise InputError("the shop's times or weights are past the limits; round them to a coarser unit")


def _in_whole_numbers(rank: Rank, tick: Exact, weight_unit: Exact) -> tuple[dict[str, int], Exact]:
    """Each term's factor, and the rank's unit."""
    units = {
        term.name: factor * (weight_unit if term.name in _WEIGHTED else 1) * (1 if term.name in _UNTIMED else tick)
        for term, factor in rank.parts
        if factor
    }
    unit = _divisor(units.values())
    return {name: int(own // unit) for name, own in units.items()}, unit


def _families(instance: Instance) -> dict[str | None, int]:
    """Those that no setup names count as one."""
    used = dict.fromkeys(operation.family or job.name for job in instance.jobs for operation in job.operations)
    machines, named = {None, *instance.machines}, set[str | None]()
    for each in instance.setups:
        if (
            each.machine in machines
            and each.to_family in used
            and (each.from_family is None or each.from_family in used)
        ):
            named |= {each.from_family, each.to_family}
    return {None: _ABSENT, **{name: place * (name in named) for place, name in enumerate(used, 1)}}


def _divisor(numbers: Iterable[Exact]) -> Fraction:
    """The greatest that divides them all; or 1 if they are all 0."""
    parts = [(number.numerator, number.denominator) for number in numbers]
    return Fraction(gcd(*(top for top, _ in parts)) or 1, lcm(*(bottom for _, bottom in parts)))
