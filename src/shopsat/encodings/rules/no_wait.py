"""Jobs whose lags are all fixed: one integer per job, and one Boolean per interval of forbidden offsets.

This is the model of Grimes and Hebrard (2010), with each pair of jobs' overlapping intervals merged.
"""

from typing import NamedTuple

import numpy as np

from shopsat.encodings.clauses import Array, array, listed
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.pairs import Pairs
from shopsat.model.feature import features
from shopsat.model.shop import Shop

_SUPPORTS = features("JOB_SHOP ANY_JOB_COST RELEASES DEADLINES NOW MIN_LAGS MAX_LAGS SETUPS OPERATORS")


def jobs_are_rigid(shop: Shop, pairs: Pairs) -> bool:
    return shop.features <= _SUPPORTS and shop.all_lags_fixed and not pairs.shortcuts


def add_forbidden_offsets(encoding: Encoding) -> None:
    """A job starts before or past each forbidden interval. Past one interval is past the one before it."""
    family, free = "forbidden offsets", np.flatnonzero(encoding.free_pairs())
    leads = array([job[0] for job in encoding.shop.jobs])
    offset = encoding.start.low - encoding.start.low[leads][encoding.shop.job_of]
    a, b, low, high, of_pair = _forbidden_offsets(encoding.shop, encoding.pairs, offset, free)
    past = encoding.name_disjuncts(family, leads[a], leads[b], high, -low)
    encoding.either_order(family, encoding.start[leads[a]], encoding.start[leads[b]], high, -low, past)
    encoding.a_first[free], encoding.b_first[free] = past[of_pair], -past[of_pair]
    earlier = past[np.flatnonzero((np.diff(a) == 0) & (np.diff(b) == 0))]
    encoding.add(family, listed(-(earlier + 1), earlier))


class ForbiddenOffsets(NamedTuple):
    """In interval k, job b[k] cannot start strictly between low[k] and high[k] after job a[k].

    They are sorted by a, b and low.
    """

    a: Array
    b: Array
    low: Array
    high: Array
    of_pair: Array  # the interval that each pair of operations fell into


def _forbidden_offsets(shop: Shop, pairs: Pairs, offset: Array, among: Array) -> ForbiddenOffsets:
    """For the pairs numbered in `among`. `offset` is each operation's start, counted from its job's."""
    job = array(shop.job_of)
    a, b = pairs.a[among], pairs.b[among]
    low = offset[a] - offset[b] - pairs.gap_after_b[among]
    high = offset[a] - offset[b] + pairs.gap_after_a[among]
    order = np.lexsort((low, job[b], job[a]))
    job_a, job_b, low, high = job[a][order], job[b][order], low[order], high[order]

    # Moving each pair of jobs to a stretch of its own lets one running maximum serve them all.
    stretch = np.cumsum((np.diff(job_a, prepend=-1) != 0) | (np.diff(job_b, prepend=-1) != 0)) << 33
    reach = np.maximum.accumulate(high + stretch)
    opens = low + stretch >= np.append(0, reach)[:-1]
    closes = np.append(opens, True)[1:]
    of_pair = np.empty_like(order)
    of_pair[order] = np.cumsum(opens) - 1
    return ForbiddenOffsets(job_a[opens], job_b[opens], low[opens], (reach - stretch)[closes], of_pair)
