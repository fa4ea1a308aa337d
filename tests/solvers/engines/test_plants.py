"""Choices of machine, assemblies and pools, and a case for each trap in a plant's rules, through every engine."""

import subprocess
from dataclasses import replace

import pytest

from shopsat import Choice, InputError, Instance, Job, Operation, Result, Setup, encode, read, solve, verify
from shopsat.encodings.decoder import decode_files
from shopsat.instances.generators import random_shop
from shopsat.model.rows import schedule_in
from shopsat.solvers.engines import lazy
from shopsat.solvers.run import Run
from tests.helpers import needs, plant
from tools import brute_force, fuzz, peer

pytestmark = pytest.mark.native

PLANTS = [
    ("slower-machine", 8),
    ("choice-setups", 7),
    ("assembly", 11),
    ("crane", 9),
    ("next-shift", 53),
    ("paused", 32),
    ("setup-over-night", 29),
    ("max-lag-over-night", 30),
    ("under-way", 18),
    ("wait-for-urgent", 3),
    ("give-one-up", 3),
    ("one-order", 14),
]


def on_either(duration, machines="xy", **more):
    return Operation(choices=[Choice(machine, duration) for machine in machines], **more)


@pytest.mark.parametrize("engine", ["sat", "maxsat", "lazy", "auto"])
@pytest.mark.parametrize(("name", "value"), PLANTS)
def test_the_cases_that_catch_common_mistakes(engine, name, value):
    result = solve(plant(name), engine=engine)
    assert (result.status, result.value) == ("optimal", value)
    assert verify(plant(name), result)


@needs("cadical")
@pytest.mark.parametrize(("name", "value"), PLANTS)
def test_they_survive_dimacs_and_an_outside_solver(name, value, tmp_path):
    def outside(bound):
        encode(plant(name), bound).write(tmp_path / "shop.cnf")
        answer = subprocess.run(["cadical", "-q", tmp_path / "shop.cnf"], capture_output=True, check=False)
        (tmp_path / "answer").write_bytes(answer.stdout)
        return decode_files(tmp_path / "shop.cnf", tmp_path / "answer").result.value

    assert (outside(value), outside(value - 1)) == (value, None)


@pytest.mark.parametrize("engine", ["light", "heavy", "blocks", "operators"])
@pytest.mark.parametrize(
    ("name", "rule"), [("slower-machine", "choices"), ("assembly", "assemblies"), ("crane", "resources")]
)
def test_the_papers_engines_refuse_them(engine, name, rule):
    with pytest.raises(InputError, match=f"does not handle .*{rule}"):
        solve(plant(name), engine=engine)


@pytest.mark.parametrize("rules", ["choices,twins", "assembly,resources", "open,choices,resources"])
def test_lazy_agrees_with_brute_force_and_never_cuts_off_the_witness(rules):
    assert fuzz.fuzz(range(80), ["lazy", "lazy-unaided"], 5, brute_force.optima, rules)["feasible"] > 30


@pytest.mark.parametrize(
    "rules",
    [
        {"choices": 2},
        {"choices": 2.5, "spread": 0, "parts": 2},
        {"choices": 1.3, "resources": 2},
        {"resources": 1, "capacity": 1},
    ],
)
def test_no_deduction_cuts_off_the_optimal_schedule_of_cp_sat(rules):
    instance = random_shop("job-shop", 6, 5, 1, longest=20, **rules)
    best = peer.solve(instance, "default")
    run = Run(instance)
    oracle = lazy.LazyOracle(run, lazy.LazySettings())
    oracle.native.set_witness(schedule_in(run.shop, best.schedule))
    lazy.drive(run, oracle, "linear", 1)
    assert (best.status, run.value) == ("optimal", best.value)


@pytest.mark.parametrize(
    ("file", "optimum"), [("flexible/mk01.fjs", 40), ("flexible/mt10xyz.fjs", 847), ("assembly/dafjs01.txt", 257)]
)
def test_published_optima(benchmarks, file, optimum):
    result = solve(read(benchmarks / file), threads=1)
    assert (result.status, result.value) == ("optimal", optimum)


