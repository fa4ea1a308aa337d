"""Breaks in the CP-SAT model, as the domains of starts and sizes."""

from collections import defaultdict
from functools import cache
from itertools import pairwise

import numpy as np
from ortools.sat.python import cp_model

from shopsat.encodings.calendar import Calendar
from shopsat.model.resource import Rest
from tools.peer.builder import Cases

Breaks = frozenset[Rest]


class Calendars:
    def __init__(self, horizon: int) -> None:
        self.times = np.arange(horizon + 1)
        self._of = cache(lambda breaks: Calendar(tuple(breaks), 2 * horizon))

    def sizes(self, breaks: Breaks, duration: int, pauses: bool) -> Cases:
        """The time from an operation's start to its end, for the starts that are allowed."""
        size = self._takes(breaks, duration)
        return _cases(np.where(self.works(breaks) if pauses else size == duration, size, -1))

    def until_done(self, breaks: Breaks, work: int) -> Cases:
        """The time until so much work is done."""
        return self._from_working_times(breaks, self._takes(breaks, work))

    def until_more(self, breaks: Breaks, work: int) -> Cases:
        """The time until work goes on after that."""
        return self._from_working_times(breaks, self._takes(breaks, work + 1) - 1)

    def works(self, breaks: Breaks) -> np.ndarray:
        """By tick."""
        works: np.ndarray = self._takes(breaks, 1) == 1
        return works

    def _from_working_times(self, breaks: Breaks, values: np.ndarray) -> Cases:
        """And from the first time and the last. Each other tick of a break would be a case of its own."""
        counts = self.works(breaks)
        counts[[0, -1]] = True
        return _cases(np.where(counts, values, -1))

    def _takes(self, breaks: Breaks, work: int) -> np.ndarray:
        calendar = self._of(breaks)
        ends = calendar.clock.of(calendar.worked(self.times) + work - 1) + 1 if work else self.times
        takes: np.ndarray = ends - self.times
        return takes


def stretches(values: np.ndarray) -> list[tuple[int, int]]:
    """The start and end of each run of equal values, or of equal rows."""
    changes = np.diff(values, axis=0).reshape(len(values) - 1, values[0].size).any(axis=1)
    return list(pairwise([0, *(np.flatnonzero(changes) + 1).tolist(), len(values)]))


def _cases(values: np.ndarray) -> Cases:
    runs = defaultdict(list)
    for first, end in stretches(values):
        runs[int(values[first])].append([first, end - 1])
    return {each: cp_model.Domain.from_intervals(own) for each, own in runs.items() if each >= 0}
