import json
from datetime import datetime
from decimal import Decimal
from itertools import pairwise

import pytest

from shopsat import Break, InputError, Job, Operation, Result, Setup, read, replan, solve, why, write, write_result
from shopsat.cli import run
from tests.helpers import result_with, shop
from tools.random_instances import random_instance

NIGHTS = Break(start=8, end=24, every=24)
BEHIND_OTHERS = ("machine", "blocked", "batch", "skill", "pool", "operator")
MONDAY = {"origin": datetime(2027, 3, 22, 6), "unit": "hours"}


def job(name, *operations, **rules):
    return Job([each if isinstance(each, Operation) else Operation(*each) for each in operations], name, **rules)


def waits(instance, *starts, **claims):
    """Of the last job."""
    found = why(instance, result_with(*starts, **claims), instance.jobs[-1].name)
    return [(part.cause, part.time, part.on, *part.behind) for part in found.parts if part.cause != "working"]


def chief(instance, *starts):
    cause = why(instance, result_with(*starts), instance.jobs[-1].name).chief_cause
    return cause and (cause.cause, cause.time)


def test_a_queue_names_the_jobs_ahead_and_only_the_own_setup_is_a_setup():
    setups = [Setup(from_family="a", to_family="b", time=1), Setup(from_family="b", to_family="c", time=2)]
    instance = shop(job("a", ("saw", 3)), job("b", ("saw", 2)), job("c", ("saw", 1)), setups=setups)
    assert waits(instance, [0], [4], [8]) == [("machine", 6, "saw", "a", "b"), ("setup", 2, "saw")]


def test_a_setup_that_could_be_done_beforehand_is_not_blamed():
    instance = shop(job("a", ("drill", 5), ("saw", 1)), setups=[Setup(machine="saw", to_family="a", time=2)])
    assert waits(instance, [0, 7]) == [("slack", 2, None)]


def test_material_parts_and_lags_follow_each_other():
    whole = job("whole", Operation("bench", 1, min_lag=3), ("bench", 1), release=2, after=["a", "b"])
    found = waits(shop(job("a", ("saw", 4)), job("b", ("drill", 7)), whole), [0], [0], [7, 11])
    assert found == [("material", 2, None), ("part", 5, "b"), ("lag", 3, None)]


def test_a_person_is_blamed_although_the_machine_has_a_small_job_at_the_end():
    held = [Operation(machine, duration, needs={"Anna": 1}) for machine, duration in (("drill", 10), ("saw", 1))]
    instance = shop(job("a", held[0]), job("b", ("saw", 1)), job("c", held[1]), resources={"Anna": 1})
    assert sorted(waits(instance, [0], [8], [10])) == [("machine", 1, "saw", "b"), ("pool", 9, "Anna", "a")]


def test_two_pools_that_are_short_at_once_share_the_wait():
    jobs = [job("a", Operation("A", 3, needs={"crane": 2})), job("b", Operation("B", 5, needs={"Ben": 1}))]
    last = job("c", Operation("C", 1, needs={"crane": 2, "Ben": 1}))
    instance = shop(*jobs, last, resources={"crane": 3, "Ben": 1})
    assert waits(instance, [0], [0], [5]) == [("pool", 3, "crane", "a"), ("pool", 2, "Ben", "b")]


def test_operators_are_waited_for():
    instance = shop(job("a", ("A", 3)), job("b", ("B", 4)), job("c", ("C", 1)), operators=2)
    assert waits(instance, [0], [0], [3]) == [("operator", 3, None, "a", "b")]


def test_time_too_short_for_the_step_counts_with_the_break():
    instance = shop(job("a", ("drill", 6), ("saw", 3)), breaks=[NIGHTS])
    assert waits(instance, [0, 24]) == [("break", 18, "saw")]


def test_downtime_is_told_from_the_night():
    instance = shop(job("a", Operation("saw", 7, pausable=True)), breaks=[NIGHTS, Break(machine="saw", start=6, end=9)])
    assert waits(instance, [0]) == [("resting", 16, "saw"), ("downtime", 2, "saw")]


def test_a_maximum_lag_names_the_step_that_is_not_free():
    instance = shop(job("a", ("oven", 9)), job("b", Operation("mixer", 2, max_lag=1), Operation("oven", 1, id="20")))
    assert waits(instance, [0], [6, 9]) == [("max-lag", 6, None), ("machine", 1, "oven", "a")]
    assert "step 20 on oven" in str(why(instance, result_with([0], [6, 9]), "b"))


