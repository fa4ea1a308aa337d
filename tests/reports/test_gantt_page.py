"""The page as a reader meets it, in Chromium."""

import shutil
from dataclasses import replace
from datetime import datetime

import pytest

from shopsat import Break, Instance, Job, Operation, write_gantt
from shopsat.reports.gantt import palette
from tests.helpers import needs, plant, result_with
from tests.reports import crewed_shop
from tests.reports.test_gantt import HOSTILE, RESULT, SHOP

in_a_browser = needs("chromium")
SHIFTS = [Break(start=8, end=24, every=24)]


def step(machine, hours, id, planned=None):
    return Operation(machine, hours, id=id, planned=None if planned is None else {"start": planned})


PLANT = Instance(
    [
        Job([step("saw 1", 4, "10", 0), step("paint", 2, "20", 4)], "order 1", due=8, labels={"customer": "Acme"}),
        Job([step("saw 1", 4, "10", 4), step("paint", 4, "77", 28)], "order 12", due=20, labels={"customer": "Birch"}),
        Job([step("saw 2", 2, "10")], "order 3", labels={"customer": "Acme", HOSTILE: HOSTILE}),
    ],
    breaks=SHIFTS,
    origin=datetime(2027, 3, 22),
    unit="hours",
)
PLAN = result_with([0, 4], [4, 24], [0])


class Reader:
    def __init__(self, page):
        self.page = page

    def settle(self):
        self.page.wait_for_selector("#frame[aria-busy=false]", state="attached")

    def click(self, selector):
        self.page.dispatch_event(selector, "click")

    def texts(self, selector):
        self.settle()
        return self.page.locator(selector).all_text_contents()

    def press(self, *keys):
        """Returns the box of the bar that the keyboard's cursor is then on."""
        self.page.focus("#frame")
        for key in keys:
            self.page.keyboard.press(key)
        self.settle()
        return self.page.locator("#cursor").bounding_box()

    def sees(self, details):
        from playwright.sync_api import expect

        expect(self.page.locator("#details:visible")).to_contain_text(details, timeout=60_000)

    def colour_at(self, x, y):
        """And its opacity, from 0 to 255."""
        self.settle()
        read = """(canvas, [x, y]) => {
            const { left, top } = canvas.getBoundingClientRect();
            return [...canvas.getContext("2d").getImageData(x - left, y - top, 1, 1).data];
        }"""
        *colour, opacity = self.page.locator("#canvas").evaluate(read, [x, y])
        return f"#{bytes(colour).hex()}", opacity


@pytest.fixture(scope="module")
def tab():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()


@pytest.fixture
def opened(tab, tmp_path):
    """Each test also shows that the page raises no error, loads nothing, and makes no element of a name."""
    errors, requests = [], []
    listeners = {"pageerror": lambda error: errors.append(error), "request": lambda request: requests.append(request)}
    for listener in listeners.items():
        tab.on(*listener)

    def open_page(instance, result):
        write_gantt(instance, result, tmp_path / "chart.html")
        tab.goto((tmp_path / "chart.html").as_uri())
        Reader(tab).settle()
        return Reader(tab)

    yield open_page
    for listener in listeners.items():
        tab.remove_listener(*listener)
    assert (errors, len(requests), tab.locator("img").count()) == ([], 1, 0)


@in_a_browser
def test_bars_are_to_scale_and_can_be_pointed_at_followed_and_zoomed(opened):
    reader = opened(replace(SHOP, name=HOSTILE), RESULT)
    assert reader.texts("#signs > :visible")[:3] == ["critical path", "setup", "deadline"]
    first, second = reader.press("Home"), reader.press("ArrowRight")
    assert (second["x"] - first["x"], second["width"]) == pytest.approx([1.5 * first["width"]] * 2, abs=2)
    inside = second["x"] + 6, second["y"] + 6
    assert reader.colour_at(*inside) == (palette.fill(1), 255)
    assert reader.colour_at(second["x"] - 6, second["y"] + second["height"] / 2)[0] == palette.SETUP

    reader.page.mouse.click(first["x"] + 6, first["y"] + 6)
    reader.sees("frame, step 1 of 2")
    assert reader.texts("#legend [aria-pressed=true]") == ["1 frame"]
    assert reader.colour_at(*inside)[0] != palette.fill(1)
    reader.page.mouse.move(*inside)
    reader.sees(HOSTILE[:-1])
    reader.sees("6 to 12")

    assert reader.press("Home", "Home", "+")["width"] == pytest.approx(2 * first["width"], abs=2)
    reader.click("text=By job")
    assert reader.texts(".name")[0] == "frame"
    reader.click("text=By operator")
    assert reader.texts(".name") == ["operator 0", "operator 1"]


@in_a_browser
@pytest.mark.slow
def test_the_search_finds_names_ids_and_labels(opened):
    reader = opened(PLANT, PLAN)
    for query, jobs, machines in [
        ("order 1", ["order 1"], ["paint", "saw 1"]),
        ("ACME", ["order 1", "order 3"], ["paint", "saw 1", "saw 2"]),
        ("7", ["order 12"], ["paint"]),
        ("20 acme", ["order 1"], ["paint"]),
        ("rder", ["order 1", "order 12", "order 3"], ["paint", "saw 1", "saw 2"]),
        ("(", [], []),
        ("<img", ["order 3"], ["saw 2"]),
    ]:
        reader.page.fill("#search", query)
        found = [text.partition("late")[0] for text in reader.texts("#legend button")]
        assert (found, sorted(reader.texts(".name"))) == (jobs, machines)
    reader.press("Home")
    reader.sees(f"{HOSTILE[:-1]}\\x1b: {HOSTILE[:-1]}")


