"""How late the latest job is."""

from shopsat.model.job_costs import GreatestCost
from shopsat.model.shop_data import ShopData


class MaxTardiness(GreatestCost):
    label = "maximum tardiness"
    dated = True

    def origins(self, shop: ShopData) -> list[int]:
        return shop.due


TERM = MaxTardiness()
