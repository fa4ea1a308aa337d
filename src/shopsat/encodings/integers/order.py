"""The order encoding: a variable for "x >= t", for each t above 0.

The idea is that of Tamura, Taga, Kitagawa and Banbara (2006). A bound on an integer is then one literal. So
"a + gap <= b" takes one short clause for each value, and unit propagation on those clauses moves the bounds.

Under `order` a whole integer is one such digit. The other encodings use several.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shopsat.encodings.clauses import FALSE, TRUE, Array, Clauses, Cnf, Literals, array, for_each, spread


@dataclass(frozen=True)
class Digits:
    """An array of numbers from 0 to `high`. For 0 < t <= high, "x >= t" is the variable first + t - 1."""

    high: Array
    first: Array

    @classmethod
    def joined(cls, parts: Sequence["Digits"]) -> "Digits":
        return cls(np.concatenate([part.high for part in parts]), np.concatenate([part.first for part in parts]))

    def __len__(self) -> int:
        return len(self.high)

    def __getitem__(self, index: Array | slice) -> "Digits":
        return Digits(self.high[index], self.first[index])

    def at_least(self, t: Array | int) -> Array:
        return np.where(t <= 0, TRUE, np.where(t > self.high, FALSE, self.first - 1 + t))

    def values(self, truth: NDArray[np.bool_]) -> Array:
        """Given the truth of each variable by its number."""
        true_below = np.concatenate(([0], np.cumsum(truth)))
        values: Array = true_below[self.first + self.high] - true_below[self.first]
        return values

    def assignment(self, values: Array) -> Array:
        """The literals that give them these values."""
        k, t = spread(1, self.high)
        return array(np.where(t <= values[k], 1, -1) * self[k].at_least(t))


def fresh_digits(cnf: Cnf, family: str, high: Array) -> Digits:
    digits = Digits(high, cnf.runs(family, high))
    cnf.add(family, ladder(digits))
    return digits


def ladder(x: Digits) -> Clauses:
    """For every t: x >= t -> x >= t - 1."""
    return for_each(2, x.high, lambda k, t: (-x[k].at_least(t), x[k].at_least(t - 1)))


def complement(x: Digits, y: Digits) -> Clauses:
    """x + y >= x's greatest value.  For every t: y >= t, or x is more than that value less t."""
    return for_each(1, x.high, lambda k, t: (y[k].at_least(t), x[k].at_least(x.high[k] - t + 1)))


def precedence(a: Digits, b: Digits, gap: Array, when: Sequence[Literals]) -> Clauses:
    """All of `when` -> a + gap <= b.  For every t: one of `when` is false, or a + gap < t, or b >= t.

    Left out are the t at which b >= t is given, and those beyond the first at which it is impossible.
    """
    guards = [np.broadcast_to(guard, len(a)) for guard in when]
    first = np.maximum(gap, 1)
    last = np.minimum(a.high + gap, np.maximum(b.high + 1, first))
    for guard in guards:
        last = np.where(guard == FALSE, 0, last)
    return for_each(
        first, last, lambda k, t: (*(-guard[k] for guard in guards), -a[k].at_least(t - gap[k]), b[k].at_least(t))
    )
