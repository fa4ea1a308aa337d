"""A command on a terminal: its live line, Ctrl-C and Ctrl-S."""

import os
import pty
import signal
import subprocess
import termios
import threading
from contextlib import contextmanager, suppress

import psutil
import pytest

from shopsat import check, read, read_result
from tests.helpers import COMMAND, has_ended, wait_until


class Terminal:
    """It is read all the time, as a real one is."""

    def __init__(self):
        self._ours, self.device = pty.openpty()
        self.shown = b""
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def _read(self):
        with suppress(OSError):
            while piece := os.read(self._ours, 1000):
                self.shown += piece

    def close(self):
        os.close(self.device)
        self._reader.join(50)
        os.close(self._ours)


@contextmanager
def on_a_terminal(*arguments, flow=termios.TCOON):
    """The command has a process group of its own, as a shell's job has. Standard error is the terminal."""
    terminal = Terminal()
    termios.tcflow(terminal.device, flow)
    options = {"stdout": subprocess.PIPE, "stderr": terminal.device, "env": os.environ | {"TERM": "xterm"}}
    with subprocess.Popen([*COMMAND, *map(str, arguments)], process_group=0, **options) as process:
        try:
            yield process, terminal
        finally:
            process.kill()
    terminal.close()


@pytest.mark.parametrize("engine", ["lazy", "sat", "maxsat", "local", "auto"])
def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_best_schedule(tmp_path, engine):
    with on_a_terminal("solve", "ta21", "--engine", engine, "-o", tmp_path / "best.json") as (process, terminal):
        wait_until(lambda: b"gap" in terminal.shown)
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait(50) == 0
    assert check(read("ta21"), read_result(tmp_path / "best.json"))
    assert b"Traceback" not in terminal.shown


def test_ctrl_c_ends_a_local_cluster_quietly():
    with on_a_terminal("solve", "ta41", "--cluster=local", "--workers=2") as (process, terminal):
        wait_until(lambda: b"gap" in terminal.shown)
        workers = psutil.Process(process.pid).children(recursive=True)
        os.killpg(process.pid, signal.SIGINT)
        assert b"feasible" in process.communicate(timeout=50)[0]
        wait_until(lambda: all(map(has_ended, workers)))
    assert terminal.shown.count(b"\n") == terminal.shown.count(b"Note: interrupted") == 1


def test_the_time_limit_holds_on_a_terminal_that_takes_no_output():
    with on_a_terminal("solve", "ta41", "--time-limit=1.5", flow=termios.TCOOFF) as (process, terminal):
        assert b"makespan" in process.communicate(timeout=50)[0]
        assert (process.returncode, terminal.shown) == (0, b"")