@in_a_browser
def test_the_filters_keep_late_jobs_a_work_centre_or_what_moved(opened):
    reader = opened(PLANT, PLAN)
    reader.click("text=By job")
    reader.click("text=Late jobs (1)")
    assert (reader.texts(".name"), reader.texts("#count")) == (["order 12"], ["1 of 3 jobs, 2 operations"])
    reader.click("text=Show all")
    reader.click("text=Moved or new (2)")
    assert reader.texts(".name") == ["order 12", "order 3"]
    moved = reader.press("Home")
    reader.sees("moved earlier by 4 h: was at Tue 2027-03-23 04:00")
    assert reader.colour_at(moved["x"] + 9, moved["y"] - 3)[0] == palette.MOVED
    reader.page.mouse.move(moved["x"] + 1.5 * moved["width"], moved["y"] + moved["height"] + 7)
    reader.sees("the old place of order 12, step 2 of 2, id 77")
    reader.press("Escape")
    reader.click("text=By machine")
    reader.page.select_option("#centre", label="saw")
    assert (reader.texts(".name"), reader.texts("#count")) == (["saw 1", "saw 2"], ["3 of 3 jobs, 3 operations"])


@in_a_browser
@pytest.mark.slow
def test_the_load_gives_each_centre_s_hours_by_day_and_opens_its_work(opened):
    reader = opened(PLANT, PLAN)
    reader.click("text=Load by day")
    assert reader.texts(".name") == ["paint", "saw"]
    reader.press("Home", "End")
    reader.sees("paint, Tue 23 Mar\n4 of 8 h used, 50%")
    reader.press("Home", "ArrowDown")
    reader.sees("saw, Mon 22 Mar\n10 of 16 h used, 63%")
    reader.press("Enter")
    assert reader.texts(".name") == ["saw 1", "saw 2"]


@in_a_browser
@pytest.mark.slow
def test_a_pool_says_how_much_is_in_use(opened):
    reader = opened(plant("crane"), result_with([0], [5], [0]))
    reader.press(*["ArrowDown"] * 5, "Home")
    reader.sees("rigger: 3 of 3 in use")


def queue(jobs):
    """Each job takes one day's shift, so there are as many breaks as jobs."""
    instance = Instance([Job([Operation("saw", 8)], due=24 * day + 8) for day in range(jobs)], breaks=SHIFTS)
    return instance, result_with(*([24 * day] for day in range(jobs)))


@in_a_browser
@pytest.mark.slow
def test_the_last_of_many_jobs_is_found_and_only_lanes_in_sight_are_drawn(opened):
    reader = opened(*queue(1200))
    reader.click("text=By job")
    assert len(reader.texts(".name")) < 40
    reader.page.fill("#search", "j")
    reader.page.press("#search", "Shift+Enter")
    assert reader.texts(".name")[-1] == "J1200"
    reader.click("text=By machine")
    reader.press("End", "End")
    reader.sees("J1200, step 1 of 1\nmachine saw\n28776 to 28784")


def test_the_page_grows_in_proportion_to_the_jobs(tmp_path):
    def size(jobs):
        write_gantt(*queue(jobs), tmp_path / "chart.html")
        return (tmp_path / "chart.html").stat().st_size

    empty = size(1)
    assert size(800) - empty < 4.5 * (size(200) - empty)


@in_a_browser
def test_people_batches_and_blocking_can_be_seen_and_pointed_at(opened):
    reader = opened(crewed_shop.WORKS, crewed_shop.PLAN)
    assert reader.texts(".name") == ["saw", "bench", "oven", "tank", "Anna", "Ben", "Carl", "rigger (3)"]
    assert {"batch, part full", "blocked", "\u2192travel", "away"} <= set(reader.texts("#signs > :visible"))
    batch = reader.press("Home", "ArrowDown", "ArrowDown", "Home")
    x, heights = batch["x"] + 8, [batch["y"] + batch["height"] * share for share in (0.85, 0.35, 0.08)]
    assert [reader.colour_at(x, y)[0] for y in heights] == [palette.fill(0), palette.fill(1), palette.PAPER]
    door, gate = reader.press("ArrowDown", "Home"), reader.press("ArrowDown", "ArrowDown")
    for place, details in [
        ((x, heights[1]), "door, step 3"),
        ((door["x"] + door["width"] + 20, door["y"] + 9), "blocks its machine for 5 h"),
        ((gate["x"] - 20, gate["y"] + 9), "Ben is away"),
    ]:
        reader.page.mouse.move(*place)
        reader.sees(details)
    assert reader.colour_at(gate["x"] - 20, gate["y"] + 9)[0] == palette.AWAY

    reader.click("[value=job]")
    assert reader.texts(".name")[:3] == ["frame", "", "door"]
    reader.click("[value=load]")
    assert reader.texts(".name")[4:7] == ["skill welding", "skill painting", "Anna"]
    reader.click("[value=person]")
    reader.page.fill("#search", "ben")
    assert reader.texts(".name") == ["Ben", "rigger (3)"]
