"""Setups: in the gaps between pairs, and where a detour is shorter, between consecutive operations."""

from bisect import bisect_left

import numpy as np

from shopsat.encodings.cardinality import at_most
from shopsat.encodings.clauses import FALSE, Array, array, listed
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.order import precedence
from shopsat.encodings.pairs import Pairs
from shopsat.model.shop import NO_FAMILY, Shop


def widen_gaps(shop: Shop, pairs: Pairs) -> None:
    """Whatever runs between two operations, the time between them is at least the shortest way through setups."""
    position = 0
    for machine, ops in enumerate(shop.machines):
        if not ops:
            continue
        direct, shortest = _setup_matrices(shop, machine, ops)
        a, b = np.triu_indices(len(ops), 1)
        pairs.gap_after_a[position : position + len(a)] += shortest[a, b]
        pairs.gap_after_b[position : position + len(a)] += shortest[b, a]
        pairs.first_idle[ops] = shortest[-1]
        position += len(a)
        if np.count_nonzero(direct > shortest) > np.count_nonzero(np.diagonal(direct > shortest)):
            pairs.shortcuts[machine] = direct


def _setup_matrices(shop: Shop, machine: int, ops: list[int]) -> tuple[Array, Array]:
    """The direct setups and the shortest ways, from row to column. The last row is from the start of time."""
    families, kind = np.unique([shop.family[op] for op in ops], return_inverse=True)
    names = families.tolist()
    direct = array([[shop.setup(machine, before, after) for after in names] for before in [*names, NO_FAMILY]])
    duration = array([shop.duration[op] for op in ops])
    shortest = direct
    for via in range(len(names)):
        shortest = np.minimum(shortest, shortest[:, [via]] + duration[kind == via].min() + shortest[[via]])
    by_operation = np.ix_(np.append(kind, -1), kind)
    return direct[by_operation], shortest[by_operation]


def add_setups(encoding: Encoding) -> None:
    """What the disjuncts' gaps leave: first setups, a job's own return to a machine, and shortcuts."""
    pairs, start = encoding.pairs, encoding.start
    late = np.flatnonzero(pairs.first_idle > start.low)
    encoding.add("setups", listed(start[late].at_least(pairs.first_idle[late])))
    own = np.flatnonzero(~encoding.free_pairs() & (pairs.gap_after_a > encoding.duration[pairs.a]))
    a, b, gap = pairs.a[own], pairs.b[own], pairs.gap_after_a[own]
    if not encoding.rigid:
        encoding.add("setups", precedence(start[a], start[b], gap))
    elif np.any(start.low[a] + gap > start.low[b]):
        encoding.add("setups", listed(FALSE))
    position = 0
    for machine, ops in enumerate(encoding.shop.machines):
        size = len(ops) * (len(ops) - 1) // 2
        if machine in pairs.shortcuts:
            _successions(encoding, machine, array(ops), encoding.a_first[position : position + size])
        position += size


def _successions(encoding: Encoding, machine: int, ops: Array, a_first: Array) -> None:
    """next(a, b) -> a is before b, by the full setup. Each follows something; nothing is followed twice."""
    size, setup = len(ops), encoding.pairs.shortcuts[machine]
    encoding.successions[machine] = first = encoding.variables.take("successions", (size + 1) * size)
    follows = first + np.arange((size + 1) * size).reshape(size + 1, size)
    before = np.full((size, size), FALSE)
    a, b = np.triu_indices(size, 1)
    before[a, b], before[b, a] = a_first, -a_first
    a, b = np.nonzero(before != FALSE)
    encoding.add(
        "successions",
        listed(-follows[:-1].ravel(), before.ravel()),
        precedence(
            encoding.start[ops[a]], encoding.start[ops[b]], encoding.duration[ops[a]] + setup[a, b], follows[a, b]
        ),
        listed(-follows[-1], encoding.start[ops].at_least(setup[-1])),
        listed(*follows),
        at_most(encoding.variables, "successions", first, size + 1, size, 1),
    )


def succession(encoding: Encoding, before: int, after: int) -> int:
    """The variable for "`after` directly follows `before`", which is -1 for the start of time."""
    machine = encoding.shop.choices.machine[after]
    ops = encoding.shop.machines[machine]
    row = len(ops) if before < 0 else bisect_left(ops, before)
    return encoding.successions[machine] + row * len(ops) + bisect_left(ops, after)
