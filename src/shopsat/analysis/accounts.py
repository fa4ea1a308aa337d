"""Where a job's time goes, from the plan's beginning to the job's end.

That time is cut into stretches, and each stretch is shared out whole. So the shares add up, whatever the schedule.
Within a stretch, a moment goes to the first of these that holds: the machine does not work; it has other work; a pool
is short; the stretch's own cause.
"""

from collections.abc import Iterator
from typing import NamedTuple

from shopsat.analysis.calendar import Calendars
from shopsat.analysis.contention import Contention, Need
from shopsat.analysis.purposes import Purposes
from shopsat.analysis.setting import after_finished_work
from shopsat.analysis.share import Cause, Share, pooled
from shopsat.analysis.spans import last_moment
from shopsat.analysis.timetable import Step, Timetable
from shopsat.model.result import Result
from shopsat.model.stated_features import step_of
from shopsat.support.numbers import Exact, exact


class Account(NamedTuple):
    since: Exact  # now, or the job's first start if that is earlier
    completion: Exact
    shares: list[Share]  # step by step, in order of time


class _Blame(NamedTuple):
    cause: Cause
    on: str | None = None


class Accounts:
    """For the timetable of a result that has every operation."""

    def __init__(self, timetable: Timetable, result: Result) -> None:
        instance = timetable.instance
        self.timetable, self.contention = timetable, Contention(timetable)
        self.purposes = Purposes(timetable, result)
        self.usual_calendars = Calendars([each for each in instance.breaks if each.every or each.machine is None])
        self.completions = {runs[0].job.name: max(run.end for run in runs) for runs in timetable.runs}
        self.begun_jobs = after_finished_work(instance)
        self._now, self._grid = exact(instance.now), step_of(instance) or 0

    def of(self, job: int) -> Account:
        steps = sorted(self.timetable.jobs[job], key=lambda step: (step.run.start, step.run.end))
        starts = (step.run.start for step in steps if step.run.end > step.run.start)
        since = reached = min(self._now, self.completions[steps[0].run.job.name], *starts)
        shares: list[Share] = []
        for before, step in zip([None, *steps], steps, strict=False):
            own = list(self._before_ready(step, before, reached))
            own += self._wait(step, reached + sum(share.time for share in own))
            shares += pooled([share for share in own if share.time])
            shares += [share for share in self._run(step, max(reached, step.run.start)) if share.time]
            reached = max(reached, step.run.end)
        return Account(since, reached, shares)

    def ahead(self, share: Share) -> list[Step]:
        """Those behind which it waits, in order of time."""
        if share.cause in (Cause.MACHINE, Cause.ONE_ORDER):
            found = list(self.contention.on_machine(share.step.run.machine, share.since, share.until))
        elif need := self._need_in(share):
            found = list(self.contention.in_pool(need, share.since, share.until))
        else:
            found = []
        return found or ([last] if (last := self.last_ahead(share)) else [])

    def last_ahead(self, share: Share) -> Step | None:
        if need := self._need_in(share):
            return self.contention.last_to_free(need, last_moment(self.contention.shortages(need), share.until))
        return share.step.before if share.cause in (Cause.MACHINE, Cause.ONE_ORDER) else None

    def _need_in(self, share: Share) -> Need | None:
        if share.cause not in (Cause.POOL, Cause.OPERATOR):
            return None
        return next(need for need in self.contention.needs_of(share.step) if need.pool == share.on)

    def _before_ready(self, step: Step, before: Step | None, reached: Exact) -> Iterator[Share]:
        """What its own job makes it wait for."""
        job, waits = step.run.job, []
        if before is not None:
            waits.append((_Blame(Cause.LAG), before.run.end + exact(before.run.operation.min_lag)))
        else:
            waits.append((_Blame(Cause.LAG if job.name in self.begun_jobs else Cause.MATERIAL), exact(job.release)))
            if part := max(job.after, key=self.completions.__getitem__, default=None):
                waits.append((_Blame(Cause.PART, part), self.completions[part]))
        for blame, end in waits:
            if (until := min(end, step.run.start)) > reached:
                yield Share(blame.cause, until - reached, step, blame.on, reached, until)
                reached = until

    def _wait(self, step: Step, ready: Exact) -> Iterator[Share]:
        run = step.run
        if ready >= run.start:
            return
        reached, stretches = ready, self._stretches(step, ready)
        soonest = max([ready, *(end for _, end in stretches[:-1])])
        if self.purposes.is_fixed(step) and soonest < run.start:
            yield Share(Cause.FIXED_START, run.start - ready, step, None, ready, run.start)
            return
        for blame, end in stretches:
            if reached < self._now <= run.start and (past := min(end, self._now)) > reached:
                yield from self._shared_out(step, _Blame(Cause.NOT_BEGUN), reached, past)
                reached = past
            if (until := min(end, run.start)) > reached:
                yield from self._shared_out(step, blame, reached, until)
                reached = until

    def _stretches(self, step: Step, ready: Exact) -> list[tuple[_Blame, Exact]]:
        """Of a wait, each with its cause and its end. In the last, all that it needs is free."""
        run, contention = step.run, self.contention
        purpose = self.purposes.of(step, ready, self.completions[run.job.name])
        unforced = _Blame(purpose or self.purposes.otherwise)
        if run.end == run.start:
            return [(unforced, run.start)]
        working = self.timetable.calendars[run.machine].working
        free = step.before.run.end if step.before else 0
        set_up = working.done(free, step.setup)
        ends = {need: last_moment(contention.shortages(need), run.start) for need in contention.needs_of(step)}
        last = max(ends, key=ends.__getitem__, default=None)
        supplied = 0 if last is None else ends[last]
        soonest = max(ready, set_up, supplied, self._now if run.start >= self._now else 0)
        fits = self.timetable.calendars[run.machine].first_fit(run, soonest)
        one_order = self.timetable.instance.problem == "permutation-flow-shop"
        queue = _Blame(Cause.ONE_ORDER if one_order else Cause.MACHINE, run.machine)
        pool = unforced if last is None else _blame_for(last)
        if purpose and (fits < run.start or self._had_room(step, ready, free)):
            queue = pool = unforced
        elif supplied > set_up and not one_order:
            queue = pool
        return [
            (queue, free),
            (_Blame(Cause.SETUP, run.machine), set_up),
            (pool, supplied),
            (_Blame(Cause.BREAK, run.machine), fits),
            (_Blame(Cause.GRID) if run.start - fits < self._grid else unforced, run.start),
        ]

    def _had_room(self, step: Step, ready: Exact, free: Exact) -> bool:
        """Whether its machine stood idle for as long as it needs, before the last one ahead of it."""
        run = step.run
        work = self.timetable.calendars[run.machine].between(run.start, run.end)
        return self.contention.idle(run.machine).within(ready, free) >= work

    def _shared_out(self, step: Step, blame: _Blame, start: Exact, end: Exact) -> Iterator[Share]:
        """The stretch lies wholly before the end of the machine's last operation ahead, or wholly after."""
        machine, contention = step.run.machine, self.contention
        calendar, left = self.timetable.calendars[machine], end - start
        breaks = []
        if step.run.end > step.run.start:
            breaks = self._breaks(step, Cause.BREAK, start, end)
            left -= sum(share.time for share in breaks)
            if queues := step.before is not None and start < step.before.run.end:
                busy = left - contention.idle(machine).within(start, end)
                left -= busy
                yield Share(Cause.MACHINE, busy, step, machine, start, end)
            needs, idle = contention.needs_of(step), left
            for count, need in enumerate(needs, 1):
                some = needs[:count]
                short = contention.short_while_idle(machine, some) if queues else contention.short(calendar, some)
                time = short.within(start, end) - (idle - left)
                left -= time
                yield Share(_blame_for(need).cause, time, step, need.pool, start, end)
        yield Share(blame.cause, left, step, blame.on, start, end)
        yield from breaks

    def _run(self, step: Step, start: Exact) -> list[Share]:
        if (end := step.run.end) <= start:
            return []
        rests = self._breaks(step, Cause.RESTING, start, end) if step.run.operation.pausable else []
        work = end - start - sum(share.time for share in rests)
        return [Share(Cause.WORKING, work, step, step.run.machine, start, end), *rests]

    def _breaks(self, step: Step, cause: Cause, start: Exact, end: Exact) -> list[Share]:
        machine = step.run.machine
        if (open_for := self.timetable.calendars[machine].between(start, end)) == end - start:
            return []
        usually = self.usual_calendars[machine].between(start, end)
        return [
            Share(cause, end - start - usually, step, machine, start, end),
            Share(Cause.DOWNTIME, usually - open_for, step, machine, start, end),
        ]


def _blame_for(need: Need) -> _Blame:
    return _Blame(Cause.OPERATOR if need.pool is None else Cause.POOL, need.pool)
