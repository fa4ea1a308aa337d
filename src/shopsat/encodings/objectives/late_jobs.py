"""The sum of the weights of the jobs that are late. "Late" is one literal of the completion."""

from shopsat.encodings.clauses import array
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.sums import Costs
from shopsat.encodings.windows import earliest_completions
from shopsat.model.shop import Shop

KEPT_BY_WINDOWS = False


def latest_completions(shop: Shop, limit: int) -> list[int]:
    """A job that can be on time must be, if it weighs more than those that cannot leave."""
    earliest = earliest_completions(shop)
    spare = limit - shop.value_of(earliest)
    return [
        due if end <= due and weight > spare else shop.horizon
        for end, due, weight in zip(earliest, shop.due, shop.weight, strict=True)
    ]


def cost_terms(encoding: Encoding, lowest: int) -> Costs:
    return Costs.of((encoding.completions() + -array(encoding.shop.due)).clipped(0, 1), encoding.shop.weight)
