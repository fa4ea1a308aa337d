"""The brute force judges every engine. So it is held against sums done by hand, and against trying every start."""

from itertools import product

import pytest

from shopsat import Result, ScheduledOperation, check
from shopsat.model.operation import choices_of
from tests.helpers import plant
from tools.brute_force import TooLarge, optima
from tools.random_instances import random_instance

RANKED_PLANTS = [("ranks", (0, 6)), ("just-in-time", (4,)), ("start-late", (9, 10)), ("stay-put", (3,))]
CREWED_PLANTS = [
    ("two-skills", (8,)),
    ("own-hours", (13,)),
    ("night-crew", (26,)),
    ("resting-crew", (18,)),
    ("late-material", (13,)),
    ("far-machine", (7,)),
    ("send-ahead", (21,)),
    ("tank", (17,)),
    ("swap", (6,)),
    ("nobody-left", (9,)),
    ("ahead-with-no-wait", (10,)),
    ("still-filling", (11,)),
    ("in-its-own-way", (7,)),
    ("full-oven", (24,)),
    ("wait-to-fill", (11,)),
]


@pytest.mark.parametrize(("name", "values"), [*RANKED_PLANTS, *CREWED_PLANTS])
def test_the_cases_that_were_worked_out_by_hand(name, values):
    assert optima(plant(name)) == values


def every_schedule(instance, starts):
    rows = [
        [ScheduledOperation(j, k, start, machine=way.machine) for start in starts for way in choices_of(operation)]
        for j, job in enumerate(instance.jobs)
        for k, operation in enumerate(job.operations)
    ]
    return (Result(status="feasible", schedule=schedule) for schedule in product(*rows))


def is_in_whole_units(instance):
    numbers = [way.duration for job in instance.jobs for op in job.operations for way in choices_of(op)]
    return all(number in range(10) for number in numbers) and max(numbers) > 2 and instance.step in (None, 2, 3)


@pytest.mark.slow
def test_it_finds_the_best_of_all_whole_starts_that_the_checker_accepts():
    shops = [
        each
        for seed in range(40)
        if is_in_whole_units(each := random_instance(seed, 2, "ranked,-choices,-twins,-one-order"))
    ]
    assert len(shops) > 8
    for instance in shops:
        verdicts = filter(None, (check(instance, result) for result in every_schedule(instance, range(75))))
        assert optima(instance) == min((each.values or (each.value,) for each in verdicts), default=None), instance


@pytest.mark.slow
def test_starts_between_the_ticks_gain_nothing_where_there_is_no_step():
    for instance in (random_instance(seed, 4, "ranked,lead-time,earliness") for seed in range(100)):
        assert optima(instance, finer=2) == optima(instance), instance


def test_it_gives_up_when_its_patience_runs_out():
    with pytest.raises(TooLarge):
        optima(plant("full-oven"), patience=5)
