"""The one way in which the product is timed."""

import os
import shlex
import subprocess
import sys
import time
from collections.abc import Callable, Collection
from tempfile import TemporaryFile
from typing import NamedTuple, TypeVar

import click

_T = TypeVar("_T")


class Process(NamedTuple):
    output: str
    seconds: float
    megabytes: float  # of memory, at most


def timed(work: Callable[[], _T]) -> tuple[_T, float]:
    """What it returns, and the seconds that it took on the clock."""
    started = time.perf_counter()
    return work(), time.perf_counter() - started


def process(module: str, *arguments: object, statuses: Collection[int] = (0,), python: str = sys.executable) -> Process:
    """Runs `python -m module` from its start to its exit. Any other status is an error."""
    command = [python, "-m", module, *map(str, arguments)]
    with TemporaryFile("w+") as errors:

        def run() -> tuple[str, int, int]:
            with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors, text=True) as child:
                output = child.stdout.read() if child.stdout else ""
                _, status, usage = os.wait4(child.pid, 0)
            return output, os.waitstatus_to_exitcode(status), usage.ru_maxrss

        (output, status, kilobytes), seconds = timed(run)
        if status not in statuses:
            errors.seek(0)
            raise click.ClickException(f"{shlex.join(command)} exited with {status}: {output[-500:]}{errors.read()}")
    return Process(output, seconds, kilobytes / 1000)
