"""Runs a search in a thread of its own, so that the caller's thread keeps the time limit and hears Ctrl-C."""

import threading
import time
from collections.abc import Callable, Sequence
from numbers import Real

from shopsat import _native
from shopsat.support.errors import InputError, shown
from shopsat.support.threads import TICK

_GRACE = 0.4  # how long a stopped search is waited for; after that it winds down on its own


def deadline_after(time_limit: float | None) -> float:
    """The time on the monotonic clock at which a limit that starts now runs out."""
    if time_limit is None:
        return float("inf")
    if not isinstance(time_limit, Real) or not time_limit >= 0:
        raise InputError(f"the time limit must be 0 or more seconds, found {shown(time_limit)}")
    return time.monotonic() + float(time_limit)


def supervise(
    work: Callable[[], None],
    stop: _native.Stop,
    deadline: float,
    on_tick: Callable[[], None] = lambda: None,
    kept_back: Callable[[], float] = lambda: 0,
) -> None:
    """Wait for `work`, and request `stop` at the deadline or on any exception here, KeyboardInterrupt included.

    `kept_back` gives the seconds by which to stop sooner, as things stand.
    """
    failures: list[BaseException] = []
    done = threading.Event()

    def guarded() -> None:
        _attempt(work, failures)
        done.set()

    try:
        threading.Thread(target=guarded, name="shopsat search").start()
        while (left := deadline - kept_back() - time.monotonic()) > 0 and not done.wait(min(left, TICK)):
            on_tick()
    finally:
        stop.request()
        done.wait(_GRACE)
    if failures:
        raise failures[0]


def side_by_side(workers: Sequence[Callable[[], None]], stop: _native.Stop) -> None:
    """Run each worker in a thread. When one ends, however it ends, `stop` is requested of the others."""
    failures: list[BaseException] = []

    def guarded(work: Callable[[], None]) -> None:
        _attempt(work, failures)
        stop.request()

    threads = [threading.Thread(target=guarded, args=[work], name="shopsat worker") for work in workers]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    if failures:
        raise failures[0]


def _attempt(work: Callable[[], None], failures: list[BaseException]) -> None:
    try:
        work()
    except _native.Stopped:
        pass
    except BaseException as failure:
        failures.append(failure)
