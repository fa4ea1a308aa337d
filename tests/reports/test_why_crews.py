"""`why` and `diff` for shops with people, batches, blocking, travel and overlap."""

import json

import pytest

from shopsat import Break, Operation, Setup, Travel, diff, why, write, write_result
from shopsat.cli import run
from shopsat.reports.text import instance_fields, result_summary
from tests.helpers import result_with, shop
from tests.reports.crewed_shop import PLAN, WORKS, anneal, with_crews
from tests.reports.test_why import NIGHTS, chief, job, waits

WELDERS = {"skills": {"welding": ["Anna", "Ben"]}}
MORNINGS = Break(resource="Anna", start=8, end=24, every=24)


def weld(machine, duration, **rules):
    return Operation(machine, duration, needs={"welding": 1}, **rules)


def by_anna(duration, **rules):
    return Operation("bench", duration, needs={"Anna": 1}, **rules)


def welded(instance, *plan):
    """The last job's waits. Each job has one step, with its start and its welder."""
    crews = {(place, 0): {"welding": [person]} for place, (_, person) in enumerate(plan)}
    found = why(instance, with_crews(result_with(*([start] for start, _ in plan)), crews), instance.jobs[-1].name)
    return [(part.cause, part.time, part.on, *part.behind) for part in found.parts if part.cause != "working"]


def test_a_skill_is_waited_for_while_all_who_have_it_are_busy():
    instance = shop(job("a", weld("A", 3)), job("b", weld("B", 5)), job("c", weld("C", 1)), **WELDERS)
    assert welded(instance, (0, "Anna"), (0, "Ben"), (3, "Anna")) == [("skill", 3, "welding", "a", "b")]
    assert welded(instance, (0, "Anna"), (0, "Ben"), (5, "Ben"))[1] == ("pool", 2, "Ben", "b")


def test_a_skill_is_away_only_while_all_who_have_it_are():
    breaks = [Break(resource="Anna", start=0, end=9), Break(resource="Ben", start=0, end=2)]
    instance = shop(job("a", weld("A", 4)), job("b", weld("B", 1)), breaks=breaks, **WELDERS)
    assert welded(instance, (2, "Ben"), (6, "Ben")) == [("absence", 2, "welding"), ("skill", 4, "welding", "a")]


def test_time_too_short_before_a_shift_ends_counts_with_it():
    instance = shop(job("a", ("saw", 6), by_anna(3)), breaks=[MORNINGS], **WELDERS)
    assert waits(instance, [0, 24]) == [("off-shift", 18, "Anna")]
    assert sorted(waits(instance, [0, 48])) == [("off-shift", 34, "Anna"), ("slack", 8, None)]


def test_a_rest_is_for_the_machine_first_then_for_a_shift_and_then_for_an_illness():
    breaks = [Break(start=16, end=24, every=24), MORNINGS, Break(resource="Anna", start=24, end=26)]
    instance = shop(job("a", by_anna(10, pausable=True)), breaks=breaks, **WELDERS)
    assert waits(instance, [0]) == [("resting", 8, "bench"), ("unattended", 8, "Anna"), ("absence", 2, "Anna")]


def test_an_illness_is_a_chief_cause_but_a_shift_only_if_the_job_would_meet_it_anyway():
    def instance(*breaks):
        jobs = job("a", ("bench", 2)), job("b", by_anna(7, pausable=True), due=8)
        return shop(*jobs, breaks=breaks, **WELDERS)

    assert chief(instance(MORNINGS), [0], [2]) == ("machine", 2)
    assert chief(instance(Break(resource="Anna", start=8, end=24)), [0], [2]) == ("absence", 16)


def test_a_small_night_crew_is_too_few_for_one_job_and_taken_for_another():
    def instance(amount):
        jobs = job("a", Operation("A", 9, needs={"rigger": 1})), job("b", Operation("B", 1, needs={"rigger": amount}))
        night = Break(resource="rigger", amount=2, start=0, end=6, every=24)
        return shop(*jobs, resources={"rigger": 3}, breaks=[night])

    assert waits(instance(2), [0], [6]) == [("off-shift", 6, "rigger")]
    assert waits(instance(1), [0], [6]) == [("pool", 6, "rigger", "a")]


def test_a_lag_travel_and_material_follow_each_other():
    steps = Operation("saw", 1, min_lag=2), Operation("mill", 1, release=10)
    instance = shop(job("a", *steps), travel=[Travel(from_machine="saw", to_machine="mill", time=3)])
    assert waits(instance, [0, 10]) == [("lag", 2, None), ("travel", 3, "mill"), ("material", 4, None)]


def test_overlap_counts_once_and_hides_a_part_of_the_travel():
    def parts(time, start):
        steps = Operation("saw", 4, send_ahead=0.5), ("mill", 6)
        instance = shop(job("a", *steps), travel=[Travel(from_machine="saw", to_machine="mill", time=time)])
        return [(part.cause, part.time) for part in why(instance, result_with([0, start]), "a").parts]

    assert parts(0, 2) == [("working", 4), ("working", 4)]
    assert parts(3, 6) == [("working", 4), ("travel", 1), ("slack", 1), ("working", 6)]


