from dataclasses import replace
from itertools import pairwise
from xml.etree import ElementTree

import pytest

from shopsat import Break, InputError, Instance, Job, Operation, Setup, read, solve, write_gantt
from shopsat.reports.gantt import palette
from shopsat.reports.gantt.chart import Chart
from shopsat.reports.gantt.details import details
from tests.helpers import CASES, result_with, shop

HOSTILE = "</script><img src=x onerror=\"document.title='run'\">$\\frac$ &\x1b"
SHOP = shop(
    Job([Operation("saw", 4), Operation("drill", 4)], "frame", deadline=10),
    Job([Operation("saw", 6)], HOSTILE),
    setups=[Setup(from_family="frame", to_family=HOSTILE, time=2)],
    operators=2,
)
RESULT = result_with([0, 4], [6])


def test_the_critical_path_spans_the_makespan_without_a_gap():
    chart = Chart(read("ta01"), solve(read("ta01")))
    path = sorted((bar for bar in chart.bars if bar.critical), key=lambda bar: bar.start)
    assert (path[0].start, path[-1].end) == (0, 1231)
    assert all(a.end == b.start and (a.job == b.job or a.machine == b.machine) for a, b in pairwise(path))


def test_the_critical_path_leads_through_a_setup():
    assert [(bar.setup, bar.critical) for bar in Chart(SHOP, RESULT).bars] == [(0, True), (0, False), (2, True)]


def test_a_hundred_jobs_all_look_different():
    assert len({(palette.fill(job), palette.stripe(job)) for job in range(100)}) == 100


def test_the_terminal_shows_bars_setups_and_deadlines_to_scale(tmp_path):
    write_gantt(SHOP, RESULT, tmp_path / "chart.txt")
    text = (tmp_path / "chart.txt").read_text()
    _, saw, marks, drill = text.splitlines()[:4]
    assert saw.startswith("saw   |frame###")
    assert saw.index("~") == drill.index("|") == 6 + round(112 * 4 / 12)
    assert marks.index("v") == 6 + round(112 * 10 / 12)
    assert "\x1b" not in text


@pytest.mark.parametrize("view", ["machine", "job", "operator"])
def test_svg_is_well_formed_and_names_stay_text(tmp_path, view):
    write_gantt(SHOP, RESULT, tmp_path / "chart.svg", view=view)
    root = ElementTree.parse(tmp_path / "chart.svg").getroot()
    hints = [title.text for title in root.iterfind(".//{*}rect/{*}title")]
    assert len(hints) == 3
    assert any(hint.startswith(HOSTILE[:-1]) for hint in hints)


@pytest.mark.parametrize(("kind", "magic"), [("png", b"\x89PNG"), ("pdf", b"%PDF")])
def test_pictures(tmp_path, kind, magic):
    write_gantt(SHOP, RESULT, tmp_path / f"chart.{kind}")
    assert (tmp_path / f"chart.{kind}").read_bytes().startswith(magic)


@pytest.mark.parametrize(
    ("instance", "result", "name", "view", "message"),
    [
        (SHOP, result_with([0, 1], [6]), "chart.svg", "machine", "no chart to draw"),
        (SHOP, RESULT, "chart.bmp", "machine", "must end in"),
        (replace(SHOP, operators=None), RESULT, "chart.svg", "operator", "no operators"),
    ],
)
def test_what_cannot_be_drawn_is_refused(tmp_path, instance, result, name, view, message):
    with pytest.raises(InputError, match=message):
        write_gantt(instance, result, tmp_path / name, view=view)


def test_the_critical_path_crosses_from_a_part_to_its_assembly():
    chart = Chart(read(CASES / "plants" / "assembly.json"), result_with([8], [2, 5], [0, 3]))
    assert [(bar.job, bar.position) for bar in chart.bars if bar.critical] == [(0, 0), (2, 1)]


