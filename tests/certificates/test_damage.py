import json
import re
from dataclasses import replace
from fractions import Fraction
from math import inf
from random import Random

import pytest

import shopsat
from shopsat import Break, Choice, Operation, Setup
from tests.certificates.test_second_checker import (
    ACCEPTED,
    DRAFTS,
    INFEASIBLE,
    PAIR,
    REJECTED,
    Certificate,
    Draft,
    at_least,
    either,
    put,
    singles,
    solved,
)
from tests.helpers import shop
from tools.brute_force import optimum
from tools.random_instances import RULES, random_instance

pytestmark = pytest.mark.native

SEEDS = range(30)
CROSSED = shop([("l", 2), ("m", 2)], [("n", 2), ("m", 3)])


def edit(certificate, name, pattern, replacement):
    path = certificate.folder / name
    damaged, changes = re.subn(pattern, replacement, path.read_text(), count=1, flags=re.M)
    assert changes
    put(path, damaged)
    return certificate


def with_axiom(draft, meaning, reason, sign=1):
    """One more variable, and a clause of that one literal."""
    literal = sign * (len(draft.meanings) + 1)
    return draft._replace(meanings=[*draft.meanings, meaning], axioms=[*draft.axioms, (reason, literal)])


def with_meaning(draft, meaning):
    return draft._replace(meanings=[*draft.meanings, meaning])


def every_job(instance, **changes):
    return replace(instance, jobs=[replace(job, **changes) for job in instance.jobs])


def every_operation(instance, **changes):
    jobs = [replace(job, operations=[replace(op, **changes) for op in job.operations]) for job in instance.jobs]
    return replace(instance, jobs=jobs)


@pytest.mark.parametrize(
    ("point", "tight", "stronger", "sign"),
    [
        ("start 1", 2, 3, 1),
        ("start 1", 5, 4, -1),
        ("end 0", 2, 3, 1),
        ("end 0", 5, 4, -1),
        ("completion 0", 4, 5, 1),
        ("value", 5, 6, 1),
        ("from 1 1", 2, 3, 1),
        ("until 0 0", 4, 3, 1),
    ],
)
def test_an_axiom_made_stronger_by_one_tick(point, tight, stronger, sign, tmp_path):
    draft = Draft(CROSSED, 7, [], [("overload machine 1",)])
    assert with_axiom(draft, f"{point} {tight}", "windows", sign).write(tmp_path).verdicts() == ACCEPTED
    assert with_axiom(draft, f"{point} {stronger}", "windows", sign).write(tmp_path).verdicts() == REJECTED


@pytest.mark.parametrize("meaning", ["start 0 1", "on 0 0", "next 0 1 0", "precedes 0 0 0", "ahead 0 1", "on 0 1", "x"])
def test_a_wrong_meaning(meaning, tmp_path):
    draft = Draft(PAIR, 5, ["precedes 0 1 0"], [("windows", -1), ("windows", 1)])
    assert draft.write(tmp_path).verdicts() == ACCEPTED
    assert draft._replace(meanings=[meaning]).write(tmp_path).verdicts() == REJECTED


@pytest.mark.parametrize("hint", range(1, 6))
def test_a_missing_hint(hint, tmp_path):
    assert edit(DRAFTS["sequence"].write(tmp_path), "proof.lrat", f" {hint} ", " ").verdicts() == REJECTED


def test_a_hint_that_was_deleted(tmp_path):
    certificate = DRAFTS["before"].write(tmp_path)
    assert edit(certificate, "proof.lrat", r".+", "3 1 0 2 0\n4 0 3 1 0").verdicts() == ACCEPTED
    assert edit(certificate, "proof.lrat", r"^4", "3 d 3 0\n4").verdicts() == REJECTED


