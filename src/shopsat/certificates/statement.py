"""The instance as the certificate checker reads it. docs/certificates.md says how each number comes about.

The engines have a scaling of their own. This one is kept apart from it on purpose: a slip in either shows as a
certificate that fails.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise, product
from math import ceil
from typing import NamedTuple

from shopsat import _native
from shopsat.certificates.checker_horizon import Work, horizon
from shopsat.certificates.checker_lots import divisor, lots, rounded_shares
from shopsat.certificates.checker_pools import Needs, Pool, Pools, Rule
from shopsat.model.feature import Feature, features
from shopsat.model.instance import Instance, Job, times_of
from shopsat.model.objective import Rank, parse_objective
from shopsat.model.operation import Choice, Operation
from shopsat.model.stated_features import features_of, require_support, step_of
from shopsat.support.errors import InputError
from shopsat.support.numbers import Exact, Number, exact, in_units

SUPPORTS = features(
    "JOB_SHOP OPEN_SHOP PERMUTATION MAKESPAN FLOW_TIME TARDINESS LATE_JOBS MAX_TARDINESS RELEASES DEADLINES MIN_LAGS "
    "MAX_LAGS SETUPS OPERATORS CHOICES ASSEMBLY POOLS BREAKS PAUSABLE NOW FIXED_STARTS STEP DUE_DATES WEIGHTS "
    "SETUP_TIME EARLINESS LEAD_TIME CHANGES PLANNED SUMS RANKS "
    "SKILLS ABSENCES PARTIAL_ABSENCES OPERATION_RELEASES TRAVEL OVERLAP BLOCKING BATCHES"
)
_REVERSIBLE = features("OPEN_SHOP ANY_OBJECTIVE OPERATORS CHOICES POOLS PAUSABLE DUE_DATES PLANNED SKILLS BATCHES")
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
    needs: Needs

    @property
    def share(self) -> Number | None:
        """That it sends ahead, if the next one may overlap it."""
        return None if self.is_last or self.operation.send_ahead == 1 else self.operation.send_ahead


class Statement:
    """That no schedule has a value below `bound`; or with None, that there is no schedule.

    It is about the rank that follows those whose values are `earlier`, among the schedules that have no more in those.
    The public fields are those of cpp/proof/checker/certificate/statement.hpp.
    """

    def __init__(self, instance: Instance, bound: Number | Fraction | None, earlier: Sequence[Exact] = ()) -> None:
        stated = features_of(instance)
        require_support("the certificate checker", SUPPORTS, stated)
        times, step = set(times_of(instance)), step_of(instance)
        shares = rounded_shares(instance)
        tick = divisor([*map(exact, times), step or 0, *shares.values()])
        self.step = int((step or tick) // tick)
        self._instance, self._ticks = instance, {time: int(exact(time) // tick) for time in times}
        self._machines: dict[str | None, int] = {name: place for place, name in enumerate(instance.machines)}
        self._families, self._pools = _families(instance), Pools(instance, self._ticks)
        self._tasks = [task for index, job in enumerate(instance.jobs) for task in self._tasks_of(index, job)]
        objective = parse_objective(instance.objective)
        self._terms = {term.name for term in objective.terms}
        self.tick, self.machines = str(tick), len(self._machines)
        self.open, self.one_order = Feature.OPEN_SHOP in stated, Feature.PERMUTATION in stated
        self._machines[None] = _ABSENT
        self._read_setups_and_breaks()
        self._read_travel()
        works = map(self._work_of, range(len(self._tasks)))
        self.horizon = horizon(instance, tick, self.step, works, self._breaks, self._pools)
        self._read_operations()
        self._read_pools()
        self._read_lots({key: int(work // tick) for key, work in shares.items()})
        self._cut_setups_and_breaks()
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
            Feature.ABSENCES: any(pool.absences for pool in self.pools),
            Feature.PARTIAL_ABSENCES: any(pool.away for pool in self.pools),
            Feature.DEADLINES: any(deadline < self.horizon for _, _, deadline, *_ in self.jobs),
        }
        self.reversible = all(feature in _REVERSIBLE or not binds.get(feature, True) for feature in stated)
        self.reversible &= not earlier and list(factors) == ["makespan"] and self.step == 1

    def _tasks_of(self, index: int, job: Job) -> Iterable[_Task]:
        for position, operation in enumerate(job.operations, 1):
            needs = self._pools.needs(operation.needs)
            ways = [choice for choice in self._instance.ways(operation) if needs.can_be_met or not choice.duration]
            family = self._families[operation.family or job.name]
            yield _Task(index, operation, family, ways, position == len(job.operations), needs)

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
        self._breaks: dict[str | None, list[Rule]] = defaultdict(list)
        for each in self._instance.breaks:
            if each.resource is None and each.machine in machines and each.start < each.end:
                self._breaks[each.machine].append((ticks[each.start], ticks[each.end], ticks[each.every or 0]))

    def _read_travel(self) -> None:
        times = {(each.from_machine, each.to_machine): self._ticks[each.time] for each in self._instance.travel}
        self._least_travel: dict[int, int] = {}
        detours: dict[int, list[int]] = {}
        for op, (task, following) in enumerate(pairwise(self._tasks) if times else ()):
            own = [times.get((way.machine, other.machine), 0) for way, other in product(task.ways, following.ways)]
            if own and not task.is_last:
                self._least_travel[op] = least = min(own)
                detours |= {op: [time - least for time in own]} if max(own) > least else {}
        self.detours = [detours.get(op, []) for op in range(len(self._tasks))] if detours else []

    def _least_lag(self, op: int) -> int:
        task = self._tasks[op]
        return 0 if task.is_last else self._ticks[task.operation.min_lag] + self._least_travel.get(op, 0)

    def _work_of(self, op: int) -> Work:
        task = self._tasks[op]
        ways = [(choice.machine, self._ticks[choice.duration]) for choice in task.ways]
        lag = self._least_lag(op) + (max(self.detours[op], default=0) if self.detours else 0)
        return Work(ways, self._longest_setup[task.family], task.operation.pausable, lag, task.needs)

    def _cut(self, time: Number | None) -> int:
        """No time past the horizon matters."""
        return self.horizon if time is None else min(self._ticks[time], self.horizon)

    def _read_operations(self) -> None:
        instance, ticks = self._instance, self._ticks
        self.ways: list[tuple[int, int, int]] = []
        self.ops: list[tuple[int, int, bool, bool, bool, int, int, int, int, int, int]] = []
        for op, task in enumerate(self._tasks):
            job, operation, family, ways, is_last, _ = task
            first_way, fixed = len(self.ways), operation.start
            self.ways += [(op, self._machines[choice.machine], ticks[choice.duration]) for choice in ways]
            earliest = max(instance.jobs[job].release, operation.release, instance.now if fixed is None else fixed)
            most = _ABSENT if is_last or operation.max_lag is None else self._cut(operation.max_lag)
            traits = operation.pausable, task.share is not None, operation.blocking and not is_last
            times = ticks[earliest], self._cut(fixed), self._least_lag(op), most
            self.ops.append((job, family, *traits, *times, first_way, len(self.ways)))

    def _read_pools(self) -> None:
        tasks, operators = self._tasks, self._instance.operators
        timed = [any(choice.duration for choice in task.ways) for task in tasks]
        self.needs = [(op, *need) for op, task in enumerate(tasks) if timed[op] for need in task.needs.skills]
        self.pools = self._pools.rows([task.needs for task in tasks], timed)
        self.pool_places = {str(place): place for place in range(len(self.pools))}
        if operators is not None:
            self.pool_places["operators"] = place = len(self.pools)
            self.pools.append(Pool(min(operators, len(tasks)), [(op, 1) for op in range(len(tasks))], [], [], place))

    def _read_lots(self, rounded: dict[tuple[Number, Number], int]) -> None:
        instance, tasks = self._instance, self._tasks
        sent = [task.share for task in tasks]
        self.shares: list[tuple[int, int]] = []
        for task, before, own in zip(tasks, [None, *sent], sent if any(sent) else (), strict=False):
            for choice in task.ways:
                whole = self._ticks[choice.duration]
                first, last = (whole if share is None else rounded[choice.duration, share] for share in (own, before))
                self.shares.append((first, whole - last))
        ways = ((instance.jobs[task.job].name, task.operation, choice) for task in tasks for choice in task.ways)
        self.lots = lots(instance, list(ways)) if instance.batches else []

    def _cut_setups_and_breaks(self) -> None:
        self.setups = {key: min(time, self.horizon) for key, time in self.setups.items()}
        self.breaks = [
            (self._machines[name], _near(rule))
            for name, own in self._breaks.items()
            for rule in own
            if rule[0] <= self.horizon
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
        unit, places, end = divisor(weights), {job.name: place for place, job in enumerate(jobs)}, 0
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


def _near(rule: Rule) -> Rule:
    """The same up to any horizon, and within 64 bits."""
    start, end, every = rule
    return start, min(end, 2 * _MOST_TICKS), min(every, 2 * _MOST_TICKS)


def _in_whole_numbers(rank: Rank, tick: Exact, weight_unit: Exact) -> tuple[dict[str, int], Exact]:
    """Each term's factor, and the rank's unit."""
    units = {
        term.name: factor * (weight_unit if term.name in _WEIGHTED else 1) * (1 if term.name in _UNTIMED else tick)
        for term, factor in rank.parts
        if factor
    }
    unit = divisor(units.values())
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
