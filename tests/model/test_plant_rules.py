"""Choices, assemblies and pools: what an instance accepts, and what the checker holds a schedule to."""

import json
import pickle

import pytest

from shopsat import Choice, InputError, Instance, Job, Operation, Result, ScheduledOperation, check, read
from tests.helpers import CASES, result_with

ON_X = {"machine": "x", "duration": 1}


@pytest.mark.parametrize(
    ("jobs", "more", "message"),
    [
        ([{"operations": [{"choices": []}]}], {}, r"jobs\[0\].operations\[0\]: .*no choices"),
        (
            [{"operations": [ON_X, {"choices": [ON_X, ON_X]}]}],
            {},
            r"operations\[1\]: the machine 'x' is among the choices twice",
        ),
        ([{"operations": [{**ON_X, "choices": [ON_X]}]}], {}, "found both"),
        ([{"operations": [{"choices": [ON_X, {"machine": "y"}]}]}], {}, r"choices\[1\]: the key 'duration' is missing"),
        (
            [{"name": "door", "operations": [ON_X]}, {"after": ["dor"], "operations": [ON_X]}],
            {},
            r"jobs\[1\].after.*did you mean 'door'",
        ),
        (
            [{"after": ["J2"], "operations": [ON_X]}, {"after": ["J1"], "operations": [ON_X]}],
            {},
            "cycle.*'J.' after 'J.' after 'J.'",
        ),
        ([{"after": ["J1"], "operations": [ON_X]}], {}, "cycle.*'J1' after 'J1'"),
        ([{"operations": [{**ON_X, "needs": {"crane": 1}}]}], {}, r"operations\[0\].needs: unknown pool 'crane'"),
        ([{"operations": [{**ON_X, "needs": {"cran": 1}}]}], {"resources": {"crane": 1}}, "did you mean 'crane'"),
        ([{"operations": [{**ON_X, "needs": ["crane"]}]}], {"resources": {"crane": 1}}, "an amount for each pool"),
        ([{"operations": [ON_X]}], {"resources": {"crane": -1}}, r"resources\['crane'\] must be a whole number"),
        ([{"operations": [ON_X]}], {"resources": {"crane": 1.5}}, "smaller unit"),
    ],
)
def test_bad_input_names_its_place(written, jobs, more, message):
    with pytest.raises(InputError, match=message):
        read(written(json.dumps({"jobs": jobs, **more})))


def test_a_single_choice_is_no_choice():
    assert Operation(choices=[Choice("x", 2)]) == Operation("x", 2)


def test_an_instance_with_pools_is_still_a_value():
    needs = {"crane": 1}
    instance = Instance([Job([Operation("x", 1, needs=needs)])], resources={"crane": 2})
    needs["crane"] = 9
    assert instance.jobs[0].operations[0].needs == {"crane": 1}
    assert len({instance, pickle.loads(pickle.dumps(instance))}) == 1


def on_machines(*machines):
    rows = (ScheduledOperation(job, 0, start, machine=machine) for job, (machine, start) in enumerate(machines))
    return check(read(CASES / "plants" / "slower-machine.json"), Result(status="feasible", schedule=tuple(rows)))


def test_the_duration_is_that_of_the_machine_chosen():
    assert on_machines(("new", 0), ("new", 4), ("old", 2)).value == 9
    assert "overlap" in on_machines(("new", 0), ("old", 0), ("old", 6)).violations[0]


@pytest.mark.parametrize(("machine", "fault"), [(None, "has no 'machine'"), ("saw", "cannot run on machine 'saw'")])
def test_a_row_must_name_one_of_the_choices(machine, fault):
    (violation,) = on_machines(("new", 0), ("new", 4), (machine, 0)).violations
    assert f"job 'c' operation 0 {fault}" in violation


def test_an_assembly_waits_for_every_part():
    instance = read(CASES / "plants" / "assembly.json")
    assert check(instance, result_with([7], [2, 5], [0, 2]))
    assert "'cabinet'" in check(instance, result_with([7], [2, 5], [0, 3])).violations[0]


def test_a_need_of_two_counts_as_two():
    instance = read(CASES / "plants" / "crane.json")
    assert check(instance, result_with([0], [5], [0]))
    assert "needs 2 of the pool 'rigger', but 3 of its 3" in check(instance, result_with([0], [4], [0])).violations[0]
