from dataclasses import replace

import pytest

from shopsat import Job, Operation, _native, check, read
from shopsat.model.result import Result
from shopsat.model.rows import rows_of
from shopsat.solvers.run import Run
from tests.helpers import shop
from tools import brute_force
from tools.random_instances import random_instance

pytestmark = pytest.mark.native


def begun(instance):
    run = Run(instance)
    run.begin()
    return run


def valid(run, schedule):
    return check(run.instance, Result(status="feasible", schedule=rows_of(run.instance, run.shop, schedule)))


def test_no_bound_passes_the_optimum():
    for instance in (random_instance(seed, 5) for seed in range(400)):
        run, optimum = begun(instance), brute_force.optimum(instance)
        assert optimum is None or run.lower_bound * run.shop.unit <= optimum


def test_first_schedules_pass_the_checker():
    runs = [begun(random_instance(seed, 40)) for seed in range(300)]
    assert sum(run.schedule is not None for run in runs) > 150
    assert all(valid(run, run.schedule) for run in runs if run.schedule)


@pytest.mark.parametrize("left_out", ["setups", "max-lags"])
def test_without_deadlines_there_is_a_first_schedule(left_out):
    rules = f"-open,-deadlines,-under-way,-breaks,-fixed-lags,-{left_out}"
    assert all(begun(random_instance(seed, 40, rules)).schedule for seed in range(50))


def test_the_one_machine_bound_is_at_least_taillards():
    assert 1005 <= begun(read("ta01")).lower_bound <= 1231


def test_the_one_machine_bound_interrupts_for_a_longer_tail():
    urgent = Job([Operation("x", 2), Operation("y", 9)], release=1)
    assert begun(shop([("x", 11)], urgent)).lower_bound == 13


def test_operators_share_the_total_work():
    three = shop([("x", 3)], [("y", 4)], [("z", 6)], operators=2)
    assert begun(three).lower_bound == 7
    assert begun(replace(three, objective="flow-time")).lower_bound == 3 + 4 + 9


def test_a_job_that_returns_to_a_machine_counts_once():
    assert begun(shop([("x", 1), ("x", 1)], [("x", 3)], objective="flow-time")).lower_bound == 2 + 5


def test_shifting_left_undoes_a_delay():
    for seed in range(200):
        run = begun(random_instance(seed, 20, "-operators"))
        if run.schedule:
            assert (
                _native.retimed(run.native, run.schedule._replace(start=[start + 5 for start in run.schedule.start]))
                == run.schedule
            )
