"""One incremental PySAT solver that holds the formula for a whole run. It lives in a child process."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from pysat.solvers import Solver

from shopsat.encodings.clauses import Clauses
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.objective import Objective
from shopsat.model.errors import InputError
from shopsat.model.shop import Starts
from shopsat.solvers.child import report
from shopsat.solvers.drivers import Answer, NoSchedule

_SLICE = 20_000  # conflicts between two reports of the statistics


def new_solver(name: str, **options: object) -> Any:
    try:
        return Solver(name=name, **options)
    except (AssertionError, ImportError, NotImplementedError) as error:
        raise InputError(f"PySAT cannot start the solver {name}: {error}") from None


def load(solver: Any, families: Iterable[Clauses]) -> None:
    """PySAT takes only Python's own integers. A memoryview yields those, and faster than `tolist`."""
    for clauses in families:
        for block in clauses.blocks():
            literals = iter(block.reshape(-1).data)
            solver.append_formula(zip(*[literals] * block.shape[1], strict=True))


class Counts:
    """Reports what a solver has done since the last report."""

    def __init__(self) -> None:
        self._reported: dict[str, int] = {}

    def report(self, solver: Any) -> None:
        with suppress(NotImplementedError):
            totals = solver.accum_stats()
            totals["nodes"] = totals.pop("decisions")
            report({name: total - self._reported.get(name, 0) for name, total in totals.items()})
            self._reported = totals


class PySatOracle:
    """The bound on the objective is an assumption, so what the solver learnt for one bound serves the next."""

    def __init__(self, encoding: Encoding, lowest: int, solver_name: str) -> None:
        self._encoding = encoding
        self._objective = Objective(encoding, lowest)
        encoding.check_size()
        self._solver = new_solver(solver_name)
        self._counts = Counts()
        self._guide: list[int] = []
        report({"variables": encoding.variables.count, "clauses": encoding.clause_count})
        load(self._solver, encoding.clauses())

    def improve_on(self, starts: Starts, value: int) -> None:
        self._solver.add_clause([self._at_most(value - 1)])
        self._guide = self._encoding.phases(starts).tolist()

    def probe(self, limit: int, conflicts: int | None) -> Answer:
        assumptions = [self._at_most(limit)]
        with suppress(NotImplementedError):
            self._solver.set_phases(self._guide)
        try:
            self._solver.conf_budget(conflicts or _SLICE)
            satisfiable = self._solver.solve_limited(assumptions)
        except NotImplementedError:
            satisfiable = self._solver.solve(assumptions)
        self._counts.report(self._solver)
        if satisfiable is None:
            return NoSchedule.UNDECIDED
        return self._encoding.decode(self._solver.get_model()) if satisfiable else NoSchedule.REFUTED

    def _at_most(self, limit: int) -> int:
        literal, definition = self._objective.at_most(limit)
        load(self._solver, definition)
        return literal