@pytest.mark.parametrize("name", ["result.json", "axioms.cnf", "proof.lrat"])
def test_a_file_cut_short(name, tmp_path):
    certificate = solved(CROSSED, tmp_path)
    assert certificate.verdicts() == ACCEPTED
    whole = (tmp_path / name).read_bytes().rstrip()
    for length in {*range(0, len(whole), 1 + len(whole) // 30), len(whole) - 1}:
        put(tmp_path / name, whole[:length])
        assert certificate.verdicts() == REJECTED, length


def test_another_instance(tmp_path):
    solved(CROSSED, tmp_path)
    for other in (PAIR, shop([("l", 2), ("m", 2)], [("n", 2), ("k", 3)]), replace(CROSSED, objective="flow-time")):
        assert Certificate(other, tmp_path).verdicts() == REJECTED


@pytest.mark.parametrize("name", DRAFTS)
def test_a_higher_bound_or_a_false_infeasible(name, tmp_path):
    certificate = DRAFTS[name].write(tmp_path)
    assert certificate.claim(at_least(DRAFTS[name].bound + 0.5)).verdicts() == REJECTED
    assert certificate.claim(INFEASIBLE).verdicts() == REJECTED


def test_a_worse_schedule_called_optimal(tmp_path):
    def result(status, value, second_start):
        rows = [{"job": job, "operation": 0, "start": start} for job, start in enumerate([0, second_start])]
        return {"status": status, "value": value, "lower_bound": 4, "schedule": rows}

    certificate = solved(PAIR, tmp_path)
    assert certificate.claim(result("optimal", 5, 2)).verdicts() == ACCEPTED
    assert certificate.claim(result("feasible", 5.5, 2.5)).verdicts() == ACCEPTED
    for value, start in [(6, 3), (5.5, 2.5), (5, 3), (4, 1)]:
        assert certificate.claim(result("optimal", value, start)).verdicts() == REJECTED


@pytest.mark.parametrize("tick", ["2", "1/2", "1/1", "0", ""])
def test_a_wrong_tick(tick, tmp_path):
    assert DRAFTS["overload"].write(tmp_path, tick).verdicts() == REJECTED


def test_a_second_mirror_literal(tmp_path):
    draft = DRAFTS["mirror"]
    assert draft._replace(axioms=[*draft.axioms, ("mirror", 1)]).write(tmp_path).verdicts() == ACCEPTED
    assert draft._replace(axioms=[*draft.axioms, ("mirror", -1)]).write(tmp_path).verdicts() == REJECTED
    assert with_axiom(draft, "precedes 1 0 0", "mirror").write(tmp_path).verdicts() == REJECTED


def first_job(instance, **changes):
    return replace(instance, jobs=[replace(instance.jobs[0], **changes), *instance.jobs[1:]])


@pytest.mark.parametrize(
    "change",
    [
        lambda instance: first_job(instance, release=1),
        lambda instance: first_job(instance, deadline=4),
        lambda instance: first_job(instance, after=["J2"]),
        lambda instance: first_job(instance, operations=[Operation("m", 2, start=1)]),
        lambda instance: replace(instance, now=1),
        lambda instance: replace(instance, breaks=[Break(start=3, end=4)]),
        lambda instance: replace(instance, setups=[Setup(from_family="J1", to_family="J2", time=1)]),
        lambda instance: replace(instance, objective="flow-time"),
        lambda instance: replace(instance, problem="job-shop"),
    ],
    ids=["release", "deadline", "assembly", "start", "now", "break", "setup", "flow-time", "job-shop"],
)
def test_mirror_in_a_shop_that_cannot_be_read_backwards(change, tmp_path):
    draft = DRAFTS["mirror"]
    assert draft._replace(instance=change(draft.instance)).write(tmp_path).verdicts() == REJECTED


@pytest.mark.parametrize(
    "instance",
    [
        singles(either(3), either(2), either(2, 3)),
        singles(either(3), either(2), Operation("m", 2)),
        singles(either(3), either(2), either(2), breaks=[Break(start=0, end=1, machine="n")]),
        singles(either(3), either(2), either(2), setups=[Setup(to_family="J2", time=1, machine="n")]),
    ],
    ids=["duration", "way", "break", "setup"],
)
def test_twins_of_unlike_machines(instance, tmp_path):
    assert DRAFTS["twins"]._replace(instance=instance).write(tmp_path).verdicts() == REJECTED


@pytest.mark.parametrize(
    "instance",
    [
        shop([("m", 2)], [("n", 3)]),
        shop([("m", 2)], [("n", 3)], operators=2),
        singles(Operation(choices=[Choice("m", 2), Choice("l", 0)]), Operation("n", 3), operators=1),
    ],
    ids=["no pool", "room for both", "a way of duration 0"],
)
def test_before_of_operations_that_may_overlap(instance, tmp_path):
    assert DRAFTS["before"]._replace(instance=instance).write(tmp_path).verdicts() == REJECTED


@pytest.mark.parametrize("meaning", ["apart 0 1 -2 2", "apart 0 1 -3 1", "apart 0 1 1 1", "apart 0 0 -1 1"])
def test_too_wide_an_apart(meaning, tmp_path):
    assert with_meaning(DRAFTS["apart"], meaning).write(tmp_path).verdicts() == REJECTED


@pytest.mark.parametrize("reason", ["crew machine 0 -9", "crew machine 0 9", "queue machine 0 -9 1", "queue pool 0 1"])
def test_a_cost_that_is_not_there(reason, tmp_path):
    jobs = [Operation(machine, duration, needs={"crane": 0}) for machine, duration in [("m", 2), ("n", 3)]]
    instance = singles(*jobs, objective="flow-time", resources={"crane": 1})
    assert Draft(instance, 6, [], [(reason,)]).write(tmp_path).verdicts() == REJECTED


def with_a_spare_machine(instance):
    first, *rest = instance.jobs[0].operations
    choices = [Choice(first.machine, first.duration), Choice("spare", first.duration)]
    return first_job(instance, operations=[Operation(choices=choices), *rest])


RELAXATIONS = {
    "the order in a job": ("", lambda instance: replace(instance, problem="open-shop")),
    "machines": ("", with_a_spare_machine),
    "operators": ("operators", lambda instance: replace(instance, operators=None)),
    "setups": ("setups", lambda instance: replace(instance, setups=())),
    "minimum lags": ("min-lags", lambda instance: every_operation(instance, min_lag=0)),
    "maximum lags": ("fixed-lags", lambda instance: every_operation(instance, max_lag=None)),
    "releases": ("releases", lambda instance: every_job(instance, release=0)),
    "deadlines": ("deadlines", lambda instance: every_job(instance, deadline=None)),
    "assembly": ("assembly", lambda instance: every_job(instance, after=())),
    "resources": ("resources", lambda instance: every_operation(instance, needs={})),
    "breaks": ("breaks", lambda instance: replace(instance, breaks=())),
    "no pauses": ("breaks", lambda instance: every_operation(instance, pausable=True)),
    "now": ("under-way", lambda instance: replace(instance, now=0)),
    "fixed starts": ("under-way", lambda instance: every_operation(instance, start=None)),
    "due dates": ("tardiness", lambda instance: first_job(instance, due=None)),
    "late jobs": ("late-jobs", lambda instance: first_job(instance, due=None)),
    "the latest job": ("max-tardiness", lambda instance: first_job(instance, due=None)),
    "weights": ("flow-time,weights", lambda instance: first_job(instance, weight=0)),
}


def best(instance):
    return inf if (value := optimum(instance)) is None else value


def assert_rejected_for(relaxed, instance, folder):
    """The claim has no schedule, and the tick is put right, so that only the axioms can give the certificate away."""
    tick = solved(relaxed, folder).tick()
    certificate = solved(instance, folder).claim(INFEASIBLE if best(instance) == inf else at_least(best(instance)))
    assert certificate.verdicts() == ACCEPTED
    assert edit(Certificate(relaxed, folder), "axioms.cnf", "^c tick .*", f"c tick {tick}").verdicts() == REJECTED


@pytest.mark.parametrize("rule", RELAXATIONS)
def test_the_shop_with_a_binding_rule_removed(rule, tmp_path):
    wanted, relax = RELAXATIONS[rule]
    forced = ",".join(each if each in wanted.split(",") else f"-{each}" for each in RULES)
    instances = (random_instance(seed, 6, forced) for seed in range(500))
    instance = next(each for each in instances if best(relax(each)) < best(each))
    assert_rejected_for(relax(instance), instance, tmp_path)


def test_the_flow_shop_without_its_one_order(tmp_path):
    relaxed = shop(zip("klmn", [4, 1, 1, 4], strict=True), zip("klmn", [1, 4, 4, 1], strict=True))
    instance = replace(relaxed, problem="permutation-flow-shop")
    assert best(relaxed) < best(instance)
    assert_rejected_for(relaxed, instance, tmp_path)


def axioms_hold(draft, folder, tick):
    """With an empty proof and one thread, each checker says that it ends too soon only if all else is right."""
    certificate = draft.write(folder, tick)
    put(folder / "proof.lrat", "")
    return tuple("ends without" in complaint for complaint in certificate.complaints(threads=1))


def machines_of(instance):
    steps = [op for job in instance.jobs for op in job.operations]
    return list(dict.fromkeys(way.machine for op in steps for way in op.choices or [op]))


def random_reason(instance, random):
    machines = range(len(machines_of(instance)))
    some = random.sample(machines, random.choice([len(machines), random.randint(1, len(machines))]))
    pools = [*range(len(instance.resources)), *["operators"] * bool(instance.operators)]
    resources = [f"machine {some[0]}"] * 2 + [f"job {random.randrange(len(instance.jobs))}"]
    resource = random.choice(resources + [f"{kind} {pool}" for kind in ("pool", "half") for pool in pools])
    layers = " ".join(map(str, [1, *sorted(random.sample(range(1, 7), random.randint(0, 3)))]))
    reasons = ["cycle", f"overload {resource}", f"crowd {resource}", "fleet " + " ".join(map(str, some))]
    reasons += ["load " + " ".join(f"{machine} {random.randint(1, 3)}" for machine in some)]
    if instance.objective in ("flow-time", "tardiness", "late-jobs"):
        reasons += ["sum", f"queue {resource} {layers}", f"visits {resource} {layers}", f"crew {resource} 1"]
    return random.choice(reasons)


def facts_of(instance, result, tick):
    """Meanings, each with its truth in the schedule. They are as tight as can be."""
    machines = machines_of(instance)
    rows = sorted(result.schedule, key=lambda row: (row.job, row.operation))
    for a, row in enumerate(rows):
        start, end, m = Fraction(row.start) / tick, Fraction(row.end) / tick, machines.index(row.machine)
        yield from [(f"start {a} {start}", True), (f"start {a} {start + 1}", False), (f"on {a} {m}", True)]
        yield from [(f"end {a} {end}", True), (f"end {a} {end + 1}", False)]
        yield from [(f"from {a} {m} {start}", True), (f"until {a} {m} {end}", True)]
        for b, other in enumerate(rows):
            if a != b and row.machine == other.machine and row.start < row.end and other.start < other.end:
                yield f"precedes {a} {b} {m}", row.start < other.start


def test_no_axiom_rules_out_an_optimal_schedule(tmp_path):
    for seed in SEEDS:
        random, instance = Random(seed), random_instance(seed, 8)
        tick = Fraction(solved(instance, tmp_path).tick())
        result = shopsat.read_result(tmp_path / "result.json")
        facts = list(facts_of(instance, result, tick))
        for _ in range(15 if facts else 0):
            some = random.sample(facts, random.randint(0, len(facts)))
            literals = [-number if holds else number for number, (_, holds) in enumerate(some, 1)]
            axiom = random_reason(instance, random), *literals
            draft = Draft(instance, float(result.value) + 0.0001, [meaning for meaning, _ in some], [axiom])
            assert axioms_hold(draft, tmp_path, tick) == REJECTED, (seed, draft)


def test_the_checkers_agree_on_random_axioms(tmp_path):
    seen = set()
    for seed in SEEDS:
        random, instance = Random(seed), random_instance(seed, 8)
        certificate = solved(instance, tmp_path)
        tick, meanings = certificate.tick(), certificate.comments("variable")
        value = json.loads((tmp_path / "result.json").read_text())["value"]
        for _ in range(15 if value else 0):
            some = random.sample(meanings, min(len(meanings), random.randint(0, 4)))
            literals = [random.choice([-number, number]) for number in range(1, len(some) + 1)]
            draft = Draft(instance, value, some, [(random_reason(instance, random), *literals)])
            seen.add(axioms_hold(draft, tmp_path, tick))
            assert seen <= {ACCEPTED, REJECTED}, (seed, draft)
    assert seen == {ACCEPTED, REJECTED}
