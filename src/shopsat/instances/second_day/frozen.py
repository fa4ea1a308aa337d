"""What the old plan was about to start keeps its start and its machine, as far as the facts allow.

An operation is frozen only if all that must come before it can be booked first, and its job's limits can still hold.
"""

from shopsat.instances.second_day.begun import Slots, fix
from shopsat.instances.second_day.bookings import Bookings, Slot
from shopsat.instances.second_day.draft import Draft, Order, Step
from shopsat.model.operation import quickest
from shopsat.support.numbers import Exact, exact


def freeze(draft: Draft, span: Exact) -> None:
    starts = {
        step: exact(step.old.start)
        for step in draft.steps
        if step.old and not step.has_begun and step.operation.start is None and step.old.start < draft.now + span
    }
    bookings, slots = Bookings.of_facts(draft)
    for step in sorted(starts, key=starts.__getitem__):
        trial = _Trial(draft, bookings.trial(), slots)
        if (slot := trial.keep(step, starts[step])) and _Trial(draft, trial.bookings.trial(), slots, trial.new).ends(
            step
        ):
            bookings = trial.bookings
            slots |= trial.new
            fix(step, slot, step.operation.pausable)
        else:
            draft.tell("the facts do not let this work keep its start, so it is not frozen", step)


class _Trial:
    def __init__(self, draft: Draft, bookings: Bookings, slots: Slots, new: Slots | None = None) -> None:
        self._draft, self.bookings, self._slots = draft, bookings, slots
        self.new = dict(new or {})

    def keep(self, step: Step, start: Exact) -> Slot | None:
        if self._slot(step) or not all(map(self._place, self._awaited(step))):
            return None
        slots = self.bookings.slots(step, max(start, self._ready(step)))
        machine = step.old_machine
        kept = next((slot for slot in slots if slot.start == start and machine in (slot.machine, None)), None)
        return kept if kept and self._book(step, kept) else None

    def ends(self, step: Step) -> bool:
        """Whether the rest of its job can follow it, as far as that has limits."""
        steps, deadline = step.order.steps, step.order.job.deadline
        rest = steps[steps.index(step) :]
        if deadline is None and all(each.operation.start is None for each in rest):
            rest = rest[: next((at for at, each in enumerate(rest) if each.operation.max_lag is None), len(rest)) + 1]
        if not all(map(self._place, rest)):
            return False
        return deadline is None or all(slot.end <= exact(deadline) for slot in filter(None, map(self._slot, steps)))

    def _awaited(self, step: Step) -> list[Step]:
        """Each after those that it waits for itself."""
        found = [] if self._draft.is_open_shop else step.order.steps[: step.order.steps.index(step)][::-1]
        parts: list[Order] = [step.order]
        for order in parts:
            own = (self._draft.orders[name] for name in order.job.after)
            parts += [part for part in own if not all(map(self._slot, part.steps))]
            found += order.steps[::-1] * (order is not step.order)
        return found[::-1]

    def _slot(self, step: Step) -> Slot | None:
        return self.new.get(step) or self._slots.get(step)

    def _before(self, step: Step) -> tuple[Step, Slot] | None:
        place = step.order.steps.index(step)
        before = step.order.steps[place - 1]
        return (before, slot) if place and (slot := self._slot(before)) else None

    def _ready(self, step: Step) -> Exact:
        job, before = step.order.job, self._before(step)
        names = [job.name] * self._draft.holds_job(quickest(step.operation).duration) + list(job.after)
        steps = [each for name in names for each in self._draft.orders[name].steps]
        ends = [slot.end for slot in map(self._slot, steps) if slot]
        lagged = before[1].end + exact(before[0].operation.min_lag) if before else 0
        return max(self._draft.now, exact(job.release), lagged, *ends)

    def _place(self, step: Step) -> bool:
        """As early as it can go."""
        if self._slot(step):
            return True
        fixed = None if step.operation.start is None else exact(step.operation.start)
        slots = self.bookings.slots(step, max(self._ready(step), fixed or 0))
        return any(self._book(step, slot) for slot in sorted(slots) if fixed in (slot.start, None))

    def _book(self, step: Step, slot: Slot) -> bool:
        before = self._before(step)
        most = before and before[0].operation.max_lag
        if before and most is not None and slot.start > before[1].end + exact(most):
            return False
        self.bookings.book(step, slot)
        self.new[step] = slot
        return True
