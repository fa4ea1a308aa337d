"""A weighted sum of integers, and a bound on it.

Two integers in the order encoding are added by the clauses "x >= i and y >= j -> sum >= i + j". A tree of such adders
is the totalizer of Bailleux and Boufkhad (2003). Only that direction is needed, since the sum is bounded from above.
"""

from typing import NamedTuple

import numpy as np

from shopsat.encodings.clauses import Array, Clauses, array, for_each
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.order import Integers


class Costs(NamedTuple):
    integers: Integers
    weights: Array  # from 1

    @classmethod
    def of(cls, integers: Integers, weights: list[int]) -> "Costs":
        """One of weight 0 becomes the constant 0."""
        counts = array(weights) > 0
        return cls(Integers(integers.low * counts, integers.high * counts, integers.first), np.maximum(weights, 1))

    @property
    def least(self) -> int:
        return int(self.integers.low @ self.weights)


class Sum:
    """Each cost, less its lowest value, is written as base * quotient + remainder, and each digit is added up apart.

    Adding n integers of size d in the order encoding takes n * d^2 clauses. In two digits it takes about n^1.5 * d,
    and the quotients still propagate the bound to within n * base.
    """

    def __init__(self, encoding: Encoding, costs: Costs) -> None:
        self._encoding = encoding
        self._least = costs.least
        delay, weight = costs.integers + -costs.integers.low, costs.weights
        most = delay.high * weight
        spare = max(0, encoding.limit - self._least)
        self._base = base = max(1, round((float(most.max()) ** 2 / len(most)) ** 0.25))
        quotient = encoding.integers("sum", 0, most // base)
        remainder = encoding.integers("sum", 0, np.minimum(most, base - 1))
        encoding.add(
            "sum",
            for_each(
                1, quotient.high, lambda k, q: (-delay[k].at_least(-(-q * base // weight[k])), quotient[k].at_least(q))
            ),
            for_each(
                1,
                delay.high if base > 1 else 0,
                lambda k, t: (
                    -delay[k].at_least(t),
                    quotient[k].at_least(t * weight[k] // base + 1),
                    remainder[k].at_least(t * weight[k] % base),
                ),
            ),
        )
        self._quotients = self._total(quotient, spare // base)
        self._remainders = self._total(remainder, spare)

    def at_most(self, limit: int, when: int) -> Clauses:
        """when -> base * quotients + remainders <= limit."""
        spare, quotients, remainders = limit - self._least, self._quotients, self._remainders
        return for_each(
            0,
            quotients.high,
            lambda _, q: (-when, -quotients.at_least(q), -remainders.at_least(spare - q * self._base + 1)),
        )

    def _total(self, integers: Integers, most: int) -> Integers:
        """A totalizer: an integer that is at least the sum of these, which must not pass `most`."""
        while len(integers) > 1:
            half = len(integers) // 2
            sums, odd = self._add(integers[:half], integers[half : 2 * half], most), integers[2 * half :]
            integers = Integers(
                np.append(sums.low, odd.low), np.append(sums.high, odd.high), np.append(sums.first, odd.first)
            )
        return integers

    def _add(self, x: Integers, y: Integers, most: int) -> Integers:
        """For every i and j: x >= i and y >= j -> sum >= i + j."""
        total = self._encoding.integers("sum", 0, np.minimum(x.high + y.high, most))

        def clause(k: Array, both: Array) -> tuple[Array, Array, Array]:
            i, j = np.divmod(both, y.high[k] + 1)
            return -x[k].at_least(i), -y[k].at_least(j), total[k].at_least(i + j)

        self._encoding.add("sum", for_each(1, (x.high + 1) * (y.high + 1) - 1, clause))
        return total
