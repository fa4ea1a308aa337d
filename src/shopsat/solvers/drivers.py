"""Optimisation by repeated questions to anything that answers "is there a schedule within K?"."""

from collections.abc import Callable
from enum import Enum
from typing import Protocol

from shopsat.model.errors import SolverError
from shopsat.model.shop import Starts
from shopsat.solvers.run import Run


class NoSchedule(Enum):
    REFUTED = "there is none"
    UNDECIDED = "the budget ran out, or the run was stopped"


Answer = Starts | NoSchedule


class Oracle(Protocol):
    def improve_on(self, starts: Starts, value: int) -> None:
        """From now on only values below `value` are asked for. `starts` has that value, and may guide the search."""

    def probe(self, limit: int, conflicts: int | None) -> Answer:
        """Look for a schedule of value at most `limit`, within a budget if one is given."""


class _Questions:
    """Keeps an oracle and the run informed of each other."""

    def __init__(self, run: Run, oracle: Oracle) -> None:
        self._run = run
        self._oracle = oracle
        self._told: Starts | None = None

    def ask(self, limit: int, conflicts: int | None) -> Answer:
        run = self._run
        with run.lock:
            starts, value = run.starts, run.limit + 1
        if starts is not None and starts is not self._told:
            self._oracle.improve_on(starts, value)
            self._told = starts
        limit = min(limit, value - 1)
        answer = self._oracle.probe(limit, conflicts)
        if answer is NoSchedule.REFUTED:
            run.raise_bound(limit + 1)
        elif not isinstance(answer, NoSchedule) and run.offer(answer) > limit:
            raise SolverError(f"the solver was asked for a value of at most {run.shop.time(limit)}, and gave more")
        return answer

    def descend(self) -> None:
        while not self._run.finished:
            self.ask(self._run.limit, None)


def linear(run: Run, oracle: Oracle, step_conflicts: int) -> None:
    """Ask for a schedule better than the best, until there is none."""
    _Questions(run, oracle).descend()


def dichotomic(run: Run, oracle: Oracle, step_conflicts: int) -> None:
    """Halve the range of values, with a budget for each step, then finish linearly.

    A step that runs out of budget proves nothing, but the search goes on above it, where schedules are easier.
    """
    questions = _Questions(run, oracle)
    while run.starts is None and not run.finished:
        questions.ask(run.limit, None)
    low = run.lower_bound
    while low < run.limit and not run.finished:
        middle = (low + run.limit) // 2
        if isinstance(questions.ask(middle, step_conflicts), NoSchedule):
            low = max(middle + 1, run.lower_bound)
    questions.descend()


DRIVERS: dict[str, Callable[[Run, Oracle, int], None]] = {"dichotomic": dichotomic, "linear": linear}
