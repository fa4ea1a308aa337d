"""The ways in which `auto` can lose on a shop."""

from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from shopsat import Instance, Result, check
from shopsat.model.feature import Feature, features
from shopsat.model.result import Rows
from shopsat.model.scale import scale
from tools import peer

PROVED = ("optimal", "infeasible")

_EARLY, _LATE = 0.5, 1.25  # times the limit
_GRACE = 0.1  # seconds, so that a short limit is not missed by noise
# Past these, making CP-SAT's model and completing its hint take several times a run of 2 s.
_MOST_PAIRS = 20_000  # where the model has a Boolean for each
_MOST_CALENDAR = 10**8  # choices times the horizon, under breaks
_MOST_CHOICES = 20_000


class Loss(StrEnum):
    RULE = "beaten by a simple rule"
    PEER = "beaten by CP-SAT"
    PROOF = "proved twice as quickly by CP-SAT"
    NO_SCHEDULE = "no schedule, though one is known"
    EARLY = "ended early, unproved and with no notice"
    LATE = "ended late"


class Comparison(NamedTuple):
    """One that was possible on a shop."""

    loss: Loss
    lost: bool
    sentence: str  # for when it is lost


def with_rival(loss: Loss, ours: Result, theirs: Result | None) -> Iterator[Comparison]:
    """Any schedule beats none."""
    if theirs is not None and theirs.value is not None:
        yield Comparison(loss, ours.value is None or ours.value > theirs.value, f"{theirs.engine} gives {theirs.value}")


def with_known(ours: Result, known: Rows) -> Iterator[Comparison]:
    if known:
        yield Comparison(Loss.NO_SCHEDULE, not ours.schedule, Loss.NO_SCHEDULE)


def with_limit(ours: Result, seconds: float, limit: float) -> Iterator[Comparison]:
    if ours.status not in PROVED:
        yield Comparison(Loss.EARLY, seconds < _EARLY * limit and not ours.notices, Loss.EARLY)
    yield Comparison(Loss.LATE, seconds > _LATE * limit + _GRACE, Loss.LATE)


def hinted_peer(instance: Instance, hint: Rows, limit: float) -> Result | None:
    """None where CP-SAT sits out, or ends without a schedule. Making its model does not count against its limit."""
    shop = scale(instance)
    choices, span = len(shop.choices.duration), shop.ticks(max(row.end or 0 for row in hint))
    if (
        choices > _MOST_CHOICES
        or shop.features >= features("SETUPS BREAKS")  # each setup has a Boolean for each minute of a break
        or (shop.features & features("SETUPS PERMUTATION") and shop.pair_count > _MOST_PAIRS)
        or (Feature.BREAKS in shop.features and choices * span > _MOST_CALENDAR)
    ):
        return None
    result = peer.solve(instance, peer.HINTED, time_limit=limit, hint=hint)
    return result if check(instance, result) else None
