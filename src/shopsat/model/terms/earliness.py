"""The sum over the jobs of weight times how long before its due date each completes."""

from collections.abc import Sequence

from shopsat.model.schedule import Schedule
from shopsat.model.shop_data import ShopData
from shopsat.model.term import Measures, Some, Term


class Earliness(Term):
    label = "earliness"
    regular = False
    dated = weighted = True

    def value(self, shop: ShopData, schedule: Schedule, ends: Sequence[int]) -> int:
        jobs = zip(shop.jobs, shop.due, _weights(shop), strict=True)
        return sum(weight * max(due - max(ends[job.start : job.stop]), 0) for job, due, weight in jobs)

    def waits_until(self, shop: ShopData) -> int:
        return max((due for due, has_due in zip(shop.due, shop.has_due, strict=True) if has_due), default=0)

    def costs(self, formula: Measures[Some], lowest: int) -> tuple[Some, list[int]]:
        early = formula.negated(formula.some_ends()) - [-due for due in formula.shop.due]
        return formula.clipped(early, 0), _weights(formula.shop)


def _weights(shop: ShopData) -> list[int]:
    return [weight * has_due for weight, has_due in zip(shop.weight, shop.has_due, strict=True)]


TERM = Earliness()
