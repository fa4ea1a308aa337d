"""Needs that can never be met, and clashes over people, ovens and blocked machines."""

from datetime import datetime

import pytest

from shopsat import Break, Choice, Instance, Job, Operation, Setup, Travel, solve
from shopsat.solvers.unmet_needs import unmet_needs
from tools import brute_force
from tools.random_instances import random_instance

SKILLS = {"welding": ["Anna", "Ben"], "milling": ["Anna"], "casting": []}


def daily(start, end, **whose):
    return Break(start=start, end=end, every=24, **whose)


def alone(needs, *breaks, duration=4, **fields):
    job = Job([Operation("bench", duration, needs=needs, **fields)], "a")
    return Instance([job], skills=SKILLS, resources={"rigger": 3}, breaks=breaks)


EARLY, LATE = daily(8, 24, resource="Anna"), daily(0, 16, resource="Ben")
FEWER = [daily(0, 16, resource="rigger", amount=1), daily(14, 24, resource="rigger", amount=1)]
NEVER = {
    "needs 3 with the skill 'welding'. But only 'Anna' and 'Ben' have that skill": alone({"welding": 3}),
    "give that skill to 2 more people": alone({"casting": 2}),
    "nobody has that skill": alone({"casting": 1}),
    "That takes 3, since nobody meets two needs at once": alone({"welding": 2, "milling": 1}),
    "needs 1 with the skill 'milling' and 'Anna'": alone({"milling": 1, "Anna": 1}),
    "needs 2 of 'Anna', who is only one": alone({"Anna": 2}),
    "needs 4 of the pool 'rigger', which has 3": alone({"rigger": 4}),
    "works with them at most 8 at a stretch": alone({"welding": 1}, EARLY, LATE, duration=9, release=48),
    "never works while they are there": alone({"milling": 1}, EARLY, daily(0, 8, machine="bench"), pausable=True),
    "The absences of 'Anna' and 'Ben' are in the way": alone({"welding": 2}, EARLY, LATE, pausable=True),
    "the absences of 'rigger' never leave it enough": alone({"rigger": 3}, *FEWER, pausable=True),
    "fits between no two breaks": alone({"welding": 1}, EARLY, daily(3, 24)),
}


@pytest.mark.parametrize("reason", NEVER)
def test_a_need_that_can_never_be_met_is_given_as_the_reason(reason):
    result = solve(NEVER[reason], threads=1)
    assert (result.status, result.conflict.jobs) == ("infeasible", ("a",))
    assert reason in result.conflict.explanation


SOMEHOW = {
    "pausing": alone({"welding": 1}, EARLY, LATE, duration=9, pausable=True),
    "before the absences set in": alone({"welding": 2}, daily(32, 48, resource="Anna"), daily(24, 40, resource="Ben")),
    "between two partial absences": alone({"rigger": 2}, *FEWER, duration=22),
    "resting over one": alone({"rigger": 3}, FEWER[0], Break(start=24, end=40), duration=16, pausable=True),
    "taking no time": Instance(
        [Job([Operation(choices=[Choice("x", 0), Choice("y", 1)], needs={"casting": 1})])], skills=SKILLS
    ),
}


@pytest.mark.parametrize("how", SOMEHOW)
def test_a_need_that_can_just_be_met_is_no_obstacle(how):
    assert not any(unmet_needs(SOMEHOW[how]))
    assert solve(SOMEHOW[how], threads=1).schedule


def test_an_operation_by_itself_has_an_unmet_need_just_if_brute_force_finds_no_schedule():
    verdicts = []
    for seed in range(60):
        shop = random_instance(seed, 3, "skills,resources,absences,partial-absences,breaks,-under-way")
        for first in (job.operations[0] for job in shop.jobs):
            rules = {name: getattr(shop, name) for name in ("skills", "resources", "breaks")}
            single = Instance([Job([first], release=shop.jobs[0].release)], **rules)
            verdicts.append(any(unmet_needs(single)))
            assert verdicts[-1] == (brute_force.optimum(single) is None), seed
    assert 3 < sum(verdicts) < len(verdicts) - 30


def conflict_in(*jobs, **rules):
    return solve(Instance(jobs, **rules), threads=1).conflict


def test_a_clash_names_the_person_and_her_absence():
    jobs = [Job([Operation(name, 5, needs={"milling": 1, "rigger": 1})], name, deadline=20) for name in "ab"]
    conflict = conflict_in(*jobs, skills=SKILLS, resources={"rigger": 2}, breaks=[LATE, EARLY])
    assert (conflict.resources, conflict.machines, conflict.breaks, conflict.delay) == (("Anna",), (), (1,), 9)
    assert "Only 'Anna' has the skill 'milling'" in conflict.explanation


