"""An object that lives in a child process, so that it can be ended at any moment.

Several of PySAT's solvers cannot be interrupted, hold the GIL for seconds, or abort the process on misuse, and none
can be interrupted while it loads clauses. In a child, all keep the time limit and none can take the caller with it.
"""

import atexit
import os
import pickle
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from multiprocessing.connection import Pipe
from typing import Any

from shopsat import _native
from shopsat.support.errors import ShopsatError, SolverError
from shopsat.support.processes import Channel, Dependant

_POLL = 0.02  # seconds between two looks at the stop flag
_REUSE_WITHIN = 1.0  # a child that worked for less holds little memory, and is kept to save the next one's start-up

_idle: list["Child"] = []
_parent: Channel | None = None


class Child:
    def __init__(self) -> None:
        self._connection, theirs = Pipe()
        start = f"import sys; sys.path[:] = sys.argv[2:]; from {__name__} import serve; serve(int(sys.argv[1]))"
        self._dependant = Dependant(
            [sys.executable, "-c", start, str(theirs.fileno()), *sys.path],
            channel=theirs,
            stdout=subprocess.DEVNULL,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        )
        theirs.close()
        self.owner = os.getpid()
        self.stop = _native.Stop()
        self.on_report: Callable[..., None] = lambda *message: None

    def call(self, target: str | Callable[..., object], *arguments: object) -> Any:
        """Call a method of the child's object by name, or replace that object by the result of a callable."""
        try:
            self._connection.send((target, arguments))
            while not self.stop.requested:
                if not self._connection.poll(_POLL):
                    continue
                kind, payload = self._connection.recv()
                if kind == "return":
                    return payload
                if kind == "raise":
                    raise payload
                self.on_report(*payload)
        except (EOFError, OSError, pickle.UnpicklingError):
            raise SolverError(
                f"the solver's process ended with status {self._dependant.end()}; it may have run out of memory"
            ) from None
        raise _native.Stopped

    @property
    def usable(self) -> bool:
        return self.owner == os.getpid() and self._dependant.process.poll() is None

    def end(self) -> None:
        if self.owner == os.getpid():
            with self._connection:
                self._dependant.end()


@contextmanager
def child_process(
    stop: _native.Stop, on_report: Callable[..., None], reuse_within: float = _REUSE_WITHIN
) -> Iterator[Child]:
    """A child whose calls raise Stopped once `stop` is requested. `on_report` gets what it passes to `report`."""
    child = _idle_child() or Child()
    child.stop, child.on_report = stop, on_report
    started = time.monotonic()
    try:
        yield child
        if time.monotonic() - started < reuse_within and not _idle:
            child.call(object)
            _idle.append(child)
            return
    except BaseException:
        child.end()
        raise
    child.end()


def report(*message: object) -> None:
    """In the child: pass something to the parent in the middle of a call."""
    if _parent is not None:
        _parent.send(("report", message))


def serve(descriptor: int) -> None:
    """The child's main loop."""
    global _parent
    _parent = Channel(descriptor)
    held: object = None
    try:
        while True:
            target, arguments = _parent.recv()
            try:
                if isinstance(target, str):
                    _parent.send(("return", getattr(held, target)(*arguments)))
                else:
                    held = target(*arguments)
                    _parent.send(("return", None))
            except (ShopsatError, MemoryError) as error:
                _parent.send(("raise", error))
    except (EOFError, ConnectionError):
        os._exit(0)


def _idle_child() -> Child | None:
    try:
        child = _idle.pop()
    except IndexError:
        return None
    if child.usable:
        return child
    child.end()
    return None


@atexit.register
def _end_idle() -> None:
    while _idle:
        _idle.pop().end()