def test_the_first_bound_shares_the_work_among_the_machines_that_can_do_it():
    run = Run(Instance([Job([on_either(5)]) for _ in range(5)] + [Job([on_either(1, "xz")])]))
    run.begin()
    assert (run.lower_bound, run.value) == (13, 15)


def test_the_first_bound_weighs_a_slow_machine():
    """Twelve units on x take as long as six on y, so 18 jobs need 12. At their quickest they would need 9."""
    run = Run(Instance([Job([Operation(choices=[Choice("x", 1), Choice("y", 2)])]) for _ in range(18)]))
    run.begin()
    assert run.lower_bound == 12


def test_breaking_the_symmetry_of_identical_machines_saves_conflicts():
    instance = Instance([Job([on_either(duration, "wxyz")]) for duration in (20, 20, 21, 21, 22, 22, 23, 23, 24)])
    with_it, without = (solve(instance, engine="lazy", settings={"break_symmetry": on}) for on in (True, False))
    assert with_it.value == without.value == 20 + 20 + 21
    assert with_it.statistics["conflicts"] < without.statistics["conflicts"]


@pytest.mark.parametrize("engine", ["lazy", "sat"])
def test_machines_with_different_setups_are_not_identical(engine):
    jobs = [Job([on_either(5, family="oak")]), Job([on_either(1, family="pine")])]
    instance = Instance(jobs, setups=[Setup(machine="x", to_family="oak", time=9)])
    assert solve(instance, engine=engine, settings={"break_symmetry": True}).value == 5


def test_a_need_above_its_pool_is_infeasible_at_once_and_says_so():
    instance = Instance([Job([Operation("x", 2, needs={"crane": 3})], "lift")], resources={"crane": 2})
    result = solve(instance)
    assert (result.status, result.statistics["nodes"], result.conflict.resources) == ("infeasible", 0, ("crane",))
    assert "'lift' operation 0 needs 3 of the pool 'crane', which has 2" in result.conflict.explanation
    assert verify(instance, Result(status="infeasible")).route == "arithmetic"


@pytest.mark.parametrize("engine", ["lazy", "sat"])
def test_an_operation_that_takes_no_time_holds_nothing(engine):
    quick = Operation(choices=[Choice("x", 2), Choice("y", 0)], needs={"crane": 3})
    assert solve(Instance([Job([quick])], resources={"crane": 2}), engine=engine).schedule[0].machine == "y"


def test_a_clash_names_the_pool():
    jobs = [Job([Operation(machine, 3, needs={"crane": 1, "crew": 1})], machine, deadline=5) for machine in "xy"]
    conflict = solve(Instance(jobs, resources={"crane": 1, "crew": 2})).conflict
    assert (conflict.resources, conflict.machines, conflict.delay) == (("crane",), (), 1)
    assert "the pool 'crane'" in conflict.explanation


def test_a_clash_names_the_chain_of_jobs():
    def job(name, duration, **more):
        return Job([Operation(name, duration)], name, **more)

    jobs = [
        job("top", 2, after=["mid", "knob"], deadline=8),
        job("mid", 3, after=["base"]),
        job("base", 4),
        job("knob", 1),
    ]
    conflict = solve(Instance(jobs)).conflict
    assert (conflict.jobs, conflict.after, conflict.delay) == (("top",), (("top", "mid"), ("mid", "base")), 1)
    assert "Job 'top' must wait for 'mid', which must wait for 'base'." in conflict.explanation


def test_a_start_keeps_its_machines():
    instance = random_shop("job-shop", 8, 4, 0, choices=2)
    best = solve(instance)
    assert solve(instance, time_limit=0, start_from=best).value == best.value


def test_a_false_optimum_is_refuted_by_a_schedule_on_other_machines():
    instance = plant("slower-machine")
    rows = [replace(row, machine="new", start=4 * row.job) for row in solve(instance).schedule]
    verification = verify(instance, Result(status="optimal", schedule=tuple(rows)))
    assert (verification.verdict, verification.better.value) == ("refuted", 8)
