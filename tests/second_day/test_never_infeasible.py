"""Random events in random shops. Only limits that are still to come may clash, so with one at most there is a plan."""

import random
from dataclasses import replace
from decimal import Decimal

import pytest

from shopsat import Break, Choice, Operation, Result, ScheduledOperation, read, replan, solve
from shopsat.model.operation import choices_of
from tools.random_instances import random_instance

SEEDS = range(40)
QUICKLY = {"threads": 1, "engine": "lazy", "explain": False}


def changed(shop, chance, now):
    """With other durations, new steps, later releases and a breakdown."""

    def operations(job):
        for operation in job.operations:
            factor = chance.choice((1, 1, 2))
            if chance.random() < 0.15 and shop.problem == "job-shop":
                yield Operation(chance.choice(shop.machines), 2, id=f"before {operation.id}", pausable=True)
            choices = [Choice(each.machine, each.duration * factor) for each in choices_of(operation)]
            yield replace(
                operation, machine=None, duration=None, choices=choices, pausable=operation.pausable or factor > 1
            )

    jobs = [
        replace(job, operations=list(operations(job)), release=chance.choice((job.release, now))) for job in shop.jobs
    ]
    start = now * Decimal(chance.choice(("0", "0.5", "1")))
    return replace(
        shop, jobs=jobs, breaks=[*shop.breaks, Break(start=start, end=start + now, machine=shop.machines[0])]
    )


def without_limits(shop):
    def operations(job):
        return [replace(each, max_lag=None, start=None, id=str(place)) for place, each in enumerate(job.operations)]

    return replace(shop, jobs=[replace(job, operations=operations(job), deadline=None) for job in shop.jobs], now=0)


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS)
def test_a_changed_shop_has_a_plan_whatever_the_old_one_began(seed):
    chance, shop = random.Random(seed), without_limits(replace(random_instance(seed), objective="makespan"))
    if not (old := solve(shop, **QUICKLY)).schedule:
        return
    now = chance.choice([row.end for row in old.schedule])
    same = replan(shop, old, now=now, change_price=0, freeze=old.value + 1, **QUICKLY)
    assert [(row.start, row.machine) for row in same.schedule] == [(row.start, row.machine) for row in old.schedule]
    later = changed(shop, chance, now)
    if solve(replace(later, now=old.value * 9), **QUICKLY).schedule:
        assert replan(later, old, now=now, change_price=0, freeze=chance.choice((0, now)), **QUICKLY).schedule


def random_sheets(chance):
    rows = []
    for job in "ABCD":
        for step in range(1, chance.randint(2, 4)):
            status = chance.choice(("done", "running", "not started"))
            start = None if status == "not started" else chance.choice((None, chance.randint(0, 10)))
            rows.append({
                "job": job, "step": step, "machines": chance.choice(("saw", "mill", "saw / mill")),
                "hours": chance.randint(0, 6), "wait": chance.choice((0, 0, 3)), "family": chance.choice("xy"),
                "operator": chance.choice((None, "Ann")), "after": "A" if job == "D" and step == 1 else None,
                "status": status, "actual start": start,
                "actual end": chance.choice((None, chance.randint(1, 12))) if status == "done" else None,
                "remaining hours": chance.choice((None, 1, 7)) if status == "running" else None,
            })  # fmt: skip
    limit, time = chance.choice((("max wait", 4), ("deadline", 20), ("fixed start", 14), ("fixed start", 5)))
    limited = chance.choice(rows)
    return {
        "operations": [row | {limit: time if row is limited else None} for row in rows],
        "setups": [
            {"from": before, "to": after, "time": chance.randint(0, 2)}
            for before in ("x", "y", "start")
            for after in "xy"
        ],
        "downtime": [{"machine": "saw", "start": (down := chance.randint(5, 14)), "end": down + 5}],
    }


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS)
def test_any_reports_leave_a_plan(seed):
    chance = random.Random(seed)
    old = Result(status="feasible", schedule=(ScheduledOperation(0, 0, 12, 13, "B", "mill", id="2"),))
    shop = read(random_sheets(chance), operators=chance.choice((None, 1, 2)))
    assert replan(shop, old, now=10, change_price=0, freeze=chance.choice((0, 5)), **QUICKLY).schedule
