from dataclasses import replace
from itertools import pairwise

import pytest

from shopsat import InputError, Instance, Job, Operation, Setup, SolverError, read, solve
from shopsat.encodings.integers.names import INTEGER_ENCODINGS
from shopsat.model.rows import schedule_in
from shopsat.model.schedule import Schedule
from shopsat.solvers.drivers import NoSchedule
from shopsat.solvers.engine import ENGINE_NAMES
from shopsat.solvers.engines import lazy
from shopsat.solvers.run import Run
from tests.helpers import CASES, shop
from tools import brute_force, fuzz
from tools.random_instances import random_instance

pytestmark = pytest.mark.native

GENERAL = ("lazy", "sat")


@pytest.mark.parametrize("engine", [*GENERAL, "maxsat", "auto"])
@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("zero-duration.json", 20),
        ("ragged-revisit.json", 14),
        ("one-based.txt", 13),
        ("late-release.json", 502),
        ("long-min-lag.json", 303),
        ("open-shop-release.json", 17),
        ("setup-shortcut.json", 8),
        ("one-operator.json", 24),
        ("huge-times.json", 12600000),
        ("deadlines-clash.json", None),
    ],
)
def test_the_cases_that_catch_common_mistakes(engine, name, value):
    result = solve(read(CASES / name), engine=engine)
    assert (result.status, result.value) == ("optimal" if value else "infeasible", value)


@pytest.mark.parametrize(("first_seed", "integers"), list(enumerate(INTEGER_ENCODINGS)))
def test_every_engine_agrees_with_brute_force(first_seed, integers):
    left_out = ("split", *(f"-{other}" for other in INTEGER_ENCODINGS if other != integers))
    trials = [name for name in fuzz.TRIALS if not name.endswith(left_out)]
    counts = fuzz.fuzz(range(first_seed, 160, len(INTEGER_ENCODINGS)), trials, 5, brute_force.optima)
    assert min(counts["feasible"], counts["infeasible"]) > 6


@pytest.mark.slow
def test_lazy_agrees_with_sat_on_larger_shops_and_never_cuts_off_the_witness():
    assert fuzz.fuzz(range(100), ["lazy-unaided"], 12, fuzz.sat_optimum)["feasible"] > 50


@pytest.mark.parametrize("engine", GENERAL)
@pytest.mark.parametrize("driver", ["dichotomic", "linear"])
@pytest.mark.parametrize(("name", "optimum"), [("tai_4x4_1", 193), ("tai_5x5_1", 300)])
def test_taillards_published_optima(engine, driver, name, optimum):
    result = solve(read(name), engine=engine, settings={"driver": driver})
    assert (result.status, result.value, result.lower_bound) == ("optimal", optimum, optimum)


@pytest.mark.parametrize("engine", GENERAL)
@pytest.mark.parametrize(
    ("file", "flags", "optimum"),
    [
        ("job-shop/ft06.txt", {}, 55),
        ("job-shop/la03.txt", {}, 597),
        ("open-shop/gp05-01.txt", {}, 1245),
        ("job-shop/ft06.txt", {"no_wait": True}, 73),
        ("job-shop/la05.txt", {"no_wait": True}, 777),
    ],
)
def test_published_optima(benchmarks, engine, file, flags, optimum):
    result = solve(read(benchmarks / file, **flags), engine=engine)
    assert (result.status, result.value) == ("optimal", optimum)


def test_no_deduction_cuts_off_an_optimal_schedule_of_ta01():
    instance = read("ta01")
    best = solve(instance, engine="lazy")
    assert best.value == 1231
    run = Run(instance, seed=1)
    run.limit = 1231
    oracle = lazy.LazyOracle(run, lazy.LazySettings())
    oracle.native.set_witness(schedule_in(run.shop, best.schedule))
    assert run.shop.value(oracle.probe(1231, 10**6)) == 1231


def test_the_witness_check_notices_a_schedule_that_is_cut_off():
    run = Run(read("tai_4x4_1"))
    oracle = lazy.LazyOracle(run, lazy.LazySettings())
    oracle.native.set_witness(Schedule([0] * 16, range(16)))
    with pytest.raises(RuntimeError, match="witness"):
        oracle.probe(192, None)


