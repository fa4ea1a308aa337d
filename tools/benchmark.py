"""Times whole processes of shopsat and of CP-SAT on a list of cases, one after the other, and prints the table.

python -m tools.benchmark proof-speed --flags "--engine lazy" --seeds 3
"""

import shlex
import subprocess
import sys
import time
from statistics import geometric_mean
from typing import NamedTuple

import click

from shopsat.instances import result_json
from shopsat.instances.case_lists import Case
from shopsat.model.result import Result
from tools.cases import cases_of, contradicts_published, published
from tools.peer import SET_UPS


class Timed(NamedTuple):
    seconds: float  # the limit, for a run that proved nothing
    result: Result


def timed(command: list[str], case: Case, time_limit: float) -> Timed:
    started = time.perf_counter()
    process = subprocess.run([sys.executable, "-m", *command], capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - started
    if not process.stdout:
        raise click.ClickException(f"{shlex.join(command)} failed: {process.stderr}")
    result = result_json.parse(process.stdout)
    if contradicts_published(case, result):
        raise click.ClickException(
            f"{shlex.join(command)} contradicts the published bounds {published(case)}: {result}"
        )
    return Timed(min(seconds, time_limit) if result.status == "optimal" else time_limit, result)


def cell(runs: list[Timed]) -> str:
    unproved = sum(run.result.status != "optimal" for run in runs)
    return f"{geometric_mean(run.seconds for run in runs):.2f}" + f" ({unproved} unproved)" * (unproved > 0)


def best_value(runs: list[Timed]) -> str:
    return str(min((run.result.value for run in runs if run.result.value is not None), default="none"))


@click.command(help="Run CASES, a .list file or the name of one in tools/lists. Prints a Markdown table.")
@click.argument("cases")
@click.option("--flags", default="", help="More flags for `shopsat solve`.")
@click.option("--peer", type=click.Choice(("best", *SET_UPS, "none")), default="best", help="CP-SAT's set-up.")
@click.option("--threads", default=1)
@click.option("--seeds", default=3)
@click.option("--time-limit", default=120.0)
def main(cases: str, flags: str, peer: str, threads: int, seeds: int, time_limit: float) -> None:
    commands = {"shopsat": ["shopsat", "solve", "--json", *shlex.split(flags)]}
    if peer != "none":
        commands["CP-SAT"] = ["tools.peer", *(["--set-up", peer] * (peer != "best"))]
    header = ["case", "value", *(f"{name}, s" for name in commands), *["ratio"] * (peer != "none")]
    click.echo(f"| {' | '.join(header)} |\n|{' --- |' * len(header)}")
    ours: list[Timed] = []
    ratios = []
    for case in cases_of(cases):
        runs: dict[str, list[Timed]] = {name: [] for name in commands}
        for seed in range(seeds):
            common = [
                str(case.path),
                *case.flags,
                f"--threads={threads}",
                f"--seed={seed}",
                f"--time-limit={time_limit}",
            ]
            for name, command in commands.items():
                runs[name].append(timed([*command, *common], case, time_limit))
        optima = {run.result.value for each in runs.values() for run in each if run.result.status == "optimal"}
        if len(optima) > 1:
            raise click.ClickException(f"{case.name}: the proved optima differ: {optima}")
        ours += runs["shopsat"]
        row = [case.name, best_value(runs["shopsat"]), *map(cell, runs.values())]
        if peer != "none":
            ratios.append(geometric_mean(b.seconds / a.seconds for a, b in zip(*runs.values(), strict=True)))
            row.append(f"{ratios[-1]:.1f}")
        click.echo(f"| {' | '.join(row)} |")
    proved = [run.seconds for run in ours if run.result.status == "optimal"]
    click.echo(
        f"\nshopsat proved {len(proved)} of {len(ours)} runs; the slowest proof took {max(proved, default=0):.2f} s."
    )
    if ratios:
        click.echo(f"Geometric mean of the ratios: {geometric_mean(ratios):.1f}; the least is {min(ratios):.1f}.")


if __name__ == "__main__":
    main()
