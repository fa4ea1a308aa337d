"""Small random instances with every mix of rules, and ways to make one smaller."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from itertools import product
from random import Random
from typing import Any

from shopsat import Choice, InputError, Instance, Job, Operation, Setup
from shopsat.model.operation import quickest
from shopsat.support.numbers import Number

RULES = (
    "open",
    "flow-time",
    "operators",
    "setups",
    "min-lags",
    "max-lags",
    "fixed-lags",
    "releases",
    "deadlines",
    "choices",
    "twins",
    "assembly",
    "resources",
)
_UNITS = (1, 1, 1, 1, 1000, Decimal("0.25"), Decimal("0.01"))


def random_instance(seed: int, operations: int = 7, forced: str = "") -> Instance:
    """Ragged jobs, repeated machines and zero durations included.

    Each rule is on or off at random, unless `forced` names it: "open,-setups" is an open shop without setups.
    """
    random = Random(seed)
    rules = {rule for rule in RULES if random.random() < (0.2 if rule in ("fixed-lags", "twins") else 0.4)}
    rules = {rule for rule in rules | set(forced.split(",")) if f"-{rule}" not in forced.split(",")}
    unit = random.choice(_UNITS)
    machines = "uvwxyz"[: random.randint(1 + 2 * ("operators" in rules), max(3, operations // 4))]
    size = random.randint(operations // 2 + 1, operations)
    lengths = [1] * random.randint(min(size, 2 + ("operators" in rules)), min(size, max(4, operations // 4)))
    for _ in range(size - len(lengths)):
        lengths[random.randrange(len(lengths))] += 1

    pools = {
        name: random.choice((1, 2, 3, 5)) for name in ("crane", "crew")[: random.randint(1, 2)] if "resources" in rules
    }

    def duration() -> Number:
        return 0 if random.random() < 0.08 else random.randint(1, 9) * unit

    def choices() -> list[Choice]:
        """With twins, the last machine has a second that is just like it."""
        size = min(random.choice((1, 1, 2, 2, 3)) if "choices" in rules else 1, len(machines))
        same = duration() if random.random() < 0.3 else None
        made = [Choice(machine, duration() if same is None else same) for machine in random.sample(machines, size)]
        return made + [
            Choice("twin", each.duration) for each in made if each.machine == machines[-1] and "twins" in rules
        ]

    def needs() -> dict[str, int]:
        return {
            pool: random.randint(0, capacity) + (random.random() < 0.1 / size)
            for pool, capacity in pools.items()
            if random.random() < 0.8
        }

    def operation() -> Operation:
        lags: dict[str, Any] = {}
        if "open" not in rules:
            least = random.choice((0, 0, 1, 4)) if "min-lags" in rules else 0
            spare = 0 if "fixed-lags" in rules else random.choice((0, 1, 3, None)) if "max-lags" in rules else None
            lags = {"min_lag": least * unit, "max_lag": None if spare is None else (least + spare) * unit}
        family = random.choice(("p", "q", "r", None)) if "setups" in rules else None
        return Operation(choices=choices(), needs=needs(), family=family, **lags)

    def job(length: int) -> Job:
        steps = [operation() for _ in range(length)]
        release = random.choice((0, 0, 2, 5, 11)) * unit if "releases" in rules else 0
        due = release + sum(Decimal(quickest(step).duration) + Decimal(step.min_lag) for step in steps)
        due += random.randint(0, 3 * size // 2) * unit
        return Job(steps, release=release, deadline=due if "deadlines" in rules and random.random() < 0.8 else None)

    jobs = [job(length) for length in lengths]
    order = random.sample(range(len(jobs)), len(jobs))
    for place, index in enumerate(order if "assembly" in rules else ()):
        after = [f"J{part + 1}" for part in order[:place] if random.random() < 1.2 / len(jobs)]
        deadline = jobs[index].deadline
        jobs[index] = replace(jobs[index], after=after, deadline=deadline and Decimal(deadline) + 8 * len(after) * unit)
    longest = random.choice((2, 5, 20))
    families = ("p", "q", "r", "J1", "J2")
    setups = [
        Setup(machine=machine, from_family=before, to_family=after, time=random.randint(0, longest) * unit)
        for machine, before, after in product((None, machines[0]), (None, *families), families)
        if "setups" in rules and random.random() < (0.2 if machine else 0.6)
    ]
    return Instance(
        jobs,
        problem="open-shop" if "open" in rules else "job-shop",
        objective="flow-time" if "flow-time" in rules else "makespan",
        operators=random.choice((1, 2, 2, 2, 3)) if "operators" in rules else None,
        setups=setups,
        resources=pools,
    )


def smaller(instance: Instance) -> Iterator[Instance]:
    """Each instance that has one thing less, or one number lower."""
    edits: list[dict[str, Any]] = [{"jobs": jobs} for jobs in _without_one(instance.jobs)]
    edits += [{"setups": ()}, {"operators": None}, {"objective": "makespan"}]
    edits += [{"setups": setups} for setups in _without_one(instance.setups)]
    for index, job in enumerate(instance.jobs):
        edits += [{"jobs": _with(instance.jobs, index, less)} for less in _smaller_jobs(job)]
    return _edited(instance, edits)


def _smaller_jobs(job: Job) -> Iterator[Job]:
    edits: list[dict[str, Any]] = [{"operations": operations} for operations in _without_one(job.operations)]
    edits += [{"release": 0}, {"deadline": None}, {"after": ()}]
    for index, operation in enumerate(job.operations):
        changes: list[dict[str, Any]] = [{"min_lag": 0}, {"max_lag": None}, {"needs": {}}]
        changes += [{"choices": rest} for rest in _without_one(operation.choices)]
        changes += [{"duration": int(operation.duration) // 2}] if operation.duration else []
        edits += [{"operations": _with(job.operations, index, less)} for less in _edited(operation, changes)]
    return _edited(job, edits)


def _edited(original: Any, edits: list[dict[str, Any]]) -> Iterator[Any]:
    for edit in edits:
        with suppress(InputError):
            if (changed := replace(original, **edit)) != original:
                yield changed


def _without_one(items: Any) -> Iterator[Any]:
    return (items[:index] + items[index + 1 :] for index in range(len(items)))


def _with(items: Any, index: int, item: Any) -> Any:
    return (*items[:index], item, *items[index + 1 :])
