"""At most so many operations run at any time."""

import numpy as np

from shopsat.encodings.cardinality import at_most
from shopsat.encodings.clauses import array, for_each
from shopsat.encodings.encoding import Encoding


def add_operators(encoding: Encoding, operators: int) -> None:
    """An operation that runs at t makes its machine busy at t. At each t, few enough machines are busy."""
    duration = array(encoding.shop.choices.duration)
    rows = np.flatnonzero(duration)
    if not len(rows):
        return
    start, machine = encoding.start[encoding.op[rows]], array(encoding.shop.choices.machine)[rows]
    end = encoding.end[encoding.op[rows]]
    origin, machines = int(start.low.min()), len(encoding.shop.machines)
    times = int(end.high.max()) - origin
    busy = encoding.variables.take("operators", times * machines)
    encoding.add(
        "operators",
        for_each(
            start.low,
            end.high - 1,
            lambda k, t: (
                *encoding.unless_chosen(rows[k]),
                start[k].at_least(t + 1),
                -end[k].at_least(t + 1),
                busy + (t - origin) * machines + machine[k],
            ),
        ),
        at_most(encoding.variables, "operators", busy, times, machines, operators),
    )
