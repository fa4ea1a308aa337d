"""Small random instances with every mix of rules."""

from dataclasses import replace
from decimal import Decimal
from itertools import product
from random import Random
from string import ascii_lowercase
from typing import Any

from shopsat import Break, Choice, Instance, Job, Operation, Setup
from shopsat.model.objective import parse_objective
from shopsat.model.operation import quickest
from shopsat.support.numbers import Number
from tools.random_objectives import random_ranks, with_a_plan
from tools.random_rules import ADDED, completed, outline_for, with_rules
from tools.random_rules.binding import plainly_binds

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
    "breaks",
    "pausable",
    "under-way",
    "tardiness",
    "late-jobs",
    "max-tardiness",
    "weights",
    "one-order",
)
_TERMS = ("makespan", "flow-time", "tardiness", "late-jobs", "max-tardiness")
_RARE = ("fixed-lags", "twins", "under-way", "tardiness", "late-jobs", "max-tardiness", "one-order")
CLASSIC = ",".join(f"-{rule}" for rule in RULES[RULES.index("choices") :])
"""Forces off all that the papers and the benchmark layouts do not know."""
_STEPS = (Decimal("0.5"), Decimal("0.25"), Decimal("1.5"), 2, 3)
_UNITS = (1, 1, 1, 1, 1000, Decimal("0.25"), Decimal("0.01"))
_REDRAWS, _MOST_PROBED = 3, 6
_DECIMAL_UNITS = (1, 1, 1, 1, 2, Decimal("0.1"), Decimal("0.5"), Decimal("0.01"))


