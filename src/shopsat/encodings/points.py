"""Where the time from an operation's start to another of its points varies, that point is an integer of its own."""

import numpy as np

from shopsat.encodings.clauses import Array
from shopsat.encodings.encoding import Encoding, Points


def add_points(encoding: Encoding, family: str, mark: int, ops: Array, work: Array) -> None:
    """These operations have the point, after so much work by choice: chosen -> point = start + work.

    The rules of breaks and absences tie down the points of a choice that may pause.
    """
    least, choices = np.minimum.reduceat(work, encoding.first_choice), encoding.choices_of(ops)
    pauses = encoding.pauses[choices]
    varying = np.unique(encoding.op[choices[(work[choices] > least[encoding.op[choices]]) | pauses]])
    times = encoding.start + least
    times = times.replaced(varying, encoding.integers(family, times.low[varying], encoding.end.high[varying]))
    encoding.points[mark] = Points(times, work, choices[pauses])
    rows = choices[np.isin(encoding.op[choices], varying) & ~pauses]
    start, point, chosen = encoding.start[encoding.op[rows]], times[encoding.op[rows]], encoding.chosen[rows]
    encoding.precede(family, encoding.start[varying], times[varying], least[varying])
    encoding.precede(family, start, point, work[rows], chosen)
    encoding.precede(family, point, start, -work[rows], chosen)
