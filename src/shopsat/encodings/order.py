"""Integers in the order encoding: a variable for "x >= t", for each t above the lowest value.

The idea is that of Tamura, Taga, Kitagawa and Banbara (2006). A bound on an integer is then one literal. So
"a + gap <= b" takes one short clause for each value, and unit propagation on those clauses moves the bounds.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from shopsat.encodings.clauses import FALSE, TRUE, Array, Clauses, Literals, Variables, array, for_each


@dataclass(frozen=True)
class Integers:
    """An array of integers. For low < t <= high, "x >= t" is the variable first + t - low - 1."""

    low: Array
    high: Array
    first: Array

    @classmethod
    def fresh(cls, variables: Variables, family: str, low: ArrayLike, high: ArrayLike) -> "Integers":
        lows, highs = np.broadcast_arrays(array(low), array(high))
        sizes = highs - lows
        return cls(lows, highs, variables.take(family, int(sizes.sum())) + np.cumsum(sizes) - sizes)

    def __len__(self) -> int:
        return len(self.low)

    def __getitem__(self, index: Array | slice | list[int]) -> "Integers":
        return Integers(self.low[index], self.high[index], self.first[index])

    def __add__(self, shift: Array | int) -> "Integers":
        """The same variables, standing for x + shift."""
        return Integers(self.low + shift, self.high + shift, self.first)

    def __sub__(self, shifts: Sequence[int]) -> "Integers":
        return self + -array(shifts)

    def clipped(self, least: int, most: int | None = None) -> "Integers":
        """Some of the same variables, standing for the nearest value to x from `least` to `most`."""
        low, high = np.clip(self.low, least, most), np.clip(self.high, least, most)
        return Integers(low, high, np.where(low < high, self.first + low - self.low, self.first))

    def at_least(self, t: Array | int) -> Array:
        return np.where(t <= self.low, TRUE, np.where(t > self.high, FALSE, self.first - self.low - 1 + t))

    def values(self, truth: NDArray[np.bool_]) -> Array:
        """The integers' values, given the truth of each variable by its number."""
        true_below = np.concatenate(([0], np.cumsum(truth)))
        values: Array = self.low + true_below[self.first + self.high - self.low] - true_below[self.first]
        return values

    def assignment(self, values: Array) -> Array:
        """The literals that give the integers these values."""
        sizes = self.high - self.low
        k = np.repeat(np.arange(len(self)), sizes)
        offset = np.arange(len(k)) - (np.cumsum(sizes) - sizes)[k]
        return array(np.where(self.low[k] + offset < values[k], 1, -1) * (self.first[k] + offset))


def ladder(x: Integers) -> Clauses:
    """For every t: x >= t -> x >= t - 1."""
    return for_each(x.low + 2, x.high, lambda k, t: (-x[k].at_least(t), x[k].at_least(t - 1)))


def precedence(a: Integers, b: Integers, gap: Array | int, when: Literals = TRUE) -> Clauses:
    """when -> a + gap <= b.  For every t: not when, or a + gap < t, or b >= t.

    Left out are the t at which b >= t is given, and those beyond the first at which it is impossible.
    """
    a = a + gap
    guard = np.broadcast_to(when, len(a))
    first = np.maximum(a.low, b.low + 1)
    last = np.where(guard == FALSE, first - 1, np.minimum(a.high, np.maximum(b.high + 1, first)))
    return for_each(first, last, lambda k, t: (-guard[k], -a[k].at_least(t), b[k].at_least(t)))
