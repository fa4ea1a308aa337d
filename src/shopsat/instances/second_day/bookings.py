"""Machines and pools, on which work is booked behind all that they have so far."""

from collections.abc import Iterable, Iterator
from copy import copy
from typing import NamedTuple

from shopsat.instances.second_day.draft import Draft, Step
from shopsat.model.checker.working_time import WorkingTime, WorkingTimes
from shopsat.model.operation import Choice, choices_of
from shopsat.support.numbers import Exact, exact

_OPERATORS = ""  # as a pool; no other has this name


class Slot(NamedTuple):
    end: Exact
    start: Exact
    machine: str
    duration: Exact


class Bookings:
    """What is booked in this way keeps every rule of machines, setups, breaks and pools."""

    def __init__(self, draft: Draft, *, has_first_setups: bool = True) -> None:
        stated = draft.stated
        self.working = WorkingTimes(draft.breaks)
        self._setups = {
            (each.machine, each.from_family, each.to_family): exact(each.time)
            for each in draft.setups
            if has_first_setups or each.from_family is not None
        }
        self._capacities = {**stated.resources, _OPERATORS: stated.operators or 0}
        self._grid = draft.grid
        self._last: dict[str, tuple[Exact, str | None]] = {}  # by machine: an end and a family
        self._held: dict[str, list[tuple[Exact, int]]] = {}  # by pool: ends and amounts, the last first

    @classmethod
    def of_facts(cls, draft: Draft) -> tuple["Bookings", dict[Step, Slot]]:
        """With all that has begun."""
        bookings = cls(draft)
        slots = {step: bookings.fixed(step) for step in draft.steps if step.has_begun}
        for step in sorted(slots, key=slots.__getitem__):
            bookings.book(step, slots[step])
        return bookings, slots

    def trial(self) -> "Bookings":
        """A copy, to book on and perhaps throw away."""
        other = copy(self)
        other._last, other._held = dict(self._last), dict(self._held)
        return other

    def setup(self, machine: str, before: str | None, after: str) -> Exact:
        return self._setups.get((machine, before, after), self._setups.get((None, before, after), 0))

    def on_grid(self, time: Exact) -> Exact:
        """The next time at which something may start."""
        return -(-time // self._grid) * self._grid if self._grid else time

    def fixed(self, step: Step) -> Slot:
        """For one with a fixed start and a single machine."""
        choice, start = choices_of(step.operation)[0], exact(step.operation.start or 0)
        duration = exact(choice.duration)
        return Slot(self.working[choice.machine].done(start, duration), start, choice.machine, duration)

    def slots(self, step: Step, ready: Exact) -> list[Slot]:
        """The first on each of its machines that has any."""
        found = (self.slot(step, choice, ready, step.operation.pausable) for choice in choices_of(step.operation))
        return list(filter(None, found))

    def slot(self, step: Step, choice: Choice, ready: Exact, pausable: bool, *, holds: bool = True) -> Slot | None:
        """The first from `ready` on. Unless it `holds` them, it does not wait for its pools."""
        machine, duration, working = choice.machine, exact(choice.duration), self.working[choice.machine]
        if not duration:
            return Slot(start := self.on_grid(ready), start, machine, 0)
        free, family = self._last.get(machine, (0, None))
        pools = [self._free(*need) for need in self._needs(step) if holds or need[0] == _OPERATORS]
        ready = max(ready, working.done(free, self.setup(machine, family, step.family)), *pools)
        for begins, ends in _stretches(working, ready):
            start = self.on_grid(begins)
            if ends is None or (start < ends if pausable else start + duration <= ends):
                return Slot(working.done(start, duration), start, machine, duration)
        return None

    def book(self, step: Step, slot: Slot) -> None:
        if not slot.duration:
            return
        self._last[slot.machine] = slot.end, step.family
        for pool, amount in self._needs(step):
            held = sorted([*self._held.get(pool, ()), (slot.end, amount)], reverse=True)
            self._held[pool] = held[: self._capacities[pool]]

    def _needs(self, step: Step) -> list[tuple[str, int]]:
        needs = [(pool, amount) for pool, amount in step.operation.needs.items() if amount]
        return needs + [(_OPERATORS, 1)] * bool(self._capacities[_OPERATORS])

    def _free(self, pool: str, amount: int) -> Exact:
        for end, held in self._held.get(pool, ()):
            if (amount := amount + held) > self._capacities[pool]:
                return end
        return 0


def worked(working: WorkingTime, start: Exact, end: Exact) -> Exact:
    """The working time between the two. Before time 0, the recurring breaks are taken to have held as well."""
    if start < 0:
        usual = WorkingTime([each for each in working.breaks if each.every])
        shift = (
            (usual.steady - start) // usual.cycle.period * usual.cycle.period + usual.cycle.period
            if usual.cycle
            else -start
        )
        return worked(usual, start + shift, min(end, 0) + shift) + worked(working, 0, max(end, 0))
    return sum(_lengths(working.stretches(start), end))


def _lengths(stretches: Iterable[tuple[Exact, Exact | None]], until: Exact) -> Iterator[Exact]:
    for start, end in stretches:
        if start >= until:
            return
        yield (until if end is None else min(end, until)) - start


def _stretches(working: WorkingTime, ready: Exact) -> Iterator[tuple[Exact, Exact | None]]:
    """Until their pattern has come round."""
    for start, end in working.stretches(ready):
        if working.cycle and start > max(ready, working.steady) + 2 * working.cycle.period:
            return
        yield start, end
