"""Random plants of 200 to 20,000 operations with any mix of rules, overloaded or keeping up with their orders.

Due dates, deadlines and booked starts come from a schedule made first come, first served. So every plant has one.
"""

from collections.abc import Collection
from dataclasses import replace
from random import Random
from typing import NamedTuple

from shopsat import Break, Choice, Instance, Job, Operation, ScheduledOperation
from shopsat.model.operation import choices_of
from shopsat.model.result import Rows
from shopsat.model.terms import TERMS
from tools.sweep.plant_layout import DAY, undated_plant
from tools.sweep.rules import completions, dispatched, first_come

PROBLEMS = ("job-shop", "flow-shop", "open-shop", "permutation-flow-shop")
OBJECTIVES = ("makespan", "flow-time", "tardiness", "late-jobs", "max-tardiness")
LOADS = {"overloaded": 2.5, "keeping-up": 0.8}
"""How fast orders are released, as a multiple of the pace at which first come, first served completes them."""
RULES = (
    *("choices", "setups", "first-setups", "shortcuts", "shifts", "breaks", "pausable", "releases", "now", "min-lags"),
    *("max-lags", "no-wait", "deadlines", "booked", "assembly", "pools", "operators", "weights", "zeros"),
)
"""`shortcuts` are setups without the triangle inequality, `breaks` do not recur, and `zeros` are durations of 0."""

_SIZES = (200, 20_000)
_NOT_FOR = {"open-shop": {"min-lags", "max-lags", "no-wait"}, "permutation-flow-shop": {"choices"}}
_SAMPLE = 400  # jobs, from which the pace is measured


class Plant(NamedTuple):
    instance: Instance
    schedule: Rows  # a valid one


def sweep_plant(seed: int, operations: int | None = None) -> Plant:
    """The size is log-uniform, unless it is given."""
    random = Random(f"sweep plant {seed}")
    drawn = round(_SIZES[0] * (_SIZES[1] / _SIZES[0]) ** random.random())
    (problem,), share = random.choices(PROBLEMS, (5, 2, 1.5, 1.5)), random.choice((0.1, 0.2, 0.35, 0.6))
    rules = [rule for rule in RULES if random.random() < (share / 2 if rule in ("max-lags", "no-wait") else share)]
    return plant(seed, operations or drawn, rules, random.choice(list(LOADS)), problem, random.choice(OBJECTIVES))


def plant(
    seed: int,
    operations: int,
    rules: Collection[str] = (),
    load: str = "overloaded",
    problem: str = "job-shop",
    objective: str = "tardiness",
    machines: int | None = None,
) -> Plant:
    """Its name says what it has: without the rules that the problem cannot have, and with those that others need."""
    if unknown := {*rules} - {*RULES} | {load} - {*LOADS} | {problem} - {*PROBLEMS}:
        raise ValueError(f"unknown rule, load or problem: {', '.join(sorted(unknown))}")
    random, rules = Random(f"plant {seed}"), _completed(set(rules) - _NOT_FOR.get(problem, set()), load)
    machines = machines or random.randint(6, 12) + int(operations**0.5 * random.uniform(0, 0.2))
    shop = _with_calendar(undated_plant(random, problem, operations, machines, rules), random, rules, LOADS[load])
    rows = dispatched(shop, first_come(shop))
    shop = _with_dates(replace(shop, objective=objective), rows, random, "deadlines" in rules, LOADS[load])
    if "booked" in rules:
        shop = _with_bookings(shop, rows, random)
    words = [f"{seed}: plant {problem} {len(rows)} operations on {len(shop.machines)}", load, objective, *sorted(rules)]
    return Plant(replace(shop, name=" ".join(words)), rows)


def _completed(rules: set[str], load: str) -> set[str]:
    needed = {
        "setups": bool(rules & {"first-setups", "shortcuts"}),
        "shifts": "pausable" in rules and "breaks" not in rules,
        "releases": LOADS[load] < 1,
    }
    return rules - ({"max-lags"} if "no-wait" in rules else set()) | {rule for rule in needed if needed[rule]}


def _with_calendar(shop: Instance, random: Random, rules: Collection[str], load: float) -> Instance:
    """Releases, single breaks and `now`, over the time that the orders will take."""
    sample = replace(shop, jobs=shop.jobs[:_SAMPLE])
    pace = max(completions(sample, dispatched(sample, first_come(sample)))) / len(sample.jobs)
    span, machines = int(pace * len(shop.jobs) / min(load, 1)), [*shop.machines, None]
    starts = [random.randint(0, span) for _ in range(len(machines) if "breaks" in rules else 0)]
    breaks = [
        Break(start=at, end=at + random.randint(30, min(DAY, 30 + span // 10)), machine=random.choice(machines))
        for at in starts
    ]
    jobs = shop.jobs
    if "releases" in rules:
        jobs = [replace(job, release=int((place + random.random()) * pace / load)) for place, job in enumerate(jobs)]
    now = random.randint(1, 1 + int(5 * pace)) if "now" in rules else 0
    return replace(shop, jobs=jobs, breaks=[*shop.breaks, *breaks], now=now)


def _with_dates(shop: Instance, rows: Rows, random: Random, with_deadlines: bool, load: float) -> Instance:
    """A date allows some multiple of the time that the job spends in the plant in `rows`."""
    share = random.choice((0.1, 0.3, 1)) * with_deadlines
    slack, allowance = random.choice((0.1, 0.5, 2)), (0.2, 0.9) if load > 1 else (0.6, 1.5)

    def dated(job: Job, end: int) -> Job:
        stay = end - int(job.release)
        due = int(job.release) + int(stay * random.uniform(*allowance)) if TERMS[shop.objective].dated else None
        return replace(
            job, due=due, deadline=end + int(stay * random.uniform(0, slack)) if random.random() < share else None
        )

    return replace(shop, jobs=list(map(dated, shop.jobs, completions(shop, rows))))


def _with_bookings(shop: Instance, rows: Rows, random: Random) -> Instance:
    """Books one step each of a few jobs. In a shop with `now`, that moves on, and what has begun by then is fixed."""
    now = int(shop.now) and int(shop.now) + random.randint(10, 120)
    count = max(int(len(shop.jobs) * random.choice((0.002, 0.01, 0.04))), 1)
    steps = {
        job: random.randrange(len(shop.jobs[job].operations)) for job in random.sample(range(len(shop.jobs)), count)
    }

    def booked(operation: Operation, row: ScheduledOperation) -> Operation:
        """Most bookings name the machine too."""
        keeps_choices = row.start >= now and random.random() < 0.25
        choices = [
            Choice(each.machine, each.duration)
            for each in choices_of(operation)
            if keeps_choices or each.machine == row.machine
        ]
        return replace(operation, machine=None, duration=None, choices=choices, start=row.start)

    operations = [list(job.operations) for job in shop.jobs]
    for row in rows:
        if row.start < now or steps.get(row.job) == row.operation:
            operations[row.job][row.operation] = booked(operations[row.job][row.operation], row)
    return replace(
        shop, now=now, jobs=[replace(job, operations=own) for job, own in zip(shop.jobs, operations, strict=True)]
    )
