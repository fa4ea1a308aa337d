"""Under breaks, pauses and maximum lags, starts lie on a grid, and every claim says so.

In off-grid.json the second operation starts from 1 to 2. From 1 it ends at 5, as the next machine begins a break.
At 2 its own machine rests. From 1 + x it ends at 8 + x, so the makespan is 9 + x.
"""

import json
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest

import shopsat
from shopsat import Break, InputError, Job, Operation, check, read, solve, verify
from shopsat.model.checker import rules
from tests.helpers import CASES, result_with, shop, shopsat_command
from tools import brute_force, fuzz, second_checker
from tools.fuzz import TRIALS

pytestmark = pytest.mark.native

PATH = CASES / "off-grid.json"
WHOLE, HALVES = read(PATH), read(PATH, step=0.5)
BETWEEN = result_with([0, 1.5, 8.5])
ON_A_GRID = "breaks,pausable,max-lags,-open"


@pytest.mark.parametrize("engine", ["auto", "lazy", "sat", "maxsat"])
@pytest.mark.parametrize(("step", "value"), [(None, None), (2, None), (0.5, Decimal("9.5")), (0.25, Decimal("9.25"))])
def test_a_finer_step_does_better(engine, step, value):
    result = solve(instance := replace(WHOLE, step=step), engine=engine, threads=1)
    assert (result.status, result.value) == ("optimal" if value else "infeasible", value)
    assert (result.step, brute_force.optimum(instance)) == (step or 1, value and Fraction(value))


def test_the_checker_rejects_a_start_off_the_grid():
    assert "multiple of the step, 1" in check(WHOLE, BETWEEN).violations[0]
    assert check(HALVES, BETWEEN).value == Decimal("9.5")


@pytest.mark.parametrize("lifted", [{"pausable": False}, {"max_lag": None}, {}], ids=["pauses", "lags", "breaks"])
def test_in_any_other_shop_the_step_has_no_effect(lifted):
    first = replace(Operation("m", 1, pausable=True, max_lag=5), **lifted)
    breaks = [Break(start=9, end=10)] * bool(lifted)
    instance = shop(Job([first, Operation("n", 1)], release=1), breaks=breaks, step=4)
    result = solve(instance)
    assert (result.value, result.step) == (3, None)
    assert check(instance, result_with([1.3, 2.7]))


@pytest.mark.parametrize("engine", ["auto", "lazy", "sat", "maxsat"])
def test_a_step_need_not_divide_the_times(engine, tmp_path):
    """Starts at 4, 8 and 12: the first waits for its release, and the second rests from 9 to 10."""
    job = Job([Operation("m", 1, max_lag=3), Operation("n", 2, pausable=True), Operation("m", 1)], release=1)
    instance = shop(job, breaks=[Break(start=9, end=10)], step=4)
    result = solve(instance, engine=engine, certificate=tmp_path / "proof")
    assert ([row.start for row in result.schedule], result.value) == ([4, 8, 12], 13)
    shopsat.write(instance, tmp_path / "shop.json")
    claim = second_checker.proved_claim(tmp_path / "shop.json", tmp_path / "proof")
    assert claim == "The makespan 13 is optimal in steps of 4."
    assert shopsat.check_certificate(instance, tmp_path / "proof").explanation.startswith(claim)


def test_a_fixed_start_off_the_grid_is_named():
    job = Job([Operation("m", 1, max_lag=9, pausable=True, start=1), Operation("n", 1)])
    conflict = solve(shop(job, breaks=[Break(start=9, end=10)], step=2)).conflict
    assert "multiple of the step, 2" in conflict.explanation


@pytest.mark.parametrize("step", [0, -1, "1", True, float("nan")])
def test_a_step_must_be_a_number_above_zero(step):
    with pytest.raises(InputError, match="step must be"):
        replace(WHOLE, step=step)


@pytest.mark.parametrize("name", ["shop.json", "shop.xlsx"])
def test_files_keep_the_step(name, tmp_path):
    shopsat.write(HALVES, tmp_path / name)
    assert read(tmp_path / name).step == Decimal("0.5")
    shopsat.write_result(solve(HALVES), tmp_path / name)
    assert shopsat.read_result(tmp_path / name).step == Decimal("0.5")


def test_a_variable_map_keeps_the_step(tmp_path):
    shopsat.encode(HALVES, 9).write(tmp_path / "shop.cnf")
    (tmp_path / "answer").write_text("s UNSATISFIABLE\n")
    process = shopsat_command("decode", tmp_path / "shop.cnf", tmp_path / "answer")
    assert process.stdout == "unsatisfiable: no schedule in steps of 0.5 has a makespan below 9.5\n"


@pytest.mark.parametrize(
    ("flags", "words", "status"), [((), "in steps of 1", 3), (("--step=0.5",), "in steps of 0.5", 0)]
)
def test_every_claim_and_verdict_names_the_step(flags, words, status, tmp_path):
    result, folder = tmp_path / "result.json", tmp_path / "proof"
    solved = shopsat_command("solve", PATH, *flags, "-o", result, "--certificate", folder)
    assert (solved.returncode, words in solved.stdout) == (status, True)
    assert json.loads(result.read_text())["step"] == float(words.split()[-1])
    commands = [("verify", result), ("verify", result, "--route=pysat"), ("check-certificate", folder), ("info",)]
    for command, *more in commands + [("check", result), ("gantt", result)] * (status == 0):
        process = shopsat_command(command, PATH, *more, *flags)
        assert (process.returncode, words in process.stdout) == (0, True), command


def test_a_claim_on_one_grid_proves_nothing_on_a_finer_one(tmp_path):
    none = solve(WHOLE, certificate=tmp_path)
    assert "step of 1" in shopsat.check_certificate(HALVES, tmp_path).explanation
    verification = verify(HALVES, none)
    assert (verification.verdict, "in steps of 0.5" in verification.explanation) == ("refuted", True)
    with pytest.raises(InputError, match=r"pass --step 0\.5"):
        verify(WHOLE, replace(none, step=Decimal("0.5")))


def test_a_clash_is_looked_for_on_the_grid_of_the_whole_shop():
    """On the tenths that the other job brings, the first job fits. Only the other one is at fault."""
    late = Job([Operation("D", 0.5)], "late", release=20, deadline=20)
    conflict = solve(replace(WHOLE, jobs=[*WHOLE.jobs, late])).conflict
    assert conflict.jobs == ("late",)


def test_the_fuzzer_finds_a_checker_that_knows_no_grid(monkeypatch):
    assert not list(TRIALS["finer-grid"](WHOLE, None, Random(0)))
    monkeypatch.delitem(rules.RULES, rules._step)
    assert "the checker accepts" in next(TRIALS["finer-grid"](WHOLE, None, Random(0)))


@pytest.mark.parametrize("forced", ["", "breaks,pausable", ON_A_GRID])
def test_no_schedule_that_the_checker_accepts_contradicts_a_claim(forced):
    assert fuzz.fuzz(range(40), ["finer-grid"], 6, brute_force.optima, forced).total() == 40


def test_the_engines_agree_with_brute_force_on_any_grid():
    trials = ["lazy-unaided", "sat-order", "sat-compact", "auto", "certificate"]
    assert len(fuzz.fuzz(range(30), trials, 6, brute_force.optima, ON_A_GRID)) == 2
