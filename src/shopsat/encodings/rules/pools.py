"""From its start until it lets go, an operation holds what it needs of each pool. The operators are one more pool.

At some moments, a variable says "it holds the pool then", and a count bounds those that do. A pool's use rises only
when an operation starts, so it is enough to count at each start, which costs by the pair of operations. Where many
operations share few ticks, it is smaller to count at each tick.
"""

from typing import NamedTuple

import numpy as np

from shopsat.encodings.cardinality import Count, weighted_at_most
from shopsat.encodings.clauses import Array, array, for_each
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.integers.positional import Integers
from shopsat.encodings.limits import require_rows
from shopsat.encodings.starting_orders import count_running, starting_orders
from shopsat.model.resource import OPERATORS, Usage


class _Holders(NamedTuple):
    """A row is an operation, which makes one of the count's variables true while it holds the pool."""

    family: str
    op: Array
    unless: list[Array]  # the columns that free a row from that
    variable: Array
    amounts: list[int]  # by variable


def add_pool(encoding: Encoding, pool: Usage) -> None:
    if not pool.ops or (pool.resource.kind != OPERATORS and sum(pool.amounts) <= pool.resource.capacity):
        return
    holders = _holders(encoding, pool)
    count = weighted_at_most(holders.amounts, pool.resource.capacity)
    start, until = encoding.start[holders.op], encoding.at(holders.op, pool.number)
    ticks, starts = int(until.high.max() - start.low.min()), len(np.unique(holders.op))
    by_tick = int((until.high - start.low).sum()) * (1 + 2 * encoding.bound_size()) + ticks * len(count.clauses)
    by_start = 2 * starts * (starts - 1) * encoding.precedence_size(start) + starts * len(count.clauses)
    if by_tick < by_start:
        _count_at_ticks(encoding, holders, count, start, until)
    else:
        _count_at_starts(encoding, holders, count, pool)


def _holders(encoding: Encoding, pool: Usage) -> _Holders:
    """Every operation needs one operator, so without batches it is enough to count the machines that are busy."""
    shop, family = encoding.shop, "operators" if pool.resource.kind == OPERATORS else "resources"
    if pool.resource.kind != OPERATORS or shop.batch_kind:
        return _Holders(family, array(pool.ops), [], np.arange(len(pool.ops)), pool.amounts)
    rows = np.flatnonzero(shop.choices.duration)
    unless = encoding.unless_chosen(rows)
    return _Holders(family, encoding.op[rows], unless, encoding.machine[rows], [1] * len(shop.machines))


def _count_at_ticks(encoding: Encoding, holders: _Holders, count: Count, start: Integers, until: Integers) -> None:
    """start <= t < letting go -> it holds the pool at t."""
    family, _, unless, variable, amounts = holders
    origin, first, last = int(start.low.min()), start.low, until.high - 1
    ticks = int(until.high.max()) - origin
    holds = encoding.variables.take(family, ticks * len(amounts))
    later, held = (encoding.at_least_each(family, x, first, last, lambda _, t: t + 1) for x in (start, until))

    def clause(k: Array, t: Array) -> list[Array]:
        then = holds + (t - origin) * len(amounts) + variable[k]
        return [*(column[k] for column in unless), later(k, t), -held(k, t), then]

    encoding.add(family, for_each(first, last, clause), count.copies(encoding.variables, family, holds, ticks))


def _count_at_starts(encoding: Encoding, holders: _Holders, count: Count, pool: Usage) -> None:
    """a starts first, and has not ended when b starts -> it holds the pool at b's start."""
    family, op, unless, variable, amounts = holders
    ops, leads, of_row = np.unique(op, return_index=True, return_inverse=True)
    require_rows(len(op) * len(ops), "pairs of operations in one pool")
    amount = array(amounts)[variable[leads]]
    orders = starting_orders(encoding, family, ops, amount[:, None] + amount > pool.resource.capacity)
    count_running(encoding, family, orders, count, of_row, variable, unless)
