"""The sum over the jobs of weight times the time from first start to completion."""

from collections.abc import Sequence

from shopsat.model.schedule import Schedule
from shopsat.model.shop_data import ShopData
from shopsat.model.term import Measures, Some, Term


class LeadTime(Term):
    label = "lead time"
    regular = False
    weighted = pulls = True

    def value(self, shop: ShopData, schedule: Schedule, ends: Sequence[int]) -> int:
        return sum(
            weight * (max(ends[job.start : job.stop]) - min(schedule.start[job.start : job.stop]))
            for job, weight in zip(shop.jobs, shop.weight, strict=True)
        )

    def costs(self, formula: Measures[Some], lowest: int) -> tuple[Some, list[int]]:
        leads, jobs = formula.leads()
        return leads, [formula.shop.weight[job] for job in jobs]


TERM = LeadTime()
