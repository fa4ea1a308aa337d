"""The second day with people, ovens, blocking, travel and overlap. The values were worked out by hand."""

import io
from dataclasses import replace
from itertools import accumulate

import pytest

from shopsat import (
    Break,
    Choice,
    InputError,
    Instance,
    Job,
    Operation,
    Result,
    ScheduledOperation,
    Setup,
    Travel,
    check,
    check_certificate,
    promise,
    read,
    replan,
    solve,
)
from shopsat.instances.layouts.own_json import to_data
from tests.second_day.test_replan import FREELY, spans

WELDERS = {"welding": ["Anna", "Ben"]}


def plan(*rows):
    """Each row is a job's name with a position, a machine, a start, an end, and any welders."""
    schedule = (
        ScheduledOperation(0, int(at), start, end, name, machine, crew={"welding": tuple(crew)} if crew else {})
        for (name, at), machine, start, end, *crew in rows
    )
    return Result(status="feasible", schedule=tuple(schedule))


def weld(machine, duration, **fields):
    return Operation(machine, duration, needs={"welding": 1}, **fields)


def welders(result):
    return {f"{row.job_name}{row.operation}": row.crew["welding"][0] for row in result.schedule if row.crew}


def told(result, words):
    return any(words in notice for notice in result.notices)


def sick(shop, person, start, end):
    return replace(shop, breaks=[*shop.breaks, Break(resource=person, start=start, end=end)])


BENCHES = Instance([Job([weld("x", 4), weld("x", 2)], "A"), Job([weld("y", 4), weld("y", 2)], "B")], skills=WELDERS)
OLD = plan(("A0", "x", 0, 4, "Ben"), ("A1", "x", 4, 6, "Ben"), ("B0", "y", 0, 4, "Anna"), ("B1", "y", 4, 6, "Anna"))
SWAPPED = plan(("A0", "x", 0, 4, "Ben"), ("A1", "x", 4, 6, "Anna"), ("B0", "y", 0, 4, "Anna"), ("B1", "y", 4, 6, "Ben"))


@pytest.mark.parametrize("old", [OLD, SWAPPED])
def test_an_unchanged_shop_keeps_its_crews_and_the_result_is_a_schedule_of_the_stated_shop(old):
    new = replan(BENCHES, old, now=2, threads=1)
    assert (spans(new), welders(new)) == (spans(old), welders(old))
    assert check(BENCHES, Result(status="feasible", schedule=new.schedule))


def test_begun_work_waits_for_its_welder_and_the_rest_goes_to_the_other():
    new = replan(sick(BENCHES, "Ben", 3, 5), OLD, now=3, **FREELY)
    assert (spans(new)["A0"], welders(new)["A0"], new.value) == ((0, 6), "Ben", 8)
    new = replan(sick(BENCHES, "Ben", 4, 50), OLD, now=3, **FREELY)
    assert (welders(new)["A1"], new.value) == ("Anna", 8)


def test_the_rebuilt_shop_takes_the_result_and_its_certificate_but_not_another_crew(tmp_path):
    shop = read(to_data(BENCHES), old=OLD, now=2, change_price=0)
    new = solve(shop, threads=1, certificate=tmp_path / "proof")
    assert check(shop, new)
    assert check_certificate(shop, tmp_path / "proof")
    first, *others = new.schedule
    assert not check(shop, replace(new, schedule=(replace(first, crew={"welding": ("Anna",)}), *others)))


def test_a_welder_who_has_left_the_shop_still_finishes_what_he_began():
    new = replan(replace(BENCHES, skills={"welding": ["Anna"]}), OLD, now=2, **FREELY)
    assert (welders(new), new.value) == ({"A0": "Ben", "A1": "Anna", "B0": "Anna", "B1": "Anna"}, 8)
    assert told(new, "a crew that no longer meets its needs")


def test_freezing_keeps_a_start_with_another_crew_if_the_old_one_is_away():
    shop = sick(replace(BENCHES, skills={"welding": ["Anna", "Ben", "Cleo"]}), "Ben", 4, 50)
    new = replan(shop, OLD, now=3, freeze=9, **FREELY)
    assert (spans(new), welders(new)["A1"], welders(new)["B1"]) == (spans(OLD), "Cleo", "Anna")
    assert told(new, "keep its crew")