def test_a_clash_names_the_oven_and_counts_its_batches():
    jobs = [Job([Operation("oven", 5, family="f", size=2)], name, deadline=9) for name in "abc"]
    conflict = conflict_in(*jobs, batches={"oven": 5})
    assert (conflict.jobs, conflict.machines, conflict.delay) == (("a", "b", "c"), ("oven",), 1)
    assert "'oven' (in batches of up to 5)" in conflict.explanation
    assert "The work for 'oven' cannot be one batch: its sizes add up to 6." in conflict.explanation


@pytest.mark.parametrize(
    ("duration", "family", "reason"), [(5, "g", "the families 'f' and 'g'"), (4.5, "f", "the durations 5 and 4.5")]
)
def test_a_clash_says_what_keeps_two_lots_from_one_batch(duration, family, reason):
    lots = {"a": Operation("oven", 5, family="f"), "b": Operation("oven", duration, family=family)}
    conflict = conflict_in(*(Job([lot], name, deadline=9) for name, lot in lots.items()), batches={"oven": 5})
    assert f"cannot be one batch: it has {reason}." in conflict.explanation


def test_a_clash_in_a_plan_with_dates_gives_dates_and_units():
    job = Job([Operation("x", 8.5, needs={"milling": 1}, pausable=True)], "a", deadline=20)
    text = conflict_in(job, skills=SKILLS, breaks=[EARLY], origin=datetime(2027, 3, 22, 6), unit="hours").explanation
    assert "the absence of 'Anna' from Mon 2027-03-22 14:00 to Tue 2027-03-23 06:00 (every 24 h)." in text
    assert "takes at least 8.5 h" in text
    assert "later by 4.5 h" in text


def test_a_clash_over_begun_work_names_a_pool_of_one_and_blames_no_break():
    jobs = [Job([Operation(choices=[Choice(name, 8), Choice("z", 8)], needs={"Eve": 1}, start=1)]) for name in "ab"]
    text = conflict_in(*jobs, resources={"Eve": 1}, now=5).explanation
    assert "given what has begun." in text
    assert "the pool 'Eve' of 1" in text


def test_a_clash_names_the_blocked_machine_and_the_late_material():
    steps = [Operation("tank", 2, blocking=True, start=0), Operation("filler", 1, release=9)]
    conflict = conflict_in(Job(steps, "a"), Job([Operation("tank", 3)], "b", deadline=8))
    assert (conflict.machines, conflict.delay) == (("tank",), 4)
    assert "operation 0 blocks machine 'tank'" in conflict.explanation
    assert "operation 1 cannot start before its release, 9" in conflict.explanation


def test_a_job_that_blocks_its_own_setup_cannot_run():
    job = Job([Operation("x", 1, blocking=True), Operation("x", 1)], "a")
    assembly = Job([Operation("y", 1)], after=["a"])
    conflict = conflict_in(job, assembly, setups=[Setup(from_family="a", to_family="a", time=1)])
    assert (conflict.jobs, conflict.machines) == (("a",), ("x",))
    assert "given the blocking" in conflict.explanation
    assert "needs a setup on the same machine, which cannot begin while it is blocked" in conflict.explanation


def test_a_clash_counts_travel_and_overlap_as_the_whole_shop_does():
    """Half of 3 is 1.5 only because another job has a decimal place."""
    job = Job([Operation("x", 3, send_ahead=0.5), Operation("y", 3)], "a", deadline=6)
    ways = [Travel(from_machine=a, to_machine=b, time=2) for a, b in ("xy", "yx")]
    conflict = conflict_in(job, Job([Operation("z", 0.1)]), travel=ways)
    assert (conflict.machines, conflict.delay) == ((), 0.5)
    assert "takes at least 4.5" in conflict.explanation
    assert "Travel takes 2 from 'x' to 'y'." in conflict.explanation


def test_a_delay_does_not_change_how_shares_are_rounded():
    """Ben works from 17 to 22. Both shares round up to the whole operation, so the second ends at 26."""
    route = [Operation("w", 5, needs={"Ben": 1}, send_ahead=0.9), Operation("u", 4, pausable=True)]
    away = [Break(resource="Ben", start=1, end=17)]
    instance = Instance([Job(route, deadline=17)], objective="lead-time", resources={"Ben": 1}, breaks=away, step=0.25)
    assert solve(instance).conflict.delay == 9
