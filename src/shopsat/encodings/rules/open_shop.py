"""A job runs its operations in any order, one at a time."""

import numpy as np

from shopsat.encodings.clauses import array
from shopsat.encodings.pairs import Pairs, pairs_within
from shopsat.model.shop import Shop


def add_job_pairs(shop: Shop, pairs: Pairs) -> None:
    """Those on one machine are a pair already."""
    a, b = pairs_within([[op for op in job if shop.duration[op]] for job in shop.jobs])
    machine, duration = array(shop.choices.machine), array(shop.duration)
    a, b = (ops[machine[a] != machine[b]] for ops in (a, b))
    pairs.a, pairs.b = np.append(pairs.a, a), np.append(pairs.b, b)
    pairs.gap_after_a = np.append(pairs.gap_after_a, duration[a])
    pairs.gap_after_b = np.append(pairs.gap_after_b, duration[b])
