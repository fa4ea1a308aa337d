"""Breaks, due dates, work under way and one order, through every engine that takes them."""

from dataclasses import replace
from decimal import Decimal
from itertools import permutations

import pytest
from pysat.examples.rc2 import RC2

from shopsat import Break, InputError, Instance, Job, Operation, Result, Setup, encode, read, solve, verify, write
from shopsat.instances.factory import factory
from shopsat.instances.generators import random_shop
from shopsat.instances.variants import varied
from shopsat.model.rows import schedule_in
from shopsat.solvers.engines import lazy, local
from shopsat.solvers.run import Run
from tests.helpers import plant
from tools import brute_force, fuzz, peer

pytestmark = pytest.mark.native

NIGHTS = Break(start=8, end=24, every=24)


def job(name, duration, machine="x", *, start=None, pausable=False, **more):
    return Job([Operation(machine, duration, start=start, pausable=pausable)], name, **more)


@pytest.mark.parametrize("name", ["wait-for-urgent", "give-one-up"])
def test_the_wcnf_weighs_its_soft_clauses(name):
    formula = encode(plant(name))
    assert formula.decode(RC2(formula.wcnf()).compute()).value == 3


def test_a_plain_flow_shop_may_do_better_than_one_order():
    assert solve(plant("one-order", problem="flow-shop")).value == 12


@pytest.mark.parametrize("name", ["paused", "under-way", "wait-for-urgent", "one-order"])
def test_the_papers_engines_refuse_them(name):
    for engine in ("light", "heavy", "blocks", "operators"):
        with pytest.raises(InputError, match="does not handle"):
            solve(plant(name), engine=engine)


@pytest.mark.parametrize("rules", ["breaks,pausable,setups", "under-way,tardiness,weights", "one-order,late-jobs"])
def test_lazy_agrees_with_brute_force_and_never_cuts_off_the_witness(rules):
    assert fuzz.fuzz(range(80), ["lazy", "lazy-unaided"], 5, brute_force.optima, rules)["feasible"] > 25


@pytest.mark.parametrize(
    "instance",
    [
        factory(6, 5, 0),
        varied(random_shop("job-shop", 6, 4, 0, longest=20), objective="tardiness", due_factor=1.2),
        varied(random_shop("job-shop", 7, 3, 1, longest=20), objective="late-jobs", due_factor=2),
        random_shop("permutation-flow-shop", 7, 4, 0, longest=20),
    ],
)
def test_no_deduction_cuts_off_the_optimal_schedule_of_cp_sat(instance):
    best = peer.solve(instance, "default")
    run = Run(instance)
    oracle = lazy.LazyOracle(run, lazy.LazySettings())
    oracle.native.set_witness(schedule_in(run.shop, best.schedule))
    lazy.drive(run, oracle, "linear", 1)
    assert (best.status, run.shop.amount(run.value)) == ("optimal", best.value)


@pytest.mark.parametrize(("file", "optimum"), [("abz5-1.5", 69), ("la17-1.5", 260)])
def test_singer_and_pinedo(benchmarks, file, optimum):
    result = solve(read(benchmarks / "tardiness" / f"{file}.json"), threads=1)
    assert (result.status, result.value) == ("optimal", optimum)


def test_iterated_greedy_finds_the_best_of_all_orders():
    instance = random_shop("permutation-flow-shop", 7, 5, 3)

    def makespan(order):
        free = [0] * 5
        for each in order:
            for step, operation in enumerate(each.operations):
                free[step] = max(free[step], free[step - 1] if step else 0) + operation.duration
        return free[-1]

    run = Run(instance)
    run.begin()
    local.warm_up(run, 3)
    assert run.value == min(map(makespan, permutations(instance.jobs)))


def test_an_operation_that_fits_between_no_breaks_is_reported_at_once():
    result = solve(plant("longer-than-a-shift"))
    assert (result.status, result.statistics["nodes"], result.conflict.jobs) == ("infeasible", 0, ("b",))
    assert "pausable" in result.conflict.explanation
    assert solve(plant("longer-than-a-shift", pausable=True)).status == "optimal"


