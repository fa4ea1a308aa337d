"""All that differs between POSIX systems and Windows, but for the ending of processes, which is in `processes`."""

import os
import shlex
import signal
import sys
from typing import BinaryIO

WINDOWS = sys.platform == "win32"

ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]
"""Those that ask a command to end, beside Ctrl-C."""

_FAR_BYTE = 2**31 - 2  # Windows keeps even readers from a locked byte, so lock one that no file of ours reaches


def end_by_closed_pipe() -> None:
    """Die of SIGPIPE, as `cat` does when its reader has gone. Where there is no such signal, this returns."""
    if sys.platform != "win32":
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        signal.raise_signal(signal.SIGPIPE)


def shield_children() -> None:
    """Keep a terminal's Ctrl-C from the processes that this thread starts, itself or through threads that it starts.

    They all inherit its mask of blocked signals. Windows has no such mask, and there they still hear it.
    """
    if sys.platform != "win32":
        from multiprocessing import resource_tracker

        resource_tracker.ensure_running()  # starting it later would clear the mask
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])


def try_lock(stream: BinaryIO) -> bool:
    """Lock a file that is open for appending, until it is closed. False if another process has the lock."""
    try:
        if sys.platform == "win32":
            import msvcrt

            stream.seek(_FAR_BYTE)
            msvcrt.locking(stream.fileno(), msvcrt.LK_NBLCK, 1)
            stream.seek(0, os.SEEK_END)
        else:
            import fcntl

            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    return True


def split_words(line: str, comments: bool = False) -> list[str]:
    """As a shell would, though none is run. On Windows a backslash belongs to a path, and escapes nothing."""
    lexer = shlex.shlex(line, posix=True)
    lexer.whitespace_split = True
    lexer.commenters = "#" * comments
    lexer.escape = "" if WINDOWS else "\\"
    return list(lexer)
