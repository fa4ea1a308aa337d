"""Ranks, sums and the terms that are not regular: a case for each trap, and random shops, through every engine."""

import pytest

from shopsat import read_result, solve, verify
from shopsat.encodings.integers.names import INTEGER_ENCODINGS
from tests.certificates.test_second_checker import ACCEPTED, Certificate
from tests.helpers import plant
from tests.tools.test_brute_force import RANKED_PLANTS
from tools import brute_force, fuzz

pytestmark = pytest.mark.native


@pytest.mark.parametrize("engine", ["sat", "maxsat", "lazy", "auto"])
@pytest.mark.parametrize(("name", "values"), RANKED_PLANTS)
def test_the_cases_that_catch_common_mistakes(engine, name, values):
    result = solve(plant(name), engine=engine)
    several = values if len(values) > 1 else None
    assert (result.status, result.value, result.lower_bound) == ("optimal", values[0], values[0])
    assert (result.values, result.lower_bounds) == (several, several)
    assert verify(plant(name), result)


@pytest.mark.parametrize("engine", ["lazy", "auto"])
@pytest.mark.parametrize(("name", "values"), RANKED_PLANTS)
def test_both_checkers_accept_their_certificates(engine, name, values, tmp_path):
    solve(plant(name), engine=engine, certificate=tmp_path)
    assert read_result(tmp_path / "result.json").status == "optimal"
    assert Certificate(plant(name), tmp_path).verdicts() == ACCEPTED


def test_the_native_search_agrees_with_brute_force():
    trials = ["lazy", "lazy-unaided", "certificate"]
    assert fuzz.fuzz(range(20), trials, 4, brute_force.optima, "ranked")["feasible"] > 8


@pytest.mark.slow
@pytest.mark.parametrize("integers", INTEGER_ENCODINGS)
def test_every_trial_agrees_with_brute_force(integers):
    left_out = ("split", *set(INTEGER_ENCODINGS) - {integers})
    trials = [name for name in fuzz.TRIALS if not name.endswith(left_out)]
    seeds = range(100 + INTEGER_ENCODINGS.index(integers), 136, len(INTEGER_ENCODINGS))
    assert fuzz.fuzz(seeds, trials, 5, brute_force.optima, "ranked")["feasible"] > 4
