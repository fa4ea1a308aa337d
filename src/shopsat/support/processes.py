"""Processes that end when this one does, even if it is killed outright, and that do not hear the terminal's Ctrl-C.

A killed process runs no more code, so the system must do the ending. On POSIX a watcher waits on a pipe that only this
process can write to. The pipe closes with its death, and the watcher then kills the process group. On Windows a job
object does the same when its last handle closes.
"""

import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from multiprocessing import connection
from pathlib import Path
from typing import Any

if sys.platform == "win32":
    import ctypes

    _EXTENDED_LIMITS = 9
    _KILL_ON_CLOSE = 0x2000
    _LIMITS_WORDS = 36  # JOBOBJECT_EXTENDED_LIMIT_INFORMATION on 64 bits, in words of 32
    _FLAGS_WORD = 4

    Channel = connection.PipeConnection

    class _Group:
        def __init__(self, scratch: Path | None) -> None:
            self._kernel = ctypes.WinDLL("kernel32")
            self._kernel.CreateJobObjectW.restype = ctypes.c_void_p
            self._job = ctypes.c_void_p(self._kernel.CreateJobObjectW(None, None))
            limits = (ctypes.c_uint32 * _LIMITS_WORDS)()
            limits[_FLAGS_WORD] = _KILL_ON_CLOSE
            self._kernel.SetInformationJobObject(self._job, _EXTENDED_LIMITS, limits, ctypes.sizeof(limits))

        def start(self, words: Sequence[str], handles: list[int], **options: Any) -> Any:
            for handle in handles:
                os.set_handle_inheritable(handle, True)
            process: Any = subprocess.Popen(
                words,
                startupinfo=subprocess.STARTUPINFO(lpAttributeList={"handle_list": handles}),
                creationflags=subprocess.CREATE_NEW_PROCESS_GROUP,
                **options,
            )
            self._kernel.AssignProcessToJobObject(self._job, ctypes.c_void_p(int(process._handle)))
            return process

        def ask_to_end(self, process: Any) -> None:
            process.send_signal(signal.CTRL_BREAK_EVENT)

        def end(self) -> None:
            self._kernel.CloseHandle(self._job)

else:
    _WATCH = 'trap "" TERM HUP; read -r nothing; [ -z "$1" ] || rm -rf -- "$1"; kill -s KILL 0'

    Channel = connection.Connection

    class _Group:
        def __init__(self, scratch: Path | None) -> None:
            self._watcher = subprocess.Popen(
                ["/bin/sh", "-c", _WATCH, "shopsat-watcher", scratch or ""],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                process_group=0,
            )

        def start(self, words: Sequence[str], handles: list[int], **options: Any) -> Any:
            return subprocess.Popen(words, pass_fds=handles, process_group=self._watcher.pid, **options)

        def ask_to_end(self, process: Any) -> None:
            os.killpg(self._watcher.pid, signal.SIGTERM)

        def end(self) -> None:
            with self._watcher, suppress(ProcessLookupError, PermissionError):
                os.killpg(self._watcher.pid, signal.SIGKILL)


class Dependant:
    """A process, with all that it starts. `options` are those of `Popen`.

    It inherits the `channel`, which it opens as `Channel(number)` by its `fileno()`. If this process is killed, the
    folder `scratch` is removed too, except on Windows.
    """

    def __init__(
        self, words: Sequence[str], *, channel: Channel | None = None, scratch: Path | None = None, **options: Any
    ) -> None:
        self._group = _Group(scratch)
        self._has_ended = False
        try:
            handles = [] if channel is None else [channel.fileno()]
            self.process: subprocess.Popen[bytes] = self._group.start(
                words, handles, stdin=subprocess.DEVNULL, **options
            )
        except BaseException:
            self._group.end()
            raise

    def ask_to_end(self) -> None:
        with suppress(OSError):
            self._group.ask_to_end(self.process)

    def end(self) -> int:
        """Kill whatever still runs, and return the exit status."""
        if not self._has_ended:
            self._has_ended = True
            self._group.end()
            self.process.kill()  # in case it has left the group
        return self.process.wait()
