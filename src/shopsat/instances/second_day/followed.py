"""Without reports from the floor, the old plan is taken to have been followed until now."""

from itertools import groupby, pairwise

from shopsat.instances.second_day.batches import book_turn, turns_of
from shopsat.instances.second_day.begun import pin
from shopsat.instances.second_day.bookings import Bookings
from shopsat.instances.second_day.draft import Draft, Order, Step
from shopsat.instances.second_day.finished import finish
from shopsat.instances.second_day.slots import Handover, Slot, Slots, worked
from shopsat.instances.second_day.staffing import keep_crew, likely_crews, old_crew
from shopsat.model.operation import Choice, choices_of, quickest
from shopsat.support.errors import shown
from shopsat.support.numbers import Exact, as_decimal, exact

_MOST_ROUNDS = 20  # in which steps that began together wait for each other


def believe_old_plan(draft: Draft) -> None:
    """Each operation that it began keeps its row, unless a break, an absence or other such work has held it up."""
    starts = {step: start for step in draft.steps if (start := _start(draft, step)) is not None}
    bookings = Bookings(draft, of_past=True)
    works = {step: _work(draft, step, bookings) for step in sorted(starts, key=starts.__getitem__)}
    _keep_past_durations(draft, works, starts, bookings)
    _leave_out_before_origin(draft, works, starts, bookings)
    past, stated = (
        _Past(draft, bookings, _with_later_fixed_start(draft, works)),
        {step: step.operation for step in works},
    )
    for start, group in groupby(works, starts.__getitem__):
        past.add(turns_of(draft, {step: works[step] for step in group}), start)
    for step in works:
        if (slot := past.slots.get(step)) is None:
            draft.tell("work that the old plan began cannot have begun by now, and is planned anew", step)
            step.operation = stated[step]
        else:
            keep_crew(draft, step, slot.crew, takes_time=bool(slot.duration))
            _tell_changes(draft, step, slot, starts[step])
    pin(draft, past.slots)


class _Past:
    """The old plan's steps, booked in the order of their starts."""

    def __init__(self, draft: Draft, bookings: Bookings, held_up: set[Step]) -> None:
        self._draft, self._bookings, self._held_up = draft, bookings, held_up
        self.slots = Slots()

    def add(self, turns: list[dict[Step, Choice]], start: Exact) -> None:
        """They began together. One may free the machine of another, even in a ring, so a delay goes round."""
        steps = [step for turn in turns for step in turn]
        leaves = {step.order: start for step in steps if step.order in self._bookings.holders}
        before, held_up = self._bookings, self._held_up
        for _ in range(_MOST_ROUNDS):
            self._bookings, self._held_up = (before.trial(), set(held_up)) if leaves else (before, held_up)
            for order, time in leaves.items():
                self._bookings.let_go(order, time)
            for step in steps:
                self.slots.pop(step, None)
            for turn in turns:
                self._book(turn, start)
            found = {
                step.order: self.slots[step].start if step in self.slots else self._draft.now for step in steps[::-1]
            }
            if all(found[order] <= time for order, time in leaves.items()):
                return
            leaves = {order: max(time, found[order]) for order, time in leaves.items()}

    def _book(self, turn: dict[Step, Choice], start: Exact) -> None:
        self.slots |= book_turn(self._bookings, [*turn], lambda on, step: self._slot(on, step, turn[step], start))
        for step in (step for step in turn if step not in self.slots):
            steps = step.order.steps
            self._held_up.update([step] if self._draft.is_open_shop else steps[steps.index(step) :])

    def _slot(self, bookings: Bookings, step: Step, work: Choice, start: Exact) -> Slot | None:
        draft = self._draft
        parts = [part for name in step.order.job.after for part in draft.orders[name].steps]
        if step in self._held_up or not self._held_up.isdisjoint(parts):
            return None
        if draft.has_one_order and any(_was_ahead(other, work.machine, start) for other in self._held_up):
            return None
        own = [other for other in step.order.steps if other in self.slots and draft.holds_job(work.duration)]
        awaited = [*filter(self.slots.__contains__, parts), *(own if draft.is_open_shop else ())]
        ready = max([start, *(self.slots[other].end for other in awaited)])
        last = [] if draft.is_open_shop else sorted(own, key=self.slots.__getitem__)[-1:]
        after = [Handover.of(draft, other, self.slots[other], with_lag=False) for other in last]
        found = (bookings.slot(step, work, ready, crew, after) for crew in likely_crews(draft, bookings, step, start))
        slot = min(filter(None, found), key=lambda slot: (slot.start, slot.end), default=None)
        return None if slot is None or start < slot.start >= draft.now else slot


def _was_ahead(step: Step, machine: str, start: Exact) -> bool:
    return step.old is not None and step.operation.machine == machine and exact(step.old.start) < start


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
    had = _old_duration(draft, step, bookings)
    return Choice(machine, quickest(operation).duration if had is None else as_decimal(had))


def _old_duration(draft: Draft, step: Step, bookings: Bookings) -> Exact | None:
    if step.old is None or step.old.end is None or step.old.end < step.old.start:
        return None
    hours = bookings.hours(step, step.old.machine or "", old_crew(draft, step) or {})
    return worked(hours, exact(step.old.start), exact(step.old.end))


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
                works[step] = Choice(machine, as_decimal(_old_duration(draft, step, bookings) or 0))


def _leave_out_before_origin(
    draft: Draft, works: dict[Step, Choice], starts: dict[Step, Exact], bookings: Bookings
) -> None:
    """No row can lie before time 0. What had ended by then is done, and of the rest only what is left is kept."""
    ends: dict[Step, Exact | None] = {}
    for step, work in [(step, work) for step, work in works.items() if starts[step] < 0]:
        hours = bookings.hours(step, work.machine, old_crew(draft, step) or {})
        left = exact(work.duration) - worked(hours, starts[step], 0)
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
    ends_later = step.old is not None and step.old.end is not None and slot.end > exact(step.old.end)
    if slot.rests and (not step.operation.pausable or (ends_later and slot.start == start)):
        draft.tell(
            "begun work runs into a break or an absence, and rests until that is over",
            f"{step} (ends {draft.moment(slot.end)})",
        )
    needs = {name: min(amount, draft.pools.get(name, amount)) for name, amount in step.operation.needs.items()}
    if needs != step.operation.needs:
        draft.tell("begun work needs more than a pool has, and goes on all the same", step)
        step.change(needs=needs)
