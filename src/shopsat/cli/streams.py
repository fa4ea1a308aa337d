"""Standard output and standard error that fail in a way of our own.

click and rich each catch a closed pipe and exit with 1, which here means "refuted". So the failure is turned into an
exception that neither knows. A failure of standard error is dropped: a lost notice must not lose the result.
"""

import errno
import io
import os
import sys
from collections.abc import Callable
from typing import Any, TextIO

from shopsat.support.errors import InputError
from shopsat.support.system import WINDOWS


class ClosedPipeError(Exception):
    """The reader of an output has seen enough."""


class _Guarded(io.BufferedIOBase):
    """Writes through at once. After a failure it drops all that comes, so that the failure is reported only once."""

    def __init__(self, stream: TextIO, on_failure: Callable[[OSError], None]) -> None:
        self._stream, self._on_failure = stream, on_failure
        self._raw: Any = getattr(stream.buffer, "raw", stream.buffer)
        self._has_failed = False

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return self._stream.fileno()

    def isatty(self) -> bool:
        return self._stream.isatty()

    def write(self, data: Any) -> int:
        rest = whole = memoryview(data).cast("B")
        try:
            while rest and not self._has_failed:
                rest = rest[self._raw.write(rest) or 0 :]
        except OSError as error:
            self._has_failed = True
            self._on_failure(error)
        return len(whole)


def guard_streams() -> None:
    sys.stdout = _guarded(sys.stdout, _report)
    sys.stderr = _guarded(sys.stderr, lambda error: None)


def _guarded(stream: TextIO | None, on_failure: Callable[[OSError], None]) -> TextIO:
    """A name that the terminal cannot show is escaped, since that must not lose the result either."""
    if stream is None:  # it was closed before the start, so stand in for it with one that cannot be written
        stream = os.fdopen(os.open(os.devnull, os.O_RDONLY), "w")
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    guarded: Any = _Guarded(stream, on_failure)
    return io.TextIOWrapper(guarded, stream.encoding, "backslashreplace", write_through=True)


def _report(error: OSError) -> None:
    if isinstance(error, BrokenPipeError) or (WINDOWS and error.errno == errno.EINVAL):
        raise ClosedPipeError
    raise InputError(f"standard output: cannot be written: {error.strerror or error}") from None
