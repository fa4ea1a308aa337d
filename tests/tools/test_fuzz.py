from dataclasses import replace

import pytest
from click.testing import CliRunner

from shopsat import read
from shopsat.model.checker import verdict
from shopsat.model.feature import features
from shopsat.model.stated_features import features_of
from tests.helpers import CASES
from tools import brute_force, fuzz
from tools.fuzz.__main__ import main
from tools.random_instances import random_instance
from tools.random_rules import ADDED
from tools.random_rules.binding import plainly_binds

LATER_RULES = features("SKILLS ABSENCES PARTIAL_ABSENCES OPERATION_RELEASES TRAVEL OVERLAP BLOCKING BATCHES")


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


def test_shrinking_leaves_only_the_rule_that_matters():
    def has_travel(instance):
        return any(trip.time for trip in instance.travel)

    large = random_instance(1, 7, ",".join(ADDED))
    assert features_of(large) >= LATER_RULES
    small = fuzz.shrunk(large, has_travel)
    assert (features_of(small) & LATER_RULES, len(small.travel)) == (features("TRAVEL"), 1)


@pytest.mark.slow
@pytest.mark.parametrize("rule", ADDED)
def test_each_rule_changes_the_optimum_of_many_of_its_shops(rule):
    assert sum(plainly_binds(random_instance(seed, 5, rule), rule) for seed in range(15)) >= 3


def test_the_checker_and_the_brute_force_judge_schedules_alike():
    assert fuzz.fuzz(range(20), ["checker"], 4, brute_force.optima, "mixed,ranked")["feasible"] > 10


def test_the_fuzzer_notices_a_checker_that_knows_no_blocking(monkeypatch):
    def lenient(instance, result):
        jobs = [
            replace(job, operations=[replace(op, blocking=False) for op in job.operations]) for job in instance.jobs
        ]
        return verdict.check(replace(instance, jobs=jobs), result)

    monkeypatch.setattr("shopsat.check", lenient)
    with pytest.raises(AssertionError, match="the brute force has none"):
        fuzz.fuzz(range(20), ["checker"], 4, brute_force.optima, "blocking,-setups")


@pytest.mark.parametrize("flag", ["--rules=blocked", "--trial=quick*"])
def test_a_misspelt_word_stops_the_fuzzer(flag):
    outcome = CliRunner().invoke(main, ["--count=1", flag])
    assert (outcome.exit_code, flag.partition("=")[2] in outcome.output) == (2, True)