def test_keep_holds_the_crew_of_what_has_begun():
    new = solve(read(to_data(sick(BENCHES, "Ben", 4, 50)), keep=OLD, now=2), threads=1)
    assert (welders(new), new.value) == ({"A0": "Ben", "A1": "Anna", "B0": "Anna", "B1": "Anna"}, 8)
    with pytest.raises(InputError, match=r"job 'A' operation 0 began at 0, and has 'Ben' .* use replan"):
        read(to_data(replace(BENCHES, skills={"welding": ["Anna"]})), keep=OLD, now=2)


def test_a_promise_waits_for_a_welder():
    shop = replace(BENCHES, jobs=[*BENCHES.jobs, Job([weld("z", 1)], "R")])
    new = promise(shop, OLD, "R", now=2, threads=1)
    assert (new.value, welders(new)["A0"]) == (7, "Ben")


def test_begun_work_goes_on_though_part_of_its_pool_is_away():
    jobs = [Job([Operation(machine, 4, needs={"rigger": 2})], name) for machine, name in ("xA", "yB")]
    shop = Instance(
        jobs, resources={"rigger": 2}, breaks=[Break(resource="rigger", amount=1, start=2, end=6, every=10)]
    )
    new = replan(shop, plan(("A0", "x", 0, 4), ("B0", "y", 4, 8)), now=2, **FREELY)
    assert spans(new) == {"A0": (0, 4), "B0": (6, 10)}
    assert told(new, "more of a pool than is present")


def two_steps(name, first, second, **fields):
    return Job([Operation(*first, **fields), Operation(*second)], name)


def with_release(job, release):
    return replace(job, operations=[job.operations[0], replace(job.operations[1], release=release)])


TANK = two_steps("A", ("tank", 2), ("filler", 1), blocking=True)
NEXT = Job([Operation("tank", 3)], "B")
IN_TURN = plan(("A0", "tank", 0, 2), ("A1", "filler", 4, 5), ("B0", "tank", 4, 7))


def test_a_finished_step_blocks_its_tank_until_late_material_has_come():
    new = replan(Instance([with_release(TANK, 9), replace(NEXT, deadline=8)]), IN_TURN, now=3, **FREELY)
    assert spans(new) == {"A0": (0, 2), "A1": (9, 10), "B0": (9, 12)}
    assert told(new, "job 'B' (8; it cannot end before 12)")


def test_work_behind_a_blocked_tank_is_held_up_with_it():
    shop = Instance([TANK, NEXT], breaks=[Break(machine="filler", start=3, end=9)])
    assert spans(replan(shop, IN_TURN, now=5, **FREELY))["B0"] == (9, 12)


def test_a_step_that_has_begun_needs_no_material_any_more():
    new = replan(Instance([with_release(TANK, 9), NEXT]), IN_TURN, now=5, **FREELY)
    assert spans(new) == spans(IN_TURN)
    assert told(new, "has begun before its release")


def test_jobs_that_cannot_swap_do_not_block_each_other_for_good():
    jobs = [two_steps(name, (here, 2), (there, 2), blocking=True) for name, here, there in ("Axy", "Byx")]
    old = plan(("A0", "x", 0, 2), ("A1", "y", 2, 4), ("B0", "y", 0, 2), ("B1", "x", 2, 4))
    assert not replan(Instance(jobs), old, now=1, freeze=5, **FREELY).notices
    new = replan(Instance(jobs, setups=[Setup(from_family="A", to_family="B", time=1)]), old, now=1, **FREELY)
    assert new.value == 5
    assert told(new, "block each other's machines for good")


REPORTS = """order,step,machine,hours,status,actual end
A,10,tank,2,done,2
A,20,filler,1,not started,
B,10,tank,3,not started,"""
FILLER_DOWN = [{"machine": "filler", "start": 3, "end": 9}]


