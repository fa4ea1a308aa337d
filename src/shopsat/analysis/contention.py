"""When the machines, the people, the pools and the operators are taken or away, and who has them."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import chain
from typing import NamedTuple

from shopsat.analysis.calendar import Calendar
from shopsat.analysis.share import Cause
from shopsat.analysis.spans import Holding, Span, Spans, above, clipped, last_moment, united
from shopsat.analysis.timetable import Step, Timetable
from shopsat.support.numbers import Exact

TAKEN = (Cause.POOL, Cause.SKILL, Cause.OPERATOR)  # by other work, and not by an absence


class Lack(NamedTuple):
    """A way in which a need goes short. It is by recurring absences, by any absences, or by those and other work."""

    cause: Cause
    pool: str | None  # a pool, a person or a skill; None for the operators
    amount: int


Lacks = tuple[Lack, ...]


class Contention:
    """Every measure counts a machine's working time."""

    def __init__(self, timetable: Timetable) -> None:
        self._timetable, self._instance, self._absences = timetable, timetable.instance, timetable.absences
        self._holders: dict[str | None, list[tuple[Step, int]]] = defaultdict(list)  # by pool, in order of their ends
        if timetable.pools or self._instance.operators:
            for step in sorted(timetable.in_time_order, key=lambda step: step.run.end):
                for pool, amount in self._held_by(step).items():
                    self._holders[pool].append((step, amount))
        self.shortages, self.idle, self.blocked = cache(self._shortages), cache(self._idle), cache(self._blocked)
        self.short_while_idle = cache(self._short_while_idle)
        self._held_by_batch = cache(
            lambda first: sum((Counter(self._held_by(each)) for each in first.batch), Counter())
        )
        self._short, self._lacks = cache(self._short_in), cache(self._lacks_in)

    def lacks_of(self, step: Step) -> tuple[Lacks, Lacks]:
        """Of what it needs; and of the people whom it was given, where others could have served."""
        run, skills = step.run, self._instance.skills
        open_needs = {skill: people for skill, people in run.crew.items() if len(people) < len(skills[skill])}
        chosen = [person for people in open_needs.values() for person in people]
        needs: list[tuple[str | None, int]] = [(skill, len(people)) for skill, people in open_needs.items() if people]
        needs += [(pool, amount) for pool, amount in self._needed_for(step).items() if pool not in chosen]
        return (
            tuple(lack for need in needs for lack in self._lacks(*need)),
            tuple(lack for person in chosen for lack in self._lacks(person, 1)),
        )

    def last_taken(self, step: Step) -> tuple[Lack | None, Exact]:
        """Of all that it holds, what is the last of which enough is left, and since when. A whole absence is none."""
        held = [self._lacks(*need) for need in self._needed_for(step).items()]
        ends = {lacks: last_moment(self.shortages(lacks[-1]), step.run.start) for lacks in held}
        if (last := max(ends, key=ends.__getitem__, default=None)) is None:
            return None, 0
        return self._latest(last, ends[last]), ends[last]

    def last_away(self, step: Step, time: Exact) -> Lack | None:
        """Of all that it holds, what is the last to come back by that time."""
        lacks = (lack for need in step.run.holds.items() for lack in self._lacks(*need) if lack.cause not in TAKEN)
        return self._latest(tuple(lacks), time)

    def short(self, calendar: Calendar, lacks: Lacks, start: Exact, end: Exact) -> Exact:
        """For how long any of them holds. It walks through that time, so it is for short waits."""
        spans = united(chain(*(clipped(self.shortages(lack), start, end) for lack in lacks)))
        return sum(calendar.between(*span) for span in spans)

    def on_machine(self, machine: str, start: Exact, end: Exact, *, blocking: bool = False) -> Iterator[Step]:
        """Those that work on it at some time between, with their setups; or else those that block it."""
        sequence = self._timetable.sequences.get(machine, [])
        for place in range(bisect_right(sequence, start, key=lambda step: step.run.leaves), len(sequence)):
            if (last := sequence[place]).setup_start >= end:
                return
            if blocking:
                yield from (step for step in last.batch if max(step.run.end, start) < min(step.run.leaves, end))
            elif last.run.end > start:
                yield from last.batch

    def last_to_block(self, step: Step) -> Step | None:
        """Of other jobs, before it on its machine."""
        ahead = step.before
        while ahead is not None and (ahead.run.leaves == ahead.run.end or ahead.job == step.job):
            ahead = ahead.before
        return ahead

    def holders(self, lack: Lack, start: Exact, end: Exact) -> Iterator[Step]:
        """Those that hold some of it at a time between at which it is short."""
        shortages = Spans(self.shortages(lack), lambda first, last: last - first)
        steps = dict.fromkeys(step for pool in self._pools_in(lack.pool) for step, _ in self._holders[pool])
        for step in sorted(steps, key=lambda step: step.run.end):
            if shortages.within(max(step.run.start, start), min(step.run.end, end)) > 0:
                yield step

    def last_holder(self, lack: Lack, time: Exact) -> Step | None:
        """Who had some of it when it was last short before `time`: one that let go then, if there is any."""
        freed, found = last_moment(self.shortages(lack), time), []
        for holders in (self._holders[pool] for pool in self._pools_in(lack.pool)):
            place = bisect_right(holders, freed, key=lambda holder: holder[0].run.end)
            if place and holders[place - 1][0].run.end == freed:
                return holders[place - 1][0]
            found += [step for step, _ in holders[place : place + 1] if step.run.start < freed]
        return next(iter(found), None)

    def _held_by(self, step: Step) -> dict[str | None, int]:
        return dict([*step.run.holds.items(), *[(None, 1)] * bool(self._instance.operators)])

    def _needed_for(self, step: Step) -> dict[str | None, int]:
        """Of each pool that it holds: what its whole batch needs, since they start together."""
        if step.mates is None:
            return self._held_by(step)
        together = self._held_by_batch(step.mates[0])
        return {pool: together[pool] for pool in self._held_by(step)}

    def _pools_in(self, name: str | None) -> tuple[str | None, ...]:
        return tuple(self._instance.skills.get(name or "", (name,)))

    def _latest(self, lacks: Lacks, time: Exact) -> Lack | None:
        return max(lacks, key=lambda lack: last_moment(self.shortages(lack), time), default=None)

    def _lacks_in(self, name: str | None, amount: int) -> Lacks:
        """A moment goes to the first that holds. The last is by other work."""
        absences = [each for pool in self._pools_in(name) for each in self._absences.of(pool)]
        causes = [Cause.OFF_SHIFT] * any(each.every for each in absences)
        causes += [Cause.ABSENCE] * any(not each.every for each in absences)
        causes += [Cause.OPERATOR if name is None else Cause.SKILL if name in self._instance.skills else Cause.POOL]
        return tuple(Lack(cause, name, amount) for cause in causes)

    def _shortages(self, lack: Lack) -> list[Span]:
        cause, name, amount = lack
        if name is None:
            return above(self._held(None), (self._instance.operators or 0) - amount)
        if people := self._instance.skills.get(name):
            return above(chain(*(self._missing(person, cause) for person in people)), len(people) - amount)
        if cause not in TAKEN:
            return self._absences.too_few(name, amount, only_recurring=cause == Cause.OFF_SHIFT)
        spare = self._timetable.pools[name] - amount
        taken = above(self._held(name), spare)
        if away := list(self._absences.away(name, only_partial=True)):
            working = ((*piece, held) for step, held in self._holders[name] for piece in step.run.stretches())
            return united([*taken, *above([*away, *working], spare)])
        return taken

    def _missing(self, person: str, cause: Cause) -> Iterator[Holding]:
        """For the skill of which `cause` is a lack."""
        causes = (Cause.ABSENCE, Cause.POOL) if cause in TAKEN else (cause,)
        return ((*span, 1) for span in united(chain(*(self.shortages(Lack(each, person, 1)) for each in causes))))

    def _held(self, pool: str | None) -> Iterator[Holding]:
        return ((step.run.start, step.run.end, amount) for step, amount in self._holders[pool])

    def _gaps(self, machine: str) -> list[Span]:
        steps = self._timetable.sequences[machine]
        gaps = ((step.before.run.leaves if step.before else 0, step.setup_start) for step in steps)
        return [(start, end) for start, end in gaps if start < end]

    def _idle(self, machine: str) -> Spans:
        """Up to its last operation."""
        return Spans(self._gaps(machine), self._timetable.calendars[machine].between)

    def _blocked(self, machine: str) -> Spans:
        runs = (step.run for step in self._timetable.sequences[machine])
        spans = [(run.end, run.leaves) for run in runs if run.leaves > run.end]
        return Spans(spans, self._timetable.calendars[machine].between)

    def _short_in(self, calendar: Calendar, lacks: Lacks) -> Spans:
        """When any of them holds."""
        return Spans(united(chain(*map(self.shortages, lacks))), calendar.between)

    def _short_while_idle(self, machine: str, lacks: Lacks) -> Spans:
        return Spans(self._gaps(machine), self._short(self._timetable.calendars[machine], lacks).within)
