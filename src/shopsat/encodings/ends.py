"""Where the time that an operation takes varies, its end is an integer of its own."""

import numpy as np

from shopsat.encodings.clauses import array
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.order import Integers, precedence


def add_ends(encoding: Encoding) -> None:
    """chosen -> end = start + duration. The rule of breaks ties down the end of a choice that may pause."""
    duration, end = array(encoding.shop.choices.duration), encoding.end
    ops = np.unique(encoding.op[(duration > encoding.duration[encoding.op]) | encoding.pauses])
    first = end.first.copy()
    first[ops] = encoding.integers("end times", end.low[ops], end.high[ops]).first
    encoding.end = Integers(end.low, end.high, first)
    rows = np.flatnonzero(np.isin(encoding.op, ops) & ~encoding.pauses)
    start, end, chosen = encoding.start[encoding.op[rows]], encoding.end[encoding.op[rows]], encoding.chosen[rows]
    encoding.add(
        "end times",
        precedence(encoding.start[ops], encoding.end[ops], encoding.duration[ops]),
        precedence(start, end, duration[rows], chosen),
        precedence(end, start, -duration[rows], chosen),
    )
