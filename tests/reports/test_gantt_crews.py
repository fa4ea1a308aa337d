"""Charts of shops with people, batches, blocking, travel and overlap."""

from xml.etree import ElementTree

import pytest

from shopsat import Break, InputError, Instance, Job, Operation, Travel, promise, read, solve, write_gantt
from shopsat.instances.layouts.own_json import to_data
from shopsat.reports.gantt import palette
from shopsat.reports.gantt.chart import Chart
from shopsat.reports.gantt.details import details
from shopsat.reports.gantt.drawing import Drawing
from tests.helpers import result_with, shop
from tests.reports.crewed_shop import PLAN, WORKS, anneal, with_crews
from tests.reports.test_gantt import HOSTILE


def lines_of(folder, view):
    """With each lane's name, and its character in the middle of each hour."""
    write_gantt(WORKS, PLAN, folder / "chart.txt", view=view)
    lines = (folder / "chart.txt").read_text().splitlines()
    hours = [11 + int(107 * (hour + 0.5) / 22) for hour in range(22)]
    return lines, [(line[:11].strip(), "".join(line.ljust(120)[column] for column in hours)) for line in lines]


def critical(instance, result):
    return [(bar.job, bar.position) for bar in Chart(instance, result).bars if bar.critical]


def test_the_terminal_marks_blocking_travel_rests_and_absences(tmp_path):
    lines, lanes = lines_of(tmp_path, "machine")
    lanes = dict(lanes)
    assert (lanes["tank"][3:8], lanes["oven"][14:16], lanes["bench"][6:10]) == ("xxxxx", "_~", "----")
    assert (lanes["Ben"][:19], lanes["Anna"][18:], lanes["Carl"].strip()) == (":" * 19, "::::", "")
    assert lanes["rigger (3)"][8:20] == "**22::::::::"
    assert "[frame, door (87%)" in next(line for line in lines if line.startswith("oven"))
    assert all(sign in "\n".join(lines) for sign in ("x blocked", "_ travel", ": away", "350 of 400"))


def test_the_view_by_person_has_only_people(tmp_path):
    lines, lanes = lines_of(tmp_path, "person")
    assert [name for name, _ in lanes[1:6] if name] == ["Anna", "Ben", "Carl", "rigger (3)"]
    assert "blocked" not in "".join(lines)
    with pytest.raises(InputError, match="no people"):
        write_gantt(shop([("saw", 1)]), result_with([0]), tmp_path / "chart.txt", view="person")


def test_steps_that_overlap_lie_in_lanes_of_their_own():
    lanes = [(lane.name, [bar.position for bar in lane.bars]) for lane in Chart(WORKS, PLAN).lanes("job")]
    assert lanes == [("frame", [0, 2]), ("", [1]), ("door", [0, 1, 2]), ("gate", [0, 1])]


def test_a_batch_is_one_bar_filled_to_the_sizes_of_its_members():
    boxes = [box for box in Drawing(Chart(WORKS, PLAN), "machine").boxes if "a batch of 2" in box.hint]
    whole, frame, door = boxes
    assert whole.hint == "a batch of 2, 87% full: 350 of 400\nframe (150), door (200)"
    assert [box.height / whole.height for box in (frame, door)] == [150 / 400, 200 / 400]
    assert (frame.y + frame.height, door.y + door.height) == (whole.y + whole.height, frame.y)


def test_a_drawing_has_marks_to_scale_and_names_them():
    drawing = Drawing(Chart(WORKS, PLAN), "machine")
    saw = next(box for box in drawing.boxes if box.hint.startswith("frame, step 1"))

    def hours(*places):
        return [round(8 * (x - saw.x) / saw.width, 6) for x in places]

    def spans(hint):
        return [hours(box.x, box.x + box.width) for box in drawing.boxes if box.hint.startswith(hint)]

    assert (spans("blocked by\ndoor"), spans("Anna is away")) == ([[3, 8]], [[6, 10], [18, 22]])
    (start, end), *_ = next(strokes.lines for strokes in drawing.strokes if strokes.colour == palette.TRAVEL)
    assert hours(start[0], end[0]) == [14, 16]
    assert {"blocked", "travel", "away", "batch, part full"} <= {text.text for text in drawing.texts}


