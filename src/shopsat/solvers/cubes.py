"""Cube and conquer. A cube is a few decided disjuncts; one that takes long is split in two.

On a long proof this beats one search even on one thread: a closed cube stays closed, where clauses are forgotten.
"""

import threading
from collections.abc import Sequence

from shopsat import _native
from shopsat.solvers.drivers import Questions
from shopsat.solvers.run import Run

Cube = tuple[int, ...]
"""Each is the number of a disjunct, from 1, with a minus for its second order."""

_CONFLICTS = 1000
_HURRY = 5


def halves(search: _native.LazySearch, cube: Cube) -> list[Cube]:
    """The half with the best schedule's order comes last. A cube with no disjunct left to decide stays whole."""
    choice = search.split(cube)
    return [(*cube, -choice), (*cube, choice)] if choice else [cube]


class OpenCubes:
    """They cover every schedule that is better than the run's, so the run is closed when none is left."""

    def __init__(self, run: Run, conflicts: int = _CONFLICTS) -> None:
        self._run = run
        self._conflicts = conflicts
        self._lock = threading.Lock()
        self._waiting: list[Cube] = [()]
        self._count = 1  # those that wait, and those that were taken

    def budget(self, workers: int) -> int:
        """The conflicts after which to split a cube: fewer while some worker has none."""
        return max(self._conflicts // _HURRY, 1) if self._count < workers else self._conflicts

    def take(self) -> Cube | None:
        """The latest, which the clauses at hand are about."""
        with self._lock:
            return self._waiting.pop() if self._waiting else None

    def replace(self, parts: Sequence[Cube]) -> None:
        """Hand in what is left of a cube that was taken, after offering the run any schedule found in it."""
        with self._lock:
            self._waiting += parts
            self._count += len(parts) - 1
            if self._count == 0:
                self._run.raise_bound(self._run.limit + 1)


class Conqueror:
    """One thread's part. While no cube is free, it searches the whole shop, and helps through its clauses."""

    def __init__(self, run: Run, cubes: OpenCubes, search: _native.LazySearch, questions: Questions) -> None:
        self._run, self._cubes, self._search, self._questions = run, cubes, search, questions
        self._cube: Cube | None = None
        self._spent = 0

    def step(self, conflicts: int) -> None:
        if self._cube is None:
            self._cube, self._spent = self._cubes.take(), 0
        if self._cube is None:
            return self._questions.ask_for_better(conflicts)
        answer = self._search.probe_cube(self._cube, self._questions.inform(), conflicts)
        if answer is _native.Answer.FOUND:
            self._run.offer(self._search.schedule())
            return None
        self._spent += conflicts
        if answer is _native.Answer.REFUTED:
            self._hand_in([])
        elif self._spent >= self._cubes.budget(self._run.threads):
            self._hand_in(halves(self._search, self._cube))
        return None

    def _hand_in(self, parts: Sequence[Cube]) -> None:
        self._cube = None
        self._cubes.replace(parts)
