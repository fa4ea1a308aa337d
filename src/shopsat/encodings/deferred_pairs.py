"""A pair's clauses, held back until a schedule brings its two operations too close.

This is abstraction refinement, guided by counterexamples. Leaving clauses out only admits more schedules, so a
refutation of the smaller formula holds for the whole. Most pairs never come close, and their clauses are never needed.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from shopsat.encodings.clauses import Clauses, array
from shopsat.encodings.encoding import Encoding
from shopsat.model.feature import features
from shopsat.model.schedule import Schedule

_SUPPORTS = features(
    "JOB_SHOP OPEN_SHOP ANY_JOB_COST ANY_RESOURCE ANY_ARC ANY_WINDOW "
    "SKILLS OPERATION_RELEASES TRAVEL OVERLAP BLOCKING BATCHES"
)


class DeferredPairs:
    """A formula without them admits more, so its refutation stands. A model stands once no waiting pair overlaps."""

    def __init__(self, encoding: Encoding, defer: bool) -> None:
        self._encoding = encoding
        self._held = encoding.families.get("disjuncts", []) if defer and encoding.shop.features <= _SUPPORTS else []
        self._waiting = np.full(len(encoding.disjuncts.a), bool(self._held))

    def others(self) -> Iterator[Clauses]:
        """All that is not held back."""
        return (clauses for clauses in self._encoding.clauses() if not any(clauses is held for held in self._held))

    def close_in(self, schedule: Schedule, margin: float) -> list[Clauses]:
        """The clauses of the waiting pairs that are less than `margin` apart. They wait no longer."""
        starts, blocking = array(schedule.start), array(self._encoding.shop.blocking)
        since = starts.copy()  # from when its gap counts: a wait on the machine is as good as a later start
        since[blocking] = np.maximum(starts[blocking], starts[blocking + 1] - self._encoding.duration[blocking])
        _, a, b, gap_after_a, gap_after_b = self._encoding.disjuncts
        apart = np.maximum(starts[b] - since[a] - gap_after_a, starts[a] - since[b] - gap_after_b)
        chosen = self._waiting & (apart < margin)
        self._waiting &= ~chosen
        return [replace(clauses, counts=clauses.counts * chosen) for clauses in self._held] if chosen.any() else []
