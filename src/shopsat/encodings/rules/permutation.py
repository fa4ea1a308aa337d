"""All machines take the jobs in one order, so each pair of jobs has one Boolean."""

import numpy as np

from shopsat.encodings.clauses import array
from shopsat.encodings.encoding import Disjuncts, Encoding
from shopsat.encodings.order import precedence


def add_job_orders(encoding: Encoding) -> None:
    """The first pair of operations in which two jobs meet stands for them. No operation has a choice."""
    family, shop, pairs = "job orders", encoding.shop, encoding.pairs
    free, job = encoding.free_pairs(), array(shop.job_of)
    a, b, gap_after_a, gap_after_b = (each[free] for each in (pairs.a, pairs.b, pairs.gap_after_a, pairs.gap_after_b))
    _, leads, of_pair = np.unique(job[a] * len(shop.jobs) + job[b], return_index=True, return_inverse=True)
    first = encoding.variables.take(family, len(leads))
    encoding.disjuncts = Disjuncts(first, a[leads], b[leads], gap_after_a[leads], gap_after_b[leads])
    encoding.a_first[free], encoding.b_first[free] = first + of_pair, -(first + of_pair)
    encoding.add(
        family,
        precedence(encoding.start[a], encoding.start[b], gap_after_a, first + of_pair),
        precedence(encoding.start[b], encoding.start[a], gap_after_b, -(first + of_pair)),
    )
    # Operations of duration 0 keep no order. Unless some step takes time in every job, jobs could form a cycle.
    if not encoding.duration.reshape(len(shop.jobs), -1).all(axis=0).any():
        rank = encoding.integers(family, np.zeros(len(shop.jobs), dtype=np.int64), len(shop.jobs) - 1)
        one, other, one_first = rank[job[a[leads]]], rank[job[b[leads]]], first + np.arange(len(leads))
        encoding.add(family, precedence(one, other, 1, one_first), precedence(other, one, 1, -one_first))
