"""An operation runs on exactly one of its machines, and only there does it meet others."""

import numpy as np

from shopsat.encodings.cardinality import at_most
from shopsat.encodings.clauses import listed
from shopsat.encodings.encoding import Encoding


def add_choices(encoding: Encoding) -> None:
    """A literal for each choice, of which exactly one is true. Operations with equally many share one counter."""
    sizes = np.bincount(encoding.op)
    for size in np.unique(sizes[sizes > 1]).tolist():
        rows = np.flatnonzero(sizes[encoding.op] == size)
        first = encoding.variables.take("choices", len(rows))
        encoding.chosen[rows] = first + np.arange(len(rows))
        one = at_most(size, 1).copies(encoding.variables, "choices", first, len(rows) // size)
        encoding.add("choices", listed(*encoding.chosen[rows].reshape(-1, size).T), one)


def add_optional_pairs(encoding: Encoding) -> None:
    """Both chosen -> a first, or b first, or they are in one batch. Neither need hold, so each order has a variable."""
    family, pairs = "optional orders", encoding.pairs
    rows = np.flatnonzero(~encoding.certain_pairs() & encoding.free_pairs())
    a_first, b_first = encoding.fresh(family, 2 * len(rows)).reshape(2, len(rows))
    ways = [a_first, b_first, *([encoding.together[rows]] if encoding.shop.batch_kind else [])]
    encoding.add(family, listed(-encoding.chosen[pairs.a[rows]], -encoding.chosen[pairs.b[rows]], *ways))
    encoding.order_pairs(family, rows, a_first, b_first)
