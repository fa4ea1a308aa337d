from dataclasses import replace

import pytest

from shopsat import read, solve
from shopsat.instances.generators import random_shop
from shopsat.solvers import local
from shopsat.solvers.drivers import Questions
from shopsat.solvers.run import Run
from shopsat.solvers.solving import result_of
from tools.random_instances import random_instance

pytestmark = pytest.mark.native

TABU = "-open,-flow-time,-operators,-max-lags,-fixed-lags,-deadlines"


def improved(instance, slices, budget=None):
    """The checked result after a fixed amount of work."""
    run = Run(instance)
    run.begin()
    oracle, own_budget = local.searcher(run, 0)
    questions = Questions(run, oracle)
    for _ in range(slices):
        questions.ask_for_better(budget or own_budget)
    return result_of(run, "local", 0)


@pytest.mark.parametrize("rules", [TABU, "-deadlines"])
def test_local_search_reaches_most_optima_and_never_passes_one(rules):
    instances = [random_instance(seed, 11, rules) for seed in range(80)]
    pairs = [(improved(instance, 25, 40), solve(instance, engine="lazy")) for instance in instances]
    pairs = [(ours, best) for ours, best in pairs if best.status == "optimal"]
    assert all(ours.lower_bound <= best.value <= ours.value for ours, best in pairs)
    assert sum(ours.value == best.value for ours, best in pairs) > 0.85 * len(pairs)


def test_tabu_search_ends_within_two_percent_of_taillards_optimum():
    assert 1231 <= improved(read("ta01"), 40).value <= 1231 * 1.02


def test_tabu_search_meets_the_lower_bound_of_a_long_shop():
    assert improved(read("ta71"), 200).value == 5464


def test_neighbourhoods_improve_the_flow_time_with_operators():
    instance = replace(random_shop("job-shop", 12, 5, 0), objective="flow-time", operators=3)
    assert improved(instance, 30).value < improved(instance, 0).value


@pytest.mark.parametrize("threads", [1, 2, 3])
def test_auto_proves_ta01_on_any_number_of_threads(threads):
    result = solve(read("ta01"), threads=threads)
    assert (result.status, result.value) == ("optimal", 1231)
