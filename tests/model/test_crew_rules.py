"""Rules 17 to 23 as they are stated, checked and scaled. The expected values are worked out by hand."""

import json
from dataclasses import asdict, replace
from decimal import Decimal
from itertools import combinations, product
from random import Random

import numpy as np
import pytest

from shopsat import (
    Break,
    Choice,
    InputError,
    Instance,
    Job,
    Operation,
    Setup,
    Travel,
    check,
    read,
    read_result,
    write,
    write_result,
)
from shopsat.model.crews import crew_for, shortage
from shopsat.model.feature import Feature
from shopsat.model.scale import scale
from shopsat.model.stated_features import step_of
from tests.helpers import plant, result_with, shop

WELD = {"welding": ["Anna", "Ben"]}


def rows(*starts, crews=(), machines=()):
    """The crews and machines are by row."""
    result = result_with(*starts)
    crews, machines = dict(crews), dict(machines)
    listed = (replace(row, crew=crews.get(at, {}), machine=machines.get(at)) for at, row in enumerate(result.schedule))
    return replace(result, schedule=tuple(listed))


def one(*operations, **rules):
    return Instance([Job(operations)], **rules)


def turning(a, b, c="Anna"):
    return {0: {"turning": [a]}, 1: {"turning": [b]}, 2: {"milling": [c]}}


RESTING_SHARE = one(
    Operation("saw", 5, send_ahead=0.5),
    Operation("drill", 2, pausable=True),
    breaks=[Break(machine="drill", start=4, end=6)],
)
SHARED_TANK = shop(
    Job([Operation("oven", 2, family="f", blocking=True), Operation("x", 1)]),
    Job([Operation("oven", 2, family="f")]),
    Job([Operation("oven", 1)]),
    batches={"oven": 2},
)
TWO_LIFTS = shop(
    *(Job([Operation(machine, 1, needs={"crane": 2})]) for machine in "xy"), resources={"crane": 3}, skills=WELD
)
RESTING_MEMBER = shop(
    Job([Operation("oven", 4, family="f", pausable=True, needs={"Anna": 1})]),
    Job([Operation("oven", 4, family="f")]),
    batches={"oven": 2},
    skills=WELD,
    breaks=[Break(resource="Anna", start=2, end=3)],
)
NIGHT_OWL = one(
    Operation("bay", 3, pausable=True, needs={"Anna": 1}),
    skills=WELD,
    breaks=[Break(start=2, end=4, every=4), Break(resource="Anna", start=4, end=6, every=4)],
)


@pytest.mark.parametrize(
    ("instance", "result", "value"),
    [
        (plant("two-skills"), rows([0], [0], [4], crews=turning("Anna", "Ben")), 8),
        (plant("own-hours"), rows([8], [0], crews={1: {"welding": ["Ben"]}}), 13),
        (plant("night-crew"), rows([0], [10], [16]), 26),
        (plant("resting-crew"), rows([0], [0], [0]), 18),
        (plant("nobody-left"), rows([5]), 9),
        (plant("late-material"), rows([0, 10], [2]), 13),
        (plant("far-machine"), rows([0, 3], machines={1: "paint 2"}), 7),
        (plant("send-ahead"), rows([0, 11]), 21),
        (plant("ahead-with-no-wait"), rows([0, 2]), 10),
        (RESTING_SHARE, rows([0, 3]), 7),
        (plant("swap"), rows([0, 3], [0, 3]), 6),
        (plant("still-filling"), rows([0, 2], [8]), 11),
        (plant("wait-to-fill"), rows([3], [3]), 11),
        (plant("full-oven"), rows([0], [16], [16], [0], [8]), 24),
        (replace(plant("full-oven"), objective="setup-time"), rows([0], [9], [9], [0], [17]), 1),
        (SHARED_TANK, rows([0, 5], [0], [5]), 6),
        (RESTING_MEMBER, rows([3], [3]), 7),
        (one(Operation("x", 0, needs={"welding": 2}), skills=WELD), rows([0]), 0),
    ],
)
def test_a_valid_schedule_gets_its_value(instance, result, value):
    verdict = check(instance, result)
    assert (verdict.violations, verdict.value) == ((), value)


