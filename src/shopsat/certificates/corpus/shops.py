"""Short ways to write a tiny shop, and the shops that several rows use."""

from itertools import permutations
from typing import Any

from shopsat.model.breaks import Break
from shopsat.model.instance import Instance, Job, Setup
from shopsat.model.operation import Choice, Operation
from shopsat.model.travel import Travel
from shopsat.support.numbers import Number


def shop(*jobs: Job | Operation, **rules: Any) -> Instance:
    """An operation stands for a job that has no other."""
    return Instance([each if isinstance(each, Job) else Job([each]) for each in jobs], **rules)


def job(*operations: Operation, **fields: Any) -> Job:
    return Job(operations, **fields)


def on(machine: str, duration: Number, **fields: Any) -> Operation:
    return Operation(machine, duration, **fields)


def any_of(**durations: int) -> Operation:
    """An operation with a choice of machines."""
    return Operation(choices=[Choice(machine, duration) for machine, duration in durations.items()])


def either(duration: int) -> Operation:
    return any_of(m=duration, n=duration)


def lifting(machine: str, duration: int, cranes: int, **fields: Any) -> Operation:
    return on(machine, duration, needs={"crane": cranes}, **fields)


def welding(machine: str, duration: int, welders: int = 1, **fields: Any) -> Operation:
    return on(machine, duration, needs={"welding": welders}, **fields)


def welders(number: int) -> dict[str, list[str]]:
    """The skills of a shop."""
    return {"welding": ["Anna", "Ben", "Carl", "Dora"][:number]}


def baking(duration: int, family: str = "a", **fields: Any) -> Operation:
    return on("oven", duration, family=family, **fields)


def trip(source: str, target: str, time: int) -> Travel:
    return Travel(from_machine=source, to_machine=target, time=time)


def away(resource: str, start: int, end: int, every: int | None = None, amount: int | None = None) -> Break:
    return Break(start=start, end=end, resource=resource, every=every, amount=amount)


def setup(source: str | None, target: str, time: int, machine: str | None = None) -> Setup:
    return Setup(from_family=source, to_family=target, time=time, machine=machine)


def both_ways(one: str, other: str, time: int) -> list[Setup]:
    return [setup(one, other, time), setup(other, one, time)]


def rest(start: int, end: int, machine: str | None = None, every: int | None = None) -> Break:
    return Break(start=start, end=end, machine=machine, every=every)


def both_orders(meaning: str) -> tuple[str, str]:
    """Axioms that a meaning can be neither false nor true."""
    return f"windows: {meaning}", f"windows: not {meaning}"


def all_meet(resource: str, size: int, but: str = "") -> tuple[str, ...]:
    """Axioms that one of the first operations is done when another starts, and that none is. They never name `but`."""
    meanings = [meaning for a, b in permutations(range(size), 2) if (meaning := f"done {a} {b}") != but]
    return f"clique {resource}: {', '.join(meanings)}", *(f"windows: not {meaning}" for meaning in meanings)


LONG = on("far", 30)  # It makes the horizon so long that a few rounds of a cycle empty no window.
PAIR = shop(on("m", 2), on("m", 3))
URGENT = shop(job(on("m", 2), deadline=2), on("m", 3))  # operation 0 must be first
CHANGING = shop(on("m", 2), on("m", 3), setups=both_ways("J1", "J2", 1))
CRANES = shop(lifting("m", 2, 2), lifting("n", 3, 2), resources={"crane": 3})
STEPPED = shop(job(on("m", 1, pausable=True, max_lag=3), on("n", 2)), breaks=[rest(8, 9)], step=2)
