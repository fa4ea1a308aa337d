"""How late the latest job is: the makespan, with each job's ends counted from its due date."""

from shopsat.encodings.encoding import Encoding
from shopsat.encodings.objectives.makespan import latest_end
from shopsat.encodings.sums import Costs
from shopsat.model.shop import Shop

KEPT_BY_WINDOWS = True


def latest_completions(shop: Shop, limit: int) -> list[int]:
    """However early the jobs are, the value is not below 0."""
    return [due + limit if limit >= 0 else -1 for due in shop.due]


def cost_terms(encoding: Encoding, lowest: int) -> Costs:
    return latest_end(encoding, lowest, encoding.shop.due)
