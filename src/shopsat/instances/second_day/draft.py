"""An instance while the facts are worked into it."""

from collections import defaultdict
from dataclasses import replace
from typing import Any

from shopsat.model.floor import Floor
from shopsat.model.instance import Instance, Job
from shopsat.model.operation import Operation
from shopsat.model.result import ScheduledOperation
from shopsat.support.errors import shown
from shopsat.support.numbers import Exact, Number, exact
from shopsat.tables.notes import listing


class Step:
    """An operation, which keeps its row of the old plan wherever it is moved in its job."""

    __slots__ = ("has_begun", "old", "operation", "order", "position")

    def __init__(self, order: "Order", position: int, operation: Operation) -> None:
        self.order, self.position, self.operation = order, position, operation
        self.old: ScheduledOperation | None = None
        self.has_begun = False

    def __str__(self) -> str:
        return step_name(self.order.name, self.operation.id, self.position)

    @property
    def family(self) -> str:
        return self.operation.family or self.order.name

    @property
    def old_machine(self) -> str | None:
        return self.old.machine if self.old else None

    def change(self, **fields: Any) -> None:
        self.operation = replace(self.operation, **fields)


class Order:
    """A job. Its operations are those of `steps`."""

    def __init__(self, job: Job) -> None:
        self.job, self.name = job, job.name
        self.steps = [Step(self, position, operation) for position, operation in enumerate(job.operations)]

    def __str__(self) -> str:
        return f"job {shown(self.name)}"

    def change(self, **fields: Any) -> None:
        self.job = replace(self.job, **fields)


class Draft:
    def __init__(self, instance: Instance, grid: Exact | None) -> None:
        self.stated, self.now = instance, exact(instance.now)
        self.grid = grid  # what every start must be a multiple of
        self.floor = instance.provenance.floor or Floor()
        self.orders = {job.name: Order(job) for job in instance.jobs}
        self.done, self.waits = list(self.floor.done), dict(self.floor.waits)
        self.setups, self.breaks = list(instance.setups), list(instance.breaks)
        self.is_open_shop = instance.problem == "open-shop"
        self.old_ends: dict[str, list[Exact]] = defaultdict(list)  # by job, of the old rows that match no operation
        self._told: dict[str, list[str]] = defaultdict(list)

    @property
    def steps(self) -> list[Step]:
        return [step for order in self.orders.values() for step in order.steps]

    @property
    def notices(self) -> list[str]:
        return [f"{what}: {listing(list(dict.fromkeys(cases)))}" for what, cases in self._told.items()]

    def tell(self, what: str, case: object) -> None:
        """All cases of one kind share a notice."""
        self._told[what].append(str(case))

    def holds_job(self, duration: Number | Exact) -> bool:
        """Whether work of that length must take its turn in its job."""
        return bool(duration) or not self.is_open_shop

    def moment(self, time: Exact) -> str:
        return self.stated.clock.moment(time)

    def instance(self) -> Instance:
        jobs = [replace(each.job, operations=[step.operation for step in each.steps]) for each in self.orders.values()]
        return replace(self.stated, jobs=jobs, setups=self.setups, breaks=self.breaks)


def step_name(job: str, name: str | None, position: int) -> str:
    return f"job {shown(job)} " + (f"operation {position}" if name is None else f"step {shown(name)}")
