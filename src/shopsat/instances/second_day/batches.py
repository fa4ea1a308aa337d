"""A batch that is under way stays one batch, whatever has changed about its members."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace

from shopsat.instances.second_day.bookings import Bookings
from shopsat.instances.second_day.draft import Draft, Step
from shopsat.instances.second_day.slots import Slot, Slots
from shopsat.model.checker.working_time import WorkingTime
from shopsat.model.operation import Choice, choices_of
from shopsat.support.numbers import Exact, as_decimal, exact


def alike(draft: Draft, members: dict[Step, Choice]) -> dict[Step, Choice]:
    """They get the family of the first and the longest duration, and sizes that fit."""
    first = next(iter(members))
    machine, family = members[first].machine, first.family
    duration, room = max(work.duration for work in members.values()), exact(draft.stated.batches[machine])
    for step, work in members.items():
        size = min(exact(step.operation.size), room)
        if (step.family, work.duration, exact(step.operation.size)) != (family, duration, size):
            draft.tell("a batch under way breaks the rules of a batch, and goes on all the same", step)
            step.change(family=family, size=as_decimal(size))
        room -= size
    return dict.fromkeys(members, Choice(machine, duration))


def close_batches(draft: Draft, slots: Slots) -> None:
    """The rest of a running batch starts now. Work that happens to be as long must not get in, so it is made full."""
    batches: dict[tuple[str, Exact], list[Step]] = defaultdict(list)
    for step, slot in slots.items():
        if slot.machine in draft.stated.batches:
            batches[slot.machine, slot.start].append(step)
    waiting = [step for step in draft.steps if step not in slots] if batches else []
    kinds = {(way.machine, step.family, exact(way.duration)) for step in waiting for way in choices_of(step.operation)}
    for (machine, _), (first, *others) in batches.items():
        if (machine, first.family, slots[first].duration) in kinds:
            room = exact(draft.stated.batches[machine]) - sum(exact(step.operation.size) for step in others)
            first.change(size=as_decimal(room))


def ending_together(members: Slots) -> Slots:
    """They start together. If they would not end so, each rests whenever any does. Empty if they then never end."""
    if len({slot.end for slot in members.values()}) < 2:
        return members
    hours = WorkingTime(list(dict.fromkeys(each for slot in members.values() for each in slot.hours.breaks)))
    first = next(iter(members.values()))
    end = hours.done_if_ever(first.start, first.duration)
    return {} if end is None else {step: replace(slot, end=end, hours=hours) for step, slot in members.items()}


def turns_of(draft: Draft, works: dict[Step, Choice]) -> list[dict[Step, Choice]]:
    """Of steps that began together: those on one batch machine, made alike, and each other one by itself.

    A turn comes after those that have earlier steps of its jobs.
    """
    turns: dict[object, dict[Step, Choice]] = {}
    for step, work in works.items():
        key: object = work.machine if work.duration and work.machine in draft.stated.batches else step
        if any(other.order is step.order for other in turns.get(key, ())):
            key = step
        turns[key] = turns.pop(key, {}) | {step: work}
    return [
        alike(draft, turn) if next(iter(turn.values())).machine in draft.stated.batches else turn
        for turn in turns.values()
    ]


def book_turn(bookings: Bookings, members: list[Step], slot_for: Callable[[Bookings, Step], Slot | None]) -> Slots:
    """Those that can start first do, and the others follow as a further batch. One without a slot is left out."""
    booked = Slots()
    while firsts := {step: slot for step in members if (slot := slot_for(bookings, step))}:
        first, *members = sorted(firsts, key=lambda step: firsts[step].start)
        batch = {first: firsts[first]}
        if members:
            (trial := bookings.trial()).book(first, batch[first])
            for step in members:
                if (slot := slot_for(trial, step)) and trial.joins(slot):
                    trial.book(step, batch.setdefault(step, slot))
        for step, slot in (ending_together(batch) or {first: firsts[first]}).items():
            bookings.book(step, booked.setdefault(step, slot))
        members = [step for step in members if step not in booked]
    return booked
