"""The pairs of operations that cannot overlap, and the least time between their starts in either order."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from shopsat.encodings.clauses import Array, array
from shopsat.model.shop import Shop


@dataclass
class Pairs:
    """Pair k is of the choices a[k] < b[k]. If both are taken, a + gap_after_a <= b, or b + gap_after_b <= a."""

    a: Array
    b: Array
    gap_after_a: Array
    gap_after_b: Array
    first_idle: Array  # by choice: the idle time that its machine needs before it, whatever runs first
    shortcuts: dict[int, Array] = field(default_factory=dict)  # by machine: its setups, if the gaps do not cover them


def machine_rows(shop: Shop) -> Iterator[tuple[int, list[int], slice]]:
    """Each machine that has work, with its choices and the rows of their pairs."""
    position = 0
    for machine, choices in enumerate(shop.machines):
        if choices:
            yield machine, choices, slice(position, position := position + len(choices) * (len(choices) - 1) // 2)


def pairs_within(groups: Sequence[list[int] | Array]) -> tuple[Array, Array]:
    """Group by group, in the order of `numpy.triu_indices`."""
    ops = array([op for group in groups for op in group])
    later = array([len(group) - 1 - place for group in groups for place in range(len(group))])
    first = np.repeat(np.arange(len(ops)), later)
    return ops[first], ops[first + 1 + np.arange(len(first)) - (np.cumsum(later) - later)[first]]
