"""How a job gets from one step to the next: the minimum lag, the travel, and the share that is sent ahead."""

from functools import cached_property

from shopsat.analysis.calendar import Calendars
from shopsat.model.checker.order import share_of_work
from shopsat.model.checker.runs import Run
from shopsat.model.instance import Instance
from shopsat.model.shares import share_place
from shopsat.model.travel import travel_times
from shopsat.support.numbers import Exact, exact


class Transfers:
    def __init__(self, instance: Instance, calendars: Calendars) -> None:
        self._instance, self._calendars = instance, calendars
        self._travel = travel_times(instance.travel)

    @cached_property
    def _place(self) -> Exact:
        return share_place(self._instance)

    def travel(self, before: Run, run: Run) -> Exact:
        return exact(self._travel.get((before.machine, run.machine), 0)) if self._travel else 0

    def sent_at(self, run: Run) -> Exact:
        """When the share that it sends ahead is done, or else all of it."""
        if (share := share_sent(run)) is None:
            return run.end
        return self._calendars.of(run).working.done(run.start, share_of_work(run, share, self._place))

    def ready(self, before: Run, run: Run) -> Exact:
        """The first start of `run` that the step before it allows."""
        wait = exact(before.operation.min_lag) + self.travel(before, run)
        if (share := share_sent(before)) is None:
            return before.end + wait
        work, end = run.duration - share_of_work(run, share, self._place), before.end + wait
        not_to_run_dry = self._calendars.of(run).latest_start(work, end) if run.operation.pausable else end - work
        return max(self.sent_at(before) + wait, not_to_run_dry)


def share_sent(run: Run) -> Exact | None:
    """None unless the job's next step may overlap it."""
    share = run.operation.send_ahead
    return None if share is None or share == 1 or run.position + 1 == len(run.job.operations) else exact(share)
