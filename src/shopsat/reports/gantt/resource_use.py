"""Which bars hold each resource, and how much of it over time."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from shopsat.model.clock import Clock
from shopsat.model.instance import Instance
from shopsat.model.resource import JOB, MACHINE, OPERATORS, POOL
from shopsat.reports.gantt.bars import Bar
from shopsat.reports.text import printable
from shopsat.support.numbers import Exact


class Level(NamedTuple):
    start: Exact
    end: Exact
    held: int


class Hold(NamedTuple):
    bar: int  # its place among the bars
    amount: int
    start: Exact
    until: Exact  # when it lets go


@dataclass
class ResourceUse:
    kind: int
    name: str
    capacity: int
    holds: list[Hold]  # in order of time

    @property
    def label(self) -> str:
        return f"{printable(self.name)} ({self.capacity})"

    @cached_property
    def levels(self) -> list[Level]:
        """The times at which some is held."""
        changes = Counter[Exact]()
        for hold in self.holds:
            changes[hold.start] += hold.amount
            changes[hold.until] -= hold.amount
        times = sorted(time for time, change in changes.items() if change)
        held = accumulate(changes[time] for time in times)
        return [Level(*span, amount) for span, amount in zip(pairwise(times), held, strict=False) if amount]

    def details(self, level: Level, clock: Clock) -> list[str]:
        return [
            f"{printable(self.name)}: {level.held} of {self.capacity} in use",
            f"{clock.moment(level.start)} to {clock.moment(level.end)}",
        ]


def resource_uses(instance: Instance, bars: Sequence[Bar], machines: Sequence[str]) -> list[ResourceUse]:
    """The machines, each operator and each job of an open shop that has any work; and then all pools."""
    holds: dict[tuple[int, str], list[Hold]] = defaultdict(list)
    for index, bar in sorted(enumerate(bars), key=lambda item: item[1].start):
        job = instance.jobs[bar.job]
        required = [(MACHINE, machines[bar.machine], 1)]
        required += [(OPERATORS, str(bar.operator), 1)] * (bar.operator is not None)
        required += [(JOB, job.name, 1)] * (instance.problem == "open-shop")
        required += [(POOL, name, amount) for name, amount in job.operations[bar.position].needs.items() if amount]
        for kind, name, amount in required if bar.end > bar.start else ():
            holds[kind, name].append(Hold(index, amount, bar.start, bar.end))
    singles = [ResourceUse(kind, name, 1, own) for (kind, name), own in holds.items() if kind != POOL]
    pools = [ResourceUse(POOL, name, capacity, holds[POOL, name]) for name, capacity in instance.resources.items()]
    return sorted(singles, key=lambda use: (MACHINE, OPERATORS, JOB).index(use.kind)) + pools
