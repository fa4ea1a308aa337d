"""When the machines, the pools and the operators are taken, and by whom."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import accumulate, chain, pairwise
from typing import NamedTuple

from shopsat.analysis.calendar import Calendar
from shopsat.analysis.spans import Span, Spans, united
from shopsat.analysis.timetable import Step, Timetable
from shopsat.support.numbers import Exact


class Need(NamedTuple):
    pool: str | None  # None for the operators
    amount: int


Needs = tuple[Need, ...]


class Contention:
    """A need is *short* while too little of its pool is left for it. Every measure counts a machine's working time."""

    def __init__(self, timetable: Timetable) -> None:
        self._timetable = timetable
        self._holders: dict[str | None, list[tuple[Step, int]]] = defaultdict(list)  # by pool, in order of their ends
        if timetable.instance.resources or timetable.instance.operators:
            for step in sorted(timetable.in_time_order, key=lambda step: step.run.end):
                for pool, amount in self.needs_of(step):
                    self._holders[pool].append((step, amount))
        self.shortages, self.idle = cache(self._shortages), cache(self._idle)
        self.short, self.short_while_idle = cache(self._short), cache(self._short_while_idle)

    def needs_of(self, step: Step) -> Needs:
        pools = [Need(pool, amount) for pool, amount in step.run.operation.needs.items() if amount]
        return (*pools, Need(None, 1)) if self._timetable.instance.operators else tuple(pools)

    def on_machine(self, machine: str, start: Exact, end: Exact) -> Iterator[Step]:
        """Those that have it at some time between, with their setups."""
        sequence = self._timetable.sequences.get(machine, [])
        for place in range(bisect_right(sequence, start, key=lambda step: step.run.end), len(sequence)):
            if sequence[place].setup_start >= end:
                return
            yield sequence[place]

    def in_pool(self, need: Need, start: Exact, end: Exact) -> Iterator[Step]:
        """Those that hold some of it at a time between at which it is short."""
        shortages = Spans(self.shortages(need), lambda first, last: last - first)
        for step, _ in self._holders[need.pool]:
            if shortages.within(max(step.run.start, start), min(step.run.end, end)) > 0:
                yield step

    def last_to_free(self, need: Need, time: Exact) -> Step | None:
        holders = self._holders[need.pool]
        place = bisect_right(holders, time, key=lambda holder: holder[0].run.end)
        return holders[place - 1][0] if place else None

    def _shortages(self, need: Need) -> list[Span]:
        instance = self._timetable.instance
        capacity = (instance.operators or 0) if need.pool is None else instance.resources[need.pool]
        changes = Counter[Exact]()
        for step, amount in self._holders[need.pool]:
            changes[step.run.start] += amount
            changes[step.run.end] -= amount
        times = sorted(changes)
        levels = zip(pairwise(times), accumulate(changes[time] for time in times), strict=False)
        return united(span for span, held in levels if held + need.amount > capacity)

    def _gaps(self, machine: str) -> list[Span]:
        steps = self._timetable.sequences[machine]
        gaps = ((step.before.run.end if step.before else 0, step.setup_start) for step in steps)
        return [(start, end) for start, end in gaps if start < end]

    def _idle(self, machine: str) -> Spans:
        """Up to its last operation."""
        return Spans(self._gaps(machine), self._timetable.calendars[machine].between)

    def _short(self, calendar: Calendar, needs: Needs) -> Spans:
        """When any of them is."""
        return Spans(united(chain(*map(self.shortages, needs))), calendar.between)

    def _short_while_idle(self, machine: str, needs: Needs) -> Spans:
        return Spans(self._gaps(machine), self.short(self._timetable.calendars[machine], needs).within)
