"""How the search holds up as a plant grows.

python -m tools.benchmark scale weeks
python -m tools.benchmark scale huge --keep plant.json
python -m tools.benchmark scale course plant.json
"""

import json
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import click

import shopsat
from shopsat.experiments.references import read_bounds
from shopsat.experiments.subjects import subjects_of
from shopsat.instances import result_json
from shopsat.reports.text_tables import Grid, render
from shopsat.support.numbers import Time
from tools.benchmark.timer import Process, process
from tools.cases import REFERENCE, cases_of
from tools.sweep.plants import plant

_WEEKS = 50
_HUGE_RULES = ("shifts", "pausable", "setups", "choices", "weights")
_HUGE_MACHINES = 100
_MOMENTS = (2, 5, 10, 20, 30, 60, 120, 300)  # seconds

command = click.Group("scale", help="Measure how the search holds up as a plant grows.")


def first_weeks(instance: shopsat.Instance, weeks: int) -> shopsat.Instance:
    """A job's name ends with its week, counted from 0, as in order7/12."""
    return replace(instance, jobs=[job for job in instance.jobs if int(job.name.rpartition("/")[2]) < weeks])


@command.command(help="Solve the first 5 weeks of plants/50-weeks and then all 50, on one thread.")
@click.option("--seconds-per-week", default=1.0)
@click.option("--seed", default=0)
def weeks(seconds_per_week: float, seed: int) -> None:
    (subject,) = subjects_of([case for case in cases_of("plants") if case.path.name.startswith("50-weeks.")])
    weekly = float(read_bounds(REFERENCE, [subject])[subject.name].upper or 0) / _WEEKS
    rows = []
    for count in (5, _WEEKS):
        limit, optimum = count * seconds_per_week, count * weekly
        value = shopsat.solve(first_weeks(subject.instance, count), threads=1, seed=seed, time_limit=limit).value
        above = "" if value is None else f"{float(value) / optimum - 1:.2%}"
        rows.append([count, f"{limit:g}", f"{optimum:.0f}", "none" if value is None else value, above])
    click.echo(render(Grid(["weeks", "limit, s", "optimum", "auto", "above"], rows), "markdown"))


def write_huge_plant(path: Path, operations: int) -> None:
    shopsat.write(plant(0, operations, _HUGE_RULES, "overloaded", machines=_HUGE_MACHINES).instance, path)


@command.command(help="Generate an overloaded plant with shifts, setups, choices and due dates, and solve it.")
@click.option("--operations", default=100_000, type=click.IntRange(1))
@click.option("--threads", default=1)
@click.option("--time-limit", default=60.0)
@click.option("--keep", type=click.Path(dir_okay=False, path_type=Path), help="Write the plant to this JSON file.")
def huge(operations: int, threads: int, time_limit: float, keep: Path | None) -> None:
    with TemporaryDirectory() as folder:
        path = keep or Path(folder, "plant.json")
        # A child's peak memory starts from its parent's, so this process never holds the plant.
        with ProcessPoolExecutor(1) as pool:
            pool.submit(write_huge_plant, path, operations).result()
        ended = process("tools.benchmark.progress", path, threads, time_limit)
    click.echo(render(Grid(["measure", f"{operations:,} operations"], _course(ended, time_limit)), "markdown"))


@command.command(help="Solve the plant in the file PATH, and then let CP-SAT go on from shopsat's first schedule.")
@click.argument("path", type=click.Path(exists=True, dir_okay=False))
@click.option("--threads", default=2)
@click.option("--time-limit", default=10.0)
@click.option("--peer-limit", default=60.0, help="CP-SAT's time limit. With 0 it does not run.")
def course(path: str, threads: int, time_limit: float, peer_limit: float) -> None:
    rows = _course(process("tools.benchmark.progress", path, threads, time_limit), time_limit)
    if peer_limit:
        flags = ("--set-up=hinted", f"--threads={threads}", f"--time-limit={peer_limit}")
        theirs = result_json.parse(process("tools.peer", path, *flags).output)
        if theirs.schedule and not (verdict := shopsat.check(shopsat.read(path), theirs)):
            raise click.ClickException(f"CP-SAT's schedule is wrong: {verdict.violations[0]}")
        rows.append([f"CP-SAT, after {theirs.seconds:.1f} s", _ranks(theirs.values or [theirs.value])])
    click.echo(render(Grid(["measure", Path(path).name], rows), "markdown"))


def _ranks(values: Sequence[Time | float | None]) -> str:
    return ", ".join("none" if value is None else f"{value:.0f}" for value in values)


def _course(ended: Process, time_limit: float) -> list[list[str]]:
    """The rows for a run of `progress`. Its times count from the end of the reading."""
    report = json.loads(ended.output)
    values: list[tuple[float, float]] = report["values"]

    def value_at(moment: float) -> str:
        return next((f"{value:.0f}" for seconds, value in reversed(values) if seconds <= moment), "none")

    moments = (moment for moment in _MOMENTS if moment < min(report["solving"], time_limit))
    return [
        ["reading", f"{report['reading']:.2f} s"],
        ["first schedule", f"{values[0][1]:.0f} after {values[0][0]:.2f} s" if values else "none"],
        *([f"value after {moment} s", value_at(moment)] for moment in moments),
        [f"value at the end, after {report['solving']:.1f} s", _ranks(report["ranks"])],
        ["peak memory", f"{ended.megabytes:.0f} MB"],
    ]
