from random import Random

import pytest

from shopsat import Choice, Instance, Job, Operation, Result, Setup, _native, check, solve
from shopsat.model.rows import rows_of
from shopsat.model.scale import scale
from shopsat.solvers.settings import Settings
from tests.helpers import plant, shop
from tools import brute_force

pytestmark = pytest.mark.native


def searched(instance, work):
    scaled = scale(instance)
    search = _native.BlockingSearch(_native.Shop(scaled), scaled.horizon, Settings(), 1, _native.Stop())
    assert search.probe(scaled.horizon, work) is _native.Answer.FOUND
    verdict = check(instance, Result(status="feasible", schedule=rows_of(instance, scaled, search.schedule())))
    assert verdict.violations == ()
    return verdict.value


def suits(instance):
    return _native.BlockingSearch.suits(_native.Shop(scale(instance)))


def random_shop(seed, jobs, length, machines):
    """With choices, lags, releases, second visits, and some operations that do not block."""
    random = Random(seed)

    def operation(position):
        names = random.sample(range(machines), random.choice((1, 1, 2)))
        return Operation(
            choices=[Choice(name, random.randint(1, 9)) for name in names],
            blocking=position == 0 or random.random() < 0.8,
            min_lag=random.choice((0, 0, 0, 2)),
            release=random.choice((0, 0, 0, 7)),
        )

    routes = [[operation(position) for position in range(random.randint(2, length))] for _ in range(jobs)]
    return Instance([Job(route, release=random.choice((0, 0, 3))) for route in routes], now=random.choice((0, 1)))


@pytest.mark.parametrize(("name", "optimum"), [("tank", 17), ("swap", 6)])
def test_it_waits_in_a_tank_and_lets_jobs_swap(name, optimum):
    assert searched(plant(name), 1000) == optimum


def test_it_finds_the_optima_of_small_shops():
    for seed in range(40):
        instance = random_shop(seed, jobs=3, length=3, machines=3)
        assert searched(instance, 20_000) == brute_force.optimum(instance), seed


def test_its_schedules_are_valid_where_it_sees_only_a_band_of_the_shop():
    for seed in range(6):
        instance = random_shop(seed, jobs=60, length=4, machines=4)
        assert searched(instance, 200_000) < searched(instance, 10_000)


def test_it_sits_out_what_it_does_not_support():
    assert suits(plant("tank"))
    assert not suits(shop([("x", 1), ("y", 1)]))
    assert not suits(plant("in-its-own-way"))
    assert not suits(shop(Job([Operation("x", 1, blocking=True), Operation("y", 0), Operation("x", 1)])))
    with pytest.raises(_native.Unsupported):
        searched(plant("still-filling"), 1000)


@pytest.mark.parametrize("engine", ["auto", "sat"])
def test_an_old_plan_does_not_get_a_setup_past_the_job_that_blocks_it(engine):
    jobs = [Job([Operation("tank", 1, family="p", blocking=True), Operation("tank", 1, family="q")])]
    old = solve(Instance(jobs))
    instance = Instance(jobs, setups=[Setup(from_family="p", to_family="q", time=2)])
    assert solve(instance, engine=engine, start_from=old).status == "infeasible"
