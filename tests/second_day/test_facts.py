"""What the floor reports. Times are plain hours, and each expected row was worked out by hand."""

import io
from datetime import datetime

import pytest

from shopsat import InputError, Result, ScheduledOperation, check, read, replan, solve

ELSEWHERE = Result(status="feasible", schedule=(ScheduledOperation(0, 0, 0, 1, "gone", "mill"),))
BLACK_TO_WHITE = "from,to,time\nblack,white,3\nwhite,black,1\nstart,black,9\nstart,white,9"
ORIGIN = "2027-03-22 06:00"


def table(text, **flags):
    sides = {name: io.StringIO(flags[name]) for name in ("setups", "breaks") if name in flags}
    return read(io.StringIO(text), **flags | sides)


def again(text, now, old=ELSEWHERE, **flags):
    """The rows by job and step, and the notices. The command line's way to the instance must accept the result."""
    result = replan(table(text, **flags), old, now=now, change_price=0, threads=1)
    assert result.status == "optimal"
    assert check(table(text, **flags, now=now, old=old, change_price=0), result)
    rows = {f"{row.job_name}{row.id}": (row.machine, row.start, row.end) for row in result.schedule}
    return rows, " ".join(result.notices)


@pytest.mark.parametrize(
    ("headings", "cells", "end"),
    [
        ("status", "running", 14),
        ("status,remaining", "running,3", 7),
        ("hours left", "3", 7),
        ("% complete", "70", 7),
        ("actual start", "1", 11),
        ("started at,status", "1,in progress", 11),
        ("actual start,% complete", "1,50", 9),
        ("actual start,remaining hours,% complete", "1,12,50", 16),
        ("status,fixed start", "running,1", 11),
    ],
)
def test_the_rest_of_running_work_runs_from_now_before_all_else(headings, cells, end):
    blanks = "," * headings.count(",")
    text = f"job,step,machine,hours,due,{headings}\nA,10,mill,10,99,{cells}\nB,10,mill,1,0,{blanks}"
    rows, _ = again(text, 4, objective="tardiness")
    assert rows == {"A10": ("mill", 4, end), "B10": ("mill", end, end + 1)}


@pytest.mark.parametrize(("heading", "cells"), [("qty done", (20, 15, 0)), ("qty remaining", (0, 5, 20))])
def test_pieces_that_are_made_need_no_time_and_no_setup(heading, cells):
    lines = [f"A,{step},{step},20,1,2,{cell}" for step, cell in zip((1, 2, 3), cells, strict=True)]
    rows, _ = again("\n".join([f"job,step,machine,qty,time per piece,setup,{heading}", *lines]), 50)
    assert rows == {"A2": ("2", 50, 55), "A3": ("3", 55, 77)}


def test_nothing_remaining_is_done_unless_the_step_has_not_started():
    text = "job,step,machine,hours,remaining,status\nA,1,saw,2,0,\nA,2,mill,3,0,not started"
    assert again(text, 5)[0] == {"A2": ("mill", 5, 8)}


def test_time_since_the_start_counts_only_working_time():
    rows, _ = again("job,step,machine,hours,actual start\nA,1,mill,6,0", 7, breaks="start,end\n2,5")
    assert rows == {"A1": ("mill", 7, 9)}


def test_an_overrun_of_unknown_length_ends_now():
    rows, notices = again("job,step,machine,hours,actual start\nA,1,mill,2,0\nA,2,saw,1,", 7)
    assert rows == {"A1": ("mill", 7, 7), "A2": ("saw", 7, 8)}
    assert "has had all its time" in notices


def test_running_work_rests_during_a_break_though_it_is_not_pausable():
    rows, _ = again("job,step,machine,hours,status\nA,1,mill,4,running", 1, breaks="start,end\n3,10")
    assert rows == {"A1": ("mill", 1, 12)}


def test_two_that_run_on_one_machine_take_turns_as_they_started():
    text = "job,step,machine,hours,actual start,remaining\nA,1,mill,9,3,2\nB,1,mill,9,1,4\nC,1,mill,1,,"
    rows, notices = again(text, 5)
    assert rows == {"B1": ("mill", 5, 9), "A1": ("mill", 9, 11), "C1": ("mill", 11, 12)}
    assert "take turns" in notices


def test_the_second_running_step_of_a_job_keeps_its_machine():
    text = "job,step,machine,hours,remaining,wait\nA,1,saw,9,2,5\nA,2,mill,9,4,\nB,1,mill,1,,"
    assert again(text, 5)[0] == {"A1": ("saw", 5, 7), "A2": ("mill", 7, 11), "B1": ("mill", 11, 12)}


def test_a_step_that_was_passed_over_follows_the_running_one():
    text = "job,step,machine,hours,status,max wait\nA,1,saw,2,open,0\nA,2,mill,3,running,\nA,3,paint,1,open,"
    rows, notices = again(text, 5)
    assert rows == {"A2": ("mill", 5, 8), "A1": ("saw", 8, 10), "A3": ("paint", 10, 11)}
    assert "job 'A' step '1'" in notices


