"""A rank of the objective in whole numbers."""

from collections.abc import Sequence
from typing import NamedTuple

from shopsat.model.job_costs import JobCosts
from shopsat.model.schedule import Schedule
from shopsat.model.shop_data import ShopData
from shopsat.model.term import Term
from shopsat.support.numbers import Exact


class Goal(NamedTuple):
    parts: tuple[tuple[Term, int], ...]  # each with its factor, which is above 0; a single one's is 1
    unit: Exact  # of its value
    label: str
    cap: int | None = None  # no schedule may have a greater value

    @property
    def job_cost(self) -> JobCosts | None:
        """Its term, if it is no more than one of those."""
        return self.parts[0][0] if len(self.parts) == 1 and isinstance(self.parts[0][0], JobCosts) else None

    def value(self, shop: ShopData, schedule: Schedule, ends: Sequence[int]) -> int:
        return sum(factor * term.value(shop, schedule, ends) for term, factor in self.parts)

    def latest_completions(self, shop: ShopData, earliest: Sequence[int], limit: int) -> list[int]:
        """By job, in a schedule of value at most `limit`. No term is below 0, so each may use up all of it."""
        each = (term.latest_completions(shop, earliest, limit // factor) for term, factor in self.parts)
        return list(map(min, zip(shop.deadline, *each, strict=True)))
