"""The objective as literals: the makespan is an integer, and the flow time a sum of them."""

import numpy as np

from shopsat.encodings.clauses import TRUE, Array, Clauses, array, for_each
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.order import Integers, precedence
from shopsat.encodings.windows import job_lengths, latest_completions


def cost_terms(encoding: Encoding, lowest: int = 0) -> Integers:
    """Integers that are at least the makespan, or at least each job's flow time. Their sum bounds the value.

    `lowest` is a value below which no question will be asked.
    """
    shop = encoding.shop
    ops = array(range(len(shop.duration)) if shop.is_open else [job[-1] for job in shop.jobs])
    end = encoding.start[ops] + encoding.duration[ops]
    if not shop.flow_time:
        makespan = encoding.integers("objective", max(lowest, int(end.low.max())), encoding.limit)
        encoding.add("objective", precedence(end, makespan[np.zeros_like(ops)], 0))
        return makespan
    release = array(shop.release)
    if not shop.is_open:
        return end + -release
    latest = array(latest_completions(shop, encoding.limit))
    completion = encoding.integers("objective", release + array(job_lengths(shop)), latest)
    encoding.add("objective", precedence(end, completion[shop.job_of], 0))
    return completion + -release


class Objective:
    """Adds the objective to an encoding, and gives a literal for "the value is at most K"."""

    def __init__(self, encoding: Encoding, lowest: int = 0) -> None:
        self._terms = cost_terms(encoding, lowest)
        self._sum = _Sum(encoding, self._terms) if len(self._terms) > 1 else None
        self._variables = encoding.variables
        self._guards: dict[int, int] = {}

    def at_most(self, limit: int) -> tuple[int, list[Clauses]]:
        """The literal, and the clauses that define it if they are new."""
        if self._sum is None:
            return -int(self._terms.at_least(limit + 1)[0]), []
        if limit in self._guards:
            return self._guards[limit], []
        guard = self._guards[limit] = self._variables.take("sum", 1)
        return guard, [self._sum.at_most(limit, guard)]


def soft_clauses(costs: Integers) -> Clauses:
    """For each term and each t above its lowest value: the term is less than t. Each that is broken costs 1."""
    return for_each(costs.low + 1, costs.high, lambda k, t: (-costs[k].at_least(t),))


def enforce_limit(encoding: Encoding) -> Integers | None:
    """Make the encoding admit no value above its limit, and return the cost terms if that took them.

    For the makespan the windows see to it already, and a limit that no schedule can pass needs nothing.
    """
    if not encoding.shop.flow_time or encoding.limit >= encoding.shop.worst_value:
        return None
    terms = cost_terms(encoding)
    encoding.add("sum", _Sum(encoding, terms).at_most(encoding.limit, TRUE))
    return terms


class _Sum:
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
