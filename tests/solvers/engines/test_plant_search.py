"""The builder and the search at three scales. Under `make sanitize` every move is also held against a timing from
nothing. The expected values come from the checker, from `lazy`, and from simple rules that share nothing with these."""

import pytest

from shopsat import Break, Instance, Interrupted, Job, Operation, Result, Setup, _native, check, solve
from shopsat.instances.factory import factory
from shopsat.instances.factory_crews import with_crews
from shopsat.solvers.engines import local
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Settings
from shopsat.solvers.solve import first_value, result_of
from tools.random_instances import random_instance
from tools.sweep.plants import plant, sweep_plant
from tools.sweep.rules import best_by_rule

pytestmark = pytest.mark.native


def searched(instance, slices, seed=0):
    """The checked result after a fixed amount of work."""
    run = Run(instance, seed)
    run.begin()
    search = _native.PlantSearch(run.native, run.limit, Settings(), seed, run.stop)
    for _ in range(slices):
        if not run.finished and search.probe(run.limit, local.slice_of(run)) is _native.Answer.FOUND:
            value = run.shop.value(search.schedule())
            assert run.offer(search.schedule()) <= value
    return result_of(run, "local", 0)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(24))
def test_no_simple_rule_does_better_on_a_plant_with_any_mix_of_rules(seed):
    instance = sweep_plant(seed, 150).instance
    ours, theirs = searched(instance, 12), best_by_rule(instance)
    assert theirs is None or ours.value <= theirs.value


@pytest.mark.parametrize("rules", ["", "mixed"])
def test_it_reaches_the_optima_of_small_shops_and_never_passes_one(rules):
    instances = [random_instance(seed, 9 - 2 * bool(rules), rules) for seed in range(60)]
    proved = [(instance, solve(instance, engine="lazy", explain=False)) for instance in instances]
    pairs = [(searched(instance, 4).value, best.value) for instance, best in proved if best.status == "optimal"]
    assert all(ours is None or ours >= best for ours, best in pairs)
    assert sum(ours == best for ours, best in pairs) > 0.95 * len(pairs) > 20


def test_a_factory_with_crews_ovens_and_blocking_gets_a_schedule_and_then_a_better_one():
    instance = with_crews(factory(30, 8, 1), 1)
    assert searched(instance, 12).value < first_value(instance)


def test_a_seed_repeats_a_search():
    instance = plant(1, 300, ["choices", "setups", "shifts", "pools"]).instance
    assert searched(instance, 8, 5).schedule == searched(instance, 8, 5).schedule


@pytest.mark.parametrize("problem", ["job-shop", "open-shop", "permutation-flow-shop"])
def test_booked_starts_and_maximum_lags_are_met_by_the_first_schedule(problem):
    instance, first_come = plant(
        2, 1000, ["booked", "max-lags", "shifts", "setups"], "keeping-up", problem, "flow-time"
    )
    assert first_value(instance) < 1.5 * check(instance, Result(status="feasible", schedule=first_come)).value


def test_a_booked_start_holds_up_nothing_that_fits_before_it():
    booked = Job([Operation("x", 2), Operation("y", 5, start=100)])
    others = [Job([Operation("y", 3)], release=10 * place) for place in range(9)]
    assert first_value(Instance([booked, *others], objective="flow-time")) == 105 + 9 * 3


def test_a_train_waits_until_all_of_it_fits_before_a_break():
    """The second operation cannot start before 10, and so the first must end at 9 or later."""
    train = Job([Operation("x", 4, max_lag=1), Operation("y", 3)])
    assert first_value(Instance([train], breaks=[Break(machine="y", start=5, end=10)])) == 13


def test_a_part_is_as_urgent_as_its_assembly():
    others = [Job([Operation("x", 5)], f"other {place}", due=50_000) for place in range(7000)]
    part, whole = Job([Operation("x", 5)], "part"), Job([Operation("y", 1)], "whole", after=["part"], due=6)
    assert first_value(Instance([*others, part, whole], objective="tardiness")) == 0


def test_a_long_queue_is_run_family_by_family():
    jobs = [Job([Operation("x", 2, family=f"f{place % 5}"), Operation("y", 1)]) for place in range(1000)]
    setups = [
        Setup(from_family=f"f{a}", to_family=f"f{b}", time=9, machine="x") for a in range(5) for b in range(5) if a != b
    ]
    assert first_value(Instance(jobs, setups=setups)) == 2 * 1000 + 4 * 9 + 1


@pytest.mark.threads
def test_auto_goes_on_in_a_shop_that_is_far_too_large_for_the_kernel():
    """The stop comes once the search has beaten the first schedule, so no clock decides."""
    instance, _ = plant(3, 12_000, ["max-lags"], objective="flow-time", machines=6)
    first = first_value(instance)

    def stop_once_better(progress):
        if progress.value is not None and progress.value < first:
            raise KeyboardInterrupt

    with pytest.raises(Interrupted):
        solve(instance, threads=2, time_limit=90, on_progress=stop_once_better)
