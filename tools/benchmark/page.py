"""How large the chart's page is, how soon Chromium has drawn it, and how soon it answers.

python -m tools.benchmark page
python -m tools.benchmark page --jobs 200 --keep pages
"""

import shutil
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

import click

import shopsat
from shopsat import Instance, Job, Result
from shopsat.instances.generators import random_shop
from shopsat.model.result import Rows
from shopsat.reports.text_tables import Grid, render
from tools.benchmark.timer import timed
from tools.sweep.plants import plant
from tools.sweep.rules import dispatched, first_come

if TYPE_CHECKING:
    from playwright.sync_api import Page

_RULES = ("shifts", "pausable", "setups", "choices", "weights")
_OPERATIONS_PER_JOB = 8  # more than a plant's jobs have on average
_MOVED = 0.1  # the share of the operations
_PAINTED = """async () => {
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  do await painted(); while (document.getElementById("frame").ariaBusy !== "false");
}"""

Plan = tuple[Instance, Rows]


def replanned_plant(jobs: int) -> Plan:
    """With dates, due dates, shifts, setups, choices, ids, three labels to a job, and an old plan."""
    shop = plant(0, _OPERATIONS_PER_JOB * jobs, _RULES, machines=40).instance
    shop = replace(shop, jobs=shop.jobs[:jobs], origin=datetime(2027, 3, 22, 6), unit="minutes", name="plant")
    rows, random = dispatched(shop, first_come(shop)), Random(0)
    starts = {(row.job, row.operation): row.start + random.randint(1, 600) * (random.random() < _MOVED) for row in rows}

    def labelled(index: int, job: Job) -> Job:
        labels = {"customer": f"customer {random.randrange(300)}", "item": f"{random.getrandbits(32):08X}"}
        operations = [
            replace(operation, id=f"{10 * (place + 1):04}", planned={"start": starts[index, place]})
            for place, operation in enumerate(job.operations)
        ]
        return replace(job, operations=operations, labels=labels | {"quantity": str(random.randint(1, 500))})

    return replace(shop, jobs=[labelled(*each) for each in enumerate(shop.jobs)]), rows


def job_shop(jobs: int, machines: int) -> Plan:
    shop = random_shop("job-shop", jobs, machines, 1)
    return shop, dispatched(shop, first_come(shop))


def answers(page: "Page") -> dict[str, float]:
    """The seconds from each action to the screen that shows it, in each view."""

    def press(name: str) -> None:
        page.evaluate("(button) => document.querySelector(button).click()", name)

    actions: dict[str, Callable[[], object]] = {
        "zoom in": lambda: press("#zoom-in"),
        "zoom in again": lambda: press("#zoom-in"),
        "scroll": lambda: page.evaluate("document.getElementById('frame').scrollBy(700, 700)"),
        "point": lambda: page.mouse.move(700, 130),
        "click": lambda: page.mouse.click(700, 130),
        "fit": lambda: press("#fit"),
        "late": lambda: press("#late"),
        "moved": lambda: press("#moved"),
        "show all": lambda: press("#clear"),
        "search": lambda: page.fill("#search", "12") if page.is_enabled("#search") else None,
        "work centre": lambda: page.select_option("#centre", index=1),
        "show all again": lambda: press("#clear"),
    }
    seconds = {}
    for view in ("job", "machine", "load"):
        switch: dict[str, Callable[[], object]] = {"switch": partial(press, f"#views [value={view}]")}
        for name, action in (switch | actions).items():
            seconds[f"{name}, by {view}"] = timed(action)[1] + timed(lambda: page.evaluate(_PAINTED))[1]
    return seconds


def measures(plan: Plan, path: Path) -> list[str]:
    from playwright.sync_api import sync_playwright

    instance, rows = plan
    _, writing = timed(lambda: shopsat.write_gantt(instance, Result(status="feasible", schedule=rows), path))
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1500, "height": 900})
        _, opening = timed(lambda: (page.goto(path.resolve().as_uri()), page.evaluate(_PAINTED)))
        slowest, longest = max(answers(page).items(), key=lambda item: item[1])
    sizes = [f"{len(instance.jobs):,}", f"{len(rows):,}", f"{path.stat().st_size / 1e6:.1f}"]
    return [*sizes, f"{writing:.1f}", f"{opening:.2f}", f"{longest:.2f} ({slowest})"]


@click.command("page", help="Print the size of a chart's page, and the seconds that Chromium takes over it.")
@click.option("--jobs", default=10_000, type=click.IntRange(1, 10_000))
@click.option("--keep", type=click.Path(file_okay=False, exists=True, path_type=Path), help="Write the pages here.")
def command(jobs: int, keep: Path | None) -> None:
    plans = {"plant": partial(replanned_plant, jobs)}
    plans |= {f"job shop on {machines}": partial(job_shop, jobs, machines) for machines in (10, 20)}
    with TemporaryDirectory() as folder:
        rows = [[name, *measures(plan(), Path(keep or folder, f"{name}.html"))] for name, plan in plans.items()]
    headings = ["shop", "jobs", "operations", "MB", "writing, s", "opening, s", "slowest answer, s"]
    click.echo(render(Grid(headings, rows), "markdown"))
