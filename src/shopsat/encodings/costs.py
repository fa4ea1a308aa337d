"""Any term as literals: integers whose weighted sum bounds the value."""

import numpy as np

from shopsat.encodings.clauses import TRUE, Clauses, for_each
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.order import Integers
from shopsat.encodings.sums import Costs, Sum
from shopsat.encodings.windows import earliest_completions
from shopsat.model.shop import Shop


def latest_completions(shop: Shop, limit: int) -> list[int]:
    return list(map(min, shop.deadline, shop.term.latest_completions(shop, earliest_completions(shop), limit)))


def costs_of(encoding: Encoding, lowest: int = 0) -> Costs:
    return Costs.of(*encoding.shop.term.costs(encoding, lowest))


class ValueLiterals:
    """Adds the objective to an encoding, and gives a literal for "the value is at most K"."""

    def __init__(self, encoding: Encoding, lowest: int = 0) -> None:
        self._costs = costs_of(encoding, lowest)
        self._sum = Sum(encoding, self._costs) if len(self._costs.integers) > 1 else None
        self._variables = encoding.variables
        self._guards: dict[int, int] = {}

    def at_most(self, limit: int) -> tuple[int, list[Clauses]]:
        """The literal, and the clauses that define it if they are new."""
        if self._sum is None:
            return -int(self._costs.integers.at_least(limit // self._costs.weights + 1)[0]), []
        if limit in self._guards:
            return self._guards[limit], []
        guard = self._guards[limit] = self._variables.take("sum", 1)
        return guard, [self._sum.at_most(limit, guard)]


def soft_clauses(costs: Costs) -> dict[int, Clauses]:
    """By weight. For each cost and each t above its lowest value: the cost is less than t."""

    def below(integers: Integers) -> Clauses:
        return for_each(integers.low + 1, integers.high, lambda k, t: (-integers[k].at_least(t),))

    return {
        weight: below(costs.integers[np.flatnonzero(costs.weights == weight)])
        for weight in np.unique(costs.weights).tolist()
    }


def enforce_limit(encoding: Encoding) -> Costs | None:
    """Make the encoding admit no value above its limit, and return the costs if that took them.

    The windows may see to it already, and a limit that no schedule can pass needs nothing.
    """
    if encoding.shop.term.kept_by_windows or encoding.limit >= encoding.shop.worst_value:
        return None
    costs = costs_of(encoding)
    encoding.add("sum", Sum(encoding, costs).at_most(encoding.limit, TRUE))
    return costs
