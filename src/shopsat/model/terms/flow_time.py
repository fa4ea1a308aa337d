"""The sum over the jobs of weight times completion less release."""

from shopsat.model.job_costs import SumOfCosts
from shopsat.model.shop_data import ShopData


class FlowTime(SumOfCosts):
    label = "flow time"

    def origins(self, shop: ShopData) -> list[int]:
        return shop.release


TERM = FlowTime()
