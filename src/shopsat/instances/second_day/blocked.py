"""Machines that finished work still holds. The facts may show that one was freed, or leave no way to free it."""

from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

from shopsat.instances.second_day.begun import pin
from shopsat.instances.second_day.bookings import Bookings
from shopsat.instances.second_day.deadlock import can_clear
from shopsat.instances.second_day.draft import Draft, Order, Step
from shopsat.instances.second_day.finished import Ran, end_of, with_queue
from shopsat.instances.second_day.slots import Slot, Slots, stretches_within
from shopsat.model.floor import DONE, Done
from shopsat.model.instance import last_place
from shopsat.model.operation import Operation
from shopsat.support.errors import shown
from shopsat.support.numbers import Exact, as_decimal, exact


def hold_machines(draft: Draft, ran: Ran) -> None:
    """A step that is done has left the shop. If it still blocks its machine, a mark stands for its last moment."""
    last = {machine: done for done, machine in ran.values()}
    holding: dict[str, dict[Order, Done]] = defaultdict(dict)
    for order in draft.orders.values():
        wait = next((wait for wait in draft.waits.get(order.name, ())[::-1] if wait.position == 0), None)
        if wait and (wait.blocks or draft.floor.all_block) and not order.steps[0].has_begun:
            done, machine = ran.get((wait.after.job, wait.after.place), (None, ""))
            is_mate = done and machine in draft.stated.batches and end_of(draft, done) == end_of(draft, last[machine])
            if done and done.job == order.name and (done == last[machine] or is_mate):
                holding[machine][order] = done
    if holding:
        bookings, slots = Bookings.of_facts(draft)
        busy, length = {slot.machine for slot in slots.values() if slot.duration}, last_place(draft.stated)
        for machine in (machine for machine in holding if machine not in busy):
            _hold(draft, holding[machine], Slot(length, 0, machine, length, bookings.working[machine]), slots)


def _hold(draft: Draft, members: dict[Order, Done], mark: Slot, slots: Slots) -> None:
    first = next(iter(members.values()))
    for before in (end_of(draft, first), max(draft.now, mark.duration)):
        if slot := _last_moment(draft, mark, before, len(members), slots):
            marks = {_marked(draft, order, done, slot, first.family): slot for order, done in members.items()}
            slots |= marks
            return pin(draft, marks)
    return draft.tell("a machine is blocked before the plan has any working time, and counts as free", mark.machine)


def _last_moment(draft: Draft, mark: Slot, before: Exact, operators: int, slots: Slots) -> Slot | None:
    """In which the machine works, and so many operators are idle."""
    for begins, ends in reversed(list(stretches_within(mark.hours, 0, before))):
        while (start := -draft.on_grid(mark.duration - ends)) >= begins:
            end = start + mark.duration
            others = [slot.start for slot in slots.values() if slot.duration and slot.start < end and start < slot.end]
            if draft.stated.operators is None or len(others) + operators <= draft.stated.operators:
                return replace(mark, start=start, end=end)
            ends = max(others, default=begins)
    return None


def _marked(draft: Draft, order: Order, done: Done, slot: Slot, family: str) -> Step:
    waits = with_queue(order, draft.waits.pop(order.name))
    least = max(0, *(end_of(draft, wait.after) + wait.least - slot.end for wait in waits))
    limits = [end_of(draft, wait.after) + wait.most - slot.end for wait in waits if wait.most is not None]
    mark = Operation(
        slot.machine,
        0,
        family=family,
        min_lag=as_decimal(least),
        max_lag=as_decimal(max(min(limits), least)) if limits else None,
        blocking=True,
        size=0 if slot.machine in draft.stated.batches else 1,
        id=done.id and done.id + DONE,
    )
    order.steps.insert(0, step := Step(order, -1, mark))
    order.change(release=as_decimal(min(exact(order.job.release), slot.start)))
    return step


def free_machines(draft: Draft) -> None:
    if not any(step.has_begun and step.blocks for step in draft.steps):
        return
    bookings, slots = Bookings.of_facts(draft)
    turns: dict[str, dict[Exact, list[Step]]] = defaultdict(lambda: defaultdict(list))
    for step in sorted((step for step in slots if slots[step].duration), key=slots.__getitem__):
        turns[slots[step].machine][slots[step].start].append(step)
    for machine, own in turns.items():
        for members, (following, *_) in pairwise(own.values()):
            for step in (step for step in members if step.blocks):
                setup, onward = bookings.setup(machine, step.family, following.family), slots.get(step.following)
                if onward is None or bookings.working[machine].done(onward.start, setup) > slots[following].start:
                    draft.tell("other work has begun on a blocked machine, so that was freed", _on(step, machine))
                    step.change(blocking=False)
    held = {step: machine for step, machine in bookings.holders.values() if step.blocks}
    while not can_clear(draft, bookings, held):
        rests = {step: {other: held[other] for other in held if other is not step} for step in held}
        step = next((step for step in held if can_clear(draft, bookings, rests[step])), next(iter(held)))
        draft.tell("jobs block each other's machines for good, so one of those was freed", _on(step, held[step]))
        step.change(blocking=False)
        held = rests[step]


def _on(step: Step, machine: str) -> str:
    return f"{step} on {shown(machine)}"
