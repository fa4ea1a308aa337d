"""The latest end: one integer that no operation ends after."""

import numpy as np

from shopsat.encodings.clauses import array
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.order import Integers, precedence
from shopsat.model.shop import Shop

KEPT_BY_WINDOWS = True


def latest_completions(shop: Shop, limit: int) -> list[int]:
    return [limit] * len(shop.jobs)


def cost_terms(encoding: Encoding, lowest: int) -> Integers:
    shop = encoding.shop
    ops = array([op for job in shop.jobs for op in shop.finals(job)])
    end = encoding.end[ops]
    makespan = encoding.integers("objective", max(lowest, int(end.low.max())), encoding.limit)
    encoding.add("objective", precedence(end, makespan[np.zeros_like(ops)], 0))
    return makespan
