"""Why a plan may hold back an operation for which everything is free."""

from shopsat.analysis.share import Cause
from shopsat.analysis.timetable import Step, Timetable
from shopsat.model.checker.measures import has_changed
from shopsat.model.objective import objective_or_none, parse_objective
from shopsat.model.result import Result
from shopsat.model.stated_features import step_of
from shopsat.support.numbers import Exact, exact


class Purposes:
    """They go by what the result was made for. That may have had an old plan, where the instance has none."""

    def __init__(self, timetable: Timetable, result: Result) -> None:
        self._timetable, self.grid = timetable, step_of(timetable.instance) or 0
        objective = objective_or_none(result.objective) or timetable.instance.objective
        self._terms = {term.name for term in parse_objective(objective).terms}
        was_replanned = "changes" in self._terms or "changes" in result.terms
        knows_old_plan = any(run.operation.planned for runs in timetable.runs for run in runs)
        # For one that could simply start sooner, and has no other purpose:
        self.otherwise = Cause.REPLANNED if was_replanned and not knows_old_plan else Cause.SLACK

    def is_fixed(self, step: Step) -> bool:
        """A start before now is fixed too, but only since it has happened."""
        return step.run.operation.start is not None and step.run.start >= exact(self._timetable.instance.now)

    def of(self, step: Step, ready: Exact, completion: Exact) -> Cause | None:
        """For one whose job would have let it start at `ready`."""
        run, instance = step.run, self._timetable.instance
        if self.is_fixed(step):
            return Cause.FIXED_START
        if self._is_drawn_by_next(step):
            return Cause.MAX_LAG
        planned = run.operation.planned if "changes" in self._terms else None
        if planned and not has_changed(instance, run) and ready < exact(planned["start"]) - exact(instance.tolerance):
            return Cause.OLD_PLAN
        if "earliness" in self._terms and run.job.due is not None and completion <= exact(run.job.due):
            return Cause.EARLINESS
        if "lead-time" in self._terms and run.start == min(each.start for each in self._timetable.runs[step.job]):
            return Cause.LEAD_TIME
        return None

    def awaited(self, step: Step) -> Step:
        """For one that a maximum lag holds back: the later step of its job that cannot start sooner."""
        while self._is_drawn_by_next(step):
            step = self._timetable.jobs[step.job][step.run.position + 1]
        return step

    def _is_drawn_by_next(self, step: Step) -> bool:
        """Whether its maximum lag forbids every sooner start that the breaks and the grid allow."""
        run, runs = step.run, self._timetable.runs[step.job]
        if run.operation.max_lag is None or run.position + 1 == len(runs):
            return False
        earliest_end = runs[run.position + 1].start - exact(run.operation.max_lag)
        if earliest_end >= run.end or run.end == run.start:
            return earliest_end >= run.end
        calendar = self._timetable.calendars.of(run)
        work = run.duration
        soonest = calendar.latest_start(work, earliest_end) if run.operation.pausable else earliest_end - work
        if run.operation.pausable and calendar.working.done(soonest, work) < earliest_end:
            soonest += self.grid  # it must end after a break, and not before it
        spare = run.start - calendar.first_fit(run, max(soonest, 0))
        return not spare or spare < self.grid
