"""Any rank as literals: integers whose weighted sum bounds the value."""

from operator import mul

import numpy as np

from shopsat.encodings.clauses import Clauses, array, for_each, listed
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.integers.bounds import bounded
from shopsat.encodings.integers.order import Digits
from shopsat.encodings.integers.positional import Integers
from shopsat.encodings.measures import Measures
from shopsat.encodings.sums import Costs, add_sum
from shopsat.encodings.windows import Windows, earliest_completions, windows
from shopsat.model.goal import Goal
from shopsat.model.shop import MAX_VALUE, Shop
from shopsat.support.errors import InputError


def latest_completions(shop: Shop, limit: int) -> list[int]:
    earliest = earliest_completions(shop)
    limits = [(shop.goal, limit), *((goal, goal.cap) for goal in shop.goals if goal.cap is not None)]
    return list(map(min, zip(*(goal.latest_completions(shop, earliest, most) for goal, most in limits), strict=True)))


def costs_of(encoding: Encoding, lowest: int = 0) -> Costs:
    """Of the present rank."""
    return _costs(encoding, encoding.shop.goal, encoding.limit, lowest)


def costs_in_order(encoding: Encoding) -> Costs:
    """Of all ranks as one sum, in which a unit of each outweighs all that the later ones can differ by."""
    shop, factor, parts = encoding.shop, 1, list[Costs]()
    for goal in reversed(shop.goals):
        integers, weights = _costs(encoding, goal, encoding.limit if goal.cap is None else goal.cap)
        reach = sum(map(mul, integers.span.tolist(), weights.tolist())) + 1
        if factor * max(reach, int(weights.max())) > MAX_VALUE:
            raise InputError(
                f"one WCNF of all {len(shop.goals)} ranks would need weights past the limit of {MAX_VALUE:.0e}; "
                "narrow them with --bound, or use --engine maxsat, which takes one rank at a time"
            )
        parts.append(Costs(integers + -integers.low, weights * factor))
        factor *= reach
    return Costs(Integers.joined([part.integers for part in parts]), np.concatenate([part.weights for part in parts]))


def _costs(encoding: Encoding, goal: Goal, limit: int, lowest: int = 0) -> Costs:
    if goal.job_cost:
        return Costs.of(*goal.job_cost.costs(Measures(encoding, limit), lowest))
    integers, weights = [encoding.integers("objective", 0, 0)], [0]  # so that there is one
    for term, factor in goal.parts:
        own, own_weights = term.costs(Measures(encoding, limit // factor), 0)
        integers.append(own)
        weights += [factor * weight for weight in own_weights]
    return Costs.of(Integers.joined(integers), weights)


def _is_kept_by_windows(goal: Goal) -> bool:
    return goal.job_cost is not None and goal.job_cost.kept_by_windows


def enforce_caps(encoding: Encoding) -> None:
    for goal in encoding.shop.goals:
        if goal.cap is not None and goal.cap < MAX_VALUE and not _is_kept_by_windows(goal):
            add_sum(encoding, _costs(encoding, goal, goal.cap), goal.cap)


def windows_within(shop: Shop, limit: int) -> Windows:
    return windows(shop, latest_completions(shop, limit))


class ValueLiterals:
    """Adds the objective to an encoding, and gives literals that each imply "the value is at most K"."""

    def __init__(self, encoding: Encoding, lowest: int = 0) -> None:
        self._encoding = encoding
        kept = _is_kept_by_windows(encoding.shop.goal)
        self._sum = None if kept else add_sum(encoding, costs_of(encoding, lowest), encoding.limit)
        self._literals: dict[int, int] = {}

    def at_most(self, limit: int) -> tuple[int, list[Clauses]]:
        """The literal, and its clauses if it is new. It closes the windows, and implies those of greater limits."""
        if limit in self._literals:
            return self._literals[limit], []
        encoding, literal = self._encoding, self._encoding.variables.take("objective", 1)
        too_late = windows_within(encoding.shop, limit).latest + encoding.duration + 1
        clauses = bounded(encoding.end, too_late, np.full(len(too_late), literal), below=True)
        if self._sum is not None:
            clauses += bounded(self._sum, array(limit + 1), array(literal), below=True)
        sign = np.sign(array(list(self._literals)) - limit)
        clauses.append(listed(-sign * literal, sign * array(list(self._literals.values()))))
        self._literals[limit] = literal
        return literal, clauses


def soft_clauses(costs: Costs) -> dict[int, Clauses]:
    """By weight. For each digit of each cost, and each t above 0: the digit is less than t."""

    def below(digits: Digits) -> Clauses:
        return for_each(1, digits.high, lambda k, t: (-digits[k].at_least(t),))

    digits, weights = costs.terms()
    return {weight: below(digits[np.flatnonzero(weights == weight)]) for weight in np.unique(weights).tolist()}


def enforce_limit(encoding: Encoding) -> Costs | None:
    """Make the encoding admit no value above its limit, and return the costs if that took them.

    The windows may see to it already, and a limit that no schedule can pass needs nothing.
    """
    if _is_kept_by_windows(encoding.shop.goal) or encoding.limit >= encoding.shop.worst_value:
        return None
    costs = costs_of(encoding)
    add_sum(encoding, costs, encoding.limit)
    return costs
