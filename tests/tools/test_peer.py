import pytest

from shopsat import check
from tests.helpers import plant
from tests.tools.test_brute_force import CREWED_PLANTS, RANKED_PLANTS
from tools import brute_force, peer
from tools.fuzz.judging import values_of
from tools.random_instances import random_instance


@pytest.mark.parametrize(("name", "values"), [*RANKED_PLANTS, *CREWED_PLANTS])
def test_the_cases_that_were_worked_out_by_hand(name, values):
    result = peer.solve(plant(name), peer.best_set_up(plant(name)))
    assert (result.status, values_of(result)) == ("optimal", values)
    assert check(plant(name), result)


@pytest.mark.slow
@pytest.mark.parametrize(("rules", "operations", "count"), [("", 6, 80), ("mixed,ranked", 4, 20)])
@pytest.mark.parametrize("set_up", peer.SET_UPS)
def test_brute_force_and_cp_sat_agree(set_up, rules, operations, count):
    first = count * peer.SET_UPS.index(set_up)
    for instance in (random_instance(seed, operations, rules) for seed in range(first, first + count)):
        result = peer.solve(instance, set_up)
        assert values_of(result) == brute_force.optima(instance)
        assert result.value is None or check(instance, result)


@pytest.mark.parametrize("name", ["own-hours", "resting-crew", "still-filling", "full-oven"])
def test_a_hint_is_completed(name):
    best = peer.solve(plant(name), "default")
    assert peer.solve(plant(name), peer.HINTED, hint=best.schedule).value == best.value


def test_the_factor_of_a_single_term_counts():
    assert peer.solve(plant("just-in-time", objective="2.5*makespan"), "default").value == 20
