"""`replan` and `promise` on shops without reports from the floor. The values were worked out by hand."""

import io
from dataclasses import replace
from datetime import datetime, timedelta

import pytest

from shopsat import (
    Break,
    InputError,
    Instance,
    Job,
    Operation,
    promise,
    read,
    replan,
    solve,
    write,
    write_result,
)
from shopsat.cli import run
from shopsat.instances.second_day.price import default_price
from shopsat.model.old_plan import paired
from shopsat.model.result import Result, ScheduledOperation

MONDAY = datetime(2027, 3, 22, 6)
FREELY = {"change_price": 0, "threads": 1}


def job(name, *steps, **fields):
    return Job([Operation(*step) for step in steps], name, **fields)


def plan(*rows, **fields):
    """Each row is a job's name, a position, a machine, a start and an end."""
    schedule = (ScheduledOperation(0, at, start, end, name, machine) for name, at, machine, start, end in rows)
    return Result(status="feasible", schedule=tuple(schedule), **fields)


def spans(result):
    return {f"{row.job_name}{row.operation}": (row.start, row.end) for row in result.schedule}


A, B, C = job("A", ("mill", 4), due=4), job("B", ("mill", 3), due=9), job("C", ("mill", 2), due=9)
RUSH = job("R", ("mill", 1), due=5, weight=5)
SHOP = Instance([A, B, C], objective="tardiness")
OLD = plan(("A", 0, "mill", 0, 4), ("B", 0, "mill", 4, 7), ("C", 0, "mill", 7, 9))


def with_jobs(*jobs, **fields):
    return replace(SHOP, jobs=jobs, **fields)


def test_what_was_started_keeps_its_row_and_a_rush_order_comes_next():
    result = replan(with_jobs(RUSH, A, B, C), OLD, now=2, **FREELY)
    assert (spans(result)["A0"], spans(result)["R0"], result.value) == ((0, 4), (4, 5), 1)


def test_an_unchanged_shop_keeps_its_plan():
    assert spans(replan(SHOP, OLD, now=2, threads=1)) == spans(OLD)


@pytest.mark.parametrize(("price", "value", "moved"), [(1.5, 1 + 2 * 1.5, 2), (10, 3 + 10, 1), (30, 25, 0)])
def test_a_move_is_made_only_if_it_is_worth_its_price(price, value, moved):
    """With R next, moving B and C on makes C 1 late, and moving B alone makes it 3 late. R last costs 5 times 5."""
    result = replan(with_jobs(RUSH, A, B, C), OLD, now=2, change_price=price, threads=1)
    assert result.objective == f"tardiness + {price}*changes"
    assert (result.value, result.terms["changes"]) == (value, moved)


def test_a_breakdown_makes_begun_work_rest():
    result = replan(replace(SHOP, breaks=[Break(start=2, end=5)]), OLD, now=2, **FREELY)
    assert spans(result)["A0"] == (0, 7)
    assert any("rests" in notice for notice in result.notices)


def test_work_cannot_have_begun_behind_a_breakdown():
    result = replan(replace(SHOP, breaks=[Break(start=2, end=5)]), OLD, now=5, **FREELY)
    assert spans(result)["A0"] == (0, 7)
    assert spans(result)["B0"][0] >= 7
    assert any("planned anew: job 'B'" in notice for notice in result.notices)


@pytest.mark.parametrize(("now", "end"), [(2, 6), (5, 4)])
def test_a_longer_duration_holds_unless_the_next_step_has_begun(now, end):
    result = replan(with_jobs(job("A", ("mill", 6)), B, C), OLD, now=now, **FREELY)
    assert spans(result)["A0"] == (0, end)


def test_begun_work_stays_on_a_machine_that_it_has_lost():
    result = replan(with_jobs(job("A", ("lathe", 9)), B), OLD, now=2, **FREELY)
    assert (result.schedule[0].machine, spans(result)["A0"]) == ("mill", (0, 4))


def test_an_old_plan_may_have_another_origin_and_unit():
    shop = Instance([job("A", ("mill", 240)), job("B", ("mill", 180))], unit="minutes")
    old = replace(OLD, origin=MONDAY, unit="hours")
    result = replan(replace(shop, origin=MONDAY + timedelta(hours=5)), old, now=30, **FREELY)
    assert spans(result) == {"B0": (0, 120)}


@pytest.mark.parametrize(
    ("old", "later", "positions"),
    [
        ("saw mill paint", "1,saw,done 2,mill,open 3,paint,open", [1, 2]),
        ("mill paint", "1,saw,done 2,mill,open 3,paint,open", [0, 1]),
        ("mill mill", "1,mill,done 2,mill,open", [1]),
        ("saw mill paint", "2,mill,open 3,paint,open", [1, 2]),
    ],
)
def test_a_plan_without_ids_is_matched_with_the_done_rows_counted(old, later, positions):
    lines = [f"A,{line},1" for line in later.split()]
    shop = read(io.StringIO("\n".join(["job,step,machine,status,hours", *lines])))
    rows = plan(*(("A", at, machine, at, at + 1) for at, machine in enumerate(old.split()))).schedule
    assert [row.operation for row in paired(shop, rows).rows.values()] == positions


def test_ids_match_though_a_spreadsheet_has_dropped_their_zeros():
    shop = Instance([Job([Operation("mill", 1, id="0005"), Operation("mill", 1, id="0010")], "A")])
    assert list(paired(shop, (ScheduledOperation(0, 0, 3, job_name="A", id="10"),)).rows) == [(0, 1)]


