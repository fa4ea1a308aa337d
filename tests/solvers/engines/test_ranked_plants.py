"""Ranks, sums, later terms and rules 17 to 23: a case for each trap, and random shops, through every engine."""

from dataclasses import replace

import pytest

from shopsat import Instance, Job, Operation, Setup, read, read_result, solve, verify, write
from shopsat.cli import run
from shopsat.encodings.integers.names import INTEGER_ENCODINGS
from shopsat.model.schedule import Schedule
from shopsat.solvers.later_ranks import later_ranks
from shopsat.solvers.run import Run
from shopsat.solvers.solve import result_of
from shopsat.solvers.turns import SECOND, Turns
from tests.certificates.test_second_checker import ACCEPTED, Certificate
from tests.helpers import plant
from tests.tools.test_brute_force import CREWED_PLANTS, RANKED_PLANTS
from tools import brute_force, fuzz

pytestmark = pytest.mark.native


@pytest.mark.parametrize("engine", ["sat", "maxsat", "lazy", "auto"])
@pytest.mark.parametrize(("name", "values"), [*RANKED_PLANTS, *CREWED_PLANTS])
def test_the_cases_that_catch_common_mistakes(engine, name, values):
    result = solve(plant(name), engine=engine)
    several = values if len(values) > 1 else None
    assert (result.status, result.value, result.lower_bound) == ("optimal", values[0], values[0])
    assert (result.values, result.lower_bounds) == (several, several)
    assert verify(plant(name), result)


@pytest.mark.parametrize("engine", ["lazy", "auto"])
@pytest.mark.parametrize(("name", "values"), [*RANKED_PLANTS, *CREWED_PLANTS])
def test_both_checkers_accept_their_certificates(engine, name, values, tmp_path):
    solve(plant(name), engine=engine, certificate=tmp_path)
    assert read_result(tmp_path / "result.json").status == "optimal"
    assert Certificate(plant(name), tmp_path).verdicts() == ACCEPTED


def test_the_native_search_agrees_with_brute_force():
    trials = ["lazy", "lazy-unaided", "certificate"]
    assert fuzz.fuzz(range(20), trials, 4, brute_force.optima, "ranked")["feasible"] > 8


def test_no_deduction_about_crews_ovens_or_tanks_cuts_off_a_witness():
    trials = ["lazy-unaided", "local", "start", "certificate"]
    assert fuzz.fuzz(range(30), trials, 5, brute_force.optima, "mixed")["feasible"] > 12


@pytest.mark.slow
@pytest.mark.parametrize("integers", INTEGER_ENCODINGS)
def test_every_trial_agrees_with_brute_force(integers):
    left_out = ("split", *set(INTEGER_ENCODINGS) - {integers})
    trials = [name for name in fuzz.TRIALS if not name.endswith(left_out)]
    seeds = range(100 + INTEGER_ENCODINGS.index(integers), 136, len(INTEGER_ENCODINGS))
    assert fuzz.fuzz(seeds, trials, 5, brute_force.optima, "ranked")["feasible"] > 4


def test_a_later_rank_is_improved_while_the_first_is_open():
    """No short search proves the makespan of ta21. Beside that shop, 30 short jobs need only one setup."""
    paints = [Job([Operation("booth", 1, family="ab"[number % 2])]) for number in range(30)]
    setups = [Setup(from_family=one, to_family=other, time=7, machine="booth") for one, other in ("ab", "ba")]
    shop = Instance([*read("ta21").jobs, *paints], objective="makespan, setup-time", setups=setups)
    search, size = Run(shop), 430
    search.offer(Schedule([*range(0, 100 * size, 100)], [*range(size)]))
    makespan, setup_time = search.values
    [activity] = later_ranks(search, 0, SECOND // 150, Turns(search))
    for _ in range(40):
        activity.step()
    result = result_of(search, "local", 0)
    assert (result.status, result.lower_bounds[1]) == ("feasible", 0)
    assert result.values[0] <= makespan
    assert result.values[1] == 7 < setup_time


def test_summaries_give_every_rank(capsys, tmp_path):
    write(replace(plant("ranks"), objective="tardiness, 2*setup-time + makespan"), shop := tmp_path / "shop.json")
    assert run(["solve", str(shop), "-o", str(result := tmp_path / "result.json")]) == 0
    assert run(["check", str(shop), str(result)]) == 0
    said = " ".join(capsys.readouterr().out.split())
    assert "tardiness 0 lower bound 0 2*setup-time + makespan 26 lower bound 26 terms setup-time 6, makespan 14" in said
    assert "valid: tardiness 0, 2*setup-time + makespan 26" in said


def test_a_batch_records_every_rank(tmp_path):
    write(plant("ranks"), shop := tmp_path / "shop.json")
    assert run(["bench", str(shop), "-o", str(records := tmp_path / "runs.csv")]) == 0
    assert "values 0, 6; lower bounds 0, 6" in records.read_text()


@pytest.mark.parametrize(
    ("term", "notice"), [("changes", "no operation has a 'planned'"), ("setup-time", "has no setups")]
)
def test_a_term_that_has_nothing_to_count_gets_a_notice(term, notice):
    read("tai_4x4_1", objective=f"makespan, {term}", on_notice=(notices := []).append)
    assert [notice in each for each in notices] == [True]
