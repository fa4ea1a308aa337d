"""Each objective's value. Its clauses are in encodings/objectives, and its bound and propagator are native."""

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple

from shopsat.model.feature import Feature

ObjectiveName = Literal["makespan", "flow-time"]


class Objective(NamedTuple):
    """Each job has a cost that never falls as it completes later. The value is their sum, or the greatest."""

    feature: Feature
    label: str
    combine: Callable[[Iterable[int]], int]
    cost: Callable[[int, int], int]  # of a completion, given the release


OBJECTIVES: dict[ObjectiveName, Objective] = {
    "makespan": Objective(Feature.MAKESPAN, "makespan", max, lambda completion, release: completion),
    "flow-time": Objective(Feature.FLOW_TIME, "flow time", sum, lambda completion, release: completion - release),
}
