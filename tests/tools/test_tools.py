import sys
from fractions import Fraction

import pytest
from click.testing import CliRunner

from shopsat import check, read
from tests.helpers import CASES
from tools import brute_force, fuzz, peer
from tools.benchmark import __main__ as benchmark
from tools.random_instances import random_instance


@pytest.mark.parametrize("set_up", peer.SET_UPS)
def test_brute_force_and_cp_sat_agree(set_up):
    for instance in (random_instance(seed, 6) for seed in range(80)):
        result = peer.solve(instance, set_up)
        assert (result.value and Fraction(result.value)) == brute_force.optimum(instance)
        assert result.value is None or check(instance, result)


def test_the_fuzzer_shrinks_what_it_finds():
    def has_long_operation(instance):
        return any(op.duration > 3 for job in instance.jobs for op in job.operations)

    (job,) = fuzz.shrunk(read(CASES / "ragged-revisit.json"), has_long_operation).jobs
    assert len(job.operations) == 1


def test_the_fuzzer_notices_a_wrong_optimum():
    with pytest.raises(AssertionError, match="but the optimum is -1"):
        fuzz.fuzz(range(1), ["lazy"], 5, lambda instance: -1)


@pytest.mark.parametrize(
    ("arguments", "printed"),
    [
        (["solve", "--seeds=1"], ["| small | 13 |", "CP-SAT, s", "Geometric mean"]),
        (["solve", "--seeds=1", f"--earlier={sys.executable}"], ["| small | 13 |", "earlier auto, s", "1 of 1 runs"]),
        (["certify"], ["| small | optimal |", "Geometric mean"]),
        (["verify", "--route=pysat"], ["| small | 13 |", "pysat: 1 "]),
    ],
)
def test_the_benchmark_prints_a_row_for_each_case(arguments, printed, written):
    written((CASES / "one-based.txt").read_text(), "small.txt")
    outcome = CliRunner().invoke(benchmark.main, [*arguments, str(written("small.txt\n", "cases.list"))])
    assert [words for words in printed if words not in outcome.output] == []
