"""The sum over the jobs of completion less release."""

from shopsat.encodings.clauses import array
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.order import Integers
from shopsat.encodings.windows import earliest_completions
from shopsat.model.shop import Shop

KEPT_BY_WINDOWS = False


def latest_completions(shop: Shop, limit: int) -> list[int]:
    """One job may use up all that the others leave."""
    earliest = earliest_completions(shop)
    spare = limit - shop.value_of(earliest)
    return [completion + spare for completion in earliest]


def cost_terms(encoding: Encoding, lowest: int) -> Integers:
    return encoding.completions() + -array(encoding.shop.release)
