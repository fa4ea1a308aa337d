"""Lays one whole job at a time, as early as it fits. So it can keep maximum lags, booked starts and one order."""

from collections.abc import Iterable, Sequence
from itertools import islice

from tools.sweep.floor import Floor, Slot, Way
from tools.sweep.timelines import Pool

_MOST_RETREATS = 2000  # for one job, whose maximum lags may never fit between the breaks
_JOBS_PER_MACHINE = 2  # under way at a time
_BOOKED_AHEAD = 2  # under one order, so many booked jobs are tried behind each other job


class Layer:
    """Without `fill_gaps`, each operation goes behind all that its machine has."""

    def __init__(self, floor: Floor, fill_gaps: bool) -> None:
        self._floor, self._fill_gaps = floor, fill_gaps
        self._retreats = _MOST_RETREATS

    def lay_booked(self, jobs: Sequence[int]) -> None:
        """Every booked operation takes its place before any other can."""
        for job in jobs:
            for position, operation in enumerate(self._floor.shop.jobs[job].operations):
                if operation.start is not None:
                    self._floor.place(job, position, self._booked(job, position, int(operation.start)))
        for job in jobs:
            self._lay(job)

    def lay_all(self, jobs: Sequence[int]) -> None:
        """A job waits for the end of one some places before it, as in CONWIP. That keeps the search for gaps short."""
        under_way = _JOBS_PER_MACHINE * len(self._floor.machines) if self._fill_gaps else len(jobs)
        for place, job in enumerate(jobs):
            self._lay(job, self._floor.completion(jobs[place - under_way]) if place >= under_way else 0)

    def lay_in_one_order(self, jobs: Iterable[int], booked: Sequence[int]) -> None:
        """A job goes ahead of the next booked ones if they can still keep their starts."""
        floor, waiting = self._floor, list(booked)
        for job in jobs:
            while waiting and not (
                all(map(floor.is_complete, floor.parts[job])) and self._would_fit([job, *self._next_booked(waiting)])
            ):
                self._lay(waiting.pop(0))
            self._lay(job)
        for job in waiting:
            self._lay(job)

    def _next_booked(self, waiting: Sequence[int]) -> Sequence[int]:
        """With their parts, which have no start to miss."""
        jobs = self._floor.shop.jobs
        ends = (end for end, job in enumerate(waiting, 1) if any(op.start is not None for op in jobs[job].operations))
        return waiting[: max(islice(ends, _BOOKED_AHEAD))]

    def _would_fit(self, jobs: Sequence[int]) -> bool:
        fits = all(map(self._lay, jobs))
        for job in jobs:
            for position in list(self._floor.slots[job]):
                self._floor.take_back(job, position)
        return fits

    def _lay(self, job: int, time: int = 0) -> bool:
        """It is laid in any case. Returns whether it is in time for its booked starts, and keeps its lags."""
        lay = self._lay_in_any_order if self._floor.shop.problem == "open-shop" else self._lay_in_order
        return lay(job, max(time, self._floor.head(job)))

    def _lay_in_order(self, job: int, head: int) -> bool:
        """An operation that would wait too long sends the one before it back, to end later."""
        floor, operations, slots = self._floor, self._floor.shop.jobs[job].operations, self._floor.slots[job]
        least_ends, position, retreats, valid = [0] * len(operations), 0, 0, True
        while position < len(operations):
            before, booked = operations[position - 1], operations[position].start
            ready = slots[position - 1].end + int(before.min_lag) if position else head
            if booked is None:
                slot = self._earliest(job, position, max(ready, head), least_ends[position])
            else:
                slot = slots.get(position) or self._booked(job, position, int(booked))
                valid &= slot.start == booked and (slot.start >= ready or booked < floor.shop.now)
            if position and before.max_lag is not None and slot.start - slots[position - 1].end > int(before.max_lag):
                if before.start is None and retreats < self._retreats:
                    position, retreats = position - 1, retreats + 1
                    least_ends[position] = slot.start - int(before.max_lag)
                    floor.take_back(job, position)
                    continue
                valid = False
            if position not in slots:
                floor.place(job, position, slot)
            position += 1
        if retreats == self._retreats and not valid:
            self._retreats = 0  # the schedule is lost, so the other jobs need not try
        return valid

    def _lay_in_any_order(self, job: int, head: int) -> bool:
        floor, itself = self._floor, Pool(1)
        for slot in floor.slots[job].values():
            itself.take(slot.start, slot.end, 1)
        for position, ways in enumerate(floor.ways[job]):
            if position not in floor.slots[job]:
                slots = (floor.slot(way._replace(needs=(*way.needs, (itself, 1))), head) for way in ways)
                floor.place(job, position, min(slots, key=_end))
        return True

    def _booked(self, job: int, position: int, start: int) -> Slot:
        """On a machine that is free then. Where gaps are filled, the setups are left to what comes between."""
        slots = [self._slot(way, start, 0) for way in self._floor.ways[job][position]]
        slot = min(slots, key=lambda slot: (slot.start, slot.end))
        if slot.start == start or not self._fill_gaps:
            return slot
        return Slot(start, self._floor.machines[slot.way.machine].done(start, slot.way.duration), slot.way)

    def _earliest(self, job: int, position: int, time: int, least_end: int) -> Slot:
        return min((self._slot(way, time, least_end) for way in self._floor.ways[job][position]), key=_end)

    def _slot(self, way: Way, time: int, least_end: int) -> Slot:
        machine = self._floor.machines[way.machine]
        if least_end > time + way.duration:
            time = max(
                time, machine.start_to_reach(least_end, way.duration) if way.pausable else least_end - way.duration
            )
        return self._floor.slot(way, time if self._fill_gaps or not way.duration else max(time, machine.last_end))


def _end(slot: Slot) -> int:
    return slot.end
