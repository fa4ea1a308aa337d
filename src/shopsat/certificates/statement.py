"""The instance as the certificate checker reads it. docs/certificates.md says how each number comes about.

The engines have a scaling of their own. This one is kept apart from it on purpose: a slip in either shows as a
certificate that fails.
"""

from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction
from math import ceil, gcd, lcm
from typing import NamedTuple

from shopsat import _native
from shopsat.certificates.checker_horizon import Work, horizon
from shopsat.model.feature import Feature, features
from shopsat.model.instance import Instance, Job, times_of
from shopsat.model.operation import Choice, Operation, choices_of
from shopsat.model.stated_features import features_of, require_support, step_of
from shopsat.support.errors import InputError
from shopsat.support.numbers import Exact, Number, exact, in_units

SUPPORTS = features(
    "JOB_SHOP OPEN_SHOP PERMUTATION MAKESPAN FLOW_TIME TARDINESS LATE_JOBS MAX_TARDINESS RELEASES DEADLINES MIN_LAGS "
    "MAX_LAGS SETUPS OPERATORS CHOICES ASSEMBLY POOLS BREAKS PAUSABLE NOW FIXED_STARTS STEP DUE_DATES WEIGHTS"
)
_REVERSIBLE = features("OPEN_SHOP MAKESPAN OPERATORS CHOICES POOLS PAUSABLE DUE_DATES WEIGHTS")
_COSTS = {
    "makespan": _native.Costs.GREATEST,
    "max-tardiness": _native.Costs.GREATEST,
    "flow-time": _native.Costs.PER_TICK,
    "tardiness": _native.Costs.PER_TICK,
    "late-jobs": _native.Costs.ONCE,
}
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

    The public fields are those of cpp/proof/checker/certificate/statement.hpp.
    """

    def __init__(self, instance: Instance, bound: Number | Fraction | None) -> None:
        stated = features_of(instance)
        require_support("the certificate checker", SUPPORTS, stated)
        times, step = set(times_of(instance)), step_of(instance)
        tick = _divisor([*map(exact, times), step or 0])
        self.step = int((step or tick) // tick)
        self._instance, self._ticks = instance, {time: int(exact(time) // tick) for time in times}
        self._machines: dict[str | None, int] = {name: place for place, name in enumerate(instance.machines)}
        self._families = _families(instance)
        self._tasks = [task for index, job in enumerate(instance.jobs) for task in self._tasks_of(index, job)]
        self.tick, self.machines, self.costs = str(tick), len(self._machines), _COSTS[instance.objective]
        self.open, self.one_order = Feature.OPEN_SHOP in stated, Feature.PERMUTATION in stated
        self._machines[None] = _ABSENT
        self._read_setups_and_breaks()
        self.horizon = horizon(instance, tick, self.step, map(self._work_of, self._tasks), self.breaks)
        self._read_operations()
        unit = self._read_jobs() * (1 if self.costs is _native.Costs.ONCE else tick)
        self._check_size()
        self.limit = _MOST_VALUE if bound is None else max(min(ceil(in_units(bound, unit)) - 1, _MOST_VALUE), -1)
        binds: dict[object, bool] = {
            Feature.SETUPS: bool(self.setups),
            Feature.BREAKS: bool(self.breaks),
            Feature.DEADLINES: any(deadline < self.horizon for _, _, deadline, *_ in self.jobs),
        }
        self.reversible = all(feature in _REVERSIBLE or not binds.get(feature, True) for feature in stated)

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

    def _read_jobs(self) -> Exact:
        """Returns what a weight of 1 stands for."""
        jobs, objective = self._instance.jobs, self._instance.objective
        undated: dict[str, list[Number | None]] = {
            "makespan": [0] * len(jobs),
            "flow-time": [job.release for job in jobs],
        }
        dues = undated.get(objective, [job.due for job in jobs])
        weights = [
            1 if self.costs is _native.Costs.GREATEST else 0 if due is None else exact(job.weight)
            for job, due in zip(jobs, dues, strict=True)
        ]
        unit, places, end = _divisor(weights), {job.name: place for place, job in enumerate(jobs)}, 0
        self.jobs: list[tuple[int, int, int, int, int, list[int]]] = []
        for job, due, weight in zip(jobs, dues, weights, strict=True):
            first, end, parts = end, end + len(job.operations), [places[part] for part in job.after]
            self.jobs.append((first, end, self._cut(job.deadline), self._cut(due), int(weight // unit), parts))
        return unit

    def _check_size(self) -> None:
        reach = self.horizon - min(0, *(due for _, _, _, due, _, _ in self.jobs))
        if reach > _MOST_TICKS or max(reach, 1) * sum(weight for *_, weight, _ in self.jobs) > _MOST_VALUE:
            raise InputError("the shop's times or weights are past the limits; round them to a coarser unit")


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
