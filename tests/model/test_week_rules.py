"""Stating and checking breaks, due dates, work under way and one order."""

from dataclasses import replace
from decimal import Decimal
from random import Random

import pytest

from shopsat import (
    Break,
    Choice,
    InputError,
    Instance,
    Job,
    Operation,
    Result,
    ScheduledOperation,
    Setup,
    check,
    read,
    write,
)
from shopsat.instances.factory import factory
from shopsat.instances.variants import varied
from shopsat.model.checker.working_time import WorkingTime
from shopsat.reports.text import result_summary

NIGHTS = [Break(start=8, end=24, every=24)]


def planned(*jobs):
    rows = (
        ScheduledOperation(job, place, start) for job, starts in enumerate(jobs) for place, start in enumerate(starts)
    )
    return Result(status="feasible", schedule=tuple(rows))


def one(duration, name="", due=None, weight=1, **more):
    return Job([Operation("x", duration, **more)], name, due=due, weight=weight)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Break(start=22, end=6), "ends at 6, before its start"),
        (lambda: Break(start=8, end=24, every=16), "leaves no working time"),
        (lambda: Instance([one(1)], breaks=[Break(start=s, end=s + 12, every=24) for s in (0, 12)]), "no working time"),
        (lambda: Instance([one(1)], breaks=[Break(start=0, end=1, every=e) for e in (997, 991, 983)]), "limit"),
        (lambda: one(1, weight=-1), "negative weight"),
        (lambda: one(1, pausable="yes"), "true or false"),
        (lambda: Instance([one(1), Job([Operation("y", 1)])], problem="permutation-flow-shop"), "different routes"),
        (
            lambda: Instance(
                [Job([Operation(choices=[Choice("x", 1), Choice("y", 1)])])], problem="permutation-flow-shop"
            ),
            "choice of machines",
        ),
        (lambda: read("ta01", objective="tardiness"), "--due-factor"),
        (lambda: read("ta01", keep=planned([0])), "--keep needs --now"),
        (lambda: read("ta01", now=1, keep=Result(status="unknown")), "nothing to keep"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_working_time_agrees_with_counting_the_hours():
    random = Random(0)
    for _ in range(200):
        starts = [random.randrange(30) for _ in range(3)]
        breaks = [Break(start=at, end=at + random.randint(1, 3), every=random.choice((None, 10, 15))) for at in starts]
        idle = {
            hour + turn * (each.every or 0)
            for each in breaks
            for hour in range(each.start, each.end)
            for turn in range(99)
        }
        time, work = random.randrange(60), random.randint(1, 70)
        hours = [hour for hour in range(time, 900) if hour not in idle]
        assert WorkingTime(breaks).done(time, work) == hours[work - 1] + 1


@pytest.mark.parametrize(
    ("instance", "starts", "fault"),
    [
        (Instance([one(4)], breaks=NIGHTS), [[5]], "runs into the break from 8 to 24, every 24"),
        (Instance([one(4, pausable=True)], breaks=NIGHTS), [[32]], "starts during the break"),
        (Instance([one(4, pausable=True), one(1)], breaks=NIGHTS), [[6], [25]], "overlap"),
        (
            Instance([one(7), one(1)], breaks=NIGHTS, setups=[Setup(from_family="J1", to_family="J2", time=3)]),
            [[0], [25]],
            "the setup takes 3 of working time",
        ),
        (Instance([one(1, start=3)]), [[4]], "must start at 3"),
        (Instance([one(1)], now=2), [[1]], "starts before now"),
        (
            Instance([Job([Operation("x", 1), Operation("y", 1)])] * 2, problem="permutation-flow-shop"),
            [[0, 3], [1, 2]],
            "do not follow one order",
        ),
    ],
)
def test_the_checker_names_the_rule(instance, starts, fault):
    (violation,) = check(instance, planned(*starts)).violations
    assert fault in violation


def test_a_pausable_operation_ends_the_moment_that_it_has_had_its_duration():
    assert check(Instance([one(16, pausable=True), one(0)], breaks=NIGHTS), planned([0], [10])).value == 32


@pytest.mark.parametrize(
    ("objective", "value"),
    [
        ("flow-time", 2 * 3 + Decimal("2.5") + 6),
        ("tardiness", 2 * 1 + 3),
        ("late-jobs", Decimal("2.5")),
        ("max-tardiness", 6),
    ],
)
def test_the_objectives(objective, value):
    instance = Instance([one(3, due=2, weight=2), one(2, due=-1, weight=0.5), one(1)], objective=objective)
    assert check(instance, planned([0], [3], [5])).value == value


def test_the_summary_names_the_late_jobs():
    instance = Instance([one(3, "a", 2, 9), one(2, "b", 1), one(1, "c", 6)], objective="tardiness")
    assert "2 of 3: a by 1 (weight 9), b by 4" in result_summary(instance, planned([0], [3], [5]))


def test_the_due_factor_rounds_down_to_the_last_place_in_use():
    jobs = [Job([Operation(choices=[Choice("x", 7), Choice("y", 9)])], release=2)]
    assert varied(Instance(jobs), due_factor=1.3).jobs[0].due == 11
    assert varied(Instance([*jobs, one(0.5)]), due_factor=1.3).jobs[0].due == Decimal("11.1")


def test_a_factory_survives_json_and_xlsx_and_no_other_layout_takes_it(tmp_path):
    write(plant := factory(7, 9, 0), tmp_path / "plant.json")
    assert read(tmp_path / "plant.json") == plant
    write(plant, tmp_path / "plant.xlsx")
    assert read(tmp_path / "plant.xlsx") == plant
    with pytest.raises(InputError, match="breaks"):
        write(plant, tmp_path / "plant.csv")


def test_rules_without_effect_get_a_notice(tmp_path):
    write(Instance([one(1, due=3)], breaks=[Break(machine="X", start=0, end=1)]), tmp_path / "shop.json")
    read(tmp_path / "shop.json", on_notice=(notices := []).append)
    assert ["no operation runs on 'X'" in notices[0], "ignores the due dates" in notices[1]] == [True, True]


def test_a_kept_machine_must_still_be_a_choice(tmp_path):
    write(Instance([one(1)]), tmp_path / "shop.json")
    old = replace(planned([0]), schedule=(ScheduledOperation(0, 0, 0, machine="y"),))
    with pytest.raises(InputError, match="job 'J1' operation 0 began at 0 on machine 'y'"):
        read(tmp_path / "shop.json", now=1, keep=old)
