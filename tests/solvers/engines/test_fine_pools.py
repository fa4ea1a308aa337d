"""A pool's proof takes as long in a fine unit as in a coarse one. The optima come from brute force."""

from dataclasses import replace
from random import Random

import pytest

from shopsat import Break, Choice, Instance, Job, Operation, read, solve, verify
from tests.certificates.test_second_checker import ACCEPTED, Certificate
from tests.helpers import CASES
from tools.brute_force import optima, optimum
from tools.fuzz import faults, fuzz

pytestmark = pytest.mark.native

FINE_POOL = read(CASES / "fine-pool.json")
BEST = 3_000_003  # two at a time, so some three run in a row: at best the three shortest
RULES = ("plain", "operators", "releases", "choices", "instant", "breaks", "lags", "open", "flow-time", "tardiness")


def crowded_shop(rules, seed, scale):
    """Seven operations, of which at most three fit the pool. Each time is a multiple of `scale`, plus a small rest."""
    random = Random(seed)

    def time(least, most):
        return random.randint(least, most) * scale + int(random.random() * scale / 3)

    def operation(machine, last):
        ways = [Choice(f"m{machine}", time(3, 8))]
        if "choices" in rules and last:
            ways.append(Choice("spare", time(3, 8)))
        if "instant" in rules and machine == 0:
            ways.append(Choice("late", 0))
        return Operation(
            choices=ways,
            needs={} if "operators" in rules else {"kW": random.randint(26, 49)},
            pausable="breaks" in rules,
            max_lag=time(0, 1) if "lags" in rules and not last else None,
        )

    def job(machines):
        steps = [operation(machine, machine == machines[-1]) for machine in machines]
        due = time(6, 12) if "tardiness" in rules else None
        return Job(steps, release=time(0, 4) if "releases" in rules else 0, due=due)

    return Instance(
        [job(machines) for machines in ((0, 1), (2, 3), (4,), (5,), (6,))],
        problem="open-shop" if "open" in rules else "job-shop",
        objective=next((term for term in ("flow-time", "tardiness") if term in rules), "makespan"),
        operators=2 if "operators" in rules else None,
        resources={} if "operators" in rules else {"kW": 100},
        breaks=[
            Break(machine=f"m{machine}", start=time(2, 6), end=time(7, 8), every=12 * scale)
            for machine in range(0, 7, 2)
            if "breaks" in rules
        ],
    )


def proved(instance, folder, **options):
    """The result, and the lines of its certificate, which both checkers have accepted."""
    result = solve(instance, **{"threads": 1, "time_limit": 60, "certificate": folder, **options})
    assert Certificate(instance, folder).verdicts() == ACCEPTED
    return result, sum((folder / name).read_bytes().count(b"\n") for name in ("axioms.cnf", "proof.lrat"))


@pytest.mark.parametrize(("engine", "threads"), [("lazy", 1), ("auto", 1), ("auto", 2)])
def test_five_long_operations_of_which_two_fit_the_pool(tmp_path, engine, threads):
    result, lines = proved(FINE_POOL, tmp_path, engine=engine, threads=threads)
    assert (result.status, result.value) == ("optimal", BEST)
    assert result.statistics["conflicts"] < 2000
    assert lines < 2000
    assert verify(FINE_POOL, result).verdict == "confirmed"


def test_a_deadline_one_tick_too_early_is_a_clash(tmp_path):
    instance = replace(FINE_POOL, jobs=[replace(job, deadline=BEST - 1) for job in FINE_POOL.jobs])
    result, lines = proved(instance, tmp_path, engine="lazy")
    assert result.status == "infeasible"
    assert result.conflict is not None
    assert lines < 2000


def test_a_pool_too_large_for_disjuncts_names_only_the_pairs_that_collide(tmp_path):
    early = [replace(job, name=f"early {number}") for number, job in enumerate(FINE_POOL.jobs)]
    chain = Job([Operation(f"slight {number}", 1, needs={"kW": 1}) for number in range(400)], name="chain")
    instance = replace(FINE_POOL, jobs=[*early, chain])
    result, _ = proved(instance, tmp_path, engine="lazy")
    assert (result.status, result.value) == ("optimal", BEST)
    assert 0 < sum(meaning.startswith("done") for meaning in Certificate(instance, tmp_path).comments("variable")) <= 20


@pytest.mark.parametrize("rule", RULES)
def test_a_unit_a_thousand_times_finer_costs_no_more(tmp_path, rule):
    efforts = []
    for scale in (1000, 1_000_000):
        instance = crowded_shop({rule}, 1, scale)
        result, lines = proved(instance, tmp_path, engine="lazy")
        assert (result.status, result.value) == ("optimal", optimum(instance))
        efforts.append((result.statistics["conflicts"], lines))
    for coarse, fine in zip(*efforts, strict=True):
        assert fine <= 2 * coarse


@pytest.mark.slow
@pytest.mark.parametrize("rule", RULES)
def test_hand_overs_keep_a_witness_and_pass_between_searches(rule):
    instance = crowded_shop({rule}, 2, 1_000_000)
    assert faults(instance, optima(instance), ["lazy-unaided", "sharing"], 0) == []


def test_crowded_shops_with_any_rules_agree_with_brute_force():
    trials = ["lazy-unaided", "sharing", "certificate"]
    assert fuzz(range(60), trials, 5, optima, "crowded,-choices")["feasible"] > 30
