"""Any objective as literals: integers whose weighted sum bounds the value."""

from typing import Protocol

import numpy as np

from shopsat.encodings.clauses import TRUE, Clauses, for_each
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.objectives import flow_time, late_jobs, makespan, max_tardiness, tardiness
from shopsat.encodings.order import Integers
from shopsat.encodings.sums import Costs, Sum
from shopsat.model.feature import Feature
from shopsat.model.shop import Shop


class ObjectiveClauses(Protocol):
    """What an objective's module has."""

    KEPT_BY_WINDOWS: bool  # whether no schedule within the latest completions passes the limit

    def latest_completions(self, shop: Shop, limit: int) -> list[int]:
        """By job, in a schedule of value at most `limit`."""

    def cost_terms(self, encoding: Encoding, lowest: int) -> Costs:
        """Integers whose weighted sum is at least the value. No question will be asked below `lowest`."""


CLAUSES: dict[Feature, ObjectiveClauses] = {
    Feature.MAKESPAN: makespan,
    Feature.FLOW_TIME: flow_time,
    Feature.TARDINESS: tardiness,
    Feature.LATE_JOBS: late_jobs,
    Feature.MAX_TARDINESS: max_tardiness,
}


def latest_completions(shop: Shop, limit: int) -> list[int]:
    return list(map(min, shop.deadline, CLAUSES[shop.objective.feature].latest_completions(shop, limit)))


def cost_terms(encoding: Encoding, lowest: int = 0) -> Costs:
    return CLAUSES[encoding.shop.objective.feature].cost_terms(encoding, lowest)


class ValueLiterals:
    """Adds the objective to an encoding, and gives a literal for "the value is at most K"."""

    def __init__(self, encoding: Encoding, lowest: int = 0) -> None:
        self._costs = cost_terms(encoding, lowest)
        self._sum = Sum(encoding, self._costs) if len(self._costs.terms) > 1 else None
        self._variables = encoding.variables
        self._guards: dict[int, int] = {}

    def at_most(self, limit: int) -> tuple[int, list[Clauses]]:
        """The literal, and the clauses that define it if they are new."""
        if self._sum is None:
            return -int(self._costs.terms.at_least(limit // self._costs.weights + 1)[0]), []
        if limit in self._guards:
            return self._guards[limit], []
        guard = self._guards[limit] = self._variables.take("sum", 1)
        return guard, [self._sum.at_most(limit, guard)]


def soft_clauses(costs: Costs) -> dict[int, Clauses]:
    """By weight. For each term and each t above its lowest value: the term is less than t."""

    def below(terms: Integers) -> Clauses:
        return for_each(terms.low + 1, terms.high, lambda k, t: (-terms[k].at_least(t),))

    return {
        weight: below(costs.terms[np.flatnonzero(costs.weights == weight)])
        for weight in np.unique(costs.weights).tolist()
    }


def enforce_limit(encoding: Encoding) -> Costs | None:
    """Make the encoding admit no value above its limit, and return the cost terms if that took them.

    The windows may see to it already, and a limit that no schedule can pass needs nothing.
    """
    if CLAUSES[encoding.shop.objective.feature].KEPT_BY_WINDOWS or encoding.limit >= encoding.shop.worst_value:
        return None
    terms = cost_terms(encoding)
    encoding.add("sum", Sum(encoding, terms).at_most(encoding.limit, TRUE))
    return terms
