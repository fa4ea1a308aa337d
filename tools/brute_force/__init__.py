"""The optimum of a tiny instance, by trying every order. It uses nothing of shopsat but the Instance's fields.

It tries every choice of machines and crews, every sequence of batches on every machine, and every sequence in every job
of an open shop. The earliest starts under those precedences come from Bellman and Ford's algorithm; no regular term
gains from starting later. Where the operations that then run at once need too much of a pool, one of them must end
before another starts, or wait until an absence is over. It tries each such way out.

The other terms do gain. So each start also has a latest time, at first a generous one. While some schedule between
the earliest and the latest starts might cost less than the best so far, it cuts one start's range in two, and tries
both halves (Land and Doig 1960).

With breaks, each start also moves on to working time and to any step, and rounds go on until the starts pass
a generous time limit.
"""

from copy import copy
from dataclasses import replace
from functools import cache
from itertools import product

from shopsat import Instance
from tools.brute_force.costs import SCALE, Costs, Exact, Values
from tools.brute_force.search import Best, Search, TooLarge
from tools.brute_force.shop import Route, Shop

__all__ = ["Exact", "TooLarge", "Values", "best_of", "optima", "optimum"]


def best_of(shop: Shop, patience: int | None = None) -> Best:
    """Raises TooLarge once it has looked at more nodes than `patience`."""
    best, instance = Best(patience), shop.instance
    without_setups = copy(shop)
    without_setups.setups = {}

    @cache
    def lead_alone(job: int, route: Route) -> int:
        """Breaks can make a job wait wherever it lies. Knowing that spares trying every order."""
        if not (shop.costs.price["lead-time"] and instance.breaks):
            return 0
        least = Best(patience)
        Search(without_setups, [route], Costs("lead-time", [replace(instance.jobs[job], weight=1)]), least).run([0])
        return (least.cost or 0) // SCALE**2

    for routes in product(*map(shop.routes, range(len(instance.jobs)))):
        Search(shop, routes, shop.costs, best).run([lead_alone(*each) for each in enumerate(routes)])
    return best


def optima(
    instance: Instance, finer: int = 1, *, shares_as_in: Instance | None = None, patience: int | None = None
) -> Values | None:
    """Each rank's value in a best schedule, or None if there is no schedule.

    Under a term that is not regular, and with no step, it tries `finer` starts in each tick. A changed copy of a shop
    may use other decimal places than that shop, and still round its `shares_as_in` it.
    """
    shop = Shop(instance, finer, shares_as_in)
    cost = best_of(shop, patience).cost
    return None if cost is None else shop.costs.by_rank(cost)


def optimum(instance: Instance) -> Exact | None:
    """That of the first rank."""
    values = optima(instance)
    return None if values is None else values[0]
