"""What a formula offers to the terms: integers that bound a job's completion, its lead, and the like."""

import numpy as np

from shopsat.encodings.clauses import FALSE, TRUE, array, listed, spread
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.integers.positional import Integers
from shopsat.encodings.rules.setups import add_totals
from shopsat.encodings.windows import earliest_completions
from shopsat.model.arc import END, SENT
from shopsat.model.shop_data import ANY_CHOICE

_FAMILY = "objective"
_MOST_FOR_LAGS = 3_000_000  # clauses


class Measures:
    """`model.term.Measures` says what each method gives. `limit` is the most that the term may be."""

    def __init__(self, encoding: Encoding, limit: int) -> None:
        self._encoding, self._limit = encoding, limit
        self.shop, self.at = encoding.shop, encoding.at
        self._firsts, self._lasts = ([job[end] for job in self.shop.jobs] for end in (0, -1))

    def clipped(self, integers: Integers, least: int, most: int | None = None) -> Integers:
        return self._encoding.at_least_clipped(_FAMILY, integers, least, most)

    def negated(self, integers: Integers) -> Integers:
        return self._encoding.at_least_negated(_FAMILY, integers)

    def greatest(self, integers: Integers, lowest: int) -> Integers:
        least = max(lowest, int(integers.low.max()))
        high = self._limit if self.shop.term else min(self._limit, max(least, int(integers.high.max())))
        most = self._encoding.integers(_FAMILY, least, high)
        self._encoding.precede(_FAMILY, integers, most[np.zeros(len(integers), dtype=np.int64)], 0)
        return most

    def completions(self) -> Integers:
        """In an open shop these are fresh."""
        if not self.shop.is_open:
            return self._encoding.end[self._lasts]
        completion = self._fresh_completions()
        self._encoding.precede(_FAMILY, self._encoding.end, completion[self.shop.job_of], 0)
        return completion

    def some_ends(self) -> Integers:
        """In an open shop a Boolean picks the operation."""
        encoding, shop = self._encoding, self.shop
        if not shop.is_open:
            return encoding.end[self._lasts]
        completion, is_last = self._fresh_completions(), encoding.fresh(_FAMILY, len(shop.duration))
        encoding.precede(_FAMILY, completion[shop.job_of], encoding.end, 0, is_last)
        encoding.add(_FAMILY, *(listed(*is_last[job.start : job.stop]) for job in shop.jobs))
        return completion

    def leads(self) -> tuple[Integers, list[int]]:
        """Each value of a lead is a maximum lag, which holds wherever in time the job lies.

        Where that takes too many clauses, a lead is the sum of the completion and the negative of the first start.
        """
        encoding, shop = self._encoding, self.shop
        first, last, weight = self._first_starts(), self.completions(), array(shop.weight)
        until_next = encoding.points.get(SENT, encoding.points[END]).work
        least = np.add.reduceat(np.minimum.reduceat(until_next, encoding.first_choice), self._firsts)
        spare = max(self._limit - int(least @ weight), 0) // np.maximum(weight, 1)
        most = np.maximum(np.minimum(last.high - first.low, least + spare), least)
        lags = (most - least + 1) * (weight > 0)
        if float(lags.sum()) * encoding.precedence_size(first) > _MOST_FOR_LAGS:
            return Integers.joined([last, self.negated(first)]), [*range(len(weight))] * 2
        lead = encoding.integers(_FAMILY, least, np.where(weight > 0, most, least))
        job, lag = spread(least, least + lags - 1)
        encoding.precede(_FAMILY, last[job], first[job], -lag, -encoding.at_least(_FAMILY, lead[job], lag + 1))
        return lead, [*range(len(weight))]

    def _first_starts(self) -> Integers:
        start = self._encoding.start
        if not self.shop.is_open:
            return start[self._firsts]
        low, high = (np.minimum.reduceat(times, self._firsts) for times in (start.low, start.high))
        first = self._encoding.integers(_FAMILY, low, high)
        self._encoding.precede(_FAMILY, first[self.shop.job_of], start, 0)
        return first

    def moves(self) -> Integers:
        encoding, shop = self._encoding, self.shop
        moves = encoding.integers(_FAMILY, np.zeros(len(shop.planned), dtype=np.int64), 1)
        moved, start = encoding.at_least(_FAMILY, moves, 1), encoding.start[list(shop.planned)]
        _, earliest, latest, choice = array(list(shop.planned.values())).reshape(-1, 4).T
        in_place = np.where(
            choice >= 0, encoding.chosen[np.maximum(choice, 0)], np.where(choice == ANY_CHOICE, TRUE, FALSE)
        )
        in_time = encoding.at_least(_FAMILY, start, earliest), -encoding.at_least(_FAMILY, start, latest + 1)
        encoding.add(_FAMILY, *(listed(moved, holds) for holds in (in_place, *in_time)))
        return moves

    def setup_totals(self) -> Integers:
        return add_totals(self._encoding, self._limit)

    def _fresh_completions(self) -> Integers:
        return self._encoding.integers(
            _FAMILY, array(earliest_completions(self.shop)), self._encoding.latest_end[self._lasts]
        )
