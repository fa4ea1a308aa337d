from dataclasses import replace
from decimal import Decimal

from shopsat import Job, Operation, Setup, _native, read, read_result, solve, write_result
from shopsat.solvers.clashes import Clash
from tests.helpers import CASES, shop
from tools import brute_force, fuzz


def test_the_two_jobs_that_clash_are_named_with_their_machine_and_the_delay(tmp_path):
    result = solve(read(CASES / "deadlines-clash.json"))
    conflict = result.conflict
    assert (conflict.jobs, conflict.minimal, conflict.machines, conflict.delay) == (("a", "b"), True, ("oven",), 1)
    assert all(words in conflict.explanation for words in ("deadline, 8", "deadline, 9", "'oven'", "later by 1"))
    write_result(result, tmp_path / "result.json")
    assert read_result(tmp_path / "result.json") == result


def test_no_delay_helps_a_lag_that_is_shorter_than_a_setup():
    job = Job([Operation("x", 1, max_lag=2), Operation("x", 1)], "a", deadline=50)
    conflict = solve(shop(job, setups=[Setup(from_family="a", to_family="a", time=3)])).conflict
    assert (conflict.max_lags, conflict.deadlines, conflict.delay) == (("a",), (), None)
    assert "No later deadline would help" in conflict.explanation


def test_operators_can_be_at_fault():
    jobs = [Job([Operation(machine, 1.5)], deadline=2.25) for machine in "xy"]
    conflict = solve(shop(*jobs, operators=1)).conflict
    assert (conflict.operators, conflict.machines, conflict.delay) == (True, (), Decimal("0.75"))


def test_a_few_jobs_are_found_among_many():
    instance = read("ta51")
    jobs = [replace(job, deadline=10**4) for job in instance.jobs]
    jobs += [Job([Operation("3", 50)], name, deadline=140) for name in "abc"]
    conflict = solve(replace(instance, jobs=jobs)).conflict
    assert (conflict.jobs, conflict.delay) == (("a", "b", "c"), 10)


def test_without_time_the_set_so_far_is_given_and_says_so():
    stop = _native.Stop()
    conflict = Clash(read(CASES / "deadlines-clash.json"), stop).conflict()
    assert (conflict.jobs, conflict.minimal) == (("a", "b", "c"), False)
    assert "may not be minimal" in conflict.explanation


def test_every_clash_is_infeasible_and_minimal_by_brute_force():
    assert fuzz.fuzz(range(250), ["clash"], 5, brute_force.optima, "deadlines")["infeasible"] > 50
