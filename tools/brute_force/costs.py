"""What a schedule costs; and the least that one can cost whose times lie in given ranges.

Ranks become one sum. A unit of each rank is priced above any value of those after it.
"""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from shopsat import Job

Exact = int | Fraction
Values = tuple[Exact, ...]
"""One for each rank."""

SCALE = 10**6
"""Times, weights and factors are each multiplied by it."""

_RANK = 10**50


def whole(number: object) -> int:
    if isinstance(number, int):
        return number * SCALE
    scaled = Fraction(str(number)) * SCALE
    if scaled.denominator != 1:
        raise ValueError(f"{number} has too many decimals for the brute force")
    return scaled.numerator


class _Job(NamedTuple):
    release: int
    due: int | None
    weight: int


class Costs:
    def __init__(self, objective: str, jobs: Sequence[Job]) -> None:
        self._ranks = objective.split(", ")
        self.price: Counter[str] = Counter()  # it has each term that is named, even with the factor 0
        for place, rank in enumerate(reversed(self._ranks)):
            for factor, _, term in (part.rpartition("*") for part in rank.split(" + ")):
                self.price[term] += whole(factor or 1) * _RANK**place
        self.dated = bool(self.price.keys() & {"tardiness", "late-jobs", "max-tardiness", "earliness"})
        self.regular = not self.price.keys() & {"earliness", "lead-time", "changes"}
        others = {"makespan", "flow-time", "tardiness", "late-jobs", "max-tardiness", "setup-time"}
        if unknown := self.price.keys() - others - {"earliness", "lead-time", "changes"}:
            raise ValueError(f"the brute force does not know {unknown}")
        self.jobs = [
            _Job(whole(job.release), None if job.due is None else whole(job.due), whole(job.weight)) for job in jobs
        ]
        self._by_job = [self.price[term] for term in ("flow-time", "lead-time", "tardiness", "late-jobs", "earliness")]

    def by_rank(self, cost: int) -> tuple[Fraction, ...]:
        return tuple(Fraction(cost // _RANK**place % _RANK, SCALE**3) for place in reversed(range(len(self._ranks))))

    def of_shop(self, ends: Sequence[int], setups: int, changes: int) -> int:
        """The terms that are no sum over the jobs. It never falls as an argument grows."""
        price = self.price
        cost = price["makespan"] * max(ends) + price["setup-time"] * setups + price["changes"] * changes * SCALE
        if price["max-tardiness"]:
            late = (end - job.due for end, job in zip(ends, self.jobs, strict=True) if job.due is not None)
            cost += price["max-tardiness"] * max([0, *late])
        return cost * SCALE

    def of_job(self, job: int, end: int, lead: int) -> int:
        release, due, weight = self.jobs[job]
        flow_time, lead_time, tardiness, late_jobs, earliness = self._by_job
        cost = flow_time * (end - release) + lead_time * lead
        if due is not None:
            cost += tardiness * (end - due) + late_jobs * SCALE if end > due else earliness * (due - end)
        return cost * weight

    def least_of_job(self, job: int, ends: tuple[int, int], latest_start: int, least_lead: int) -> int:
        """Its cost is linear in its end, between the ends that are tried."""
        first, last = ends
        bends = (last, self.jobs[job].due or 0, latest_start + least_lead)
        tried = [first, *(end for end in bends if first < end <= last)]
        return min(self.of_job(job, end, max(end - latest_start, least_lead)) for end in tried)
