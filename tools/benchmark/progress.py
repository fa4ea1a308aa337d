"""Reads and solves one file, and prints as JSON how long the reading took and how the value fell. `scale` runs it.

python -m tools.benchmark.progress INSTANCE THREADS SECONDS
"""

import json

import click

from shopsat import Progress, read, solve
from tools.benchmark.timer import timed


@click.command()
@click.argument("path")
@click.argument("threads", type=int)
@click.argument("time_limit", type=float)
def main(path: str, threads: int, time_limit: float) -> None:
    instance, reading = timed(lambda: read(path))
    reports: list[Progress] = []
    result, seconds = timed(lambda: solve(instance, threads=threads, time_limit=time_limit, on_progress=reports.append))
    reports.append(Progress(seconds, result.value, result.lower_bound or 0))
    values = [(report.seconds, float(report.value)) for report in reports if report.value is not None]
    ranks = [None if value is None else float(value) for value in result.values or [result.value]]
    click.echo(json.dumps({"reading": reading, "solving": seconds, "values": values, "ranks": ranks}))


if __name__ == "__main__":
    main()
