import sys

import pytest
from click.testing import CliRunner

from shopsat import Instance, Job, Operation, read
from shopsat.experiments.records import Record
from shopsat.experiments.references import Bounds
from tests.helpers import CASES
from tools.benchmark import __main__ as benchmark
from tools.benchmark.scale import first_weeks
from tools.benchmark.solve import values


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


@pytest.mark.slow
def test_a_plant_is_solved_beside_the_hinted_peer():
    outcome = CliRunner().invoke(benchmark.main, ["scale", "course", str(CASES / "plants" / "ranks.json")])
    assert outcome.output.count("| 0, 6 |") == 2
