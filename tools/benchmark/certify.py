"""Times whole processes on one thread: solving alone, solving with a certificate, and checking it. Prints the table.

python -m tools.benchmark certify proof-speed
"""

import json
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory

import click

from tools.benchmark.timer import process
from tools.cases import cases_of


@click.command("certify", help="Certify each of CASES, a .list file or the name of one in tools/lists.")
@click.argument("cases")
@click.option("--time-limit", default=120.0)
@click.option("--alone/--no-alone", default=True, help="Whether to time solving without a certificate too.")
def command(cases: str, time_limit: float, alone: bool) -> None:
    click.echo("| case | status | alone, s | certifying, s | checking, s | ratio | on disk, MB | memory, MB |")
    click.echo(f"|{' --- |' * 8}")
    ratios, totals = [], []
    for case in cases_of(cases):
        instance = [str(case.path), *case.flags, "--threads=1"]
        solve = ["solve", *instance, "--json", f"--time-limit={time_limit}"]
        with TemporaryDirectory() as folder:
            certifying = process("shopsat", *solve, f"--certificate={folder}", statuses=(0, 3))
            checking = process("shopsat", "check-certificate", *instance, folder)
            status = json.loads(Path(folder, "result.json").read_text())["status"]
            size = sum(path.stat().st_size for path in Path(folder).iterdir()) / 1e6
        plain = (process("shopsat", *solve, statuses=(0, 3)) if alone else certifying).seconds
        totals.append(certifying.seconds + checking.seconds)
        ratios.append(totals[-1] / plain)
        times = f"{plain:.2f} | {certifying.seconds:.2f} | {checking.seconds:.2f} | {ratios[-1]:.1f}"
        memory = f"{certifying.megabytes:.0f}, {checking.megabytes:.0f}"
        click.echo(f"| {case.name} | {status} | {times} | {size:.1f} | {memory} |")
    click.echo(f"\nGeometric mean of the ratios: {geometric_mean(ratios):.2f}.")
    click.echo(f"Certifying and checking took {sum(totals):.0f} s in all, and at most {max(totals):.1f} s.")