def test_it_may_still_run_before_the_breaks_set_in():
    nights = [Break(start=32, end=48, every=24)]
    assert solve(Instance([job("long", 20)], breaks=nights)).value == 20
    conflict = solve(Instance([job("a", 20), job("b", 20), job("c", 1)], breaks=nights)).conflict
    assert (conflict.jobs, conflict.breaks) == (("a", "b"), (0,))


def test_a_break_may_recur_a_hundred_million_times():
    instance = Instance([job("slow", 10**8, pausable=True), job("tiny", 1)], breaks=[Break(start=1, end=2, every=2)])
    assert solve(instance, threads=1).value == 2 * 10**8 + 1


def test_decimal_weights_are_exact():
    jobs = [job("a", 3, due=-1, weight=Decimal("0.1")), job("b", 2, due=0, weight=Decimal("0.25"))]
    assert solve(Instance(jobs, objective="tardiness")).value == Decimal("0.25") * 2 + Decimal("0.1") * 6


def test_a_clash_names_the_break():
    breaks = [Break(start=30, end=31), Break(machine="x", start=2, end=6)]
    conflict = solve(Instance([job("a", 3, deadline=8)], breaks=breaks)).conflict
    assert (conflict.breaks, conflict.delay) == ((1,), 1)
    assert "the break of machine 'x' from 2 to 6" in conflict.explanation


def test_a_clash_names_the_fixed_start():
    conflict = solve(Instance([job("a", 3, start=2), job("b", 3, deadline=7), job("c", 1, start=20)])).conflict
    assert (conflict.starts, conflict.deadlines, conflict.delay) == (("a",), ("b",), 1)


def test_a_plan_is_carried_on_with_a_rush_order(tmp_path):
    week = factory(9, 6, 0)
    old = solve(week, threads=1)
    rush = Job([Operation("saw 1", 2), Operation("bench 1", 3)], "rush", due=30, weight=9)
    write(replace(week, jobs=[rush, *week.jobs[:6]]), tmp_path / "week.json")
    new = solve(read(tmp_path / "week.json", now=12, keep=old), threads=1)
    before = {(row.job_name, row.operation): (row.start, row.machine) for row in old.schedule if row.start < 12}
    begun = {(row.job_name, row.operation): (row.start, row.machine) for row in new.schedule if row.start < 12}
    assert begun == {key: value for key, value in before.items() if key[0] in {each.name for each in week.jobs[:6]}}
    assert len(begun) > 2


@pytest.mark.parametrize(
    ("instance", "words"),
    [
        (
            Instance([job("a", 5, start=1)], breaks=[Break(machine="x", start=3, end=9)], now=4),
            "job 'a' operation 0 (machine 'x', 1 to 6) runs into the break of machine 'x' from 3 to 9",
        ),
        (Instance([job("a", 5, start=0), job("b", 5, start=3)], now=4), "overlap"),
        (Instance([job("a", 1, start=0, after=["b"]), job("b", 1)], now=4), "'b' operation 0 must come first"),
        (
            Instance(
                [job("a", 1, start=0), job("b", 1, start=1)],
                now=4,
                setups=[Setup(from_family="a", to_family="b", time=2)],
            ),
            "the setup takes 2",
        ),
    ],
)
def test_work_under_way_that_breaks_a_rule_is_named(instance, words):
    result = solve(instance)
    assert (result.status, brute_force.optimum(instance)) == ("infeasible", None)
    assert words in result.conflict.explanation


def test_a_false_optimum_is_refuted_and_no_lateness_is_confirmed():
    instance = Instance([job("a", 4, due=30), job("b", 5, due=5)], objective="tardiness", breaks=[NIGHTS])
    best = solve(instance)
    swapped = [replace(row, start=24 * row.job) for row in best.schedule]
    assert (best.value, verify(instance, best).route) == (0, "arithmetic")
    assert verify(instance, Result(status="optimal", schedule=tuple(swapped))).better.value < 24