def test_a_step_that_the_floor_reports_as_done_still_blocks():
    shop = read(io.StringIO(REPORTS), blocking=True, breaks=FILLER_DOWN, now=4)
    assert solve(shop, threads=1).value == 12
    assert solve(read(io.StringIO(REPORTS), breaks=FILLER_DOWN, now=4), threads=1).value == 10


@pytest.mark.parametrize(("machines", "end"), [("filler", 10), ("filler / far", 10), ("far", 13)])
def test_travel_counts_from_the_end_of_a_step_that_is_done(machines, end):
    ways = [Travel(from_machine="tank", to_machine=to, time=time) for to, time in (("filler", 7), ("far", 10))]
    shop = replace(
        read(io.StringIO(REPORTS.replace("filler", machines).replace("machine", "eligible machines"))), travel=ways
    )
    assert replan(shop, IN_TURN, now=4, **FREELY).value == end


def test_overlap_counts_from_begun_work_and_its_share_keeps_its_rounding():
    """Only the choice that was not taken has a decimal place. A quarter of 6 is 1.5, and not 2."""
    sawing = Operation(choices=[Choice("saw", 6), Choice("old saw", 7.5)], send_ahead=0.25)
    shop = Instance([Job([sawing, Operation("mill", 8)], "A")])
    new = replan(shop, plan(("A0", "saw", 0, 6), ("A1", "mill", 6, 14)), now=1, **FREELY)
    assert spans(new)["A1"] == (1.5, 9.5)


def test_a_batch_under_way_rests_as_one_and_takes_no_further_lot():
    jobs = [
        Job([op], name)
        for name, op in zip("ABC", [weld("oven", 4, family="f"), *[Operation("oven", 4, family="f")] * 2], strict=True)
    ]
    shop = Instance(jobs, skills=WELDERS, batches={"oven": 3})
    old = plan(("A0", "oven", 0, 4, "Ben"), ("B0", "oven", 0, 4))
    assert spans(replan(sick(shop, "Ben", 1, 3), old, now=1, **FREELY)) == {"A0": (0, 6), "B0": (0, 6), "C0": (6, 10)}
    new = replan(replace(shop, batches={"oven": 1}), old, now=1, **FREELY)
    assert spans(new) == {"A0": (0, 4), "B0": (0, 4), "C0": (4, 8)}
    assert told(new, "a batch under way breaks the rules")


def test_lots_that_the_floor_reports_in_one_oven_end_together():
    table = """order,machine,hours,family,status,remaining (h)
A,oven,4,f,running,2
B,oven,4,f,running,2
C,oven,2,f,not started,"""
    shop = replace(read(io.StringIO(table)), batches={"oven": 3})
    new = replan(shop, plan(("A0", "oven", 0, 4)), now=2, **FREELY)
    assert spans(new) == {"A0": (2, 4), "B0": (2, 4), "C0": (4, 6)}


def test_pausable_work_that_must_wait_for_someone_sick_gets_a_notice_and_its_usual_rest_none():
    shop = Instance([Job([weld("x", 4, pausable=True)], "A")], skills=WELDERS, breaks=[Break(start=2, end=3)])
    old = plan(("A0", "x", 0, 5, "Ben"))
    assert not replan(shop, old, now=1, **FREELY).notices
    assert told(replan(sick(shop, "Ben", 1, 20), old, now=1, **FREELY), "job 'A' operation 0 (ends 23)")


def test_the_first_repair_moves_only_the_work_of_whoever_is_sick():
    """Anna's order was to open the day on a saw that is never idle. It can only go last, or push all the others."""
    jobs = [Job([Operation("saw", 2 + place % 5, needs={"sawing": int(place == 0)})]) for place in range(30)]
    starts = accumulate((job.operations[0].duration for job in jobs), initial=1)
    rows = [
        ScheduledOperation(job, 0, next(starts), crew={"sawing": ["Anna"]} if job == 0 else {}) for job in range(30)
    ]
    shop = Instance(jobs, skills={"sawing": ["Anna"]}, breaks=[Break(resource="Anna", start=0, end=3)])
    old = Result(status="feasible", schedule=rows)
    assert replan(shop, old, now=1, change_price=100, engine="local", time_limit=0).terms["changes"] == 1
