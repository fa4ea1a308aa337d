"""What a result claims, and the verdicts on it that every route shares."""

from math import ceil

from shopsat.certificates.bounds import Bound, sentence_of
from shopsat.encodings.decoder import checked_result
from shopsat.model.instance import Instance
from shopsat.model.result import Result, Verification, in_steps
from shopsat.model.rows import schedule_in
from shopsat.model.schedule import Schedule
from shopsat.model.shop import Shop
from shopsat.model.stated_features import step_of
from shopsat.solvers.run import Run
from shopsat.support.numbers import in_units, written


class Claim:
    """A bound on one rank. `limit` is the greatest value that it rules out, in the shop's unit."""

    def __init__(self, instance: Instance, result: Result, bound: Bound, shop: Shop, threads: int) -> None:
        caps = [int(value // goal.unit) for value, goal in zip(bound.earlier, shop.goals, strict=False)]
        self.run = run = Run(instance, threads=threads, shop=shop.minimising(len(caps), caps))
        self._grid = in_steps(step_of(instance))
        self.limit, self.sentence = run.shop.worst_value, sentence_of(instance, bound)
        self.guide = None
        if bound.value is not None:
            self.limit = max(min(self.limit, ceil(in_units(bound.value, run.shop.unit)) - 1), -1)
            self.guide = schedule_in(run.shop, result.schedule) if result.schedule else None

    def refuted_at_once(self) -> Verification | None:
        """By the schedule that needs no search."""
        run = self.run
        run.begin()
        return self.refuted(run.schedule) if run.schedule is not None and run.limit < self.limit else None

    def refuted(self, schedule: Schedule) -> Verification:
        run = self.run
        run.offer(schedule)
        better = checked_result(run.instance, run.shop, run.schedule or schedule, "verify")
        values = zip(run.shop.goals[: run.shop.rank + 1], better.values or [better.value or 0], strict=False)
        found = " and ".join(f"{goal.label} {written(value)}" for goal, value in values)
        explanation = f"There is a schedule{self._grid} with {found}."
        return Verification("refuted", "schedule", explanation, (), better)

    def undecided(self, reason: str = "The time limit ran out.") -> Verification:
        return Verification("undecided", None, f"The schedule is valid{self._grid}. " * bool(self.guide) + reason)
