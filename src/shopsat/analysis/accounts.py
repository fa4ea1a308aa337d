"""Where a job's time goes, from the plan's beginning to the job's end.

That time is cut into stretches, and each stretch is shared out whole. So the shares add up, whatever the schedule.
Within a stretch, a moment goes to the first of these that holds: the machine does not work; it has other work, or is
blocked; a person or a pool is away, or else taken; the stretch's own cause. While two steps overlap, the time is the
earlier one's.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from shopsat.analysis.calendar import Calendars
from shopsat.analysis.contention import TAKEN, Contention, Lack
from shopsat.analysis.purposes import Purposes
from shopsat.analysis.setting import after_finished_work
from shopsat.analysis.share import Cause, Share, pooled
from shopsat.analysis.timetable import Step, Timetable
from shopsat.analysis.transfers import Transfers
from shopsat.model.breaks import Break
from shopsat.model.result import Result
from shopsat.support.numbers import Exact, exact

_ON_ITS_MACHINE = (Cause.MACHINE, Cause.BLOCKED, Cause.ONE_ORDER)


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
        self.usual_calendars = Calendars(list(filter(_is_usual, instance.breaks)))
        self.usual_transfers = Transfers(instance, self.usual_calendars)
        self.completions = {runs[0].job.name: max(run.end for run in runs) for runs in timetable.runs}
        self.begun_jobs = after_finished_work(instance)
        self._now, self._grid = exact(instance.now), self.purposes.grid
        self._could_join = cache(self._soonest_in_batch)
        self._least_pausable = cache(lambda first: min(first.batch, key=lambda each: each.run.operation.pausable))
        self._last_to_join = cache(lambda first: max(first.batch, key=self._could_join))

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
        """Those behind which it waits, in order of time; or those for which its batch waits."""
        step, found = share.step, []
        if share.cause in _ON_ITS_MACHINE:
            blocking = share.cause == Cause.BLOCKED
            found = list(self.contention.on_machine(step.run.machine, share.since, share.until, blocking=blocking))
        elif share.cause == Cause.BATCH:
            found = sorted((each for each in step.batch if self._could_join(each) > share.since), key=self._could_join)
        elif lack := self._lack_in(share):
            found = list(self.contention.holders(lack, share.since, share.until))
        return [each for each in found if each.job != step.job] or ([last] if (last := self.last_ahead(share)) else [])

    def last_ahead(self, share: Share) -> Step | None:
        step = share.step
        if lack := self._lack_in(share):
            last = self.contention.last_holder(lack, step.run.start)
        elif share.cause == Cause.BLOCKED:
            last = self.contention.last_to_block(step)
        elif share.cause == Cause.BATCH:
            last = self._last_to_join(step.batch[0])
        else:
            last = step.before if share.cause in _ON_ITS_MACHINE else None
        return None if last is None or last.job == step.job else last

    def awaited_back(self, step: Step, time: Exact) -> Lack | None:
        """Whose absence keeps it from starting as soon after `time` as its machine's breaks allow."""
        run, own, joint = step.run, self.timetable.calendars[step.run.machine], self.timetable.calendars.of(step.run)
        if joint is own or (fits := joint.first_fit(run, time)) == own.first_fit(run, time):
            return None
        return self.contention.last_away(step, fits)

    def _lack_in(self, share: Share) -> Lack | None:
        if share.cause not in TAKEN:
            return None
        lacks = (lack for some in self.contention.lacks_of(share.step) for lack in some)
        return next(lack for lack in lacks if (lack.cause, lack.pool) == (share.cause, share.on))

    def _before_ready(self, step: Step, before: Step | None, reached: Exact) -> Iterator[Share]:
        """What its own job makes it wait for."""
        for blame, end in self._own_waits(step, before):
            if (until := min(end, step.run.start)) > reached:
                yield Share(blame.cause, until - reached, step, blame.on, reached, until)
                reached = until

    def _own_waits(self, step: Step, before: Step | None) -> Iterator[tuple[_Blame, Exact]]:
        job, transfers = step.run.job, self.timetable.transfers
        if before is not None:
            arrival = transfers.ready(before.run, step.run)
            yield _Blame(Cause.LAG), arrival - transfers.travel(before.run, step.run)
            yield _Blame(Cause.TRAVEL, step.run.machine), arrival
        else:
            yield _Blame(Cause.LAG if job.name in self.begun_jobs else Cause.MATERIAL), exact(job.release)
            if part := max(job.after, key=self.completions.__getitem__, default=None):
                yield _Blame(Cause.PART, part), self.completions[part]
        if step.run.operation.release:
            yield _Blame(Cause.MATERIAL), exact(step.run.operation.release)

    def _soonest_in_batch(self, step: Step) -> Exact:
        """When it could have started, but for its machine and the other members."""
        run = step.run
        if self.timetable.instance.problem == "open-shop":
            earlier = (each for each in self.timetable.jobs[step.job] if each.run.start < each.run.end <= run.start)
            before = max(earlier, key=lambda each: each.run.end, default=None)
        else:
            before = self.timetable.before_in_job(step)
        ready = max(end for _, end in self._own_waits(step, before))
        if ready >= run.start or self.purposes.of(step, ready, self.completions[run.job.name]):
            return run.start
        ready = max(ready, self.contention.last_taken(step)[1])
        return self.timetable.calendars.of(run).first_fit(run, ready) if self.awaited_back(step, ready) else ready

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
            return [(_Blame(Cause.GRID) if run.start - ready < self._grid else unforced, run.start)]
        free = step.machine_free
        set_up = self.timetable.calendars[run.machine].working.done(free, step.setup)
        last, supplied = contention.last_taken(step)
        fullest = self._last_to_join(step.batch[0]) if step.mates else step
        filled = 0 if fullest is step else self._could_join(fullest)
        soonest = max(ready, set_up, supplied, filled, self._now if run.start >= self._now else 0)
        fits = self._first_fit(step, soonest)
        away = self.awaited_back(step, soonest)
        one_order = self.timetable.instance.problem == "permutation-flow-shop"
        queue = _Blame(Cause.ONE_ORDER if one_order else Cause.MACHINE, run.machine)
        pool, batch = unforced if last is None else _Blame(last.cause, last.pool), _Blame(Cause.BATCH, run.machine)
        if purpose and (fits < run.start or self._had_room(step, ready, free)):
            queue = pool = unforced
        elif filled > supplied and filled > set_up:
            pool = batch
        elif supplied > set_up and not one_order:
            queue = pool
        return [
            (queue, free),
            (_Blame(Cause.SETUP, run.machine), set_up),
            (pool, supplied),
            (batch, filled),
            (_Blame(away.cause, away.pool) if away else _Blame(Cause.BREAK, run.machine), fits),
            (_Blame(Cause.GRID) if self._is_first_on_grid(step, fits) else unforced, run.start),
        ]

    def _first_fit(self, step: Step, time: Exact) -> Exact:
        """A batch fits between its machine's breaks only where each member does."""
        run, calendars = step.run, self.timetable.calendars
        if step.mates and run.operation.pausable:
            time = calendars[run.machine].first_fit(self._least_pausable(step.mates[0]).run, time)
        return calendars.of(run).first_fit(run, time)

    def _is_first_on_grid(self, step: Step, time: Exact) -> bool:
        """Whether no start from `time` on is sooner than its own, and both fits and is a multiple of the step."""
        while self._grid and time < step.run.start:
            multiple = -(-time // self._grid) * self._grid
            if (time := self._first_fit(step, multiple)) == multiple:
                break
        return time >= step.run.start

    def _had_room(self, step: Step, ready: Exact, free: Exact) -> bool:
        """Whether its machine stood idle for as long as it needs, before the last one ahead of it."""
        return self.contention.idle(step.run.machine).within(ready, free) >= step.run.duration

    def _shared_out(self, step: Step, blame: _Blame, start: Exact, end: Exact) -> Iterator[Share]:
        """The stretch lies wholly before its machine is free of the work ahead, or wholly after."""
        left, breaks = end - start, []
        if step.run.end > step.run.start:
            breaks = self._breaks(step, Cause.BREAK, start, end)
            left -= sum(share.time for share in breaks)
            for each, time in self._in_the_way(step, start, end, left):
                left -= time
                yield Share(each.cause, time, step, each.on, start, end)
        yield Share(blame.cause, left, step, blame.on, start, end)
        yield from breaks

    def _in_the_way(self, step: Step, start: Exact, end: Exact, open_for: Exact) -> Iterator[tuple[_Blame, Exact]]:
        """Within the time for which its machine is open. In a queue, it does not yet matter whom it will be given."""
        machine, contention = step.run.machine, self.contention
        needed, chosen = contention.lacks_of(step)
        if queues := start < step.machine_free:
            blocked = contention.blocked(machine).within(start, end)
            yield _Blame(Cause.MACHINE, machine), open_for - blocked - contention.idle(machine).within(start, end)
            yield _Blame(Cause.BLOCKED, machine), blocked
        lacks = needed if queues else needed + chosen
        counted: Exact = 0
        for count, lack in enumerate(lacks, 1):
            if queues:
                short = contention.short_while_idle(machine, lacks[:count]).within(start, end)
            else:
                short = contention.short(self.timetable.calendars[machine], lacks[:count], start, end)
            yield _Blame(lack.cause, lack.pool), short - counted
            counted = short

    def _run(self, step: Step, start: Exact) -> list[Share]:
        run = step.run
        if (end := run.end) <= start:
            return []
        rests = []
        if run.end - run.start > run.duration:
            rests = [*self._breaks(step, Cause.RESTING, start, end), *self._rests_for_people(step, start, end)]
        work = end - start - sum(share.time for share in rests)
        return [Share(Cause.WORKING, work, step, run.machine, start, end), *rests]

    def _rests_for_people(self, step: Step, start: Exact, end: Exact) -> Iterator[Share]:
        """While its machine is open."""
        run, calendars = step.run, self.timetable.calendars
        held = [pool for pool in run.holds if pool in self.timetable.absences]
        left = calendars[run.machine].between(start, end)
        for count, pool in enumerate(held):
            usually = calendars.joint(run.machine, held[:count], usual=pool).between(start, end)
            attended = calendars.joint(run.machine, held[: count + 1]).between(start, end)
            yield Share(Cause.UNATTENDED, left - usually, step, pool, start, end)
            yield Share(Cause.ABSENCE, usually - attended, step, pool, start, end)
            left = attended

    def _breaks(self, step: Step, cause: Cause, start: Exact, end: Exact) -> list[Share]:
        machine = step.run.machine
        if (open_for := self.timetable.calendars[machine].between(start, end)) == end - start:
            return []
        usually = self.usual_calendars[machine].between(start, end)
        return [
            Share(cause, end - start - usually, step, machine, start, end),
            Share(Cause.DOWNTIME, usually - open_for, step, machine, start, end),
        ]


def _is_usual(rest: Break) -> bool:
    """Whether it is part of the plant's hours, and no mishap of one machine or person."""
    return bool(rest.every) or rest.machine is rest.resource is None
