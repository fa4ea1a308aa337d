"""Which pools and people each operation may hold, and whose hours it then keeps."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from shopsat.encodings.clauses import TRUE, Array, Cnf, array
from shopsat.encodings.gates import any_of
from shopsat.model.resource import POOL, Rest
from shopsat.model.shop import Shop

Breaks = tuple[Rest, ...]


class Holdings(NamedTuple):
    """In each row, an operation that takes time holds `amount` of a resource if the literal is true."""

    op: Array
    resource: Array
    amount: Array
    literal: Array

    def rows(self, rows: Array) -> "Holdings":
        return Holdings(*(column[rows] for column in self))


class Keepers(NamedTuple):
    """The operations that may keep to a calendar, in order, and the literals which say that they do."""

    op: Array
    literal: Array


def certain_holdings(shop: Shop) -> Holdings:
    rows = [
        (op, pool.number, amount, TRUE)
        for pool in shop.usages(POOL)
        for op, amount in zip(pool.ops, pool.amounts, strict=True)
    ]
    return Holdings(*array(rows).reshape(-1, 4).T)


def keepers(cnf: Cnf, family: str, shop: Shop, held: Holdings) -> dict[Breaks, Keepers]:
    """By the breaks. All resources that have the same ones count as one."""
    resources: dict[Breaks, list[int]] = defaultdict(list)
    for number in np.unique(held.resource).tolist():
        if breaks := shop.resources[number].breaks:
            resources[breaks].append(number)
    found = {}
    for breaks, numbers in resources.items():
        rows = np.isin(held.resource, numbers)
        ops, group = np.unique(held.op[rows], return_inverse=True)
        found[breaks] = Keepers(ops, any_of(cnf, family, group, held.literal[rows], len(ops)))
    return found
