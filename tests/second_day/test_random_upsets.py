"""Random shops with crews, absences, travel, overlap, blocking and batches, planned again after random upsets."""

import random
from dataclasses import replace

import pytest

from shopsat import Break, Choice, Result, Travel, check, promise, read, replan, solve
from shopsat.instances.layouts.own_json import to_data
from shopsat.model.operation import choices_of
from tests.second_day.test_never_infeasible import QUICKLY, without_limits
from tools.random_instances import random_instance

RULES = (
    "skills,absences,partial-absences",
    "blocking,setups",
    "batches,absences,skills",
    "overlap,travel",
    "blocking,batches,skills",
)


def with_operations(shop, change):
    return replace(shop, jobs=[replace(job, operations=[*map(change, job.operations)]) for job in shop.jobs])


def upset(shop, chance, moments):
    """People call in sick, material comes late, and machines break down. Each is over at some time."""

    def span():
        return dict(zip(("start", "end"), sorted(chance.choices(moments, k=2)), strict=True))

    breaks = [Break(resource=name, amount=chance.choice((None, None, 1)), **span()) for name in shop.pools]
    breaks += [Break(machine=chance.choice(shop.machines), **span())]
    later = with_operations(shop, lambda op: replace(op, release=chance.choice([op.release] * 3 + [span()["end"]])))
    return replace(later, breaks=[*shop.breaks, *(each for each in breaks if chance.random() < 0.6)])


def remade(shop, chance, moments):
    """The rules themselves change, under the work that has begun."""

    def changed(op):
        factor = chance.choice((1, 1, 1, 2))
        op = replace(
            op, machine=None, duration=None, choices=[Choice(c.machine, c.duration * factor) for c in choices_of(op)]
        )
        news = [{}] * 4 + [{"family": "new"}, {"needs": {}}, {"pausable": True}]
        news += [{"blocking": True}, {"send_ahead": None}, {"send_ahead": 0.5}] * (shop.problem != "open-shop")
        return replace(op, **chance.choice(news))

    shop = with_operations(shop, changed)
    if shop.problem != "open-shop" and not shop.travel:
        ends = dict(zip(("from_machine", "to_machine"), chance.choices(shop.machines, k=2), strict=True))
        shop = replace(shop, travel=[Travel(**ends, time=moments[1])])
    skills = {skill: chance.choice((own, own[::-1], shop.people)) for skill, own in shop.skills.items()}
    sizes = [op.size for job in shop.jobs for op in job.operations]
    batches = {machine: chance.choice((room, max(sizes) or room)) for machine, room in shop.batches.items()}
    return replace(shop, skills=skills, batches=batches)


def rows(result, before):
    return [(row.job, row.operation, row.start, row.machine, row.crew) for row in result.schedule if row.start < before]


def try_upsets(seed, **how):
    chance, how = random.Random(seed), QUICKLY | how
    shop = without_limits(replace(random_instance(seed, 9, RULES[seed % len(RULES)]), objective="makespan", step=None))
    if not (old := solve(shop, **how)).value:
        return
    moments = sorted({0, old.value * 2, *(time for row in old.schedule for time in (row.start, row.end))})
    now, freely = chance.choice(moments[:-1]), how | {"change_price": 0}

    frozen = replan(shop, old, now=now, freeze=old.value + 1, **freely)
    assert rows(frozen, old.value + 1) == rows(old, old.value + 1)

    coming = upset(shop, chance, [time for time in moments if time >= now])
    new = replan(coming, old, now=now, freeze=chance.choice((0, *moments)), **freely)
    if new.schedule and not any("begun" in notice or "began" in notice for notice in new.notices):
        assert rows(new, now) == rows(old, now)
        assert check(coming, Result(status="feasible", schedule=new.schedule))

    for later in (coming, upset(shop, chance, moments), remade(upset(shop, chance, moments), chance, moments)):
        if solve(replace(later, now=old.value * 9), **how).schedule:
            flags = {"now": now, "freeze": chance.choice((0, *moments)), "change_price": 0}
            new = replan(later, old, **flags, **how)
            assert new.schedule, new.notices
            assert check(read(to_data(later), old=old, **flags), new)
    assert promise(shop, old, shop.jobs[0].name, now=now, **how).value <= old.value


@pytest.mark.parametrize("seed", [*range(10), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(10, 40))])
def test_the_facts_leave_a_plan_and_keep_their_rows(seed):
    try_upsets(seed)
