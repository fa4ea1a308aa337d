"""An integer as its lowest value plus a number in digits, each of which is in the order encoding."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate
from operator import mul

import numpy as np
from numpy.typing import ArrayLike, NDArray

from shopsat.encodings.clauses import Array, array
from shopsat.encodings.integers.order import Digits

Bases = tuple[int, ...]
"""Of all digits but the highest, from the lowest up. The highest is as large as the integer needs."""


def places_of(bases: Bases) -> list[int]:
    """What each digit is worth."""
    return list(accumulate(bases, mul, initial=1))


def in_digits(number: Array, bases: Bases) -> list[Array]:
    """From the lowest up. Only the highest can be negative."""
    digits = []
    for base in bases:
        number, digit = np.divmod(number, base)
        digits.append(digit)
    return [*digits, number]


def greatest_digits(span: Array, bases: Bases) -> list[Array]:
    """The most that each digit can be, in the numbers from 0 to `span`."""
    *lower, top = (span // place for place in places_of(bases))
    return [*(np.minimum(most, base - 1) for most, base in zip(lower, bases, strict=True)), top]


@dataclass(frozen=True)
class Integers:
    """An array of integers. The variables of each begin at its `first`, with those of its lowest digit."""

    low: Array
    high: Array
    first: Array
    bases: Bases

    @classmethod
    def joined(cls, parts: Sequence["Integers"]) -> "Integers":
        low, high, first = np.concatenate([array([part.low, part.high, part.first]) for part in parts], axis=1)
        return cls(low, high, first, parts[0].bases)

    def __len__(self) -> int:
        return len(self.low)

    def __getitem__(self, index: Array | slice | list[int]) -> "Integers":
        return Integers(self.low[index], self.high[index], self.first[index], self.bases)

    def __add__(self, shift: Array | int) -> "Integers":
        """The same variables, standing for x + shift."""
        return replace(self, low=self.low + shift, high=self.high + shift)

    def __sub__(self, shifts: Sequence[int]) -> "Integers":
        return self + -array(shifts)

    def where(self, kept: ArrayLike, others: "Integers") -> "Integers":
        """These where `kept`, and elsewhere the others."""
        pairs = (self.low, others.low), (self.high, others.high), (self.first, others.first)
        low, high, first = (np.where(kept, own, other) for own, other in pairs)
        return Integers(low, high, first, self.bases)

    def replaced(self, rows: Array, others: "Integers") -> "Integers":
        """A copy in which the others stand in these rows."""
        copy = self[np.arange(len(self))]
        copy.low[rows], copy.high[rows], copy.first[rows] = others.low, others.high, others.first
        return copy

    @property
    def span(self) -> Array:
        return self.high - self.low

    @property
    def places(self) -> list[int]:
        return places_of(self.bases)

    @cached_property
    def digits(self) -> list[Digits]:
        """Those of x - low, from the lowest up."""
        highs = greatest_digits(self.span, self.bases)
        return list(map(Digits, highs, accumulate(highs, initial=self.first)))

    def values(self, truth: NDArray[np.bool_]) -> Array:
        """Given the truth of each variable by its number."""
        values: Array = self.low + array(self.places) @ Digits.joined(self.digits).values(truth).reshape(-1, len(self))
        return values

    def assignment(self, values: Array) -> Array:
        """The literals that give the integers these values, or the nearest that they can have."""
        digits = in_digits(np.clip(values - self.low, 0, self.span), self.bases)
        return Digits.joined(self.digits).assignment(np.concatenate(digits))
