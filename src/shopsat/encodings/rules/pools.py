"""From its start until it lets go, an operation holds what it needs of each pool. The operators are one more pool.

This is the time-indexed decomposition: a variable for "it holds the pool at t", and a count at each t. Operations
start and end only on ticks, so a pool that suffices at every tick always suffices.
"""

from typing import NamedTuple

import numpy as np

from shopsat.encodings.cardinality import weighted_at_most
from shopsat.encodings.clauses import Array, array, for_each
from shopsat.encodings.encoding import Encoding
from shopsat.model.resource import OPERATORS, Usage


class _Holders(NamedTuple):
    """A row is an operation, which makes one of the count's variables true while it holds the pool."""

    family: str
    op: Array
    unless: list[Array]  # the columns that free a row from that
    variable: Array
    amounts: list[int]  # by variable


def add_pool(encoding: Encoding, pool: Usage) -> None:
    """start <= t < letting go -> it holds the pool at t. At each t, those that do need no more than the capacity."""
    if not pool.ops:
        return
    family, op, unless, variable, amounts = _holders(encoding, pool)
    start, until = encoding.start[op], encoding.at(op, pool.number)
    origin = int(start.low.min())
    times = int(until.high.max()) - origin
    holds = encoding.variables.take(family, times * len(amounts))
    encoding.add(
        family,
        for_each(
            start.low,
            until.high - 1,
            lambda k, t: (
                *(column[k] for column in unless),
                start[k].at_least(t + 1),
                -until[k].at_least(t + 1),
                holds + (t - origin) * len(amounts) + variable[k],
            ),
        ),
        weighted_at_most(encoding.variables, family, holds, times, amounts, pool.resource.capacity),
    )


def _holders(encoding: Encoding, pool: Usage) -> _Holders:
    """Every operation needs one operator, so it is enough to count the machines that are busy."""
    if pool.resource.kind != OPERATORS:
        return _Holders("resources", array(pool.ops), [], np.arange(len(pool.ops)), pool.amounts)
    shop = encoding.shop
    rows = np.flatnonzero(shop.choices.duration)
    machine = array(shop.choices.machine)[rows]
    return _Holders("operators", encoding.op[rows], encoding.unless_chosen(rows), machine, [1] * len(shop.machines))
