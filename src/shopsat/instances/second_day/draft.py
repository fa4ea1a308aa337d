"""An instance while the facts are worked into it."""

from collections import defaultdict
from dataclasses import replace
from functools import cached_property
from typing import Any

from shopsat.model.floor import Floor
from shopsat.model.instance import Instance, Job
from shopsat.model.operation import Operation
from shopsat.model.result import ScheduledOperation
from shopsat.model.rosters import Crew, Rosters
from shopsat.model.shares import keeping_shares, share_place
from shopsat.model.travel import travel_times
from shopsat.support.errors import shown
from shopsat.support.numbers import Exact, Number, exact
from shopsat.tables.notes import listing


class Step:
    """An operation, which keeps its row of the old plan wherever it is moved in its job."""

    __slots__ = ("crew", "has_begun", "old", "operation", "order", "position")

    def __init__(self, order: "Order", position: int, operation: Operation) -> None:
        self.order, self.position, self.operation = order, position, operation
        self.old: ScheduledOperation | None = None
        self.has_begun = False
        self.crew: Crew | None = None
        """Once its operation needs these people by name."""

    def __str__(self) -> str:
        return step_name(self.order.name, self.operation.id, self.position)

    @property
    def family(self) -> str:
        return self.operation.family or self.order.name

    @property
    def old_machine(self) -> str | None:
        return self.old.machine if self.old else None

    @property
    def following(self) -> "Step":
        """For any but its job's last."""
        return self.order.steps[self.order.steps.index(self) + 1]

    @property
    def blocks(self) -> bool:
        """If it takes time."""
        return self.operation.blocking and self is not self.order.steps[-1]

    @property
    def share(self) -> Number | None:
        """What it sends ahead."""
        return None if self is self.order.steps[-1] else self.operation.send_ahead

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
        self.resources, self.pools = dict(instance.resources), instance.pools
        self.rosters, self._travel = Rosters(instance), travel_times(instance.travel)
        self.is_open_shop = instance.problem == "open-shop"
        self.has_one_order = instance.problem == "permutation-flow-shop"
        self.old_ends: dict[str, list[Exact]] = defaultdict(list)  # by job, of the old rows that match no operation
        self._told: dict[str, list[str]] = defaultdict(list)

    @property
    def steps(self) -> list[Step]:
        return [step for order in self.orders.values() for step in order.steps]

    @property
    def notices(self) -> list[str]:
        return [f"{what}: {listing(list(dict.fromkeys(cases)))}" for what, cases in self._told.items()]

    @cached_property
    def share_place(self) -> Exact:
        return share_place(self.stated)

    def travel(self, before: str | None, after: str) -> Exact:
        return exact(self._travel.get((before or "", after), 0))

    def on_grid(self, time: Exact) -> Exact:
        """The next time at which something may start."""
        return -(-time // self.grid) * self.grid if self.grid else time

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
        made = replace(self.stated, jobs=jobs, setups=self.setups, breaks=self.breaks, resources=self.resources)
        return keeping_shares(made, self.stated)


def step_name(job: str, name: str | None, position: int) -> str:
    return f"job {shown(job)} " + (f"operation {position}" if name is None else f"step {shown(name)}")