@pytest.mark.parametrize(
    ("instance", "result", "words"),
    [
        (plant("two-skills"), rows([0], [0], [0], crews=turning("Anna", "Ben")), "needs 'Anna', who is busy"),
        (plant("two-skills"), rows([0], [4], [8], crews=turning("Anna", "Anna", "Ben")), "does not have that skill"),
        (plant("two-skills"), rows([0], [4], [8]), """no 'crew' for it, such as {"turning": ["Anna"]}"""),
        (
            one(Operation("x", 1, needs={"welding": 1, "Anna": 1}), skills=WELD),
            rows([0], crews={0: {"welding": ["Anna"]}}),
            "two of its needs at once",
        ),
        (TWO_LIFTS, rows([0], [0], crews={0: {"crane": []}}), "2 of its 3 are in use"),
        (TWO_LIFTS, rows([0], [0], crews={0: {"welding": ["crane"]}}), "2 of its 3 are in use"),
        (
            one(Operation("x", 1, needs={"welding": 1}), skills=WELD),
            rows([0], crews={0: {"welding": ["Anna"], "milling": ["welding"]}}),
            "needs 0 with the skill 'milling'",
        ),
        (plant("own-hours"), rows([5], [0], crews={1: {"welding": ["Ben"]}}), "runs into the absence of 'Anna'"),
        (plant("own-hours"), rows([8], [7], crews={1: {"welding": ["Ben"]}}), "starts during the absence of 'Ben'"),
        (NIGHT_OWL, rows([0]), "never ends"),
        (plant("night-crew"), rows([0], [10], [15]), "works at 15, when 2 of the pool 'rigger' are needed"),
        (plant("nobody-left"), rows([0]), "only 0 of its 2 are present"),
        (plant("late-material"), rows([0, 9], [2]), "before its release at 10"),
        (plant("far-machine"), rows([0, 6], machines={1: "paint 1"}), "less than the travel of 5"),
        (plant("send-ahead"), rows([0, 10]), "begins its last share at 19"),
        (plant("ahead-with-no-wait"), rows([0, 1]), "the share that it sends ahead, at 2"),
        (plant("ahead-with-no-wait"), rows([0, 9]), "more than the maximum lag 0"),
        (RESTING_SHARE, rows([0, 2]), "the share that it sends ahead, at 3"),
        (plant("tank"), rows([0, 2], [2, 8], [4]), "blocks the machine, until 8"),
        (plant("still-filling"), rows([0, 2], [2]), "overlap"),
        (plant("in-its-own-way"), rows([0, 3], machines={1: "tank"}), "the setup takes 1"),
        (plant("wait-to-fill"), rows([0], [3]), "the members of a batch start together"),
        (plant("full-oven"), rows([0], [0], [0], [9], [17]), "sizes add up to 500"),
        (plant("full-oven"), rows([0], [9], [9], [18], [0]), "their families are"),
        (SHARED_TANK, rows([0, 5], [0], [4]), "blocks the machine, until 5"),
        (RESTING_MEMBER, rows([0], [0]), "they do not end together"),
        (
            one(Operation(choices=[Choice("oven", 1), Choice("kiln", 2)], size=3), batches={"oven": 2}),
            rows([0], machines={0: "oven"}),
            "its machine takes only 2",
        ),
    ],
)
def test_a_broken_rule_is_named(instance, result, words):
    assert any(words in sentence for sentence in check(instance, result).violations)


def stated(operation=(), **members):
    return {"jobs": [{"operations": [{"machine": "oven", "duration": 1, **dict(operation)}] * 2}], **members}


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (stated({"needs": {"weld": 1}}, skills=WELD), r"operations\[0\].needs: unknown skill, person or pool 'weld'"),
        (stated(skills=WELD, breaks=[{"resource": "Ana", "start": 0, "end": 1}]), r"breaks\[0\].resource: unknown"),
        (stated(skills=WELD, breaks=[{"resource": "welding", "start": 0, "end": 1}]), "is a skill"),
        (stated(breaks=[{"resource": "oven", "start": 0, "end": 1}]), "is a machine"),
        (stated(breaks=[{"amount": 1, "start": 0, "end": 1}]), r"breaks\[0\]: 'amount' says"),
        (stated(breaks=[{"machine": "a", "resource": "b", "start": 0, "end": 1}]), "either a machine or a resource"),
        (stated(skills=WELD, resources={"welding": 2}), "both a skill and a pool"),
        (stated(skills=WELD, resources={"Anna": 2}), "a pool of 1"),
        (stated(skills={"welding": 2}), "must be a list of names"),
        (stated({"send_ahead": 0}), r"operations\[0\]: send_ahead is a share"),
        (stated({"send_ahead": 25}), "0.25 for 25%"),
        (stated(skills={"welding": "Anna, Ben"}), "must be a list of names, found 'Anna, Ben'"),
        (stated({"blocking": "yes"}), "blocking must be true or false"),
        (stated({"size": 5}, batches={"oven": 4}), r"operations\[0\].size: none of its machines takes a size of 5"),
        (stated(batches={"oven": 0}), "must be above 0"),
        (stated(batches={"oven": 2}, problem="permutation-flow-shop"), "cannot have batches"),
        (stated({"blocking": True}, problem="open-shop"), r"operations\[0\].blocking needs a job's order"),
        (stated({"send_ahead": 0.5}, problem="open-shop"), "send_ahead needs a job's order"),
        (stated(travel=[{"from": "a", "to": "b", "time": 1}], problem="open-shop"), "travel needs a job's order"),
        (stated(travel=[{"from": "a", "to": "b", "time": time} for time in (1, 2)]), r"travel\[0\] and travel\[1\]"),
        (stated(travel=[{"from": "a", "time": 1}]), r"travel\[0\]: the key 'to' is missing"),
    ],
)
def test_bad_input_names_its_place_and_cause(data, words):
    with pytest.raises(InputError, match=words):
        read(data)


