"""A job travels from one machine to the next. Its arcs already have the least travel that the choices allow."""

import numpy as np

from shopsat.encodings.clauses import array, spread
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.limits import require_rows


def add_travel(encoding: Encoding) -> None:
    """For each arc, and each two choices that lie further apart: both chosen -> from + lag + detour <= to."""
    shop, sizes = encoding.shop, np.bincount(encoding.op)
    arcs = array(shop.arcs)
    before, leaves, lag, after, reaches = arcs[:, np.isin(arcs[0], list(shop.least_travel))]
    require_rows(int(sizes[before] @ sizes[after]), "ways from one machine to the next")
    arc, way = spread(0, sizes[before] * sizes[after] - 1)
    a, b = encoding.first_choice[[before[arc], after[arc]]] + np.divmod(way, sizes[after[arc]])
    detour = array(list(map(shop.detour, a.tolist(), b.tolist())))
    arc, a, b, detour = (column[detour > 0] for column in (arc, a, b, detour))
    source, target = encoding.at(before[arc], leaves[arc]), encoding.at(after[arc], reaches[arc])
    encoding.precede("travel", source, target, lag[arc] + detour, encoding.chosen[a], encoding.chosen[b])
