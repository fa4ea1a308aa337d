"""A random plant and its orders, before any of them has a date. Times are minutes."""

from collections.abc import Collection
from itertools import product
from random import Random
from typing import NamedTuple

from shopsat import Break, Choice, Instance, Job, Operation, Setup
from shopsat.model.instance import as_stored

DAY, WEEK = 1440, 10080
# With these, the longest job fits into one shift of 16 hours, as no-wait needs.
_STEPS = (3, 7)
_WORK = (5, 60)
_SLOWEST = 1.5
_LONGEST_MIN_LAG = 30


class _Centre(NamedTuple):
    paces: dict[str, float]  # by machine: how long it takes for a minute's work
    pausable: bool
    pool: str | None


def undated_plant(random: Random, problem: str, operations: int, machines: int, rules: Collection[str]) -> Instance:
    """A flow line has one centre for each step, and so may have fewer machines. Its last job may exceed the size."""
    is_line = problem.endswith("flow-shop")
    pools = {f"crew{number}": random.randint(2, 4) for number in range(1 + machines // 10) if "pools" in rules}
    count = random.randint(*_STEPS) if is_line else max(machines // 3, _STEPS[0])
    size = 1 if problem == "permutation-flow-shop" else machines / count
    centres = [
        _Centre(
            {
                f"c{number}m{own}": random.uniform(1, _SLOWEST)
                for own in range(max(int((number + 1) * size) - int(number * size), 1))
            },
            pausable="pausable" in rules and (number == 0 or random.random() < 0.6),
            pool=random.choice(list(pools)) if pools and (number == 0 or random.random() < 0.4) else None,
        )
        for number in range(count)
    ]
    if is_line and "choices" not in rules:
        centres = [centre._replace(paces=dict([centre.paces.popitem()])) for centre in centres]
    names = [machine for centre in centres for machine in centre.paces]
    families = [f"F{number}" for number in range(random.randint(3, 6)) if "setups" in rules]
    jobs: list[Job] = []
    while operations > 0:
        route = centres if is_line else random.sample(centres, min(random.randint(*_STEPS), count, operations))
        family = random.choice(families) if families else None
        # Of every five orders, the last may be assembled from some of the others.
        is_assembly = "assembly" in rules and len(jobs) % 5 == 4 and random.random() < 0.7
        jobs.append(
            Job(
                [_operation(random, centre, family, rules) for centre in route],
                f"order{len(jobs)}",
                after=[part.name for part in jobs[-random.randint(1, 3) :]] if is_assembly else (),
                weight=random.choice((1, 1, 2, 4, 10)) if "weights" in rules else 1,
            )
        )
        operations -= len(route)
    return Instance(
        jobs,
        problem=as_stored(problem),
        operators=max(int(len(names) * random.uniform(0.5, 0.8)), 2) if "operators" in rules else None,
        setups=_setups(random, centres, families, rules) if families else (),
        resources=pools,
        breaks=_shifts(random, names) if "shifts" in rules else (),
    )


def _operation(random: Random, centre: _Centre, family: str | None, rules: Collection[str]) -> Operation:
    work = 0 if "zeros" in rules and random.random() < 0.05 else random.randint(*_WORK)
    size = min(random.randint(2, 4), len(centre.paces)) if "choices" in rules else 1
    min_lag = random.randint(1, _LONGEST_MIN_LAG) if "min-lags" in rules and random.random() < 0.3 else 0
    max_lag = min_lag + random.randint(0, 60) if "max-lags" in rules and random.random() < 0.3 else None
    return Operation(
        choices=[Choice(name, round(work * centre.paces[name])) for name in random.sample(list(centre.paces), size)],
        family=family,
        min_lag=min_lag,
        max_lag=min_lag if "no-wait" in rules else max_lag,
        needs={centre.pool: random.choice((1, 1, 2))} if centre.pool else {},
        pausable=centre.pausable,
    )


def _setups(random: Random, centres: list[_Centre], families: list[str], rules: Collection[str]) -> list[Setup]:
    """Some centres have a table of their own, and perhaps all others share one.

    Times from half the longest to the longest obey the triangle inequality; times from 1 do not.
    """
    owners: list[list[str | None]] = [list(centre.paces) for centre in random.sample(centres, len(centres) // 3)]
    owners += [[None]] * random.randint(0, 1)
    befores = [*families, *[None] * ("first-setups" in rules)]
    setups = []
    for machines in owners:
        longest = random.choice((10, 30, 60))
        for before, after in product(befores, families):
            time = random.randint(1 if "shortcuts" in rules else longest // 2, longest)
            setups += [
                Setup(from_family=before, to_family=after, time=time, machine=own)
                for own in machines
                if before != after
            ]
    return setups


def _shifts(random: Random, machines: list[str]) -> list[Break]:
    """Two shifts a day, perhaps no weekends, and one machine's weekly service."""
    return [
        Break(start=16 * 60, end=DAY, every=DAY),
        *[Break(start=5 * DAY, end=WEEK, every=WEEK)] * random.randint(0, 1),
        Break(start=DAY, end=DAY + 300, every=WEEK, machine=random.choice(machines)),
    ]
