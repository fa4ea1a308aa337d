"""Many copies of one counting constraint: it is encoded once, and NumPy renumbers it.

A pool has the same constraint at every moment, on other variables. The clauses differ only in their numbers, so a copy
costs an addition. The constraint is the sequential counter of Sinz (2005), or a decision diagram for unequal weights.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shopsat.encodings.clauses import FALSE, Array, Clauses, Variables, array, for_each
from shopsat.encodings.limits import TooLargeError

_MOST_IN_A_COPY = 1_000_000


class Count(NamedTuple):
    """A constraint on the variables from 1 to `size`. Those past it are helpers."""

    size: int
    clauses: list[list[int]]

    def copies(self, variables: Variables, family: str, first: int, rows: int) -> Clauses:
        """It holds in each of `rows` runs of variables, from `first` on. Each gets its own helpers."""
        size, width = self.size, max(map(len, self.clauses), default=1)
        template = array([clause + [0] * (width - len(clause)) for clause in self.clauses]).reshape(-1, width)
        helpers = max(0, int(np.abs(template).max(initial=0)) - size)
        first_helper = variables.take(family, rows * helpers)

        def renumbered(literal: Array, row: Array) -> Array:
            index = np.abs(literal) - 1
            variable = np.where(index < size, first + row * size + index, first_helper + row * helpers + index - size)
            return np.where(literal == 0, FALSE, np.sign(literal) * variable)

        every_clause = np.zeros(len(template), dtype=np.int64)
        return for_each(every_clause, rows - 1, lambda k, row: [renumbered(column, row) for column in template[k].T])


def at_most(size: int, bound: int) -> Count:
    """At most `bound` are true. A sequential counter."""
    from pysat.card import CardEnc, EncType

    return Count(size, CardEnc.atmost(list(range(1, size + 1)), bound, encoding=EncType.seqcounter).clauses)


def at_least(size: int, bound: int) -> Count:
    """At least `bound` are true."""
    from pysat.card import CardEnc, EncType

    return Count(size, CardEnc.atleast(list(range(1, size + 1)), bound, encoding=EncType.seqcounter).clauses)


def weighted_at_most(weights: Sequence[int], bound: int, what: str = "one pool at each time") -> Count:
    """As `at_most`, where the true variables' weights add up to at most `bound`.

    PySAT's pseudo-Boolean encodings need a compiled extra, so this is a decision diagram (Eén and Sörensson 2006). A
    node says that the variables so far weigh at least so much. A sum that cannot pass the bound needs none.
    """
    if len(set(weights)) == 1:
        return at_most(len(weights), bound // weights[0])
    clauses, last, nodes, rest = [], len(weights), {0: 0}, sum(weights)  # the root is node 0, and always true
    for index, weight in enumerate(weights, 1):
        rest, following = rest - weight, dict[int, int]()
        for total, node in nodes.items():
            for reached, taken in ((total, []), (total + weight, [-index])):
                if reached > bound:
                    clauses.append([-node] * bool(node) + taken)
                elif reached + rest > bound:
                    if reached not in following:
                        following[reached] = (last := last + 1) if reached else 0
                    clauses += [[-node] * bool(node) + taken + [following[reached]]] * bool(reached)
        nodes = following
        if len(clauses) > _MOST_IN_A_COPY:
            raise TooLargeError(f"over {_MOST_IN_A_COPY:,} clauses for {what}")
    return Count(len(weights), clauses)
