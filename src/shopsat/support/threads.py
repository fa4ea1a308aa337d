"""The cores, and native work that must not keep the caller's thread from hearing Ctrl-C."""

import os
import threading
from collections.abc import Callable
from typing import TypeVar

TICK = 0.1
"""Seconds between two reports of progress."""

_T = TypeVar("_T")


def cores() -> int:
    """How many this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_background(work: Callable[[], _T], cancel: Callable[[], None], on_tick: Callable[[], None] = lambda: None) -> _T:
    """Wait for `work`. On any exception here, KeyboardInterrupt included, cancel it and wait for it to end."""
    results: list[_T] = []
    failures: list[BaseException] = []
    done = threading.Event()

    def guarded() -> None:
        try:
            results.append(work())
        except BaseException as failure:
            failures.append(failure)
        done.set()

    threading.Thread(target=guarded, name="shopsat task").start()
    try:
        while not done.wait(TICK):
            on_tick()
    except BaseException:
        cancel()
        done.wait()
        raise
    if failures:
        raise failures[0]
    return results[0]
