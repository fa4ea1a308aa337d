"""PySAT's MaxSAT algorithms, made to report as they go. They live in a child process.

RC2 (Ignatiev, Morgado and Marques-Silva 2019) raises the lower bound by one unsatisfiable core after another. LSU,
the linear search from satisfiable to unsatisfiable, asks again and again for a model that costs less than the last.

As shipped, RC2 shows nothing before the end and LSU only its last model. The subclasses pass on each bound and each
schedule, so that a run that is cut off keeps them.
"""

from typing import Any

from pysat.examples.lsu import LSU
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF

from shopsat import _native
from shopsat.encodings.costs import costs_of, soft_clauses
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.pysat_loader import load, new_solver, rows
from shopsat.solvers.engines.sat.child import report
from shopsat.solvers.engines.sat.pysat_oracle import Counts
from shopsat.support.errors import InputError

_SMALL_COUNTER = 2_000_000  # clauses


class _Problem:
    """Reports are the name of a method of the run, and its argument."""

    def __init__(self, encoding: Encoding, lowest: int) -> None:
        self.encoding = encoding
        costs = costs_of(encoding, lowest)
        encoding.check_size()
        self.offset = costs.least
        self.soft = soft_clauses(costs)
        self._native = _native.Shop(encoding.shop)
        self._counts = Counts()

    def formula(self, weighted: bool) -> WCNF:
        """The soft clauses. LSU counts clauses, so it gets each as often as its weight says."""
        formula = WCNF()
        for weight, clauses in self.soft.items():
            for clause in (clause for block in rows([clauses]) for clause in block):
                for _ in range(1 if weighted else weight):
                    formula.append(list(clause), weight=weight if weighted else 1)
        formula.nv = self.encoding.variables.count
        return formula

    def found(self, model: list[int]) -> int:
        """Report the model's schedule, and return its cost once it is shifted left."""
        schedule = _native.shift_left(self._native, self.encoding.decode(model))
        report("offer", schedule)
        return max(0, self._native.value(schedule) - self.offset)

    def proved(self, cost: int | None) -> None:
        """No model costs less; or with None, there is none. The formula says nothing of values above its limit."""
        above_limit = self.encoding.limit + 1
        report("raise_bound", above_limit if cost is None else min(self.offset + cost, above_limit))

    def count(self, solver: Any) -> None:
        report("count", self._counts.since_last(solver))


class _CoreGuided(RC2):  # type: ignore[misc]
    def run(self, problem: _Problem) -> None:
        self.problem = problem
        model = self.compute()
        if model is not None:
            problem.found(model)
        problem.proved(None if model is None else self.cost)

    def process_core(self) -> None:
        super().process_core()
        self.problem.proved(self.cost)
        self.problem.count(self.oracle)


class _Linear(LSU):  # type: ignore[misc]
    def run(self, problem: _Problem) -> None:
        self.problem = problem
        problem.proved(self.cost if self.solve() else None)

    def _get_model_cost(self, formula: Any, model: list[int]) -> int:
        self.problem.count(self.oracle)
        return self.problem.found(model)


def optimise(encoding: Encoding, lowest: int, solver: str, algorithm: str | None, max_clauses: int) -> None:
    new_solver(solver).delete()  # its error is clearer than theirs
    problem = _Problem(encoding, lowest)
    counter = sum(weight * clauses.count for weight, clauses in problem.soft.items()) ** 2 // 2
    if algorithm == "linear" and counter > max_clauses:
        raise InputError(
            f"the linear algorithm's counter would have about {counter:,} clauses, more than the limit of "
            f"{max_clauses:,} that --max-clauses sets; use --set algorithm=core-guided"
        )
    linear = algorithm == "linear" or (algorithm is None and counter <= _SMALL_COUNTER)
    try:
        search = (_Linear if linear else _CoreGuided)(problem.formula(weighted=not linear), solver=solver)
        load(search.oracle, encoding.clauses())
        search.run(problem)
    except NotImplementedError as error:
        raise InputError(f"PySAT's MaxSAT algorithms cannot use the solver {solver}: {error}") from None
    problem.count(search.oracle)