def test_a_maximum_lag_keeps_a_step_from_the_time_before_a_break():
    instance = shop(job("a", Operation("saw", 6, max_lag=3), ("saw", 5)), breaks=[Break(start=8, end=24)])
    assert waits(instance, [24, 30]) == [("max-lag", 8, None), ("break", 16, "saw")]


def test_a_fixed_start_is_the_whole_cause():
    instance = shop(job("a", ("saw", 2)), job("b", Operation("saw", 1, start=5)))
    assert waits(instance, [0], [5]) == [("fixed-start", 5, None)]


def test_a_fixed_start_is_no_cause_if_the_machine_is_down_until_then():
    instance = shop(job("a", Operation("mill", 3, start=7)), now=3, breaks=[Break(machine="mill", start=3, end=7)])
    assert waits(instance, [7]) == [("downtime", 4, "mill")]


def test_the_lag_after_a_finished_step_is_no_wait_for_material(written):
    rows = "order,machine,hours,min lag,status,actual end\nA,paint,2,48,done,2027-03-22 10:00\nA,pack,1,,,\n"
    instance = read(written(rows, "orders.csv"), origin=MONDAY["origin"], now="2027-03-22 11:00")
    assert waits(instance, [52]) == [("lag", 47, None)]


def test_the_command_takes_the_present_from_running_work(written, tmp_path, capfd):
    rows = "order,machine,hours,status,actual start,% complete\nA,mill,10,in progress,2027-03-22 06:00,50\n"
    write_result(result_with([8]), tmp_path / "plan.json")
    files = written(rows, "orders.csv"), tmp_path / "plan.json"
    assert run(["why", *map(str, files), "A", "--origin", "2027-03-22 06:00"]) == 0
    printed = capfd.readouterr()
    assert "taken to be Mon 2027-03-22 14:00" in printed.err
    assert "A ends at Mon 2027-03-22 19:00" in printed.out


def test_a_free_machine_waits_for_the_one_order():
    jobs = job("a", ("A", 1), ("B", 1), release=5), job("b", ("A", 1), ("B", 1))
    found = waits(shop(*jobs, problem="permutation-flow-shop"), [5, 6], [6, 7])
    assert sorted(found) == [("machine", 1, "A", "a"), ("one-order", 5, "A", "a")]


def test_an_open_shop_is_told_in_order_of_time():
    instance = shop(job("a", ("A", 4)), job("b", ("A", 1), ("B", 2), ("C", 0)), problem="open-shop")
    parts = why(instance, result_with([0], [4, 0, 1]), "b").parts
    assert [(part.operation, part.cause, part.time) for part in parts] == [
        (1, "working", 2),
        (0, "machine", 2),
        (0, "working", 1),
    ]


@pytest.mark.parametrize(
    ("objective", "cause"),
    [("earliness", "earliness"), ("lead-time", "lead-time"), ("changes", "old-plan"), ("tardiness", "slack")],
)
def test_a_deliberate_wait_names_its_term(objective, cause):
    instance = shop(job("a", Operation("saw", 2, planned={"start": 8}), due=10), objective=objective)
    assert waits(instance, [8]) == [(cause, 8, None)]


def test_a_job_that_is_just_in_time_does_not_blame_an_idle_machine():
    instance = shop(job("a", ("saw", 1), due=9), job("b", ("saw", 1), due=10), objective="earliness")
    assert sorted(waits(instance, [8], [9])) == [("earliness", 8, None), ("machine", 1, "saw", "a")]


def test_time_before_now_is_not_slack():
    instance = shop(job("a", Operation("saw", 1, start=0), ("drill", 1)), now=6)
    assert waits(instance, [0, 6]) == [("not-begun", 5, None)]


def test_a_replanned_result_is_explained_without_its_old_plan():
    assert waits(shop(job("a", ("saw", 1))), [4], objective="makespan + 2*changes") == [("replanned", 4, None)]


def test_a_result_of_replan_knows_the_present():
    instance = shop(job("a", ("saw", 2), ("drill", 1)), job("b", ("saw", 3), ("drill", 1)))
    old = result_with([0, 2], [6, 9])
    found = why(instance, replan(instance, old, now=4, change_price=0, threads=1), "b")
    assert (found.since, found.completion, found.chief_cause) == (4, 8, None)


def test_the_night_is_the_chief_cause_only_if_the_job_would_meet_it_anyway():
    def instance(duration):
        return shop(job("a", ("saw", 2)), job("b", Operation("saw", duration, pausable=True), due=8), breaks=[NIGHTS])

    assert chief(instance(7), [0], [2]) == ("machine", 2)
    assert chief(instance(9), [0], [2]) == ("resting", 16)


