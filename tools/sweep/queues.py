"""Non-delay dispatching: time runs on, and of the operations that can start now, the most urgent does.

Operations that differ only in duration and urgency share a queue, so a step looks at a few heads and not at all that
waits. It knows neither maximum lags nor one order. Jobs that are on the floor already stay as they are.
"""

from bisect import bisect_left, insort
from collections import defaultdict
from dataclasses import dataclass, field
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from tools.sweep.floor import Floor, Slot, Way
from tools.sweep.priority import Priority


class _Entry(NamedTuple):
    key: float
    job: int
    position: int
    choice: int
    way: Way


@dataclass(slots=True)
class _Queue:
    entries: list[_Entry] = field(default_factory=list)  # sorted
    ticket: int = -1  # of its one valid place in the dispatcher's heaps


class Dispatcher:
    def __init__(self, floor: Floor, priority: Priority) -> None:
        self._floor, self._priority = floor, priority
        self._now, self._tickets = 0, count()
        self._queues: dict[str, dict[object, _Queue]] = defaultdict(lambda: defaultdict(_Queue))  # by machine and kind
        self._queued: dict[int, list[tuple[_Queue, _Entry]]] = {}  # by job
        self._arrivals: list[tuple[int, int]] = []  # a heap of times and jobs
        self._asleep: list[tuple[int, int, _Queue]] = []  # a heap by the time before which a queue can start nothing
        self._awake: list[tuple[int, _Entry, int, _Queue]] = []  # a heap by the best that a queue may offer

    def run(self) -> None:
        for job in range(len(self._floor.ways)):
            self._release(job)
        while self._awake or self._asleep or self._arrivals:
            if not self._awake:
                self._advance(min(heap[0][0] for heap in (self._arrivals, self._asleep) if heap))
            elif (operators := self._floor.operators) and (
                free := operators.postponed(self._now, self._now + 1, 1)
            ) > self._now:
                self._advance(free)
            else:
                _, offered, ticket, queue = heappop(self._awake)
                if ticket == queue.ticket and queue.entries:
                    self._serve(queue, offered)

    def _advance(self, time: int) -> None:
        self._now = max(self._now, time)
        while self._arrivals and self._arrivals[0][0] <= self._now:
            self._enqueue(heappop(self._arrivals)[1])
        while self._asleep and self._asleep[0][0] <= self._now:
            _, ticket, queue = heappop(self._asleep)
            if ticket == queue.ticket and queue.entries:
                self._offer(queue, queue.entries[0])

    def _release(self, job: int) -> None:
        floor = self._floor
        if not floor.slots[job] and all(map(floor.is_complete, floor.parts[job])):
            heappush(self._arrivals, (floor.head(job), job))

    def _enqueue(self, job: int) -> None:
        ways, placed = self._floor.ways[job], self._floor.slots[job]
        is_open = self._floor.shop.problem == "open-shop"
        self._queued[job] = []
        for position in sorted(set(range(len(ways))) - set(placed)) if is_open else [len(placed)]:
            key = self._priority.key(job, position)
            for choice, way in enumerate(ways[position]):
                queue = self._queues[way.machine][way.family, way.pausable, way.needs, way.duration > 0]
                insort(queue.entries, entry := _Entry(key, job, position, choice, way))
                self._queued[job].append((queue, entry))
                if queue.entries[0] is entry or way.duration < queue.entries[0].way.duration:
                    self._offer(queue, queue.entries[0])

    def _offer(self, queue: _Queue, entry: _Entry) -> None:
        machine = self._floor.machines[entry.way.machine]
        setup = machine.setup(self._now, entry.way.family) if self._priority.least_setup else 0
        queue.ticket = next(self._tickets)
        heappush(self._awake, (setup, entry, queue.ticket, queue))

    def _sleep(self, queue: _Queue, time: int) -> None:
        queue.ticket = next(self._tickets)
        heappush(self._asleep, (time, queue.ticket, queue))

    def _serve(self, queue: _Queue, offered: _Entry) -> None:
        """Starts what the queue offered, if that is still the best of it that can start now."""
        floor, now, entry = self._floor, self._now, queue.entries[0]
        slot = floor.slot(entry.way, now)
        if slot.start > now:
            shortest = floor.slot(entry.way._replace(duration=1), now)
            if shortest.start > now:
                return self._sleep(queue, shortest.start)
            ways = sorted({each.way for each in queue.entries})
            fitting = bisect_left(ways, True, key=lambda way: floor.slot(way, now).start > now)
            if not fitting:
                return self._sleep(queue, floor.slot(ways[0], now).start)
            entry = next(each for each in queue.entries if each.way.duration <= ways[fitting - 1].duration)
            slot = floor.slot(entry.way, now)
        return self._start(queue, entry, slot) if entry is offered else self._offer(queue, entry)

    def _start(self, queue: _Queue, entry: _Entry, slot: Slot) -> None:
        floor, job = self._floor, entry.job
        floor.place(job, entry.position, slot)
        for own, each in self._queued.pop(job):
            del own.entries[bisect_left(own.entries, each)]
        for own in self._queues[slot.way.machine].values() if slot.way.duration else [queue]:
            if own.entries:
                self._sleep(own, slot.end)
        if floor.is_complete(job):
            for assembly in floor.assemblies[job]:
                self._release(assembly)
        else:
            heappush(self._arrivals, (slot.end + int(floor.shop.jobs[job].operations[entry.position].min_lag), job))
        self._advance(self._now)
