"""Each objective's value. Its clauses are in encodings/objectives, and its bound and propagator are native."""

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple

from shopsat.model.feature import Feature

ObjectiveName = Literal["makespan", "flow-time", "tardiness", "late-jobs", "max-tardiness"]


class Objective(NamedTuple):
    """Each job has a cost that never falls as it completes later. The value is their weighted sum, or the greatest."""

    feature: Feature
    label: str
    combine: Callable[[Iterable[int]], int]
    cost: Callable[[int, int, int], int]  # of a completion, given the release and the due date
    dated: bool = False  # whether it reads the due dates
    timed: bool = True  # whether a cost is a time

    @property
    def weighted(self) -> bool:
        return self.combine is sum


def _lateness(end: int, release: int, due: int) -> int:
    return max(end - due, 0)


OBJECTIVES: dict[ObjectiveName, Objective] = {
    "makespan": Objective(Feature.MAKESPAN, "makespan", max, lambda end, release, due: end),
    "flow-time": Objective(Feature.FLOW_TIME, "flow time", sum, lambda end, release, due: end - release),
    "tardiness": Objective(Feature.TARDINESS, "tardiness", sum, _lateness, dated=True),
    "late-jobs": Objective(
        Feature.LATE_JOBS, "weight of late jobs", sum, lambda end, release, due: end > due, dated=True, timed=False
    ),
    "max-tardiness": Objective(Feature.MAX_TARDINESS, "maximum tardiness", max, _lateness, dated=True),
}
