"""An operation sends a share of its work ahead. The arcs lead from and to those points, like any others."""

import numpy as np

from shopsat.encodings.clauses import array
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.points import add_points
from shopsat.model.arc import LAST_SHARE, SENT

_FAMILY = "overlap"


def add_shares(encoding: Encoding) -> None:
    for mark, ops in (SENT, encoding.senders), (LAST_SHARE, encoding.senders + 1):
        add_points(encoding, _FAMILY, mark, ops, array(encoding.shop.shares[mark]))


def add_own_pairs(encoding: Encoding) -> None:
    """Where the arcs let two operations of a job overlap, a machine that they share does not. Setups see to theirs."""
    pairs, lot = encoding.pairs, encoding.lots()[encoding.op]
    rows = np.flatnonzero((lot[pairs.a] == lot[pairs.b]) & (pairs.gap_after_a == encoding.work[pairs.a]))
    a, b = pairs.a[rows], pairs.b[rows]
    encoding.in_turn(_FAMILY, a, b, pairs.gap_after_a[rows], encoding.chosen[a], encoding.chosen[b])
