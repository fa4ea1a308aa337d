"""Why a plan may hold back an operation for which everything is free."""

from shopsat.analysis.share import Cause
from shopsat.analysis.timetable import Step, Timetable
from shopsat.model.checker.measures import has_changed
from shopsat.model.objective import parse_objective
from shopsat.support.numbers import Exact, exact


class Purposes:
    """`objective` is what the plan was made for. It may have the term `changes` where the instance has no old plan."""

    def __init__(self, timetable: Timetable, objective: str) -> None:
        self._timetable = timetable
        self._terms = {term.name for term in parse_objective(objective).terms}
        knows_old_plan = any(run.operation.planned for runs in timetable.runs for run in runs)
        # For one that could simply start sooner, and has no other purpose:
        self.otherwise = Cause.REPLANNED if "changes" in self._terms and not knows_old_plan else Cause.SLACK

    def of(self, step: Step, ready: Exact, completion: Exact) -> Cause | None:
        """For one whose job would have let it start at `ready`."""
        run, instance = step.run, self._timetable.instance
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
        """Whether its maximum lag would not let it end sooner. Just after a break, it could end only before that."""
        run, runs = step.run, self._timetable.runs[step.job]
        if run.operation.max_lag is None or run.position + 1 == len(runs):
            return False
        earliest_end = runs[run.position + 1].start - exact(run.operation.max_lag)
        spare = self._timetable.calendars[run.machine].between(earliest_end, run.end)
        rests = spare < run.end - earliest_end
        return spare <= 0 or (rests and not run.operation.pausable and spare <= run.end - run.start)
