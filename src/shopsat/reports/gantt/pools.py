"""How much of each pool a schedule holds over time."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from shopsat.model.clock import Clock
from shopsat.model.instance import Instance
from shopsat.reports.gantt.bars import Bar
from shopsat.reports.text import printable
from shopsat.support.numbers import Exact


class Step(NamedTuple):
    start: Exact
    end: Exact
    held: int


class PoolUse(NamedTuple):
    name: str
    capacity: int
    holders: dict[int, int]  # the amount, by place among the bars
    steps: list[Step]  # in which some is held

    @property
    def label(self) -> str:
        return f"{printable(self.name)} ({self.capacity})"

    def details(self, step: Step, clock: Clock) -> list[str]:
        return [
            f"{printable(self.name)}: {step.held} of {self.capacity} in use",
            f"{clock.moment(step.start)} to {clock.moment(step.end)}",
        ]


def pool_uses(instance: Instance, bars: Sequence[Bar]) -> list[PoolUse]:
    pools = {name: PoolUse(name, capacity, {}, []) for name, capacity in instance.resources.items()}
    for index, bar in enumerate(bars if pools else ()):
        for name, amount in instance.jobs[bar.job].operations[bar.position].needs.items():
            if amount and bar.end > bar.start:
                pools[name].holders[index] = amount
    for pool in pools.values():
        changes = Counter[Exact]()
        for index, amount in pool.holders.items():
            changes[bars[index].start] += amount
            changes[bars[index].end] -= amount
        times = sorted(time for time, change in changes.items() if change)
        levels = accumulate(changes[time] for time in times)
        pool.steps.extend(Step(*span, held) for span, held in zip(pairwise(times), levels, strict=False) if held)
    return list(pools.values())
