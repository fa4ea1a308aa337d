"""Without reports from the floor, the old plan is taken to have been followed until now."""

from itertools import pairwise

from shopsat.instances.second_day.begun import Slots, pin
from shopsat.instances.second_day.bookings import Bookings, Slot, worked
from shopsat.instances.second_day.draft import Draft, Order, Step
from shopsat.instances.second_day.finished import finish
from shopsat.model.operation import Choice, choices_of, quickest
from shopsat.support.errors import shown
from shopsat.support.numbers import Exact, as_decimal, exact


def believe_old_plan(draft: Draft) -> None:
    """Each operation that it began keeps its row, unless a break or other such work has held it up."""
    starts = {step: start for step in draft.steps if (start := _start(draft, step)) is not None}
    bookings = Bookings(draft, has_first_setups=False)
    works = {step: _work(draft, step, bookings) for step in sorted(starts, key=starts.__getitem__)}
    _keep_past_durations(draft, works, starts, bookings)
    _leave_out_before_origin(draft, works, starts, bookings)
    slots, ends, held_up = Slots(), dict[str, Exact](), _with_later_fixed_start(draft, works)
    for step, work in works.items():
        order, start = step.order, starts[step]
        awaited = [order.name] * draft.holds_job(work.duration) + list(order.job.after)
        ready = max([start, *(ends.get(name, 0) for name in awaited)])
        slot = bookings.slot(step, work, ready, True)
        if step in held_up or any(part in held_up for name in order.job.after for part in draft.orders[name].steps):
            slot = None
        if slot is None or start < slot.start >= draft.now:
            draft.tell("work that the old plan began cannot have begun by now, and is planned anew", step)
            held_up.update(order.steps[order.steps.index(step) :] if not draft.is_open_shop else [step])
            continue
        _tell_changes(draft, step, slot, start)
        bookings.book(step, slot)
        slots[step], ends[order.name] = slot, max(slot.end, ends.get(order.name, 0))
    pin(draft, slots)


def _start(draft: Draft, step: Step) -> Exact | None:
    """A fixed start of its own is later news than the old plan."""
    start = step.old.start if step.old and step.operation.start is None else step.operation.start
    return None if start is None or start >= draft.now or step.order.name in draft.floor.unbegun else exact(start)


def _with_later_fixed_start(draft: Draft, works: dict[Step, Choice]) -> set[Step]:
    """Those that follow a step which, by its own fixed start, is yet to come."""
    found: set[Step] = set()
    for order in dict.fromkeys(step.order for step in works if not draft.is_open_shop):
        for place, step in enumerate(order.steps):
            if step not in works and step.operation.start is not None:
                found.update(order.steps[place:])
                break
    return found


def _work(draft: Draft, step: Step, bookings: Bookings) -> Choice:
    machine, operation = step.old_machine, step.operation
    if (choice := next((each for each in choices_of(operation) if each.machine == machine), None)) is not None:
        return choice
    if machine is None or operation.start is not None:
        return quickest(operation)
    draft.tell("begun work stays on a machine that the shop no longer gives it", f"{step} on {shown(machine)}")
    had = _old_duration(step, bookings)
    return Choice(machine, quickest(operation).duration if had is None else as_decimal(had))


def _old_duration(step: Step, bookings: Bookings) -> Exact | None:
    if step.old is None or step.old.end is None or step.old.end < step.old.start:
        return None
    return worked(bookings.working[step.old.machine], exact(step.old.start), exact(step.old.end))


def _keep_past_durations(
    draft: Draft, works: dict[Step, Choice], starts: dict[Step, Exact], bookings: Bookings
) -> None:
    """A step cannot have taken longer, if the next one on its machine or in its job began as planned."""
    queues: dict[str | Order, list[Step]] = {}
    for step, work in works.items():
        if draft.holds_job(work.duration):
            queues.setdefault(step.order, []).append(step)
        if work.duration:
            queues.setdefault(work.machine, []).append(step)
    for key, queue in queues.items():
        for step, following in pairwise(queue):
            machine, row = works[step].machine, step.old
            if row is None or row.end is None or exact(row.end) - exact(row.start) >= exact(works[step].duration):
                continue
            setup = bookings.setup(machine, step.family, following.family) * (key == machine)
            room = worked(bookings.working[machine], starts[step], starts[following]) - setup
            if exact(works[step].duration) > room and exact(row.end) <= starts[following]:
                draft.tell("a step is longer now, but was over before the next began, so it keeps its old length", step)
                works[step] = Choice(machine, as_decimal(_old_duration(step, bookings) or 0))


def _leave_out_before_origin(
    draft: Draft, works: dict[Step, Choice], starts: dict[Step, Exact], bookings: Bookings
) -> None:
    """No row can lie before time 0. What had ended by then is done, and of the rest only what is left is kept."""
    ends: dict[Step, Exact | None] = {}
    for step, work in [(step, work) for step, work in works.items() if starts[step] < 0]:
        left = exact(work.duration) - worked(bookings.working[work.machine], starts[step], 0)
        if left > 0:
            works[step], starts[step] = Choice(work.machine, as_decimal(left)), 0
            draft.tell("work began before this plan does, so only its rest is in it", step)
        else:
            del works[step]
            ends[step] = min(exact(step.old.end), 0) if step.old and step.old.end is not None else 0
            draft.tell("work ended before this plan begins, and was left out", step)
    finish(draft, ends)


def _tell_changes(draft: Draft, step: Step, slot: Slot, start: Exact) -> None:
    if slot.start > start:
        draft.tell(
            "begun work was held up by a break or by other work, and starts later",
            f"{step} ({draft.moment(slot.start)})",
        )
    if slot.end - slot.start > slot.duration and not step.operation.pausable:
        draft.tell(
            "begun work runs into a break, and rests until that is over", f"{step} (ends {draft.moment(slot.end)})"
        )
    if any(amount > draft.stated.resources[pool] for pool, amount in step.operation.needs.items()):
        draft.tell("begun work needs more than a pool has, and goes on all the same", step)
        step.change(
            needs={pool: min(each, draft.stated.resources[pool]) for pool, each in step.operation.needs.items()}
        )
