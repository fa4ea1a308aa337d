import json
from datetime import datetime

import pytest

from shopsat import (
    Choice,
    InputError,
    Job,
    Operation,
    Result,
    ScheduledOperation,
    diff,
    read_result,
    write,
    write_result,
)
from shopsat.cli import run
from tests.helpers import result_with, shop

MONDAY, TUESDAY = datetime(2027, 3, 22), datetime(2027, 3, 23)
PAIR = shop(Job([Operation("saw", 2), Operation("drill", 1)], "a", due=4), Job([Operation("saw", 3)], "b", due=9))


def plan(*rows, **claims):
    """From each row's job, position, id, machine, start and end."""
    schedule = (
        ScheduledOperation(0, position, start, end, job, machine, id=name)
        for job, position, name, machine, start, end in rows
    )
    return Result(status="feasible", schedule=tuple(schedule), **claims)


def changes(found):
    return {each.name: (each.old, each.new) for each in found}


def test_a_plan_does_not_differ_from_itself():
    found = diff(PAIR, result_with([0, 2], [2]), result_with([0, 2], [2]))
    assert (found.kept, found.moved, found.added, found.removed, found.completions) == (3, (), (), (), ())
    assert "none moved" in str(found)


def test_moves_change_the_terms_and_the_completions():
    found = diff(PAIR, result_with([0, 2], [2]), result_with([3, 5], [0]))
    assert [(each.job, each.old_start, each.new_start) for each in found.moved] == [
        ("a", 0, 3),
        ("a", 2, 5),
        ("b", 2, 0),
    ]
    assert changes(found.completions) == {"a": (3, 6), "b": (5, 3)}
    assert {"makespan": (5, 6), "tardiness": (0, 2), "flow-time": (8, 9)}.items() <= changes(found.terms).items()
    assert "now late by 2" in str(found)


@pytest.mark.parametrize(("tolerance", "moved"), [(None, 1), (0, 2), ("59min", 2), (61, 0), ("2h", 0)])
def test_a_plan_with_dates_tolerates_an_hour(tolerance, moved):
    instance = shop([("saw", 5)], [("drill", 5)], origin=MONDAY, unit="minutes")
    assert len(diff(instance, result_with([0], [0]), result_with([60], [61]), tolerance=tolerance).moved) == moved


def test_another_machine_is_a_move_whatever_the_tolerance():
    instance = shop(Job([Operation(choices=[Choice("saw 1", 2), Choice("saw 2", 2)])], "a"))
    found = diff(instance, plan(("a", 0, None, "saw 1", 0, 2)), plan(("a", 0, None, "saw 2", 0, 2)), tolerance=9)
    assert [(each.old_machine, each.new_machine) for each in found.moved] == [("saw 1", "saw 2")]


def test_an_old_plan_may_have_finished_steps_and_another_clock():
    today = Job([Operation("bench", 1, id="15"), Operation("drill", 2, id="20")], "a", due=2)
    old = plan(
        ("a", 0, "10", "saw", 0, 600),
        ("a", 1, "20", "drill", 1500, 1620),
        ("gone", 0, "10", "saw", 600, 660),
        origin=MONDAY,
        unit="minutes",
        terms={"setup-time": 30},
    )
    new = plan(("a", 0, "15", "bench", 0, 1), ("a", 1, "20", "drill", 1, 3))
    found = diff(shop(today, origin=TUESDAY, unit="hours"), old, new, tolerance=0)
    assert (found.kept, found.moved, [each.id for each in found.added]) == (1, (), ["15"])
    assert [(each.job, each.old_start, each.old_starts_at.hour) for each in found.removed] == [
        ("a", -24, 0),
        ("gone", -14, 10),
    ]
    assert {"tardiness": (1, 1), "setup-time": (0.5, None)}.items() <= changes(found.terms).items()


def test_an_old_plan_keeps_its_own_ends_when_a_duration_has_changed():
    found = diff(shop(Job([Operation("saw", 5)], "a")), plan(("a", 0, None, "saw", 0, 2)), result_with([0]))
    assert (found.moved, changes(found.completions)) == ((), {"a": (2, 5)})


def test_work_under_way_has_not_moved():
    instance = shop(Job([Operation("saw", 2, start=8)], "a"), now=8)
    found = diff(instance, plan(("a", 0, None, "saw", 0, 10)), result_with([8]))
    assert (found.moved, len(found.begun)) == ((), 1)


@pytest.mark.parametrize(
    ("new", "message"),
    [(Result(status="unknown"), "new result is unknown"), (plan(("x", 0, None, "saw", 0, 1)), "no operation of this")],
)
def test_the_new_plan_must_be_of_the_shop(new, message):
    with pytest.raises(InputError, match=message):
        diff(PAIR, result_with([0, 2], [2]), new)


def test_the_command_prints_text_or_json(tmp_path, capfd):
    files = [str(tmp_path / name) for name in ("shop.json", "old.csv", "new.json")]
    write(PAIR, files[0])
    write_result(result_with([0, 2], [2]), files[1])
    write_result(result_with([0, 4], [3], objective="makespan + 3*changes"), files[2])
    assert run(["diff", *files, "--tolerance", "1", "--json"]) == 0
    found = json.loads(capfd.readouterr().out)
    assert [(each["job"], each["operation"]) for each in found["moved"]] == [("a", 1)]
    assert run(["diff", *files]) == 0
    assert capfd.readouterr().out == f"{diff(PAIR, *map(read_result, files[1:]))}\n"
    assert run(["diff", *files, "--tolerance", "soon"]) == 2
