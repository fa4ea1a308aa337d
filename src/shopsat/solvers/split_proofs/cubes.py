"""Cube and conquer (Heule, Kullmann, Wieringa and Biere 2011).

A cube is a few decided orders and choices. One that takes long is split in two, by a decision and its opposite. So the
cubes always cover every schedule, and the proof is complete once all are closed.

On a long proof this beats one search even on one thread: a closed cube stays closed, where clauses are forgotten.
"""

import threading
from collections.abc import Callable, Sequence

from shopsat import _native
from shopsat.model.schedule import Schedule
from shopsat.solvers.drivers import Questions
from shopsat.solvers.run import Run

Cube = tuple[int, ...]
"""Each is the native number of a Boolean's value."""

SLICE = 250
"""Conflicts between two looks at the best schedule and at the others' clauses."""

_CONFLICTS = 1000  # spent on a cube before it is split; larger budgets measured slower
_HURRY = 5  # times sooner, while a worker is idle


class Attempt:
    """The search within one cube, in slices. `inform` tells it of the best schedule, and gives the limit."""

    def __init__(
        self, search: _native.LazySearch, cube: Cube, inform: Callable[[], int], offer: Callable[[Schedule], object]
    ) -> None:
        self._search, self._cube, self._inform, self._offer = search, cube, inform, offer
        self._spent = 0

    def step(self, conflicts: int, budget: int) -> list[Cube] | None:
        """None while it goes on. Then the parts that replace the cube: none if it is refuted, or past `budget` its
        halves. The half with the best schedule's order comes last. A cube with nothing left to decide stays whole."""
        answer = self._search.probe_cube(self._cube, self._inform(), conflicts)
        if answer is _native.Answer.FOUND:
            self._offer(self._search.schedule())
            return None
        if answer is _native.Answer.REFUTED:
            return []
        self._spent += conflicts
        if self._spent < budget:
            return None
        return [(*self._cube, decision) for decision in self._search.split(self._cube)] or [self._cube]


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
        self._attempt: Attempt | None = None

    def step(self, conflicts: int) -> None:
        if self._attempt is None and (cube := self._cubes.take()) is not None:
            self._attempt = Attempt(self._search, cube, self._questions.inform, self._run.offer)
        if self._attempt is None:
            self._questions.ask_for_better(conflicts)
        elif (parts := self._attempt.step(conflicts, self._cubes.budget(self._run.threads))) is not None:
            self._attempt = None
            self._cubes.replace(parts)
