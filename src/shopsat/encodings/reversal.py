"""The symmetry of time: in some shops a schedule read backwards is a schedule of the same value.

Reversing a schedule turns round the order of every pair. So one pair's order can be fixed, and an optimum remains.
"""

import numpy as np

from shopsat.encodings.clauses import listed
from shopsat.encodings.encoding import Encoding
from shopsat.model.feature import features
from shopsat.model.schedule import Schedule

_SUPPORTS = features("OPEN_SHOP MAKESPAN OPERATORS CHOICES POOLS SKILLS BATCHES")


def break_reversal(encoding: Encoding) -> None:
    """Of a schedule and its reverse, one has the longest pair in this order."""
    shop, pairs = encoding.shop, encoding.pairs
    certain = encoding.certain_pairs()
    if not (shop.features <= _SUPPORTS and certain.any()):
        return
    longest = np.argmax((pairs.gap_after_a + pairs.gap_after_b) * certain)
    encoding.add("symmetry", listed(encoding.a_first[longest]))

    def orient(schedule: Schedule) -> Schedule:
        if schedule.start[encoding.op[pairs.a[longest]]] <= schedule.start[encoding.op[pairs.b[longest]]]:
            return schedule
        makespan = shop.value(schedule)
        return schedule._replace(start=[makespan - end for end in shop.ends(schedule)])

    encoding.orientations.append(orient)
