"""Work that has begun gets its start, machine and crew. Whatever rule of its job it has broken already gives way."""

from itertools import pairwise

from shopsat.instances.second_day.bookings import Bookings
from shopsat.instances.second_day.draft import Draft, Order, Step
from shopsat.instances.second_day.finished import WAIT_DROPPED
from shopsat.instances.second_day.slots import Handover, Slot, Slots
from shopsat.model.breaks import Break
from shopsat.support.errors import shown
from shopsat.support.numbers import Exact, as_decimal, exact


def pin(draft: Draft, slots: Slots) -> None:
    orders: dict[Order, list[Step]] = {}
    for step, slot in slots.items():
        fix(step, slot, step.operation.pausable or slot.rests)
        step.has_begun = True
        orders.setdefault(step.order, []).append(step)
        if exact(step.operation.release) > slot.start:
            draft.tell("a step has begun before its release, which was dropped", step)
            step.change(release=0)
    _keep_rests(draft, slots)
    for order, begun in orders.items():
        if not draft.is_open_shop:
            _put_first(draft, order, begun)
            _ease_lags(draft, begun, slots)
        _ease_start(draft, order, min(slots[step].start for step in begun), slots)


def fix(step: Step, slot: Slot, pausable: bool) -> None:
    start, duration = as_decimal(slot.start), as_decimal(slot.duration)
    step.change(machine=slot.machine, duration=duration, choices=(), start=start, pausable=pausable)


def _keep_rests(draft: Draft, slots: Slots) -> None:
    """A step may rest for someone whom it does not hold itself, as in a batch. Then its machine gets those breaks."""
    bookings = Bookings(draft)
    rests = {
        Break(start=as_decimal(before[1]), end=as_decimal(after[0]), machine=slot.machine): None
        for step, slot in slots.items()
        if slot.rests and bookings.fixed(step).end != slot.end
        for before, after in pairwise(slot.stretches())
    }
    draft.breaks += rests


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
            step.change(min_lag=0, send_ahead=None, blocking=False)  # they meant nothing on the job's last


def _ease_lags(draft: Draft, begun: list[Step], slots: Slots) -> None:
    for step, following in pairwise(begun):
        operation = step.operation
        if (slack := Handover.of(draft, step, slots[step]).slack(draft, slots[following])) < 0:
            draft.tell("the next step has begun, so a minimum wait was cut short", f"after {step}")
            step.change(min_lag=as_decimal(exact(operation.min_lag) + slack))
        if operation.max_lag is not None and slots[following].start - slots[step].end > exact(operation.max_lag):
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
