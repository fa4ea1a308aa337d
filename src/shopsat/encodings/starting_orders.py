"""Which operations run when another starts. Use rises only at a start, so that is where to count what is held."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shopsat.encodings.cardinality import Count
from shopsat.encodings.clauses import FALSE, TRUE, Array, array, listed
from shopsat.encodings.encoding import Encoding


class Orders(NamedTuple):
    """Two tables of literals, each with a row for an operation a and a column for a moment, such as the start of b."""

    first: Array  # a starts before b, or with it and is listed no later
    gone: Array  # a has ended by then

    def among(self, places: Array) -> "Orders":
        return Orders(*(table[np.ix_(places, places)] for table in self))

    def may_run(self) -> NDArray[np.bool_]:
        table: NDArray[np.bool_] = (self.first != FALSE) & (self.gone != TRUE) & (self.first != self.gone)
        return table


def starting_orders(encoding: Encoding, family: str, ops: Array, too_much: NDArray[np.bool_]) -> Orders:
    """Both are false for two that never overlap anyway. For two that need `too_much` together, they are a disjunct."""
    start, end, lasts = encoding.start[ops], encoding.end[ops], encoding.duration[ops] > 0
    a, b = np.nonzero(np.triu(encoding.may_overlap(ops), 1))
    first, gone = np.full((2, len(ops), len(ops)), FALSE)
    first[a, b] = encoding.fresh(family, len(a))
    first[b, a] = -first[a, b]
    np.fill_diagonal(first, TRUE)
    clash = too_much & lasts[:, None] & lasts
    np.fill_diagonal(clash, lasts)
    gone[clash] = first[clash]
    np.fill_diagonal(gone, FALSE)
    a, b = np.nonzero((first != FALSE) & ~clash)
    gone[a, b] = encoding.fresh(family, len(a))
    encoding.add(family, listed(-gone[a, b], first[a, b]))
    encoding.precede(family, start[a], start[b], array(a > b), np.where(a == b, FALSE, first[a, b]))
    a, b = np.nonzero(gone != FALSE)
    encoding.precede(family, end[a], start[b], 0, gone[a, b])
    return Orders(first, gone)


def count_running(
    encoding: Encoding, family: str, orders: Orders, count: Count, place: Array, variable: Array, unless: list[Array]
) -> None:
    """a has started and not ended at a moment -> a variable of that moment's count is true.

    Each row of `place`, `variable` and `unless` gives a row of the tables, its variable, and literals that free it.
    """
    moments = orders.first.shape[1]
    row, moment = np.nonzero(orders.may_run()[place])
    first, gone = (table[place[row], moment] for table in orders)
    holds = encoding.variables.take(family, moments * count.size)
    encoding.add(
        family,
        listed(*(column[row] for column in unless), -first, gone, holds + moment * count.size + variable[row]),
        count.copies(encoding.variables, family, holds, moments),
    )
