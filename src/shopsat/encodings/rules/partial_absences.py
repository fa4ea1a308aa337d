"""While part of a pool is away, the operations that are working need no more than is present.

The margin shrinks only when an operation starts, when one resumes after a break, or when more go away. So it is
counted at each start, and at those fixed times. What is away has variables in the same count.
"""

import numpy as np

from shopsat.encodings.calendar import Calendar, occurrences
from shopsat.encodings.cardinality import weighted_at_most
from shopsat.encodings.clauses import FALSE, TRUE, Array, array, listed
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.gates import both
from shopsat.encodings.holdings import Holdings, keepers
from shopsat.encodings.integers.positional import Integers
from shopsat.encodings.limits import require_rows
from shopsat.encodings.starting_orders import Orders, starting_orders
from shopsat.encodings.working_time import Intervals, keep_out
from shopsat.model.resource import Resource

_FAMILY = "partial absences"

Rests = list[tuple[Calendar, Array]]
"""Each calendar, and by holder the literal which says that it rests during those breaks."""


class _Shortfall:
    """From each of `times` until the next, `amounts` are away, up to the whole pool."""

    def __init__(self, pool: Resource, until: int) -> None:
        start, end, source = occurrences([away.rest for away in pool.away], until)
        amount = array([away.amount for away in pool.away])[source]
        self.times, place = np.unique(np.concatenate((start, end, [-1])), return_inverse=True)
        change = np.zeros_like(self.times)
        np.add.at(change, place[:-1], np.append(amount, -amount))
        self.amounts = np.minimum(np.cumsum(change), pool.capacity)
        self.levels = np.unique(self.amounts[self.amounts > 0])

    def at(self, times: Array) -> Array:
        amounts: Array = self.amounts[np.searchsorted(self.times, times, "right") - 1]
        return amounts

    def of(self, level: int) -> Intervals:
        """When just so much is away."""
        rows = np.flatnonzero(self.amounts == level)
        return Intervals(self.times[rows], self.times[rows + 1])


def add_partial_absences(encoding: Encoding, number: int, held: Holdings) -> None:
    """For one pool. The rule of pools, or that of skills, keeps those that rest within its full capacity."""
    pool, own = encoding.shop.resources[number], held.rows(np.flatnonzero(held.resource == number))
    shortfall = _Shortfall(pool, encoding.until)
    if not (len(own.op) and len(shortfall.levels)):
        return
    rests, start = _rests(encoding, own.op, held), encoding.start[own.op]
    times = np.unique(np.concatenate([shortfall.times, *(calendar.end for calendar, _ in rests)]))
    times = times[(shortfall.at(times) > 0) & (times > start.low.min()) & (times < encoding.end.high[own.op].max())]
    require_rows(len(start) * (len(start) + len(times)) * (1 + len(rests)), "moments at which to count a pool")
    moments = Integers.joined([start, encoding.integers(_FAMILY, times, times)])
    orders = Orders(*map(np.hstack, zip(_at_starts(encoding, own, pool), _at(encoding, own.op, times), strict=True)))
    row, moment = np.nonzero(orders.may_run())
    idle = [-own.literal[row], -orders.first[row, moment], orders.gone[row, moment]]
    for calendar, keeps in rests:
        idle.append(both(encoding, _FAMILY, keeps[row], _in_break(encoding, calendar, moments)[moment]))
    if pool.capacity == 1:
        away = encoding.fresh(_FAMILY, len(moments))[:, None]
        encoding.add(_FAMILY, listed(*idle, -away[moment, 0]))
    else:
        count = weighted_at_most([*own.amount.tolist(), *np.diff(shortfall.levels, prepend=0).tolist()], pool.capacity)
        counted = encoding.fresh(_FAMILY, len(moments) * count.size).reshape(len(moments), count.size)
        copies = count.copies(encoding.variables, _FAMILY, int(counted[0, 0]), len(moments))
        encoding.add(_FAMILY, listed(*idle, counted[moment, row]), copies)
        away = counted[:, len(start) :]
    _tell_levels(encoding, shortfall, moments, away)


def _rests(encoding: Encoding, ops: Array, held: Holdings) -> Rests:
    """An operation that may pause rests for its machine, and for all that it holds."""
    choices = encoding.choices_of(ops)
    choices = choices[encoding.pauses[choices]]
    machines = encoding.op[choices], encoding.machine[choices], np.ones_like(choices), encoding.chosen[choices]
    others = held.rows(np.flatnonzero(np.isin(held.op, encoding.op[choices])))
    found = []
    for breaks, own in keepers(encoding, _FAMILY, encoding.shop, Holdings(*map(np.append, machines, others))).items():
        keeps = np.full(len(encoding.start), FALSE)
        keeps[own.op] = own.literal
        found.append((Calendar(breaks, encoding.until), keeps[ops]))
    return found


def _at_starts(encoding: Encoding, own: Holdings, pool: Resource) -> Orders:
    """A person is alone anyway, so there an operation meets only its own start."""
    if pool.capacity > 1:
        return starting_orders(encoding, _FAMILY, own.op, own.amount[:, None] + own.amount > pool.capacity)
    first, gone = np.full((2, len(own.op), len(own.op)), FALSE)
    np.fill_diagonal(first, TRUE)
    for idle in encoding.unless_busy(own.op):
        np.fill_diagonal(gone, idle)
    return Orders(first, gone)


def _at(encoding: Encoding, ops: Array, times: Array) -> Orders:
    op, after = np.repeat(ops, len(times)), np.tile(times + 1, len(ops))
    first, gone = (-encoding.at_least(_FAMILY, x[op], after) for x in (encoding.start, encoding.end))
    return Orders(first.reshape(len(ops), -1), gone.reshape(len(ops), -1))


def _in_break(encoding: Encoding, calendar: Calendar, moments: Integers) -> Array:
    """Literals that can be true only for a moment in a break."""
    moves = moments.span > 0
    is_in = calendar.worked(moments.low + 1) == calendar.worked(moments.low)
    literals = np.where(is_in & ~moves, TRUE, encoding.fresh_where(_FAMILY, moves))
    working = Intervals(calendar.end, np.append(calendar.start[1:], encoding.until + 1))
    rows = np.flatnonzero(moves)
    keep_out(encoding, _FAMILY, moments[rows], np.ones_like(rows), working, [-literals[rows]])
    return literals


def _tell_levels(encoding: Encoding, shortfall: _Shortfall, moments: Integers, away: Array) -> None:
    """By moment and level, `away` is true if at least so much is away then."""
    for level, literals in zip(shortfall.levels.tolist(), away.T, strict=True):
        keep_out(encoding, _FAMILY, moments, np.ones_like(literals), shortfall.of(level), [literals])
    encoding.add(_FAMILY, listed(-away[:, 1:].ravel(), away[:, :-1].ravel()))
