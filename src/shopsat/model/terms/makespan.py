"""The latest end."""

from shopsat.model.job_costs import GreatestCost
from shopsat.model.shop_data import ShopData


class Makespan(GreatestCost):
    label = "makespan"

    def origins(self, shop: ShopData) -> list[int]:
        return [0] * len(shop.jobs)


TERM = Makespan()