def random_instance(seed: int, operations: int = 7, forced: str = "") -> Instance:
    """Ragged jobs, repeated machines and zero durations included.

    Each rule is on or off at random, unless `forced` names it: "open,-setups" is an open shop without setups.
    "crowded" is never on by chance. It gives many short jobs in a fine unit, of which only a few fit a pool at once.
    Nor is "ranked". It gives ranks of sums of any terms, which can be forced too, and an earlier plan.
    Nor are the rules of `random_rules.ADDED`, unless "mixed" is forced. A small shop with few of those is drawn
    again, until one of them binds.
    """
    random = Random(seed)
    words = completed(Random(f"rules {seed}"), forced.split(","))
    added = [word for word in words if word in ADDED]
    for _ in range(_REDRAWS // len(added) if added and operations <= _MOST_PROBED else 0):
        if plainly_binds(instance := _drawn(random, operations, ",".join(words)), random.choice(added)):
            return instance
    return _drawn(random, operations, ",".join(words))


def _drawn(random: Random, operations: int, forced: str) -> Instance:
    crowded = "crowded" in forced.split(",")
    chance = 0.15 if crowded else 0.4  # many rules at once would leave the pool little to decide
    rules = {rule for rule in RULES if random.random() < (chance / 2 if rule in _RARE else chance)}
    rules = {rule for rule in rules | set(forced.split(",")) if f"-{rule}" not in forced.split(",")}
    unit = 1000 if crowded else random.choice(_UNITS)
    if "open" in forced.split(","):
        rules -= {"one-order"}
    if "one-order" in rules:
        rules -= {"open", "choices", "twins"}
    ranks = random_ranks(random, forced.split(",")) if "ranked" in rules else None
    if ranks and "setup-time" in ranks and "-setups" not in forced.split(",") and random.random() < 0.8:
        rules.add("setups")
    gains_by_waiting = rules & {"max-lags", "fixed-lags"} or (ranks and not parse_objective(ranks).regular)
    needs_a_step = gains_by_waiting or {"batches", "absences"} <= rules
    rests = rules & {"breaks", "absences", "partial-absences"}
    if "overlap" in rules and not crowded:  # in any other unit, rounded shares would make very many ticks
        unit = random.choice(_DECIMAL_UNITS)
    if on_a_grid := "pausable" in rules and bool(rests and needs_a_step):
        unit = 1
    machines, size, lengths = _outline(random, operations, rules)
    route = random.choices(machines, k=lengths[0])

    pools = {
        name: random.choice((1, 2, 3, 5)) for name in ("crane", "crew")[: random.randint(1, 2)] if "resources" in rules
    }

    def duration() -> Number:
        if random.random() < 0.08:
            return 0
        return random.randint(4 * int(unit), 7 * int(unit)) if crowded else random.randint(1, 9) * unit

    def choices(step: int) -> list[Choice]:
        """With twins, the last machine has a second that is just like it."""
        size = min(random.choice((1, 1, 2, 2, 3)) if "choices" in rules else 1, len(machines))
        same = duration() if random.random() < 0.3 else None
        made = [Choice(machine, duration() if same is None else same) for machine in random.sample(machines, size)]
        if "one-order" in rules:
            return [Choice(route[step], made[0].duration)]
        return made + [
            Choice("twin", each.duration) for each in made if each.machine == machines[-1] and "twins" in rules
        ]

    def needs() -> dict[str, int]:
        return {
            pool: random.randint(0, capacity) + (random.random() < 0.1 / size)
            for pool, capacity in pools.items()
            if random.random() < 0.8
        } | ({"kW": random.randint(26, 52)} if crowded else {})

    def operation(step: int) -> Operation:
        lags: dict[str, Any] = {}
        if "open" not in rules:
            least = random.choice((0, 0, 1, 4)) if "min-lags" in rules else 0
            spare = 0 if "fixed-lags" in rules else random.choice((0, 1, 3, None)) if "max-lags" in rules else None
            lags = {"min_lag": least * unit, "max_lag": None if spare is None else (least + spare) * unit}
        family = random.choice(("p", "q", "r", None)) if "setups" in rules else None
        return Operation(
            choices=choices(step),
            needs=needs(),
            family=family,
            pausable="pausable" in rules and random.random() < 0.6,
            **lags,
        )

    def job(length: int) -> Job:
        steps = [operation(step) for step in range(length)]
        release = random.choice((0, 0, 2, 5, 11)) * unit if "releases" in rules else 0
        due = release + sum(Decimal(quickest(step).duration) + Decimal(step.min_lag) for step in steps)
        due += random.randint(0, 3 * size // 2) * unit
        if "under-way" in rules and random.random() < 0.4:
            place = random.choice((0, 0, 0, length - 1))
            steps[place] = replace(steps[place], start=release + (random.randint(0, 6) + 12 * place) * unit)
        return Job(
            steps,
            release=release,
            deadline=due + 12 * unit * ("breaks" in rules) if "deadlines" in rules and random.random() < 0.8 else None,
            due=random.randint(-3, 4 * size) * unit
            if objective not in ("makespan", "flow-time") and random.random() < 0.85
            else None,
            weight=random.choice((0, 1, 1, 2, 3, Decimal("0.5"))) if "weights" in rules else 1,
        )

    def rest() -> Break:
        start, every = random.randint(0, 20), random.choice((None, None, 12, 12, 24))
        return Break(
            start=start * unit,
            end=(start + random.randint(0, 3 if every == 12 else 7)) * unit,
            every=every and every * unit,
            machine=random.choice((None, None, *machines, "twin")),
        )

    named: list[str] = [name for name in _TERMS if name in forced.split(",")] or [
        name for name in _TERMS if name in rules
    ]
    objective: str = ranks or (random.choice(named) if named else "makespan")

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
    instance = Instance(
        jobs,
        problem="open-shop" if "open" in rules else "permutation-flow-shop" if "one-order" in rules else "job-shop",
        objective=objective,
        operators=random.choice((1, 2, 2, 2, 3)) if "operators" in rules else None,
        setups=setups,
        resources=pools | ({"kW": 100} if crowded else {}),
        breaks=[rest() for _ in range(random.randint(1, 3)) if "breaks" in rules],
        now=random.randint(0, 6) * unit if "under-way" in rules else 0,
        step=random.choice(_STEPS) if on_a_grid and random.random() < 0.6 else None,
    )
    instance = with_rules(instance, rules, random, unit)
    return with_a_plan(instance, random, unit) if ranks else instance


def _outline(random: Random, operations: int, rules: set[str]) -> tuple[str, int, list[int]]:
    """The machines, about how many operations there are, and each job's number of them."""
    most = max(3, operations // 4)
    if rules & ADDED.keys():
        machine_count, size, jobs = outline_for(rules, random, operations)
    else:
        machine_count = random.randint(1 + 2 * ("operators" in rules), most)
        size = random.randint(operations // 2 + 1, operations)
        jobs = random.randint(min(size, 2 + ("operators" in rules)), min(size, max(4, most)))
    machines, lengths = "uvwxyz"[:machine_count], [1] * jobs
    if "crowded" in rules:
        machines, size = ascii_lowercase[: operations + 2], operations
        lengths = [1] * random.randint(operations // 2 + 1, operations)
    for _ in range(size - len(lengths)):
        lengths[random.randrange(len(lengths))] += 1
    if "one-order" in rules:
        lengths = [random.randint(1, max(2, size // 2 - 1))] * len(lengths)
        lengths = lengths[: max(2, size // lengths[0])]
    return machines, size, lengths
