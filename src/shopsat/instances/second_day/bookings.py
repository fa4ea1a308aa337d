"""Machines, pools and people, on which work is booked behind all that they have so far."""

from collections.abc import Callable, Iterable, Sequence
from copy import copy
from itertools import islice
from typing import NamedTuple

from shopsat.instances.second_day.draft import Draft, Order, Step
from shopsat.instances.second_day.slots import Handover, Slot
from shopsat.model.breaks import by_resource
from shopsat.model.checker.people import Away
from shopsat.model.checker.working_time import WorkingTime, WorkingTimes
from shopsat.model.fields import NO_PEOPLE
from shopsat.model.openings import Spare, first_opening
from shopsat.model.operation import Choice, choices_of
from shopsat.model.rosters import Crew
from shopsat.support.numbers import Exact, exact

_OPERATORS = ""  # as a pool; no other has this name
_MOST_CREWS = 200  # that are tried for one operation


class _Turn(NamedTuple):
    """The last work on a machine: one operation, or a batch."""

    slot: Slot
    family: str
    load: Exact
    leaves: Exact


class Bookings:
    """What is booked in this way keeps every rule of machines, setups, breaks, pools and people.

    But a machine that is blocked counts as free from the earliest time that is known, and `holders` tells of those.
    Bookings `of_past` take facts, which need no first setup and no more people than they had, and rest if they must.
    """

    def __init__(self, draft: Draft, *, of_past: bool = False) -> None:
        self._draft, self._of_past = draft, of_past
        self.working = WorkingTimes(draft.breaks)
        self._away = {pool: Away(own) for pool, own in by_resource(draft.breaks, partial=True).items() if not of_past}
        self._setups = {
            (each.machine, each.from_family, each.to_family): exact(each.time)
            for each in draft.setups
            if not of_past or each.from_family is not None
        }
        self._capacities = {**draft.resources, _OPERATORS: draft.stated.operators or 0}
        self._last: dict[str, _Turn] = {}  # by machine
        self._held: dict[str, list[tuple[Exact, int]]] = {}  # by pool: ends and amounts, the last first
        self.holders: dict[Order, tuple[Step, str]] = {}
        """The jobs whose last booked step blocks a machine."""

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
        other._last, other._held, other.holders = dict(self._last), dict(self._held), dict(self.holders)
        return other

    def setup(self, machine: str, before: str | None, after: str) -> Exact:
        return self._setups.get((machine, before, after), self._setups.get((None, before, after), 0))

    def hours(self, step: Step, machine: str, crew: Crew = NO_PEOPLE) -> WorkingTime:
        return self.working.of(machine, self._draft.rosters.held(step.operation, crew))

    def fixed(self, step: Step) -> Slot:
        """For one with a fixed start, a single machine, and no crew to choose."""
        choice, start = choices_of(step.operation)[0], exact(step.operation.start or 0)
        duration, hours = exact(choice.duration), self.hours(step, choice.machine)
        return Slot(hours.done(start, duration), start, choice.machine, duration, hours)

    def crews(self, step: Step, ready: Exact, liking: Callable[[str], object] = lambda person: 0) -> list[Crew]:
        """Of people with the same skills and hours, it takes those who are free first, and then those liked least."""
        crews = self._draft.rosters.crews(step.operation, lambda name: (max(self.free(name), ready), liking(name)))
        return [crew for crew in islice(crews, _MOST_CREWS) if crew is not None]

    def slots(
        self, step: Step, ready: Exact, after: Sequence[Handover] = (), crews: Iterable[Crew] | None = None
    ) -> list[Slot]:
        """For work that is yet to come: the first on each of its machines and with each crew, where there is any."""
        ready = max(ready, exact(step.operation.release))
        crews = self.crews(step, ready) if crews is None else list(crews)
        found = (
            self.slot(step, choice, ready, crew, after)
            for choice in self._draft.stated.ways(step.operation)
            for crew in (crews if choice.duration else [NO_PEOPLE])
        )
        return list(filter(None, found))

    def slot(
        self,
        step: Step,
        choice: Choice,
        ready: Exact,
        crew: Crew,
        after: Sequence[Handover] = (),
        *,
        holds: bool = True,
    ) -> Slot | None:
        """The first from `ready` on, and after any one of the handovers. Unless it `holds` them, it does not wait for
        its pools."""
        draft, machine, duration = self._draft, choice.machine, exact(choice.duration)
        hours, pausable = self.hours(step, machine, crew), self._of_past or step.operation.pausable
        arrivals = (each.earliest(draft, machine, duration, hours if pausable else None) for each in after)
        ready = max(ready, min(arrivals, default=ready))
        if not duration:
            return Slot(start := draft.on_grid(ready), start, machine, 0, hours)
        needs = self._needs(step, crew)
        ready = max([ready, *(self.free(*need) for need in needs.items() if holds or need[0] == _OPERATORS)])
        spares = [
            Spare(self._capacities.get(pool, 1) - amount, self._away[pool], self._held.get(pool, ()))
            for pool, amount in needs.items()
            if pool in self._away
        ]

        def first_from(time: Exact) -> Slot | None:
            span = first_opening(hours, time, duration, pausable, spares, grid=draft.grid)
            return span and Slot(span[1], span[0], machine, duration, hours, crew)

        turn = self._last.get(machine)
        if turn and ready <= turn.slot.start and self._has_room(turn, step, duration):
            slot = first_from(turn.slot.start)
            if slot and slot.start == turn.slot.start and (self._of_past or slot.end == turn.slot.end):
                return slot
        setup = self.setup(machine, turn and turn.family, step.family)
        return first_from(max(ready, self.working[machine].done(turn.leaves if turn else 0, setup)))

    def book(self, step: Step, slot: Slot) -> None:
        self.let_go(step.order, slot.start)
        if not slot.duration:
            return
        turn = _Turn(slot, step.family, exact(step.operation.size), slot.end)
        if self.joins(slot):
            batch = self._last[slot.machine]
            turn = turn._replace(load=turn.load + batch.load, leaves=max(turn.leaves, batch.leaves))
        self._last[slot.machine] = turn
        if step.blocks:
            self.holders[step.order] = step, slot.machine
        for pool, amount in self._needs(step, slot.crew).items():
            held = sorted([*self._held.get(pool, ()), (slot.end, amount)], reverse=True)
            self._held[pool] = held[: self._capacities.get(pool, 1)]

    def joins(self, slot: Slot) -> bool:
        """Whether it is part of the last batch on its machine."""
        return slot.machine in self._last and self._last[slot.machine].slot.start == slot.start

    def hold(self, order: Order, until: Exact) -> None:
        """If the job blocks a machine, it does so at least until then."""
        if order in self.holders:
            turn = self._last[machine := self.holders[order][1]]
            self._last[machine] = turn._replace(leaves=max(turn.leaves, until))

    def let_go(self, order: Order, time: Exact) -> None:
        self.hold(order, time)
        self.holders.pop(order, None)

    def free(self, pool: str, amount: int = 1) -> Exact:
        """From when so much of it is. Whoever is not among the pools is a person."""
        for end, held in self._held.get(pool, ()):
            if (amount := amount + held) > self._capacities.get(pool, 1):
                return end
        return 0

    def _has_room(self, turn: _Turn, step: Step, duration: Exact) -> bool:
        capacity = self._draft.stated.batches.get(turn.slot.machine)
        if capacity is None or (turn.family, turn.slot.duration) != (step.family, duration):
            return False
        return turn.load + exact(step.operation.size) <= exact(capacity)

    def _needs(self, step: Step, crew: Crew) -> dict[str, int]:
        held = self._draft.rosters.held(step.operation, crew)
        return held | {_OPERATORS: 1} if self._capacities[_OPERATORS] else held
