"""All that a rule can say of integers. It does not learn how they are written."""

from collections.abc import Callable

import numpy as np

from shopsat.encodings.clauses import FALSE, TRUE, Array, Cnf, Literals, array, listed, spread
from shopsat.encodings.integers import bounds, compact, log, staircase
from shopsat.encodings.integers.names import IntegerEncoding
from shopsat.encodings.integers.order import complement, ladder
from shopsat.encodings.integers.positional import Bases, Integers, greatest_digits
from shopsat.encodings.limits import require_rows

Numbered = Callable[[Array, Array], Array]
"""Something for each item k and each of its numbers n."""


def bases_for(encoding: IntegerEncoding, spans: Array) -> Bases:
    """For integers whose windows have these widths."""
    return {"order": lambda _: (), "compact": compact.bases, "log": log.bases}[encoding](spans)


class Arithmetic(Cnf):
    """Each method adds what it needs to the family that it is given, and builds no clause."""

    def __init__(self, bases: Bases) -> None:
        super().__init__()
        self.bases = bases

    def integers(self, family: str, low: Array | int, high: Array | int, bases: Bases | None = None) -> Integers:
        """Fresh ones. An empty range makes the formula unsatisfiable. Precedences need the formula's own bases."""
        bases = self.bases if bases is None else bases
        if np.any(high < low):
            self.add(family, listed(FALSE))
        lows, highs = np.broadcast_arrays(array(low), array(np.maximum(low, high)))
        x = Integers(lows, highs, self.runs(family, np.sum(greatest_digits(highs - lows, bases), axis=0)), bases)
        self.add(family, *map(ladder, x.digits), *bounds.bounded(x, highs + 1, below=True))
        return x

    def precede(self, family: str, a: Integers, b: Integers, gap: Array | int, *when: Literals) -> None:
        """All of `when` -> a + gap <= b."""
        require_rows(len(a) * len(a.bases), "carries between digits")
        compact.add_precedence(self, family, a, b, gap, when)

    def precedence_size(self, x: Integers) -> float:
        """About how many clauses a precedence between two of these takes."""
        return compact.precedence_size(float(x.span.mean()), x.bases)

    def at_least(self, family: str, x: Integers, bound: Array | int) -> Array:
        """The literals of x >= bound."""
        return bounds.at_least(self, family, x, bound)

    def at_least_each(self, family: str, x: Integers, first: Array, last: Array, bound: Numbered) -> Numbered:
        """The literals of x[k] >= bound(k, n), for n from first[k] to last[k]. With one digit they take no memory."""
        if not x.bases:
            return lambda k, n: x.digits[0][k].at_least(bound(k, n) - x.low[k])
        require_rows(int(np.maximum(last - first + 1, 0).sum()), "bounds on times")
        items, numbers = spread(first, last)
        literals, begins = self.at_least(family, x[items], bound(items, numbers)), np.searchsorted(items, range(len(x)))
        return lambda k, n: literals[begins[k] + n - first[k]]

    def bound_size(self) -> int:
        """About how many clauses define a literal of `at_least`."""
        return 2 * (len(self.bases) + 1) if self.bases else 0

    def follow(self, family: str, x: Integers, y: Integers, stairs: staircase.Staircase, when: Array) -> None:
        """when -> y = stairs.of(x)."""
        staircase.add_image(self, family, x, y, stairs, when, exact=True)

    def stay_below(self, family: str, x: Integers, y: Integers, stairs: staircase.Staircase) -> None:
        """y <= stairs.of(x)."""
        staircase.add_image(self, family, x, y, stairs, np.full(len(x), TRUE), exact=False)

    def at_least_negated(self, family: str, x: Integers) -> Integers:
        """Integers that are at least -x, and can be just that. Each digit is at least the complement of x's."""
        full = sum(digit.high * place for digit, place in zip(x.digits, x.places, strict=True))
        negated = self.integers(family, -x.low - full, -x.low)
        self.add(family, *map(complement, x.digits, negated.digits))
        return negated

    def at_least_clipped(self, family: str, x: Integers, least: int, most: int | None) -> Integers:
        """Integers that are at least the nearest value to x from `least` to `most`, and can be just that."""
        low, high = np.clip(x.low, least, most), np.clip(x.high, least, most)
        if not x.bases or ((low == x.low) & (high == x.high)).all():  # some of the same variables will do
            return Integers(low, high, np.where(low < high, x.first + low - x.low, x.first), x.bases)
        clipped = self.integers(family, low, high)
        beyond = self.at_least(family, x, np.where(high < x.high, high, high + 1))
        self.add(family, listed(-beyond, self.at_least(family, clipped, high)))
        self.precede(family, x, clipped, 0, np.where((high < x.high) & (high - low <= 1), FALSE, -beyond))
        return clipped