def test_details_know_each_rule():
    chart = Chart(WORKS, PLAN)
    found = ["\n".join(details(chart, bar)) for bar in chart.bars]
    assert "sends 25% ahead, at Mon 2027-03-22 08:00" in found[0]
    assert "duration 8, in 2 pieces\ncrew: Anna (welding)" in found[1]
    assert "after 2 h of travel from machine bench" in found[2]
    assert "blocks its machine for 5 h more" in found[3]
    assert "released at Tue 2027-03-23 00:00" in found[7]


def test_a_pool_is_full_when_all_who_are_present_work():
    lift = Operation("saw", 4, needs={"rigger": 1}, pausable=True)
    breaks = [Break(resource="rigger", amount=2, start=1, end=9), Break(start=2, end=3)]
    (pool,) = Chart(shop(Job([lift]), resources={"rigger": 3}, breaks=breaks), result_with([0])).pools
    assert [(level.start, level.end, pool.left(level)) for level in pool.levels] == [
        (0, 1, 2),
        (1, 2, 0),
        (2, 3, 1),
        (3, 5, 0),
    ]


def test_names_of_people_stay_text(tmp_path):
    instance = shop(Job([Operation("saw", 2, needs={HOSTILE + "s": 1})]), skills={HOSTILE + "s": [HOSTILE]})
    plan = with_crews(result_with([0]), {(0, 0): {HOSTILE + "s": [HOSTILE]}})
    write_gantt(instance, plan, tmp_path / "chart.svg", view="person")
    assert any(
        "crew: </script>" in each.text for each in ElementTree.parse(tmp_path / "chart.svg").iterfind(".//{*}title")
    )


def test_the_critical_path_follows_overlap_and_travel():
    travel = [Travel(from_machine="saw", to_machine="mill", time=1)]
    for first, second, start in ((4, 8, 2), (8, 4, 6)):  # held by the first share, and by the last
        instance = shop(Job([Operation("saw", first, send_ahead=0.25), Operation("mill", second)]), travel=travel)
        assert critical(instance, result_with([0, start])) == [(0, 0), (0, 1)]
        assert critical(instance, result_with([0, start + 1])) == [(0, 1)]


def test_the_critical_path_leads_to_what_keeps_a_machine_blocked():
    blocker = Job([Operation("tank", 1, blocking=True), Operation("filler", 1)])
    instance = shop([("filler", 5)], blocker, [("tank", 9)])
    assert critical(instance, result_with([0], [1, 5], [5])) == [(0, 0), (1, 1), (2, 0)]


def test_the_critical_path_passes_from_member_to_member():
    jobs = Job([Operation("saw", 4), anneal(1)]), Job([anneal(1), Operation("mill", 2)])
    assert critical(shop(*jobs, batches={"oven": 2}), result_with([0, 4], [4, 10])) == [(0, 0), (0, 1), (1, 0), (1, 1)]


def test_the_critical_path_follows_a_person_over_night_but_stops_at_a_release():
    def instance(release):
        jobs = [
            Job([Operation(machine, 8, needs={"Anna": 1}, release=at)]) for machine, at in (("A", 0), ("B", release))
        ]
        return shop(*jobs, skills={"welding": ["Anna"]}, breaks=[Break(resource="Anna", start=8, end=24)])

    assert critical(instance(0), result_with([0], [24])) == [(0, 0), (1, 0)]
    assert critical(instance(20), result_with([0], [24])) == [(1, 0)]


def test_numbered_machines_lie_together_beside_one_without_a_number():
    works = Instance([Job([Operation(name, 1) for name in ("saw 10", "oven", "mill 2", "saw 9", "mill 1")])])
    assert Chart(works, solve(works, threads=1)).machines == ["saw 9", "saw 10", "oven", "mill 1", "mill 2"]


@pytest.mark.parametrize("objective", ["makespan", "tardiness, flow-time"])
def test_the_title_of_a_promise_gives_the_completion_whatever_the_shop_minimises(objective):
    first = Job([Operation("saw", 4)], "frame", due=4)
    old = solve(Instance([first]), threads=1)
    today = Instance([first, Job([Operation("saw", 3)], "rush")], objective=objective)
    chart = Chart(read(to_data(today), old=old, now=1, promise="rush"), promise(today, old, "rush", now=1, threads=1))
    assert chart.title == "rush complete at 7, optimal"
