from xml.etree import ElementTree

from shopsat import Break, Job, Operation, write_gantt
from shopsat.reports.gantt.chart import Chart
from shopsat.reports.gantt.details import details
from tests.helpers import result_with, shop


def cut(name, **fields):
    return Job([Operation("saw", 10, **fields)], name)


SHOP = shop(
    cut("fixed", start=0),
    cut("kept", planned={"start": 12, "machine": "saw"}),
    cut("later", planned={"start": 17}),
    cut("earlier", planned={"start": 45}),
    cut("across", planned={"start": 40, "machine": "old saw"}),
    cut("rush"),
    tolerance=2,
)
RESULT = result_with([0], [10], [20], [30], [40], [50])


def test_details_say_what_moved_beyond_the_tolerance_and_what_is_new():
    chart = Chart(SHOP, RESULT)
    assert [[line for line in details(chart, bar) if line.startswith(("moved", "new"))] for bar in chart.bars] == [
        [],
        [],
        ["moved later by 3: was at 17"],
        ["moved earlier by 15: was at 45"],
        ["moved: was at 40 on machine old saw"],
        ["new since the old plan"],
    ]


def test_nothing_is_new_without_an_old_plan():
    assert not any(bar.is_new for bar in Chart(shop(cut("a"), cut("b")), result_with([0], [10])).bars)


def test_an_old_place_rests_during_a_break_as_the_operation_would():
    instance = shop(cut("frame", pausable=True, planned={"start": 0}), breaks=[Break(start=6, end=9)])
    assert Chart(instance, result_with([9])).bars[0].was == ("saw", 0, 0, 13)


def test_the_terminal_opens_a_moved_bar_with_its_direction(tmp_path):
    write_gantt(SHOP, RESULT, tmp_path / "chart.txt")
    text = (tmp_path / "chart.txt").read_text()
    assert all(sign in text for sign in ("|fixed", "|kept", ">later", "<earlier", "^across", "+rush", "+ new"))


def test_a_picture_shows_the_old_places_to_scale(tmp_path):
    write_gantt(SHOP, RESULT, tmp_path / "chart.svg")
    boxes = ElementTree.parse(tmp_path / "chart.svg").iterfind(".//{*}rect[{*}title]")
    lefts = {box[0].text.partition(",")[0]: float(box.get("x")) for box in boxes}
    times = {name: round(10 * (x - lefts["fixed"]) / (lefts["kept"] - lefts["fixed"])) for name, x in lefts.items()}
    assert {name: time for name, time in times.items() if "old" in name} == {
        "the old place of\nlater": 17,
        "the old place of\nearlier": 45,
    }
