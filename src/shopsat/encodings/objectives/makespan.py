"""The latest end: one integer that no operation ends after."""

import numpy as np

from shopsat.encodings.clauses import array
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.order import precedence
from shopsat.encodings.sums import Costs
from shopsat.model.shop import Shop

KEPT_BY_WINDOWS = True


def latest_completions(shop: Shop, limit: int) -> list[int]:
    return [limit] * len(shop.jobs)


def cost_terms(encoding: Encoding, lowest: int) -> Costs:
    return latest_end(encoding, lowest, [0] * len(encoding.shop.jobs))


def latest_end(encoding: Encoding, lowest: int, origins: list[int]) -> Costs:
    """Each job's ends count from its origin."""
    shop = encoding.shop
    ops = array([op for job in shop.jobs for op in shop.finals(job)])
    end = encoding.end[ops] + -array(origins)[shop.job_of][ops]
    latest = encoding.integers("objective", max(lowest, int(end.low.max())), encoding.limit)
    encoding.add("objective", precedence(end, latest[np.zeros_like(ops)], 0))
    return Costs.of(latest, [1])
