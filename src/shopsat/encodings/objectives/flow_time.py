"""The sum over the jobs of weight times completion less release."""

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
        end + spare // weight if weight else shop.horizon for end, weight in zip(earliest, shop.weight, strict=True)
    ]


def cost_terms(encoding: Encoding, lowest: int) -> Costs:
    return Costs.of(encoding.completions() + -array(encoding.shop.release), encoding.shop.weight)
