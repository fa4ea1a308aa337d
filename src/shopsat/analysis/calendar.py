"""How much a machine has worked by any time, without walking through all the breaks before it.

Cut time wherever a single break starts or ends, or a recurring one first starts. Between two cuts the calendar repeats,
so one period of it tells the rest.
"""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise, takewhile

from shopsat.model.breaks import Break, by_resource
from shopsat.model.checker.runs import Run
from shopsat.model.checker.working_time import WorkingTime, WorkingTimes
from shopsat.support.numbers import Exact, exact


class _Epoch:
    """The time from one cut to the next. A moment is counted from its start."""

    def __init__(self, working: WorkingTime, start: Exact, period: Exact) -> None:
        end = start + period
        stretches = list(takewhile(lambda each: each[0] < end, working.stretches(start)))
        self._period = period
        self._starts = [first - start for first, _ in stretches]
        lengths = ((end if last is None else min(last, end)) - first for first, last in stretches)
        self._before: list[Exact] = [0, *accumulate(lengths)]

    def worked(self, moment: Exact) -> Exact:
        turns, rest = divmod(moment, self._period)
        place = bisect_right(self._starts, rest)
        within = place and min(self._before[place - 1] + rest - self._starts[place - 1], self._before[place])
        return turns * self._before[-1] + within

    def moment(self, work: Exact) -> Exact:
        turns, rest = divmod(work, self._before[-1])
        place = bisect_right(self._before, rest) - 1
        return turns * self._period + self._starts[place] + rest - self._before[place]


class Calendar:
    def __init__(self, working: WorkingTime) -> None:
        self.working = working
        singles = {exact(each.end) for each in working.breaks if not each.every}
        self._cuts: list[Exact] = sorted({0, *singles, *(exact(each.start) for each in working.breaks)})
        lengths = [end - start for start, end in pairwise(self._cuts)]
        periods = [min(each, working.cycle.period) if working.cycle else each for each in lengths]
        periods.append(working.cycle.period if working.cycle else 1)
        self._epochs = [_Epoch(working, *each) for each in zip(self._cuts, periods, strict=True)]
        self._before: list[Exact] = [0, *accumulate(map(_Epoch.worked, self._epochs, lengths))]

    def worked(self, time: Exact) -> Exact:
        """The working time from 0 to `time`."""
        if not self.working.breaks or time < 0:
            return time
        place = bisect_right(self._cuts, time) - 1
        return self._before[place] + self._epochs[place].worked(time - self._cuts[place])

    def between(self, start: Exact, end: Exact) -> Exact:
        return self.worked(end) - self.worked(start)

    def latest_start(self, work: Exact, end: Exact) -> Exact:
        """Of so much work that is to be done by `end`."""
        if not (work and self.working.breaks):
            return end - work
        before = max(self.worked(end) - work, 0)
        place = bisect_right(self._before, before) - 1
        return self._cuts[place] + self._epochs[place].moment(before - self._before[place])

    def first_fit(self, run: Run, time: Exact) -> Exact:
        """The first start from `time` on that the breaks allow, or the run's own if that is no later."""
        needed = 0 if run.operation.pausable else run.end - run.start
        for start, end in self.working.stretches(time):
            if start >= run.start or end is None or end - start >= needed:
                break
        return min(start, run.start)


class Calendars(dict[str | None, Calendar]):
    """By machine, each made when it is first asked for."""

    def __init__(self, breaks: Sequence[Break]) -> None:
        super().__init__()
        self._working, self._absences = WorkingTimes(breaks), by_resource(breaks)
        self._joint: dict[tuple[Calendar, frozenset[str], str | None], Calendar] = {}

    def of(self, run: Run) -> Calendar:
        """That which it keeps to."""
        return self.joint(run.machine, run.holds) if self._absences else self[run.machine]

    def joint(self, machine: str | None, held: Iterable[str], usual: str | None = None) -> Calendar:
        """When the machine works, and none that is held is wholly away. Of `usual`, only recurring absences count."""
        own = self[machine]
        if not self._absences or not ((away := frozenset(self._absences.keys() & held)) or usual):
            return own
        if (key := (own, away, usual)) not in self._joint:
            absences = [each for name in away for each in self._absences[name]]
            absences += [each for each in self._absences.get(usual or "", ()) if each.every]
            self._joint[key] = Calendar(WorkingTime([*own.working.breaks, *absences]))
        return self._joint[key]

    def __missing__(self, machine: str | None) -> Calendar:
        self[machine] = Calendar(self._working[machine]) if machine in self._working else self[None]
        return self[machine]
