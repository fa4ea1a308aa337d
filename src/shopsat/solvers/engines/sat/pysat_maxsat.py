"""PySAT's MaxSAT algorithms, made to report as they go. They live in a child process.

RC2 (Ignatiev, Morgado and Marques-Silva 2019) raises the lower bound by one unsatisfiable core after another. LSU,
the linear search from satisfiable to unsatisfiable, asks again and again for a model that costs less than the last.

As shipped, RC2 shows nothing before the end and LSU only its last model. The subclasses pass on each bound and each
schedule, so that a run that is cut off keeps them.
"""

from itertools import chain
from typing import Any

from pysat.examples.lsu import LSU
from pysat.examples.rc2 import RC2Stratified
from pysat.formula import WCNF

from shopsat import _native
from shopsat.encodings.clauses import TRUE, listed
from shopsat.encodings.costs import ValueLiterals, costs_of, soft_clauses
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.pysat_loader import load, new_solver, rows
from shopsat.solvers.engines.sat.child import report
from shopsat.solvers.engines.sat.pysat_oracle import Counts
from shopsat.support.errors import InputError


class _Problem:
    """A cost is a value less the offset. Reports are the name of a method of the run, and its argument."""

    def __init__(self, encoding: Encoding, offset: int) -> None:
        encoding.check_size()
        self._encoding, self.offset = encoding, offset
        self._native = _native.Shop(encoding.shop)
        self._counts = Counts()

    def found(self, model: list[int]) -> int:
        """Report the model's schedule, and return its cost once it is retimed."""
        schedule = _native.retimed(self._native, self._encoding.decode(model))
        report("offer", schedule)
        return max(0, self._native.value(schedule) - self.offset)

    def proved(self, cost: int | None) -> None:
        """No model costs less; or with None, there is none. The formula says nothing of values above its limit."""
        above_limit = self._encoding.limit + 1
        report("raise_bound", above_limit if cost is None else min(self.offset + cost, above_limit))

    def count(self, solver: Any) -> None:
        report("count", self._counts.since_last(solver))


class _CoreGuided(RC2Stratified):  # type: ignore[misc]
    """It takes the heavy clauses first. Otherwise the lowest digit of a cost would raise the bound tick by tick."""

    oracle: Any = None  # its destructor looks at these, even if the formula was refused
    processor = None

    def __init__(self, encoding: Encoding, lowest: int, solver: str) -> None:
        costs, soft = costs_of(encoding, lowest), WCNF()
        self.problem = _Problem(encoding, costs.least)
        for weight, clauses in (soft_clauses(costs) or {1: listed(TRUE)}).items():  # it fails without any
            for clause in chain.from_iterable(rows([clauses])):
                soft.append(list(clause), weight=weight)
        soft.nv = encoding.variables.count
        super().__init__(soft, solver=solver)

    def run(self) -> None:
        model = self.compute()
        if model is not None:
            self.problem.found(model)
        self.problem.proved(None if model is None else self.cost)

    def process_core(self) -> None:
        super().process_core()
        self.problem.proved(self.cost)
        self.problem.count(self.oracle)


class _Linear(LSU):  # type: ignore[misc]
    """It bounds the cost by the formula's own sum. A totalizer over the soft clauses would grow with the weights."""

    def __init__(self, encoding: Encoding, lowest: int, solver: str) -> None:
        super().__init__(WCNF(), solver=solver)
        self._objective = ValueLiterals(encoding, lowest)
        self.problem = _Problem(encoding, lowest)

    def run(self) -> None:
        self.problem.proved(self.cost if self.solve() else None)

    def _get_model_cost(self, formula: Any, model: list[int]) -> int:
        self.problem.count(self.oracle)
        return self.problem.found(model)

    def _assert_lt(self, cost: int) -> None:
        literal, definition = self._objective.at_most(self.problem.offset + cost - 1)
        load(self.oracle, [*definition, listed(literal)])


def optimise(encoding: Encoding, lowest: int, solver: str, algorithm: str | None) -> None:
    new_solver(solver).delete()  # its error is clearer than theirs
    try:
        search = (_CoreGuided if algorithm == "core-guided" else _Linear)(encoding, lowest, solver)
        load(search.oracle, encoding.clauses())
        search.run()
    except NotImplementedError as error:
        raise InputError(f"PySAT's MaxSAT algorithms cannot use the solver {solver}: {error}") from None
    search.problem.count(search.oracle)