def test_a_step_before_a_done_one_is_still_planned():
    rows, notices = again("job,step,machine,hours,status\nA,1,saw,2,open\nA,2,mill,3,done\nA,3,paint,1,open", 5)
    assert rows == {"A1": ("saw", 5, 7), "A3": ("paint", 7, 8)}
    assert "still planned" in notices


@pytest.mark.parametrize(
    "text",
    [
        "job,step,machine,hours,status\nA,1,saw,2,open\nA,1,mill,5,running",
        "job,step,machine,hours,status,actual machine\nA,1,saw / mill,5,running,mill\nB,1,saw,1,done,",
        "job,step,machines,hours,status\nA,1,saw / mill,5,running",
    ],
)
def test_running_work_with_choices_stays_where_the_floor_or_else_the_old_plan_has_it(text):
    machine = "mill" if "machines" in text else "saw"
    old = Result(status="feasible", schedule=(ScheduledOperation(0, 0, 0, 5, "A", machine, id="1"),))
    assert again(text, 1, old)[0] == {"A1": ("mill", 1, 6)}


def test_a_step_that_is_done_on_one_alternative_does_not_return_on_another():
    text = "job,step,machine,hours,status\nA,1,saw,2,open\nA,1,mill,5,done\nA,2,paint,1,open"
    assert again(text, 5)[0] == {"A2": ("paint", 5, 6)}


def test_running_work_holds_its_pool_even_beyond_what_that_has():
    text = "job,step,machine,hours,operator,status\nA,1,saw,2,Ann,running\nB,1,mill,4,Ann,running\nC,1,paint,1,Ann,"
    rows, notices = again(text, 5)
    assert rows == {"A1": ("saw", 5, 7), "B1": ("mill", 5, 9), "C1": ("paint", 9, 10)}
    assert "more than a pool has" in notices


@pytest.mark.parametrize(
    ("part", "whole", "start"), [("done", "open", 5), ("running", "open", 8), ("open", "running", 5)]
)
def test_an_assembly_waits_only_for_what_it_still_can(part, whole, start):
    rows, _ = again(f"job,step,machine,hours,after,status\nP,1,saw,3,,{part}\nW,1,bench,2,P,{whole}", 5)
    assert rows["W1"] == ("bench", start, start + 2)


def test_a_maximum_wait_that_is_in_reach_still_binds():
    text = "job,step,machine,hours,due,max wait,actual end\nA,1,mixer,2,99,3,4\nA,2,filler,1,,,\nB,1,filler,4,9,,"
    rows, notices = again(text, 5, objective="tardiness")
    assert (rows["A2"], rows["B1"]) == (("filler", 5, 6), ("filler", 6, 10))
    assert rows["A1 (done)"] == ("mixer", 4, 4)
    assert "dropped" not in notices


@pytest.mark.parametrize("first", ["done,4", "running,"])
def test_a_maximum_wait_for_a_machine_that_is_down_is_dropped(first):
    text = f"job,step,machine,hours,max wait,status,actual end\nA,1,mixer,2,3,{first}\nA,2,filler,1,,open,"
    rows, notices = again(text, 5, breaks="machine,start,end\nfiller,5,20")
    assert rows["A2"] == ("filler", 20, 21)
    assert "maximum wait" in notices


def test_a_wait_before_a_step_began_when_the_last_one_ended():
    text = "job,step,machine,hours,queue time,actual end\nA,1,saw,2,,3\nA,2,mill,1,4,"
    assert again(text, 5)[0] == {"A2": ("mill", 7, 8)}


def test_the_flow_time_still_counts_from_the_release():
    text = "job,step,machine,hours,wait,actual end\nA,1,paint,2,10,2\nA,2,pack,1,,"
    assert replan(table(text, objective="flow-time"), ELSEWHERE, now=5, change_price=0, threads=1).value == 13


@pytest.mark.parametrize(
    ("heading", "time"), [("deadline", 3), ("deadline", 9), ("fixed start", 3), ("fixed start", 6)]
)
def test_a_limit_that_the_facts_put_out_of_reach_is_dropped(heading, time):
    rows, notices = again(f"job,step,machine,hours,status,{heading}\nA,1,mill,3,running,\nB,1,mill,2,open,{time}", 5)
    assert rows["B1"] == ("mill", 8, 10)
    assert f"a {heading} can no longer" in notices


def test_limits_that_could_each_hold_but_not_together_are_infeasible():
    shop = table("job,machine,hours,deadline,status\nA,mill,3,9,open\nB,mill,3,9,open")
    result = replan(shop, ELSEWHERE, now=5, change_price=0, threads=1)
    assert (result.status, result.conflict.jobs) == ("infeasible", ("A", "B"))


def test_a_job_that_began_before_its_release_goes_on():
    assert again("job,step,machine,hours,release,status\nA,1,mill,3,50,running", 5)[0] == {"A1": ("mill", 5, 8)}


