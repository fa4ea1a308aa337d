"""Random shops of every size, shape, spread of durations, tightness and mix of rules."""

from dataclasses import replace
from itertools import product
from random import Random
from typing import Any

from shopsat import Break, Instance, Job, Operation, Setup
from shopsat.instances.generators import random_shop
from shopsat.model.operation import quickest
from tools.sweep.priority import Priority
from tools.sweep.rules import completions, dispatched

_SIZES = ((6, 4), (8, 5), (10, 5), (10, 10), (15, 5), (12, 2), (20, 2), (15, 1), (30, 1), (20, 10), (50, 5), (60, 10))
_PROBLEMS = ("job-shop",) * 5 + ("flow-shop", "flow-shop", "open-shop", "permutation-flow-shop")
_OBJECTIVES: tuple[str, ...] = (*("makespan",) * 6, "flow-time", "tardiness", "late-jobs", "max-tardiness")
_RULES = ("setups", "releases", "lags", "no-wait", "deadlines", "operators", "choices", "assembly", "pools", "breaks")
_NOT_FOR = {"open-shop": {"lags", "no-wait"}, "permutation-flow-shop": {"choices", "assembly"}}


def sweep_shop(seed: int) -> Instance:
    """Its name says what it has."""
    random = Random(f"sweep {seed}")
    (jobs, machines), problem = random.choice(_SIZES), random.choice(_PROBLEMS)
    objective = random.choice(_OBJECTIVES)
    rules = set(random.sample(_RULES, random.choice((0, 1, 1, 1, 2, 2, 3)))) - _NOT_FOR.get(str(problem), set())
    rules -= {"choices", "operators", "no-wait", "lags"} if machines == 1 else set()
    longest = random.choice((9, 30, 99, 99, 999))
    options: dict[str, dict[str, Any]] = {
        "releases": {"latest_release": jobs * longest // 3},
        "lags": {"longest_min_lag": longest // 2},
        "choices": {"choices": min(random.choice((1.5, 2, 3)), machines)},
        "assembly": {"parts": 3},
        "pools": {"resources": 2},
    }
    given = {name: value for rule in rules for name, value in options.get(rule, {}).items()}
    shop = replace(random_shop(problem, jobs, machines, seed, longest=longest, **given), objective=objective)
    if "setups" in rules:
        shop = _with_setups(shop, random, longest)
    if "no-wait" in rules:
        shop = _each_operation(shop, lambda op: {"max_lag": op.min_lag})
    if "operators" in rules:
        shop = replace(shop, operators=random.randint(1, machines - 1))
    if "breaks" in rules:
        shop = _each_operation(shop, lambda op: {"pausable": random.random() < 0.5})
        shop = replace(shop, breaks=[Break(start=4 * longest, end=6 * longest, every=6 * longest)])
    shop = _with_dates(shop, random, "deadlines" in rules)
    return replace(
        shop, name=" ".join([f"{seed}: {problem} {jobs}x{machines} to {longest}", objective, *sorted(rules)])
    )


def _each_operation(shop: Instance, changes: Any) -> Instance:
    def changed(job: Job) -> list[Operation]:
        return [replace(operation, **changes(operation)) for operation in job.operations]

    return replace(shop, jobs=[replace(job, operations=changed(job)) for job in shop.jobs])


def _with_setups(shop: Instance, random: Random, longest: int) -> Instance:
    names = [f"F{number}" for number in range(random.choice((3, 5, 8, min(len(shop.jobs), 30))))]
    most = max(int(longest * random.choice((0.3, 1, 2))), 2)
    least = random.choice((1, most // 2))
    jobs = [
        replace(job, operations=[replace(op, family=names[place % len(names)]) for op in job.operations])
        for place, job in enumerate(shop.jobs)
    ]
    setups = [
        Setup(from_family=a, to_family=b, time=random.randint(least, most)) for a, b in product(names, names) if a != b
    ]
    return replace(shop, jobs=jobs, setups=setups)


def _with_dates(shop: Instance, random: Random, with_deadlines: bool) -> Instance:
    """Due dates and deadlines lie around the completions of a schedule in a random order, so they are tight."""
    ends = completions(shop, dispatched(shop, Priority(lambda job, position: Random(job).random()), fill_gaps=False))
    tightness, share = random.choice((0.9, 1, 1.1)), random.choice((0.3, 1))

    def dated(job: Job, end: int) -> Job:
        deadline = int(end * tightness) if with_deadlines and random.random() < share else None
        if shop.objective in ("makespan", "flow-time"):
            return replace(job, deadline=deadline)
        work = sum(int(quickest(operation).duration) for operation in job.operations)
        return replace(
            job, deadline=deadline, due=max(int(end * random.uniform(0.5, 1.1)), work), weight=random.randint(1, 4)
        )

    return replace(shop, jobs=list(map(dated, shop.jobs, ends)))