def test_a_job_that_blocks_is_told_from_one_that_works():
    blocker = job("a", Operation("tank", 3, blocking=True), Operation("filler", 1, release=8))
    assert waits(shop(blocker, job("b", ("tank", 1))), [0, 8], [8]) == [
        ("machine", 3, "tank", "a"),
        ("blocked", 5, "tank", "a"),
    ]


def test_a_job_does_not_block_itself():
    instance = shop(job("a", Operation("tank", 3, blocking=True), ("tank", 1)))
    assert waits(instance, [0, 5]) == [("slack", 2, None)]


def test_a_setup_begins_once_its_own_job_has_left():
    steps = Operation("tank", 1, blocking=True, min_lag=4, family="a"), ("mill", 1), Operation("tank", 1, family="b")
    instance = shop(job("a", *steps), setups=[Setup(from_family="a", to_family="b", time=3)])
    assert waits(instance, [0, 5, 8]) == [("lag", 4, None), ("setup", 2, "tank")]


def test_a_batch_waits_until_there_is_enough_for_all_its_members():
    members = [job(name, Operation("oven", 2, family="dry", needs={"rigger": 1})) for name in "bc"]
    lift = job("a", Operation("crane", 4, needs={"rigger": 1}))
    instance = shop(lift, *members, batches={"oven": 2}, resources={"rigger": 2})
    assert waits(instance, [0], [4], [4]) == [("pool", 4, "rigger", "a")]


def test_an_oven_comes_free_is_set_up_and_then_fills():
    first = [job(name, Operation("oven", 2, family="dry")) for name in "ab"]
    jobs = *first, job("c", ("saw", 7), anneal(1)), job("d", anneal(1)), job("e", anneal(1))
    instance = shop(*jobs, batches={"oven": 3}, setups=[Setup(from_family="dry", to_family="anneal", time=1)])
    assert waits(instance, [0], [0], [0, 7], [7], [7]) == [
        ("machine", 2, "oven", "a", "b"),
        ("setup", 1, "oven"),
        ("batch", 4, "oven", "c"),
    ]


def test_a_batch_that_the_night_holds_up_does_not_wait_to_fill():
    jobs = job("a", ("saw", 3), anneal(1)), job("b", ("mill", 5), anneal(1))
    assert waits(shop(*jobs, batches={"oven": 2}, breaks=[NIGHTS]), [0, 24], [0, 24]) == [("break", 19, "oven")]


@pytest.mark.parametrize(
    ("name", "sentences"),
    [
        ("frame", ["on bench with Anna (welding)", "rests for 2 h while Anna is away", "travels for 2 h to oven"]),
        ("door", ["It then blocks tank until", "waits 6 h for oven to fill with frame", "its batch with frame"]),
        ("gate", ["waits 5 h while tank is blocked by door", "6 h for its material, until its release at Tue"]),
    ],
)
def test_the_sentences(name, sentences):
    found = why(WORKS, PLAN, name)
    assert [sentence for sentence in sentences if sentence not in found.text] == []
    assert sum(part.time for part in found.parts) == 22


def test_diff_lists_another_crew_apart_from_the_moves(tmp_path, capfd):
    instance = shop(job("a", weld("A", 3)), job("b", Operation("B", 3, needs={"welding": 2})), **WELDERS)
    old, new = (
        with_crews(result_with([0], [3]), {(0, 0): {"welding": people[:1]}, (1, 0): {"welding": people}})
        for people in (["Anna", "Ben"], ["Ben", "Anna"])
    )
    found = diff(instance, old, new)
    assert (found.kept, found.moved, [each.job for each in found.recrewed]) == (2, (), ["a"])
    assert found.text.endswith("a    1     A        Anna (welding)  Ben (welding)")
    files = [str(tmp_path / name) for name in ("shop.json", "old.csv", "new.xlsx")]
    write(instance, files[0]), write_result(old, files[1]), write_result(new, files[2])
    assert run(["diff", *files, "--json"]) == 0
    assert json.loads(capfd.readouterr().out)["recrewed"][0]["new_crew"] == {"welding": ["Ben"]}


def test_diff_times_an_old_plan_by_its_own_crew_even_if_that_has_left():
    instance = shop(job("a", weld("A", 9, pausable=True)), breaks=[MORNINGS], **WELDERS)
    anna, ben, gone = (with_crews(result_with([0]), {(0, 0): {"welding": [name]}}) for name in ("Anna", "Ben", "Eve"))
    assert [(each.old, each.new) for each in diff(instance, anna, ben).completions] == [(25, 9)]
    assert len(diff(instance, gone, ben).recrewed) == 1


def test_summaries_count_the_rules():
    rules = dict(instance_fields(WORKS))["rules"]
    counts = (
        "2 skills of 3 people, 2 absences, 1 partial absence, 1 operation with a release, 1 travel time, "
        "1 operation sent ahead, 1 blocking operation, 1 batch machine"
    )
    assert counts in rules and "breaks" not in rules
    assert counts in result_summary(WORKS, PLAN)