@pytest.mark.parametrize(
    ("rules", "start", "expected"),
    [
        ({"due": -9}, 1, ("overdue", 9)),
        ({"due": 0}, 1, ("own-work", 4)),
        ({"due": 5, "release": 7}, 7, ("material", 7)),
    ],
)
def test_a_job_that_cannot_be_on_time_has_its_own_chief_cause(rules, start, expected):
    assert chief(shop(job("a", ("saw", 1)), job("b", ("saw", 4), **rules)), [0], [start]) == expected


def test_the_text_has_names_ids_and_dates():
    late = job("door\x1b", Operation("saw", 90, id="0010"), due=100)
    instance = shop(job("frame", ("saw", 45)), late, origin=MONDAY["origin"], unit="minutes")
    text = str(why(instance, result_with([0], [45]), "door\x1b"))
    assert text.startswith(r"door\x1b ends at Mon 2027-03-22 08:15, and its due date is Mon 2027-03-22 07:40.")
    assert all(each in text for each in ("late by 35 min", "45 min for saw, behind frame", "Step 0010", "1 h 30 min"))


@pytest.mark.parametrize(("name", "near"), [("ordr 17", "Order 17"), ("order 17", "Order 17"), ("4", "Order 4")])
def test_an_unknown_job_gets_the_nearest_name(name, near):
    with pytest.raises(InputError, match=f"did you mean '{near}'"):
        why(shop(job("Order 17", ("A", 1)), job("Order 4", ("B", 1))), result_with([0], [0]), name)


@pytest.mark.parametrize(
    ("result", "message"),
    [(Result(status="infeasible"), "nothing to explain"), (result_with([0], [0]), "overlap.*--now"), ("a", "Result")],
)
def test_only_a_valid_schedule_is_explained(result, message):
    with pytest.raises(InputError, match=message):
        why(shop([("A", 1)], [("A", 1)]), result, "J1")


def test_the_command_prints_text_or_json(tmp_path, capfd):
    instance = shop(job("a", ("saw", 2.5)), job("b", ("saw", 1), due=3), objective="tardiness", **MONDAY)
    write(instance, tmp_path / "shop.json")
    write_result(result_with([0], [Decimal("2.5")]), tmp_path / "plan.csv")
    arguments = ["why", str(tmp_path / "shop.json"), str(tmp_path / "plan.csv")]
    assert run([*arguments, "b", "--json"]) == 0
    found = json.loads(capfd.readouterr().out)
    assert (found["lateness"], found["chief_cause"]["behind"]) == (0.5, ["a"])
    assert (run([*arguments, "b"]), capfd.readouterr().out) == (0, found["text"] + "\n")
    assert run([*arguments, "c"]) == 2


def test_a_plan_with_another_origin_is_read_by_its_dates():
    instance = shop(job("a", ("saw", 2)), **MONDAY)
    plan = result_with([0], origin=datetime(2027, 3, 22, 9), unit="minutes")
    assert why(instance, plan, "a").completion == 5


def test_a_table_s_due_date_is_no_deadline_for_a_plan_of_least_tardiness(written):
    table = written("order,machine,hours,due\nA,saw,5,3\n", "orders.csv")
    assert why(read(table, objective="makespan"), result_with([0], objective="tardiness"), "A").lateness == 2


@pytest.mark.parametrize("forced", ["", "mixed"])
@pytest.mark.parametrize("seeds", [range(30), pytest.param(range(30, 500), marks=pytest.mark.slow)], ids=str)
def test_the_parts_add_up_under_every_rule(seeds, forced):
    for seed in seeds:
        instance = random_instance(seed, 9, forced)
        result = solve(instance, engine="local", time_limit=0, explain=False)
        for index, each in enumerate(instance.jobs if result.schedule else ()):
            found = why(instance, result, each.name)
            rows = [row for row in result.schedule if row.job == index]
            assert found.completion == max(row.end for row in rows), seed
            assert sum(part.time for part in found.parts) == found.completion - found.since, seed
            assert all(part.time > 0 and each.name not in part.behind for part in found.parts), seed
            assert all(part.behind for part in found.parts if part.cause in BEHIND_OTHERS), seed
            works = (choice.duration for row in rows for choice in _choices(each, row) if choice.machine == row.machine)
            overlaps = any(later.start < earlier.end for earlier, later in pairwise(rows)) and forced
            assert overlaps or sum(part.time for part in found.parts if part.cause == "working") == sum(works), seed


def _choices(each, row):
    operation = each.operations[row.operation]
    return operation.choices or [operation]
