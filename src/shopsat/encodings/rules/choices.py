"""An operation runs on exactly one of its machines, and only there does it meet others."""

import numpy as np

from shopsat.encodings.cardinality import at_most
from shopsat.encodings.clauses import listed
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.order import precedence


def add_choices(encoding: Encoding) -> None:
    """A literal for each choice, of which exactly one is true. Operations with equally many share one counter."""
    sizes = np.bincount(encoding.op)
    for size in np.unique(sizes[sizes > 1]).tolist():
        rows = np.flatnonzero(sizes[encoding.op] == size)
        first = encoding.variables.take("choices", len(rows))
        encoding.chosen[rows] = first + np.arange(len(rows))
        one = at_most(encoding.variables, "choices", first, len(rows) // size, size, 1)
        encoding.add("choices", listed(*encoding.chosen[rows].reshape(-1, size).T), one)


def add_optional_pairs(encoding: Encoding) -> None:
    """Both chosen -> a first, or b first. Neither need hold, so each order has a variable."""
    pairs = encoding.pairs
    rows = np.flatnonzero(~encoding.certain_pairs() & encoding.free_pairs())
    first = encoding.variables.take("optional orders", 2 * len(rows))
    a_first, b_first = first + np.arange(len(rows)), first + len(rows) + np.arange(len(rows))
    encoding.a_first[rows], encoding.b_first[rows] = a_first, b_first
    a, b = pairs.a[rows], pairs.b[rows]
    start_a, start_b = encoding.start[encoding.op[a]], encoding.start[encoding.op[b]]
    encoding.add(
        "optional orders",
        listed(-encoding.chosen[a], -encoding.chosen[b], a_first, b_first),
        precedence(start_a, start_b, pairs.gap_after_a[rows], a_first),
        precedence(start_b, start_a, pairs.gap_after_b[rows], b_first),
    )
