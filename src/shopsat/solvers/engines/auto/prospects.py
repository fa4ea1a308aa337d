"""How likely a proof is. It gains nothing until it is complete, so it gets its time on credit."""

from math import prod, sqrt

from shopsat.model.feature import Feature
from shopsat.model.shop import Shop
from shopsat.solvers.run import Run
from shopsat.solvers.turns import SECOND

WORTH_PROVING = 50_000
"""Past this many pairs, one descent of `lazy` takes seconds."""

_EVEN_ODDS = 800  # pairs, at a gap of 100%; ten times as many at a gap of 1%


class Prospects:
    """They follow the shop's size, the gap and the work done, and never the clock."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._pairs = _meeting_pairs(run.shop) if run.shop.pair_count <= WORTH_PROVING else None

    def chance(self, work: int) -> float:
        """From 0 to 1, after that much work in vain. It falls steeply with the size, as a proof's length rises."""
        run = self._run
        if self._pairs is None:
            return 0
        gap = 1 if run.schedule is None else max(1 - run.lower_bound / max(run.limit + 1, 1), 0)
        size = self._pairs * sqrt(gap) / _EVEN_ODDS
        return 1 / (1 + prod([size] * 6) * (1 + work / SECOND))


def _meeting_pairs(shop: Shop) -> float:
    """About how many pairs one schedule puts in order: an operation meets others on only one of its machines."""
    if Feature.CHOICES not in shop.features:
        return shop.pair_count
    sizes = [sum(1 / len(shop.choices_of[shop.choices.op[choice]]) for choice in choices) for choices in shop.machines]
    return shop.pair_count + sum(
        (size**2 - len(choices) ** 2 - size + len(choices)) / 2
        for size, choices in zip(sizes, shop.machines, strict=True)
    )
