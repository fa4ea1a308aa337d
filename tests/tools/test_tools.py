import sys
from fractions import Fraction

import pytest
from click.testing import CliRunner

from shopsat import Instance, Job, Operation, check, read
from shopsat.experiments.records import Record
from shopsat.experiments.references import Bounds
from shopsat.support.errors import RefusalError
from tests.helpers import CASES, plant
from tools import brute_force, fuzz, peer
from tools.benchmark import __main__ as benchmark
from tools.benchmark.scale import first_weeks
from tools.benchmark.solve import values
from tools.random_instances import random_instance


@pytest.mark.slow
@pytest.mark.parametrize("set_up", peer.SET_UPS)
def test_brute_force_and_cp_sat_agree(set_up):
    for instance in (random_instance(seed, 6) for seed in range(80)):
        result = peer.solve(instance, set_up)
        assert (result.value and Fraction(result.value)) == brute_force.optimum(instance)
        assert result.value is None or check(instance, result)


@pytest.mark.parametrize(
    "objective",
    ["makespan, flow-time", "makespan + flow-time", "0*makespan", "setup-time", "earliness", "lead-time", "changes"],
)
def test_the_peer_refuses_an_objective_that_it_does_not_model(objective):
    with pytest.raises(RefusalError, match="the peer"):
        peer.solve(plant("ranks", objective=objective), "default")


def test_the_peer_counts_the_factor_of_a_single_term():
    assert peer.solve(plant("just-in-time", objective="2.5*makespan"), "default").value == 20


def test_the_fuzzer_notices_a_wrong_later_rank():
    def one_less_in_the_last(instance):
        values = brute_force.optima(instance)
        return values and (*values[:-1], values[-1] - (len(values) > 1))

    with pytest.raises(AssertionError, match="but the optimum is"):
        fuzz.fuzz(range(10), ["lazy"], 4, one_less_in_the_last, "ranked")


def test_the_fuzzer_shrinks_what_it_finds():
    def has_long_operation(instance):
        return any(op.duration > 3 for job in instance.jobs for op in job.operations)

    (job,) = fuzz.shrunk(read(CASES / "ragged-revisit.json"), has_long_operation).jobs
    assert len(job.operations) == 1


def test_the_fuzzer_notices_a_wrong_optimum():
    with pytest.raises(AssertionError, match="but the optimum is -1"):
        fuzz.fuzz(range(1), ["lazy"], 5, lambda instance: (-1,))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "printed"),
    [
        (["solve", "--seeds=1"], ["| small | 13 |", "CP-SAT, s", "Geometric mean"]),
        (["solve", "--seeds=1", f"--earlier={sys.executable}"], ["| small | 13 |", "earlier auto, s", "1 of 1 runs"]),
        (["solve", "--seeds=1", "--peer=none", "--values"], ["| small | 13 |", "its bound"]),
        (["certify"], ["| small | optimal |", "Geometric mean"]),
        (["integers"], ["| small | 13 | order |", "| small | 13 | log |"]),
        (["verify", "--route=pysat"], ["| small | 13 |", "pysat: 1 "]),
    ],
)
def test_the_benchmark_prints_a_row_for_each_case(arguments, printed, written):
    written((CASES / "one-based.txt").read_text(), "small.txt")
    outcome = CliRunner().invoke(benchmark.main, [*arguments, str(written("small.txt\n", "cases.list"))])
    assert [words for words in printed if words not in outcome.output] == []


def test_the_table_of_values_has_each_distance_and_the_worst():
    runs = [
        Record(case=case, engine="auto", seed=0, status="feasible", value=value, seconds=1)
        for case, value in (("a", 110), ("b", 260), ("unpublished", 7))
    ]
    table = values(runs, {"a": Bounds(None, 100), "b": Bounds(None, 200)})
    assert "| a | 100 | 110 | 10.00% |" in table
    assert "20.00% above the best known, on average; the worst is b, with 30.00%." in table


def test_the_first_weeks_are_found_by_the_number_that_ends_a_name():
    shop = Instance([Job([Operation("saw", 1)], f"order1/{week}") for week in (0, 4, 5, 10, 40)])
    assert [job.name for job in first_weeks(shop, 5).jobs] == ["order1/0", "order1/4"]


def test_the_huge_plant_is_kept_and_solved(tmp_path):
    arguments = ["scale", "huge", "--operations=300", "--time-limit=0.3", f"--keep={tmp_path / 'plant.json'}"]
    outcome = CliRunner().invoke(benchmark.main, arguments)
    assert [words for words in ("first schedule", "peak memory") if words not in outcome.output] == []
    assert sum(len(job.operations) for job in read(tmp_path / "plant.json").jobs) == 300
