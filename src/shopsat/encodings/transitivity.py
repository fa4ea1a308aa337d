"""No three operations of a machine form a cycle. The start times imply that, but only by a long way round."""

from itertools import combinations

import numpy as np

from shopsat.encodings.clauses import array, listed
from shopsat.encodings.encoding import Encoding
from shopsat.model.feature import features

_SUPPORTS = features("JOB_SHOP OPEN_SHOP MAKESPAN FLOW_TIME RELEASES DEADLINES MIN_LAGS MAX_LAGS SETUPS OPERATORS")
_MOST_OPERATIONS = 30  # on one machine; the clauses grow with the cube


def add_transitivity(encoding: Encoding) -> None:
    """For a < b < c: not all of "a before b", "b before c" and "c before a", nor all of their opposites."""
    if encoding.rigid or not encoding.shop.features <= _SUPPORTS:
        return
    position = 0
    for ops in encoding.shop.machines:
        rows, columns = np.triu_indices(len(ops), 1)
        if 3 <= len(ops) <= _MOST_OPERATIONS:
            before = np.zeros((len(ops), len(ops)), dtype=np.int64)
            before[rows, columns] = encoding.a_first[position : position + len(rows)]
            a, b, c = array(list(combinations(range(len(ops)), 3))).T
            cycle = np.stack((before[a, b], before[b, c], -before[a, c]))
            encoding.add("transitivity", listed(*cycle), listed(*-cycle))
        position += len(rows)
