"""The live line that a terminal shows during a search."""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import TYPE_CHECKING

from shopsat.model.result import Progress
from shopsat.reports.text import gap, printable
from shopsat.support.numbers import written

if TYPE_CHECKING:
    from rich.live import Live


def progress_line(progress: Progress) -> str:
    best = "none yet" if progress.value is None else written(progress.value)
    line = f"{progress.seconds:6.1f} s   best {best}   bound {written(progress.lower_bound)}"
    return line if progress.value is None else f"{line}   gap {gap(progress.value, progress.lower_bound)}"


@contextmanager
def live_line() -> Iterator[Callable[[str], None] | None]:
    """A function that replaces the line, or None if standard error is no terminal. The line is erased at the end."""
    with ExitStack() as stack:

        @cache
        def display() -> "Live":
            """Made at the first report, so that a quick search does not wait for rich to load."""
            from rich.console import Console
            from rich.live import Live

            console = Console(stderr=True, highlight=False)
            return stack.enter_context(Live(console=console, transient=True, auto_refresh=False, redirect_stdout=False))

        def show(line: str) -> None:
            display().update(line, refresh=True)

        yield show if sys.stderr.isatty() else None


@contextmanager
def live_progress() -> Iterator[Callable[[Progress], None] | None]:
    with live_line() as show:
        yield None if show is None else lambda progress: show(progress_line(progress))


@contextmanager
def counted_progress(done: int, total: int) -> Iterator[Callable[[str], None]]:
    """A function to call as each item is finished. A terminal shows a bar, and a log gets a line for each."""
    from rich import progress
    from rich.console import Console

    columns = (
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(),
        progress.TextColumn("{task.description}", markup=False),
    )
    live = sys.stderr.isatty()
    with progress.Progress(
        *columns, console=Console(stderr=True), transient=True, disable=not live, refresh_per_second=2
    ) as bar:
        task = bar.add_task("", total=total, completed=done)

        def step(description: str) -> None:
            bar.update(task, advance=1, description=printable(description))
            if not live:
                print(f"{bar.tasks[0].completed:.0f}/{total} {printable(description)}", file=sys.stderr, flush=True)

        yield step
