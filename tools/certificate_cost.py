"""Times whole processes on one thread: solving alone, solving with a certificate, and checking it. Prints the table.

python -m tools.certificate_cost proof-speed
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory
from typing import NamedTuple

import click

from tools.cases import cases_of


class Process(NamedTuple):
    output: str
    seconds: float
    megabytes: float  # of memory, at most


def shopsat(*arguments: str) -> Process:
    started = time.perf_counter()
    with subprocess.Popen([sys.executable, "-m", "shopsat", *arguments], stdout=subprocess.PIPE, text=True) as process:
        output = process.stdout.read() if process.stdout else ""
        _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 3):
        raise click.ClickException(f"{' '.join(arguments)}: {output}")
    return Process(output, time.perf_counter() - started, usage.ru_maxrss / 1000)


@click.command(help="Certify each of CASES, a .list file or the name of one in tools/lists.")
@click.argument("cases")
@click.option("--time-limit", default=120.0)
@click.option("--alone/--no-alone", default=True, help="Whether to time solving without a certificate too.")
def main(cases: str, time_limit: float, alone: bool) -> None:
    click.echo("| case | status | alone, s | certifying, s | checking, s | ratio | on disk, MB | memory, MB |")
    click.echo(f"|{' --- |' * 8}")
    ratios, totals = [], []
    for case in cases_of(cases):
        instance = [str(case.path), *case.flags, "--threads=1"]
        solve = ["solve", *instance, "--json", f"--time-limit={time_limit}"]
        with TemporaryDirectory() as folder:
            certifying = shopsat(*solve, f"--certificate={folder}")
            checking = shopsat("check-certificate", *instance, folder)
            status = json.loads(Path(folder, "result.json").read_text())["status"]
            size = sum(path.stat().st_size for path in Path(folder).iterdir()) / 1e6
        plain = (shopsat(*solve) if alone else certifying).seconds
        totals.append(certifying.seconds + checking.seconds)
        ratios.append(totals[-1] / plain)
        times = f"{plain:.2f} | {certifying.seconds:.2f} | {checking.seconds:.2f} | {ratios[-1]:.1f}"
        memory = f"{certifying.megabytes:.0f}, {checking.megabytes:.0f}"
        click.echo(f"| {case.name} | {status} | {times} | {size:.1f} | {memory} |")
    click.echo(f"\nGeometric mean of the ratios: {geometric_mean(ratios):.2f}.")
    click.echo(f"Certifying and checking took {sum(totals):.0f} s in all, and at most {max(totals):.1f} s.")


if __name__ == "__main__":
    main()
