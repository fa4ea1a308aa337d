"""All machines take the jobs in one order, so each pair of jobs has one Boolean."""

import numpy as np

from shopsat.encodings.clauses import array
from shopsat.encodings.encoding import Encoding


def add_job_orders(encoding: Encoding) -> None:
    """The first pair of operations in which two jobs meet stands for them. No operation has a choice."""
    family, shop, pairs = "job orders", encoding.shop, encoding.pairs
    free, job = np.flatnonzero(encoding.free_pairs()), array(shop.job_of)
    a, b, gap_after_a, gap_after_b = (each[free] for each in (pairs.a, pairs.b, pairs.gap_after_a, pairs.gap_after_b))
    _, leads, of_pair = np.unique(job[a] * len(shop.jobs) + job[b], return_index=True, return_inverse=True)
    a_first = encoding.name_disjuncts(family, a[leads], b[leads], gap_after_a[leads], gap_after_b[leads])
    encoding.order_pairs(family, free, a_first[of_pair], -a_first[of_pair])
    # Operations of duration 0 keep no order. Unless some step takes time in every job, jobs could form a cycle.
    if not encoding.duration.reshape(len(shop.jobs), -1).all(axis=0).any():
        rank = encoding.integers(family, np.zeros(len(shop.jobs), dtype=np.int64), len(shop.jobs) - 1)
        encoding.either_order(family, rank[job[a[leads]]], rank[job[b[leads]]], array(1), array(1), a_first)
