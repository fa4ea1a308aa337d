from dataclasses import replace

import pytest

from shopsat import Result, read_result
from shopsat.cli import run
from shopsat.solvers.engines.papers import heavy
from shopsat.verification.comparison import Outcome, contradictions
from tests.helpers import CASES, result_with, shopsat_command

FOUND = Outcome("finder", result_with([0], value=10, lower_bound=8))


@pytest.mark.parametrize(
    ("other", "sentence"),
    [
        (Outcome("b", Result(status="infeasible")), "b says infeasible, but finder has a schedule of value 10"),
        (Outcome("b", Result(status="unknown", lower_bound=11)), "b has the lower bound 11, but finder has"),
        (Outcome("b", failure="broke a rule"), "b: broke a rule"),
    ],
)
def test_a_claim_against_a_schedule_is_a_contradiction(other, sentence):
    (found,) = contradictions([FOUND, other])
    assert found.sentence.startswith(sentence)


def test_weaker_results_are_consistent():
    others = [Outcome("a", result_with([2], value=12, lower_bound=10)), Outcome("b", refusal="no")]
    assert not list(contradictions([FOUND, *others]))


def test_an_engine_that_claims_too_much_is_caught_and_both_results_are_saved(monkeypatch, tmp_path, capsys):
    def boast(run, settings):
        run.begin()
        run.raise_bound(run.value)

    monkeypatch.setattr(heavy, "ENGINE", replace(heavy.ENGINE, search=boast))
    assert run(["compare", "tai_5x5_1", "--engines", "sat,heavy", "--save", str(tmp_path)]) == 1
    assert "sat has a schedule of value 300" in capsys.readouterr().out
    assert sorted(read_result(path).engine for path in tmp_path.iterdir()) == ["heavy", "sat"]


def test_a_list_runs_every_engine_that_can_take_each_case(written):
    cases = written(f"# two cases\ntai_4x4_1\n'{CASES}/one-b*.txt' --objective=flow-time --operators 2\n", "my.list")
    process = shopsat_command("compare", cases, "--engines", "sat,blocks:backjumping=off,operators")
    lines = process.stdout.splitlines()
    assert (process.returncode, lines[-1]) == (0, "consistent")
    assert ["refused" in line for line in lines[1:-1]] == [False, False, True, False, True, False]


@pytest.mark.parametrize(
    ("line", "engines", "message"),
    [
        ("missing.txt", "sat", "line 1: no file matches 'missing.txt'"),
        ("ta01 --nowait", "sat", "did you mean '--no-wait'"),
        ("ta01 --operators", "sat", "needs a value"),
        ("ta01", "sat,light:nogood=off", "did you mean 'nogoods'"),
    ],
)
def test_bad_input_is_reported_before_anything_runs(written, line, engines, message):
    process = shopsat_command("compare", written(line, "my.list"), "--engines", engines)
    assert (process.returncode, message in process.stderr) == (2, True)
