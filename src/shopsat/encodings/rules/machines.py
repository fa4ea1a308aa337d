"""A machine runs one operation at a time."""

import numpy as np

from shopsat.encodings.clauses import array
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.pairs import Pairs, pairs_within
from shopsat.model.shop import Shop


def machine_pairs(shop: Shop) -> Pairs:
    duration = array(shop.choices.duration)
    a, b = pairs_within(shop.machines)
    return Pairs(a, b, duration[a], duration[b], np.zeros_like(duration))


def add_disjuncts(encoding: Encoding) -> None:
    family, pairs, free = "disjuncts", encoding.pairs, np.flatnonzero(encoding.free_pairs() & encoding.certain_pairs())
    gaps = pairs.gap_after_a[free], pairs.gap_after_b[free]
    a_first = encoding.name_disjuncts(family, encoding.op[pairs.a[free]], encoding.op[pairs.b[free]], *gaps)
    encoding.order_pairs(family, free, a_first, -a_first)