def test_a_pool_is_drawn_against_its_capacity_and_carries_the_critical_path(tmp_path):
    crane, result = read(CASES / "plants" / "crane.json"), result_with([0], [5], [0])
    chart = Chart(crane, result)
    assert [level[:3] for level in chart.pools[0].levels] == [(0, 7, 3), (7, 9, 2)]
    assert [bar.critical for bar in chart.bars] == [True, True, False]
    for kind, sign in [("txt", "rigger (3) ****"), ("svg", "rigger: 2 of 3 in use")]:
        write_gantt(crane, result, tmp_path / f"chart.{kind}")
        assert sign in (tmp_path / f"chart.{kind}").read_text()


def test_a_bar_lies_in_the_lane_of_the_machine_chosen():
    instance = read(CASES / "plants" / "slower-machine.json")
    chart = Chart(instance, solve(instance))
    assert sorted((chart.machines[bar.machine], bar.end - bar.start) for bar in chart.bars) == [
        ("new", 4),
        ("new", 4),
        ("old", 7),
    ]
    assert "chosen from new (4), old (7)" in details(chart, chart.bars[0])


def test_a_week_shows_breaks_pauses_now_and_late_jobs(tmp_path):
    jobs = [Job([Operation("saw", 6, pausable=True)], "frame", due=9), Job([Operation("saw", 2)], "door", due=20)]
    week = Instance(jobs, breaks=[Break(start=6, end=10, every=10)], now=2)
    chart = Chart(week, result := result_with([2], [12]))
    assert ([bar.pieces for bar in chart.bars], chart.late) == ([[(2, 6), (10, 12)], ()], {0: 3})
    assert chart.rests("machine", 0) == [(6, 10), (16, 20)]
    write_gantt(week, result, tmp_path / "chart.txt")
    _, dates, lane, axis, *legend = (tmp_path / "chart.txt").read_text().splitlines()
    assert dates.index("!") < dates.index("d") and axis.index("N") == lane.index("|frame")
    assert ("#---" in lane, lane.endswith("..."), legend[-1]) == (True, True, "late: frame by 3")
    write_gantt(week, result, tmp_path / "chart.svg")
    assert all(colour in (tmp_path / "chart.svg").read_text() for colour in (palette.BREAK, palette.LATE, palette.NOW))


def test_the_critical_path_crosses_a_break():
    week = Instance([Job([Operation("saw", 5), Operation("drill", 4)])], breaks=[Break(start=6, end=10)])
    assert [bar.critical for bar in Chart(week, result_with([0, 10])).bars] == [True, True]


def test_the_title_gives_every_rank():
    jobs = [Job([Operation("saw", 4)], "frame", due=3), Job([Operation("saw", 2)], "door")]
    ranked = Instance(jobs, objective="tardiness, makespan + 2*flow-time")
    assert Chart(ranked, result_with([0], [4])).title == "tardiness 1, makespan + 2*flow-time = 26"


@pytest.mark.parametrize("objective", ["earliness", "makespan, lead-time", "makespan + changes"])
def test_the_critical_path_sits_out_where_a_late_start_may_be_by_choice(tmp_path, objective):
    instance = Instance([Job([Operation("saw", 4), Operation("drill", 2)], due=20)], objective=objective)
    for kind in ("txt", "svg"):
        write_gantt(instance, result_with([14, 18]), tmp_path / f"chart.{kind}")
        assert not any(sign in (tmp_path / f"chart.{kind}").read_text() for sign in ("critical", "###"))


def test_details_give_the_id_and_the_labels_as_printable_text():
    operation = Operation("saw", 4, id="0010", labels={"tool": "blade\n2"})
    chart = Chart(shop(Job([operation], "frame", labels={"item": "door"})), result_with([0]))
    lines = details(chart, chart.bars[0])
    assert [lines[0], *lines[-2:]] == ["frame, step 1 of 1, id 0010", "item: door", "tool: blade\\n2"]
