"""The sum over the jobs of weight times how late."""

from shopsat.model.job_costs import SumOfCosts
from shopsat.model.shop_data import ShopData


class Tardiness(SumOfCosts):
    label = "tardiness"
    dated = True

    def origins(self, shop: ShopData) -> list[int]:
        return shop.due


TERM = Tardiness()
