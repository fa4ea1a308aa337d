"""Work that has begun gets its start and its machine. Whatever rule of its job it has broken already gives way."""

from itertools import pairwise

from shopsat.instances.second_day.bookings import Slot
from shopsat.instances.second_day.draft import Draft, Order, Step
from shopsat.instances.second_day.finished import WAIT_DROPPED
from shopsat.support.errors import shown
from shopsat.support.numbers import Exact, as_decimal, exact

Slots = dict[Step, Slot]  # in the order of their booking


def pin(draft: Draft, slots: Slots) -> None:
    orders: dict[Order, list[Step]] = {}
    for step, slot in slots.items():
        rests = slot.end - slot.start > slot.duration
        fix(step, slot, step.operation.pausable or rests)
        step.has_begun = True
        orders.setdefault(step.order, []).append(step)
    for order, begun in orders.items():
        if not draft.is_open_shop:
            _put_first(draft, order, begun)
            _ease_lags(draft, begun, slots)
        _ease_start(draft, order, min(slots[step].start for step in begun), slots)


def fix(step: Step, slot: Slot, pausable: bool) -> None:
    start, duration = as_decimal(slot.start), as_decimal(slot.duration)
    step.change(machine=slot.machine, duration=duration, choices=(), start=start, pausable=pausable)


def _put_first(draft: Draft, order: Order, begun: list[Step]) -> None:
    """What was passed over comes next. A mere wait before begun work is over."""
    last = max(step.position for step in begun)
    steps = [
        step
        for step in order.steps
        if step.has_begun or step.position > last or step.operation.duration != 0 or step.operation.id is not None
    ]
    order.steps = begun + [step for step in steps if not step.has_begun]
    following = dict(pairwise(order.steps))
    for step, was_next in zip(steps, [*steps[1:], None], strict=True):
        if not step.has_begun and step.position < last:
            draft.tell("a later step has begun, so this one follows it", step)
        if following.get(step) is not was_next and step.operation.max_lag is not None:
            if was_next is not None:
                draft.tell(WAIT_DROPPED, f"after {step}")
            step.change(max_lag=None)
        if was_next is None and step in following:
            step.change(min_lag=0)  # it meant nothing on the job's last


def _ease_lags(draft: Draft, begun: list[Step], slots: Slots) -> None:
    for step, following in pairwise(begun):
        wait, operation = slots[following].start - slots[step].end, step.operation
        if wait < exact(operation.min_lag):
            draft.tell("the next step has begun, so a minimum wait was cut short", f"after {step}")
            step.change(min_lag=as_decimal(wait))
        elif operation.max_lag is not None and wait > exact(operation.max_lag):
            draft.tell(WAIT_DROPPED, f"after {step}")
            step.change(max_lag=None)


def _ease_start(draft: Draft, order: Order, first: Exact, slots: Slots) -> None:
    if exact(order.job.release) > first:
        draft.tell("a job has begun before its release, which was dropped", order)
        order.change(release=as_decimal(first))
    for part in order.job.after:
        if not all(step in slots and slots[step].end <= first for step in draft.orders[part].steps):
            draft.tell(
                "a job has begun before its part was done, and no longer waits for it", f"{order} for {shown(part)}"
            )
            order.change(after=[name for name in order.job.after if name != part])
