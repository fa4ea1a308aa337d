"""A bound on a sum of integers."""

import numpy as np

from shopsat.encodings.clauses import Array, Clauses, for_each
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.order import Integers


class Sum:
    """Each term, less its lowest value, is written as base * quotient + remainder, and each digit is added up apart.

    Adding n terms of size d in the order encoding takes n * d^2 clauses. In two digits it takes about n^1.5 * d,
    and the quotients still propagate the bound to within n * base.
    """

    def __init__(self, encoding: Encoding, terms: Integers) -> None:
        self._encoding = encoding
        self._least = int(terms.low.sum())
        delay = terms + -terms.low
        spare = max(0, encoding.limit - self._least)
        self._base = base = max(1, round((float(delay.high.max()) ** 2 / len(terms)) ** 0.25))
        quotient = encoding.integers("sum", 0, delay.high // base)
        remainder = encoding.integers("sum", 0, np.minimum(delay.high, base - 1))
        encoding.add(
            "sum",
            for_each(1, quotient.high, lambda k, q: (-delay[k].at_least(q * base), quotient[k].at_least(q))),
            for_each(
                1,
                delay.high if base > 1 else 0,
                lambda k, t: (
                    -delay[k].at_least(t),
                    quotient[k].at_least(t // base + 1),
                    remainder[k].at_least(t % base),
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

    def _total(self, terms: Integers, most: int) -> Integers:
        """A totalizer: an integer that is at least the terms' sum, which must not pass `most`."""
        while len(terms) > 1:
            half = len(terms) // 2
            sums, odd = self._add(terms[:half], terms[half : 2 * half], most), terms[2 * half :]
            terms = Integers(
                np.append(sums.low, odd.low), np.append(sums.high, odd.high), np.append(sums.first, odd.first)
            )
        return terms

    def _add(self, x: Integers, y: Integers, most: int) -> Integers:
        """For every i and j: x >= i and y >= j -> sum >= i + j."""
        total = self._encoding.integers("sum", 0, np.minimum(x.high + y.high, most))

        def clause(k: Array, both: Array) -> tuple[Array, Array, Array]:
            i, j = np.divmod(both, y.high[k] + 1)
            return -x[k].at_least(i), -y[k].at_least(j), total[k].at_least(i + j)

        self._encoding.add("sum", for_each(1, (x.high + 1) * (y.high + 1) - 1, clause))
        return total