def test_tasks_are_matched_though_their_chain_has_a_new_name():
    text = "task,machine,hours,predecessor,status\ncut,saw,1,,{}\nbore,drill,2,cut,open\nsand,bench,1,bore,open"
    old = solve(read(io.StringIO(text.format("open"))), threads=1)
    found = paired(read(io.StringIO(text.format("done"))), old.schedule)
    assert [row.start for row in found.rows.values()] == [1, 3]


@pytest.mark.parametrize(("freeze", "rush"), [(2, 4), ("150 min", 7), (timedelta(hours=6), 9)])
def test_what_is_frozen_stays_ahead_of_a_rush_order(freeze, rush):
    result = replan(with_jobs(RUSH, A, B, C, unit="hours"), OLD, now=2, freeze=freeze, **FREELY)
    assert spans(result)["R0"][0] == rush


def test_only_what_the_facts_allow_is_frozen():
    result = replan(with_jobs(job("A", ("mill", 5)), B, C), OLD, now=2, freeze=9, **FREELY)
    assert spans(result) == {"A0": (0, 5), "C0": (7, 9), "B0": (9, 12)}
    assert any("not frozen: job 'B'" in notice for notice in result.notices)


def test_the_tolerance_is_an_hour_in_a_plan_with_dates(tmp_path):
    write(SHOP, path := tmp_path / "shop.json")
    flags = {"old": OLD, "now": 2, "unit": "minutes"}
    assert read(path, **flags).tolerance == 0
    assert read(path, **flags, origin=MONDAY).tolerance == 60
    assert read(path, **flags, tolerance="1.5h").tolerance == 90


@pytest.mark.parametrize(("objective", "ratio"), [("tardiness", 60), ("makespan, late-jobs", 60), ("late-jobs", 1)])
def test_the_default_price_has_the_unit_of_the_first_rank(objective, ratio):
    hours, minutes = (Instance([job("A", ("mill", 3 * unit), due=1)], objective=objective) for unit in (1, 60))
    assert default_price(minutes) == ratio * default_price(hours) > 0


@pytest.mark.parametrize(("displaced", "price"), [(0, 32), (1, 16), (3, 8), (4, 4), (8, 2), (20, 1)])
def test_the_default_price_falls_as_more_is_displaced(displaced, price):
    """Each job has a machine of its own, and takes 8."""
    jobs = [Job([Operation(f"m{number}", 8, planned={"start": 0})], due=8) for number in range(20)]
    down = [Break(machine=f"m{number}", start=0, end=5) for number in range(displaced)]
    assert default_price(Instance(jobs, objective="tardiness", breaks=down)) == price


@pytest.mark.parametrize(("due", "completion"), [(9, 10), (10, 5), (None, 10)])
def test_a_promise_makes_no_other_job_later_than_its_due_date_and_its_old_end(due, completion):
    result = promise(with_jobs(RUSH, A, B, replace(C, due=due)), OLD, "R", now=2, threads=1)
    assert (result.status, result.value) == ("optimal", completion)
    assert result.terms["tardiness"] == 5 * (completion - 5)


def test_a_promise_drops_what_the_facts_have_broken_already():
    shop = with_jobs(RUSH, A, B, breaks=[Break(start=2, end=6)])
    result = promise(shop, OLD, "R", now=2, threads=1)
    assert result.value == 9
    assert any("job 'B' (9; it cannot end before 11)" in notice for notice in result.notices)


def test_a_promise_has_its_orders_due_dates_and_not_those_that_it_was_found_with():
    assert promise(with_jobs(RUSH, A, B, C), OLD, "R", now=2, threads=1).dues == (5, 4, 9, 9)


def test_a_promise_needs_a_job_of_the_shop():
    with pytest.raises(InputError, match="unknown job 'Z'"):
        promise(SHOP, OLD, "Z", now=2)


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(with_jobs(RUSH, A, B, C, origin=MONDAY, unit="hours"), "shop.json")
    write_result(OLD, "old.json")


@pytest.mark.parametrize(
    ("command", "flags", "line"),
    [
        (["replan"], ["--freeze", "3h", "--tolerance", "0", "--change-price", "0"], "1 of 2 operations"),
        (["promise", "R"], [], "job 'R' can be complete at Mon 2027-03-22 16:00"),
    ],
)
def test_a_result_and_its_certificate_are_checked_with_the_same_flags(capfd, files, command, flags, line):
    flags = ["--now", "2027-03-22 08:00", *flags]
    outputs = ["-o", "new.json", "--certificate", "proof", "--gantt", "new.svg", "--threads", "1"]
    assert run([command[0], "shop.json", "old.json", *command[1:], *flags, *outputs]) == 0
    assert line in capfd.readouterr().out
    flags += ["--old", "old.json", *["--promise", "R"] * (command[0] == "promise")]
    for checker, what in (("check", "new.json"), ("verify", "new.json"), ("check-certificate", "proof")):
        assert run([checker, "shop.json", what, *flags]) == 0
    assert run(["gantt", "shop.json", "new.json", "-o", "again.svg", *flags]) == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("replan shop.json old.json", "--now"),
        ("replan shop.json old.json --now 2 --keep old.json", "leave out --keep"),
        ("replan shop.json old.json --now 2 --freeze soon", "--freeze: expected a number, or a duration"),
        ("replan shop.json old.json --now 2 --change-price -1", "negative change price"),
        ("check shop.json old.json --freeze 2", "--freeze needs --old"),
    ],
)
def test_bad_usage_names_the_cure(capfd, files, arguments, message):
    assert run(arguments.split()) == 2
    assert message in capfd.readouterr().err
