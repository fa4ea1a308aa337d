"""The sum over the jobs of weight times how late. That needs no variable of its own."""

import numpy as np

from shopsat.encodings.clauses import array
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.sums import Costs
from shopsat.encodings.windows import earliest_completions
from shopsat.model.shop import Shop

KEPT_BY_WINDOWS = False


def latest_completions(shop: Shop, limit: int) -> list[int]:
    """One job may use up all that the others leave."""
    earliest = earliest_completions(shop)
    spare = limit - shop.value_of(earliest)
    return [
        max(end, due) + spare // weight if weight else shop.horizon
        for end, due, weight in zip(earliest, shop.due, shop.weight, strict=True)
    ]


def cost_terms(encoding: Encoding, lowest: int) -> Costs:
    lateness = encoding.completions() + -array(encoding.shop.due)
    return Costs.of(lateness.clipped(0, np.maximum(lateness.high, 0)), encoding.shop.weight)