@pytest.mark.parametrize(
    ("black", "white", "start"),
    [
        ("done,4", "done,2", 7),
        ("done,1", "done,0.5", 5),
        ("done,2", "done,4", 5),
        ("done,", "done,4", 8),
        ("running,", "done,4", 10),
    ],
)
def test_the_next_setup_counts_from_what_ran_last(black, white, start):
    head = "job,step,machine,hours,family,status,actual end"
    text = f"{head}\nA,1,press,2,black,{black}\nB,1,press,2,white,{white}\nC,1,press,1,white,open,"
    rows, notices = again(text, 5, setups=BLACK_TO_WHITE)
    assert rows["C1"] == ("press", start, start + 1)
    assert "no effect" not in notices


def test_a_sheet_of_machines_may_say_what_each_is_set_up_for():
    sheets = {
        "operations": [{"job": "A", "machine": "press", "hours": 1, "family": "white"}],
        "machines": [{"machine": "press", "set up for": "Black"}],
        "setups": [{"from": "black", "to": "white", "time": 3}],
    }
    assert [solve(read(sheets, now=now), threads=1).value for now in (None, 5)] == [4, 9]


def test_actual_dates_may_lie_before_the_origin():
    text = """job,step,machine,hours,wait (h),family,actual start,actual end
A,1,press,2,10,black,2027-03-22 03:00,2027-03-22 05:00
A,2,pack,1,,box,,
B,1,mill,5,,box,2027-03-22 04:00,
C,1,press,1,,white,,"""
    rows, _ = again(text, datetime(2027, 3, 22, 7), origin=ORIGIN, setups=BLACK_TO_WHITE, objective="flow-time")
    assert (rows["A2"], rows["B1"], rows["C1"]) == (("pack", 9, 10), ("mill", 1, 3), ("press", 2, 3))


def test_the_last_day_of_the_calendar_stands_for_no_date():
    text = "job,step,machine,hours,due,status,actual end\nA,1,saw,2,9999-12-31,done,9999-12-31\nA,2,mill,1,,open,"
    assert again(text, 5, origin=ORIGIN)[0] == {"A2": ("mill", 5, 6)}


def test_a_fault_in_a_done_row_matters_only_once_it_is_counted_from():
    shop = table("job,step,machine,hours,wait,status\nA,1,saw,2,soon,done\nA,2,mill,1,0,open")
    assert solve(shop, threads=1).value == 1
    with pytest.raises(InputError, match="line 2, column 5"):
        replan(shop, ELSEWHERE, now=5)


def test_with_everything_done_there_is_nothing_to_plan():
    with pytest.raises(InputError, match="nothing to plan"):
        again("job,machine,hours,status\nA,saw,2,done", 5)


def test_notices_say_what_became_of_each_operation():
    head = "job,step,machine,hours,status\n"
    old = solve(table(head + "A,10,saw,1,\nA,20,mill,1,\nA,30,paint,1,\nB,10,saw,1,"), threads=1)
    later = head + "A,10,saw,1,done\nA,15,bench,1,\nA,20,mill,1,\nB,10,saw,1,cancelled\nC,10,saw,1,"
    notices = replan(table(later), old, now=1, change_price=0, threads=1).notices
    assert "new since the old plan, and planned freely: job 'A' step '15', job 'C'" in notices
    assert "done since the old plan, and left out: job 'A' step '10'" in notices
    assert "in the old plan, but no longer in the shop, and left out: job 'A' step '30', job 'B'" in notices


@pytest.mark.parametrize("read_at", [2, 5])
def test_an_instance_that_was_read_with_a_present_can_be_replanned(read_at):
    shop = table("job,step,machine,hours,actual start,status\nA,1,mill,9,0,running", now=read_at)
    assert replan(shop, ELSEWHERE, now=5, change_price=0, threads=1).value == 9


def test_an_order_that_is_in_progress_on_every_row_has_only_the_steps_running_that_say_so():
    text = (
        "job,step,machine,hours,status,actual start\nA,1,saw,4,in progress,3\nA,2,mill,1,in progress,\nB,1,mill,1,open,"
    )
    assert again(text, 5, objective="flow-time")[0] == {"A1": ("saw", 5, 7), "A2": ("mill", 7, 8), "B1": ("mill", 5, 6)}


def test_an_actual_end_counts_beside_the_dates_of_an_old_plan():
    text = "job,step,machine,hours,planned start,planned end,actual end\nA,1,saw,4,0,4,3\nA,2,mill,1,4,5,"
    assert again(text, 5)[0] == {"A2": ("mill", 5, 6)}


def test_a_sheet_of_its_own_may_report_on_some_steps():
    steps = [{"order": "A", "step": step, "machine": f"m{step}", "hours": 4} for step in (10, 20)]
    shop = read({"steps": steps, "floor": [{"order": "A", "step": 10, "status": "in progress", "remaining (h)": 1}]})
    assert replan(shop, ELSEWHERE, now=5, change_price=0, threads=1).value == 10


def test_the_status_of_a_whole_order_is_no_report_on_its_steps():
    sheets = {
        "steps": [{"order": "A", "step": step, "machine": f"m{step}", "hours": 4} for step in (1, 2)],
        "orders": [{"order": "A", "status": "in progress"}],
    }
    old = solve(read(sheets), threads=1)
    assert replan(read(sheets), old, now=5, change_price=0, threads=1).schedule == old.schedule
