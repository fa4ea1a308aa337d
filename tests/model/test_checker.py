import subprocess
import sys
from dataclasses import replace
from decimal import Decimal

import pytest

from shopsat import InputError, Job, Operation, ScheduledOperation, Setup, check
from tests.helpers import result_with, shop

TWO = shop([("x", 3), ("y", 2)], [("y", 4), ("x", 1)])
LAGS = shop(Job([Operation("x", 3, min_lag=1, max_lag=2), Operation("y", 2)]))
WINDOW = shop(Job([Operation("x", 3)], release=2, deadline=6))
OPEN = shop([("x", 3), ("y", 2), ("z", 0)], problem="open-shop")
STAFFED = shop([("x", 2)], [("y", 2)], [("z", 2)], [("z", 0)], operators=2)
SETUPS = shop(
    [("x", 1)],
    [("x", 1)],
    [("x", 1)],
    setups=[
        Setup(to_family="J1", time=2),
        Setup(from_family="J1", to_family="J3", time=30),
        Setup(from_family="J2", to_family="J3", time=9),
        Setup(from_family="J2", to_family="J3", time=1, machine="x"),
    ],
)


@pytest.mark.parametrize(
    ("instance", "starts", "value"),
    [
        (TWO, ([0, 4], [0, 4]), 6),
        (replace(TWO, objective="flow-time"), ([0, 4], [0, 4]), 11),
        (replace(WINDOW, objective="flow-time"), ([3],), 4),
        (LAGS, ([0, 4],), 6),
        (LAGS, ([0, 5],), 7),
        (OPEN, ([2, 0, 3],), 5),
        (STAFFED, ([0], [0], [2], [1]), 4),
        (SETUPS, ([2], [3], [5]), 6),
        (shop([("x", 0.1), ("x", 0.2)]), ([0, Decimal("0.1")],), Decimal("0.3")),
    ],
)
def test_a_valid_schedule_gets_its_value(instance, starts, value):
    verdict = check(instance, result_with(*starts))
    assert verdict
    assert verdict.value == value


@pytest.mark.parametrize(
    ("instance", "starts", "rule"),
    [
        (TWO, ([0, 3], [0, 4]), "a machine runs one operation at a time"),
        (TWO, ([0, 4], [0, 3]), "against the job's order"),
        (TWO, ([-1, 4], [0, 4]), "before the job's release"),
        (TWO, ([0, 4], [0]), "job 'J2' operation 1 is not scheduled"),
        (TWO, ([0, 4, 9], [0, 4]), "no job 0 with an operation 2"),
        (TWO, (), "no schedule"),
        (LAGS, ([0, 3],), "less than the minimum lag 1"),
        (LAGS, ([0, 6],), "more than the maximum lag 2"),
        (WINDOW, ([1],), "release at 2"),
        (WINDOW, ([4],), "deadline at 6"),
        (OPEN, ([1, 0, 0],), "a job runs one operation at a time"),
        (STAFFED, ([0], [0], [1], [9]), "all operators are busy"),
        (SETUPS, ([1], [3], [5]), "needs a setup of 2"),
        (SETUPS, ([2], [3], [4]), "the setup takes 1"),
        (SETUPS, ([2], [9], [3]), "the setup takes 30"),
    ],
)
def test_each_broken_rule_is_named(instance, starts, rule):
    (violation,) = check(instance, result_with(*starts)).violations
    assert rule in violation


def test_a_long_operation_overlaps_one_that_is_not_its_neighbour():
    assert len(check(shop([("x", 9)], [("x", 1)], [("x", 1)]), result_with([0], [1], [5])).violations) == 2


def test_a_wrong_value_is_a_violation():
    assert check(TWO, result_with([0, 4], [0, 4], value=5)).violations == ("the makespan is 6, but the result says 5",)


def test_a_row_given_twice_is_a_violation():
    result = result_with([0, 4], [0, 4])
    assert (
        "twice" in check(TWO, replace(result, schedule=(*result.schedule, ScheduledOperation(0, 0, 0)))).violations[0]
    )


def test_a_result_for_another_objective_names_the_flag():
    with pytest.raises(InputError, match="--objective flow-time"):
        check(TWO, result_with([0, 4], [0, 4], objective="flow-time"))


def test_the_checker_loads_no_engine_no_encoding_and_not_even_the_scaling():
    code = "import sys, shopsat.model.checker.verdict; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    allowed = (
        "",
        ".breaks",
        ".feature",
        ".fields",
        ".instance",
        ".operation",
        ".result",
        ".stated_features",
    )
    allowed += (".clock", ".provenance", ".floor", ".consistency", ".shares", ".travel")
    allowed += (
        ".arc",
        ".job_costs",
        ".objective",
        ".resource",
        ".schedule",
        ".shop_data",
        ".term",
    )  # it takes only the terms' names
    loaded = [name for name in loaded if name.startswith("shopsat.")]
    others = {
        name
        for name in loaded
        if not name.startswith(("shopsat.model.checker", "shopsat.model.terms", "shopsat.support"))
    }
    assert others == {f"shopsat.model{name}" for name in allowed}
