"""The term that a model minimises, and what each job then costs. Our value is always the model's own objective."""

from typing import Any, NamedTuple

from shopsat.instances.pyjobshop.problem import WEIGHTS, Job, Problem
from shopsat.model.terms import TERMS
from shopsat.support.errors import InputError


class Objective(NamedTuple):
    term: str
    factor: int

    @property
    def jobs_cost(self) -> bool:
        """Whether it asks when each job ends."""
        return self.term != "makespan"

    def cost_of(self, job: Job | None) -> dict[str, Any]:
        """The fields of our job that ends when `job` does; or with None, of one that ends no job."""
        if job is None:
            return {"weight": 0} if TERMS[self.term].weighted else {}
        weight = job.weight * self.factor
        if self.term != "max-tardiness":
            return {"weight": weight, "due": job.due}
        if weight > 1:
            raise InputError(
                f"{job.label} has weight={job.weight}, which PyJobShop counts in weight_max_tardiness; "
                "shopsat's maximum tardiness has no weights"
            )
        return {"due": job.due if weight else None}


def objective_of(problem: Problem) -> Objective:
    if len(problem.weights) != 1:
        found = f"mixes {' and '.join(problem.weights)}" if problem.weights else "has no weight above 0"
        raise InputError(f"its objective {found}; shopsat takes exactly one term from a model")
    [(field, factor)] = problem.weights.items()
    if factor != 1 and not TERMS[WEIGHTS[field]].weighted:
        raise InputError(f"its objective has {field}={factor}; set it to 1, which has the same best schedules")
    return Objective(WEIGHTS[field], factor)
