"""Many copies of one cardinality constraint: PySAT encodes it once, and NumPy renumbers it."""

import numpy as np

from shopsat.encodings.clauses import FALSE, Array, Clauses, Variables, array, for_each


def at_most(variables: Variables, family: str, first: int, rows: int, size: int, bound: int) -> Clauses:
    """In each of `rows` runs of `size` variables, from `first` on, at most `bound` are true. A sequential counter."""
    from pysat.card import CardEnc, EncType

    counter = CardEnc.atmost(list(range(1, size + 1)), bound, encoding=EncType.seqcounter)
    width = max(map(len, counter.clauses), default=1)
    template = array([clause + [0] * (width - len(clause)) for clause in counter.clauses]).reshape(-1, width)
    helpers = max(0, counter.nv - size)
    first_helper = variables.take(family, rows * helpers)

    def renumbered(literal: Array, row: Array) -> Array:
        index = np.abs(literal) - 1
        variable = np.where(index < size, first + row * size + index, first_helper + row * helpers + index - size)
        return np.where(literal == 0, FALSE, np.sign(literal) * variable)

    every_clause = np.zeros(len(template), dtype=np.int64)
    return for_each(every_clause, rows - 1, lambda k, row: [renumbered(column, row) for column in template[k].T])
