"""The live line that a terminal shows during a search."""

import os
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from queue import SimpleQueue

from shopsat.model.result import Progress
from shopsat.reports.text import gap, printable
from shopsat.support.numbers import written

_PATIENCE = 0.2  # seconds for which the terminal is waited for, to erase the line
_BAR = 20  # characters


def progress_line(progress: Progress) -> str:
    best = "none yet" if progress.value is None else written(progress.value)
    line = f"{progress.seconds:6.1f} s   best {best}   bound {written(progress.lower_bound)}"
    return line if progress.value is None else f"{line}   gap {gap(progress.value, progress.lower_bound)}"


class _LiveLine:
    """Drawn by a thread of its own, since a terminal may take no output for a while, as after Ctrl-S.

    The thread writes past Python's buffer, whose lock it would otherwise hold. The cursor rests at the line's start.
    """

    def __init__(self) -> None:
        self._lines: SimpleQueue[str | None] = SimpleQueue()
        self._thread = threading.Thread(target=self._draw, name="shopsat live line", daemon=True)

    def show(self, line: str) -> None:
        if self._thread.ident is None:
            self._thread.start()
        self._lines.put(line)

    def close(self) -> None:
        self._lines.put(None)
        if self._thread.ident is not None:
            self._thread.join(_PATIENCE)

    def _draw(self) -> None:
        line: str | None = ""
        terminal, width = sys.stderr.fileno(), 0
        with suppress(OSError):
            while line is not None:
                line = self._lines.get()
                while line is not None and not self._lines.empty():
                    line = self._lines.get()
                room = (os.get_terminal_size(terminal).columns or 80) - 1
                text = (line or "").encode("ascii", "backslashreplace")[:room]
                os.write(terminal, b"\r" + text.ljust(min(width, room)) + b"\r")
                width = len(text)


def _is_live() -> bool:
    return sys.stderr is not None and sys.stderr.isatty() and os.environ.get("TERM") != "dumb"


def over_live_line(text: str) -> str:
    """For standard error: a line of text that first erases the live line, which is then drawn again below it."""
    return "\x1b[K" * _is_live() + text


@contextmanager
def live_line() -> Iterator[Callable[[str], None] | None]:
    """A function that replaces the line and never waits, or None if standard error is no terminal.

    The line is erased at the end.
    """
    line = _LiveLine()
    try:
        yield line.show if _is_live() else None
    finally:
        line.close()


@contextmanager
def live_progress() -> Iterator[Callable[[Progress], None] | None]:
    with live_line() as show:
        yield None if show is None else lambda progress: show(progress_line(progress))


@contextmanager
def counted_progress(done: int, total: int) -> Iterator[Callable[[str], None]]:
    """A function to call as each item is finished. A terminal shows a bar, and a log gets a line for each."""
    started, at_first = time.monotonic(), done

    def bar() -> str:
        return f"[{'#' * (_BAR * done // total):<{_BAR}}] {done}/{total}"

    def step(description: str) -> None:
        nonlocal done
        done += 1
        if show is None:
            print(f"{done}/{total} {printable(description)}", file=sys.stderr, flush=True)
        else:
            left = timedelta(seconds=round((time.monotonic() - started) * (total - done) / (done - at_first)))
            show(f"{bar()}  {left} left  {printable(description)}")

    with live_line() as show:
        if show is not None:
            show(bar())
        yield step
