"""A schedule in the making, for a shop whose times are whole numbers."""

from collections import defaultdict
from typing import NamedTuple

from shopsat import Instance, Job, Operation, ScheduledOperation
from shopsat.model.checker.working_time import WorkingTimes
from shopsat.model.operation import choices_of
from shopsat.model.result import Rows
from tools.sweep.timelines import Machine, Pool


class Way(NamedTuple):
    """An operation on one of its choices."""

    machine: str
    duration: int
    family: str  # empty on a machine without setups
    pausable: bool
    needs: tuple[tuple[Pool, int], ...]  # with an operator, if the shop has them


class Slot(NamedTuple):
    start: int
    end: int
    way: Way


class Floor:
    """Operations may be placed in any order of time, and taken back."""

    def __init__(self, shop: Instance) -> None:
        self.shop = shop
        setups: dict[str | None, dict[tuple[str | None, str], int]] = defaultdict(dict)
        for setup in shop.setups:
            setups[setup.machine][setup.from_family, setup.to_family] = int(setup.time)
        working = WorkingTimes(shop.breaks)
        self.machines = {name: Machine(working[name], setups[None] | setups[name]) for name in shop.machines}
        self.operators = Pool(shop.operators) if shop.operators else None
        self._pools = {name: Pool(capacity) for name, capacity in shop.resources.items()}
        self.ways = [[self._ways(job, operation) for operation in job.operations] for job in shop.jobs]
        self.slots: list[dict[int, Slot]] = [{} for _ in shop.jobs]  # by job and position
        places = {job.name: index for index, job in enumerate(shop.jobs)}
        self.parts = [[places[name] for name in job.after] for job in shop.jobs]
        self.assemblies: list[list[int]] = [[] for _ in shop.jobs]  # those that wait for each job
        for job, parts in enumerate(self.parts):
            for part in parts:
                self.assemblies[part].append(job)

    def is_complete(self, job: int) -> bool:
        return len(self.slots[job]) == len(self.ways[job])

    def completion(self, job: int) -> int:
        return max((slot.end for slot in self.slots[job].values()), default=0)

    def head(self, job: int) -> int:
        """When it may begin, once its parts are placed."""
        return max(int(self.shop.jobs[job].release), int(self.shop.now), *map(self.completion, self.parts[job]))

    def slot(self, way: Way, time: int) -> Slot:
        """The first from `time` on. A longer duration never gives an earlier one."""
        while way.duration:
            start, end = self.machines[way.machine].slot(time, way.duration, way.family, way.pausable)
            time = start
            for pool, amount in way.needs:
                time = max(time, pool.postponed(start, end, amount))
            if time == start:
                return Slot(start, end, way)
        return Slot(time, time, way)

    def place(self, job: int, position: int, slot: Slot) -> None:
        start, end, way = self.slots[job][position] = slot
        if way.duration:
            self.machines[way.machine].add(start, end, way.family)
            for pool, amount in way.needs:
                pool.take(start, end, amount)

    def take_back(self, job: int, position: int) -> None:
        start, end, way = self.slots[job].pop(position)
        if way.duration:
            self.machines[way.machine].remove(start)
            for pool, amount in way.needs:
                pool.take(start, end, -amount)

    def rows(self) -> Rows:
        return tuple(
            ScheduledOperation(job, position, start, end, machine=way.machine)
            for job, slots in enumerate(self.slots)
            for position, (start, end, way) in sorted(slots.items())
        )

    def _ways(self, job: Job, operation: Operation) -> list[Way]:
        needs = tuple((self._pools[name], amount) for name, amount in operation.needs.items())
        needs += ((self.operators, 1),) if self.operators else ()
        family, pausable = operation.family or job.name, operation.pausable and bool(self.shop.breaks)
        return [
            Way(each.machine, int(each.duration), family if self.machines[each.machine].setups else "", pausable, needs)
            for each in choices_of(operation)
        ]