def test_all_seven_rules_survive_a_file(tmp_path):
    instance = one(
        Operation("saw", 8, send_ahead=Decimal("0.25"), needs={"rigger": 1}),
        Operation("bench", 4, needs={"welding": 1}, release=5, blocking=True),
        Operation("oven", 6, size=Decimal("1.5")),
        resources={"rigger": 3},
        skills=WELD,
        batches={"oven": 4},
        travel=[Travel(from_machine="bench", to_machine="oven", time=2)],
        breaks=[Break(resource="Anna", start=8, end=24, every=24), Break(resource="rigger", amount=2, start=1, end=2)],
        setups=[Setup(to_family="J1", time=1)],
    )
    write(instance, tmp_path / "shop.json")
    assert read(tmp_path / "shop.json") == instance
    write_result(rows([1, 6, 12], crews={1: {"welding": ["Ben"]}}), tmp_path / "plan.json")
    plan = read_result(tmp_path / "plan.json")
    assert check(instance, plan).value == 18
    assert json.loads(json.dumps(asdict(plan)))["schedule"][1]["crew"] == {"welding": ["Ben"]}


def test_a_crew_is_found_exactly_if_halls_condition_holds():
    random = Random(0)
    for _ in range(300):
        skills = {skill: random.sample("vwxyz", random.randint(0, 4)) for skill in "ABC"}
        needs = {name: random.choice((0, 1, 1, 2)) for name in "ABC"}
        instance = one(operation := Operation("m", 1, needs=needs), skills=skills)
        crews = product(*(combinations(skills[skill], needs[skill]) for skill in "ABC"))
        possible = any(len(set().union(*crew)) == sum(needs.values()) for crew in crews)
        crew, short = crew_for(operation, instance, {"A": ["v"], "B": ["v"]}), shortage(operation, instance)
        assert (crew is not None) == possible == (short is None)
        assert check(instance, rows([0], crews={0: crew})) if possible else sum(short.needs.values()) > short.available


def test_a_share_is_rounded_up_to_the_last_place_of_the_times_whatever_the_objective():
    whole = Job([Operation("saw", 10, send_ahead=0.25), Operation("drill", 10)])
    assert not check(Instance([whole]), rows([0, Decimal("2.5")]))
    for objective in ("makespan", "tardiness"):
        assert check(Instance([replace(whole, due=20.5)], objective=objective), rows([0, Decimal("2.5")]))


def test_a_batch_whose_members_may_rest_apart_has_a_step():
    assert step_of(RESTING_MEMBER) == 1
    assert step_of(replace(RESTING_MEMBER, batches={})) is None


@pytest.mark.parametrize(
    ("instance", "rule"),
    [
        (
            one(Operation("x", 1), Operation("y", 1), travel=[Travel(from_machine="x", to_machine="y", time=2)]),
            "TRAVEL",
        ),
        (one(Operation("x", 1, send_ahead=1), Operation("y", 1)), "OVERLAP"),
        (one(Operation("x", 0, blocking=True), Operation("y", 1, blocking=True)), "BLOCKING"),
        (shop([("oven", 1)], [("oven", 1)], batches={"oven": 2}), "BATCHES"),
        (one(Operation("x", 1, needs={"welding": 2}), skills=WELD), "SKILLS"),
        (one(Operation("x", 1), skills=WELD, breaks=[Break(resource="Ben", start=0, end=1)]), "ABSENCES"),
    ],
)
def test_a_rule_that_cannot_bind_is_left_out_of_the_shop(instance, rule):
    assert Feature[rule] not in scale(instance).features


def test_yes_and_no_may_come_from_a_data_frame():
    operation = Operation("x", 1, blocking=np.True_, pausable=np.False_)
    assert operation.blocking is True
    assert operation.pausable is False
