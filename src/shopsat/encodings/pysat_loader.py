"""Clauses into PySAT's solvers."""

from collections.abc import Iterable, Iterator
from typing import Any

from shopsat.encodings.clauses import Clauses
from shopsat.support.errors import InputError


def new_solver(name: str, **options: object) -> Any:
    from pysat.solvers import Solver

    try:
        return Solver(name=name, **options)
    except (AssertionError, ImportError, NotImplementedError) as error:
        raise InputError(f"PySAT cannot start the solver {name}: {error}") from None


def rows(families: Iterable[Clauses]) -> Iterator[Iterator[tuple[int, ...]]]:
    """PySAT takes only Python's own integers. A memoryview yields those, and faster than `tolist`."""
    for clauses in families:
        for block in clauses.blocks():
            literals = iter(block.reshape(-1).data)
            yield zip(*[literals] * block.shape[1], strict=True)


def load(solver: Any, families: Iterable[Clauses]) -> None:
    for block in rows(families):
        solver.append_formula(block)
