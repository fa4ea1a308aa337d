"""No three operations of a machine form a cycle. The start times imply that, but only by a long way round.

To see a cycle through the start times, propagation must push them round it until a window is empty. With these
redundant clauses, two orders give the third in one step.
"""

from itertools import combinations

import numpy as np

from shopsat.encodings.clauses import array, listed
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.pairs import machine_rows
from shopsat.model.feature import features

_SUPPORTS = features(
    "JOB_SHOP OPEN_SHOP PERMUTATION ANY_REGULAR_TERM ANY_RESOURCE_WITH_CALENDAR ANY_ARC ANY_WINDOW STEP"
)
_MOST_OPERATIONS = 30  # on one machine; the clauses grow with the cube


def add_transitivity(encoding: Encoding) -> None:
    """For a < b < c: not all of "a before b", "b before c" and "c before a", nor all of their opposites."""
    if encoding.rigid or not encoding.shop.features <= _SUPPORTS:
        return
    for _, choices, rows in machine_rows(encoding.shop):
        if 3 <= (size := len(choices)) <= _MOST_OPERATIONS:
            before, (a, b) = np.zeros((size, size), dtype=np.int64), np.triu_indices(size, 1)
            before[a, b], before[b, a] = encoding.a_first[rows], encoding.b_first[rows]
            a, b, c = array(list(combinations(range(size), 3))).T
            backward, forward = (
                np.stack((before[b, a], before[c, b], before[a, c])),
                np.stack((before[a, b], before[b, c], before[c, a])),
            )
            encoding.add("transitivity", listed(*-backward), listed(*-forward))
