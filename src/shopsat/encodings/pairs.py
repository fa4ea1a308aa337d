"""The pairs of operations that cannot overlap, and the least time between their starts in either order."""

from dataclasses import dataclass, field

import numpy as np

from shopsat.encodings.clauses import Array, array
from shopsat.model.shop import NO_FAMILY, Shop


@dataclass
class Pairs:
    """Pair k is a[k] < b[k]. Either a + gap_after_a <= b, or b + gap_after_b <= a."""

    a: Array
    b: Array
    gap_after_a: Array
    gap_after_b: Array
    first_idle: Array  # by operation: the idle time that its machine needs before it, whatever runs first
    shortcuts: dict[int, Array] = field(default_factory=dict)  # by machine: its setups, if the gaps do not cover them


def pairs_of(shop: Shop) -> Pairs:
    duration = array(shop.duration)
    a, b = _pairs_within(shop.machines)
    pairs = Pairs(a, b, duration[a], duration[b], np.zeros_like(duration))
    if shop.setups:
        _add_setups(shop, pairs)
    if shop.is_open:
        a, b = _pairs_within([[op for op in job if shop.duration[op]] for job in shop.jobs])
        machine = array(shop.machine)
        a, b = (ops[machine[a] != machine[b]] for ops in (a, b))
        pairs.a, pairs.b = np.append(pairs.a, a), np.append(pairs.b, b)
        pairs.gap_after_a = np.append(pairs.gap_after_a, duration[a])
        pairs.gap_after_b = np.append(pairs.gap_after_b, duration[b])
    return pairs


def _pairs_within(groups: list[list[int]]) -> tuple[Array, Array]:
    """Group by group, in the order of `numpy.triu_indices`."""
    ops = array([op for group in groups for op in group])
    later = array([len(group) - 1 - place for group in groups for place in range(len(group))])
    first = np.repeat(np.arange(len(ops)), later)
    return ops[first], ops[first + 1 + np.arange(len(first)) - (np.cumsum(later) - later)[first]]


def _add_setups(shop: Shop, pairs: Pairs) -> None:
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
