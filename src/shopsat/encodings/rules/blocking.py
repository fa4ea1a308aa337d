"""A blocking operation keeps its machine until it has ended, and its job's next one has started."""

import numpy as np

from shopsat.encodings.clauses import array
from shopsat.encodings.encoding import Encoding

_FAMILY = "blocking"


def add_blocking(encoding: Encoding) -> None:
    """It lets go at the next start. Only where that may come before its own end is an integer needed, past both."""
    ops = array(encoding.shop.blocking)
    leaves, rows = encoding.start[ops + 1], np.flatnonzero(np.isin(ops, encoding.senders))
    end, onward = encoding.end[ops[rows]], leaves[rows]
    later = encoding.integers(_FAMILY, np.maximum(end.low, onward.low), np.maximum(end.high, onward.high))
    encoding.precede(_FAMILY, end, later, 0)
    encoding.precede(_FAMILY, onward, later, 0)
    encoding.keep_machines(ops, leaves.replaced(rows, later))
