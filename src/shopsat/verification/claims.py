"""What a result claims, and the verdicts on it that every route shares."""

from fractions import Fraction
from math import ceil

from shopsat.encodings.decoder import checked_result
from shopsat.model.instance import Instance
from shopsat.model.result import Result, Verification, in_steps
from shopsat.model.rows import schedule_in
from shopsat.model.schedule import Schedule
from shopsat.model.stated_features import step_of
from shopsat.model.terms import TERMS
from shopsat.solvers.run import Run
from shopsat.support.numbers import Time, in_units, written


class Claim:
    """That no schedule is better than `bound`; or with None, that there is no schedule. `limit` is that in ticks."""

    def __init__(
        self, instance: Instance, result: Result, bound: Time | Fraction | None, optimal: bool, threads: int
    ) -> None:
        self.run = run = Run(instance, threads=threads)
        self._objective = TERMS[instance.objective].label
        self._grid = grid = in_steps(step_of(instance))
        self.limit, self.sentence = run.shop.worst_value, f"No schedule exists{grid}"
        self.guide = None
        if bound is not None:
            self.limit = max(min(self.limit, ceil(in_units(bound, run.shop.unit)) - 1), -1)
            self.sentence = f"No schedule{grid} has a {self._objective} below {written(bound)}"
            self.guide = schedule_in(run.shop, result.schedule) if result.schedule else None
        if optimal and bound is not None:
            self.sentence = f"The {self._objective} {written(bound)} is optimal{grid}"

    def refuted_at_once(self) -> Verification | None:
        """By the schedule that needs no search."""
        run = self.run
        run.begin()
        return self.refuted(run.schedule) if run.schedule is not None and run.limit < self.limit else None

    def refuted(self, schedule: Schedule) -> Verification:
        run = self.run
        run.offer(schedule)
        better = checked_result(run.instance, run.shop, run.schedule or schedule, "verify")
        explanation = f"There is a schedule{self._grid} with {self._objective} {written(better.value or 0)}."
        return Verification("refuted", "schedule", explanation, (), better)

    def undecided(self, reason: str = "The time limit ran out.") -> Verification:
        return Verification("undecided", None, f"The schedule is valid{self._grid}. " * bool(self.guide) + reason)