def test_machines_with_more_operations_than_a_word_has_bits():
    """Jackson's rule is optimal for two machines: here it gives the first machine's load and the shortest tail."""
    instance = shop(*([("x", 10 + job % 7), ("y", 2 + job % 5)] for job in range(70)))
    run = Run(instance)
    lazy.search(run, lazy.LazySettings())
    assert (run.closed, run.value) == (True, 70 * 13 + 2)


def test_a_positive_cycle_is_found_without_creeping_through_the_horizon():
    """The job must wait 3 between its visits to x, but may wait only 2. Each lap would gain 1 of 10^9."""
    job = Job([Operation("x", 1, max_lag=1), Operation("y", 0, max_lag=1), Operation("x", 1)], "a")
    far = Job([Operation("z", 1)], release=999_999_000)
    run = Run(Instance([job, far], setups=[Setup(from_family="a", to_family="a", time=3)]))
    oracle = lazy.LazyOracle(run, lazy.LazySettings())
    assert oracle.probe(run.limit, None) is NoSchedule.REFUTED
    assert oracle.native.work() < 2000


def test_filtering_and_a_maximum_lag_do_not_creep_through_the_horizon_either():
    """The two middle jobs must run between the long job's visits, which may be one tick too close for them."""
    size = 10**6
    around = Job([Operation("x", 1, max_lag=2 * size - 1), Operation("x", 1)])
    for seed in range(10):
        run = Run(shop(around, [("x", size)], [("x", size)], Job([Operation("z", 1)], release=10**8)), seed)
        oracle = lazy.LazyOracle(run, lazy.LazySettings())
        oracle.native.guide(Schedule([0, 2 * size + 1, 1, size + 1, 10**8], range(5)))
        assert run.shop.value(oracle.probe(run.limit, None)) == 10**8 + 1
        assert oracle.native.work() < 10_000


def test_a_flow_time_past_32_bits():
    late = Job([Operation("y", 1)])
    result = solve(shop(*[[("x", 10**8)]] * 8, late, objective="flow-time"), engine="lazy")
    assert (result.status, result.value) == ("optimal", 36 * 10**8 + 1)


def test_each_operator_does_one_thing_at_a_time():
    for seed in range(40):
        instance = random_instance(seed, 10, "operators,-deadlines,-setups")
        rows = sorted(solve(instance).schedule, key=lambda row: (row.operator, row.start))
        assert all(0 <= row.operator < instance.operators for row in rows)
        busy = [row for row in rows if row.end > row.start]
        assert all(a.end <= b.start for a, b in pairwise(busy) if a.operator == b.operator)


@pytest.mark.parametrize("engine", ENGINE_NAMES)
def test_a_run_on_one_thread_repeats_exactly(engine):
    instance = read("tai_5x5_2", **({"problem": "job-shop", "objective": "flow-time"} if engine == "operators" else {}))
    first, second = (replace(solve(instance, engine=engine, threads=1, seed=5), seconds=0) for _ in range(2))
    assert first == second


def test_a_schedule_that_breaks_a_rule_never_reaches_the_user(monkeypatch):
    def cheat(run, settings):
        run.schedule, run.limit = Schedule([0] * 16, range(16)), 94

    monkeypatch.setattr(lazy, "ENGINE", replace(lazy.ENGINE, search=cheat))
    with pytest.raises(SolverError, match="breaks a rule"):
        solve(read("tai_4x4_1"), engine="lazy")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"engine": "lasy"}, "did you mean 'lazy'"),
        ({"engine": "lazy", "settings": {"drivr": "linear"}}, "did you mean 'driver'"),
        ({"engine": "lazy", "settings": {"driver": "binary"}}, "unknown driver"),
        ({"engine": "lazy", "settings": {"step_conflicts": "0"}}, "above 0"),
        ({"engine": "lazy", "settings": {"edge_finding": "maybe"}}, "true or false"),
        ({"engine": "sat", "settings": {"sat_solver": "kissat"}}, "not incremental"),
        ({"engine": "sat", "settings": {"sat_solver": "minisat"}}, "did you mean"),
        ({"engine": "sat", "settings": {"max_clauses": 10}}, "--engine lazy"),
        ({"time_limit": float("nan")}, "time limit"),
        ({"threads": 0}, "threads"),
    ],
)
def test_a_bad_setting_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        solve(read("tai_4x4_1"), **options)


def test_lazy_refuses_more_pairs_than_fit_in_memory():
    with pytest.raises(InputError, match="pairs of operations"):
        solve(shop(*[[("x", 1)]] * 4000), engine="lazy")
