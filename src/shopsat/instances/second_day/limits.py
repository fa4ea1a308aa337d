"""Limits that the facts alone put out of reach. Each is judged as if there were no other, and no other job to come."""

from collections.abc import Iterator

from shopsat.instances.second_day.bookings import Bookings
from shopsat.instances.second_day.draft import Draft, Order, Step
from shopsat.instances.second_day.finished import WAIT_DROPPED
from shopsat.instances.second_day.slots import Handover, Slot
from shopsat.model.instance import assembly_order
from shopsat.support.numbers import Exact, exact


class Prospects:
    """How early each job can end, and each of its steps be ready, behind the work that has begun."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self.bookings, self.slots = Bookings.of_facts(draft)
        self._ready: dict[Step, tuple[Exact, list[Handover]]] = {}
        self.ends: dict[str, Exact] = {}
        self._hold_machines()
        for order in parts_first(draft):
            self.ends[order.name] = self._end(order)

    def openings(self, step: Step, not_before: Exact = 0) -> list[Slot]:
        ready, after = self._ready[step]
        return self.bookings.slots(step, max(ready, not_before), after)

    def _hold_machines(self) -> None:
        """Each is blocked until its job's next step can start, and that may wait for another such machine."""
        until: dict[Order, Exact] = {}
        for _ in self.bookings.holders:
            before = dict(until)
            for order, (step, _) in self.bookings.holders.items():
                after = [Handover.of(self._draft, step, self.slots[step])]
                slots = self.bookings.slots(step.following, self._draft.now, after)
                until[order] = min((slot.start for slot in slots), default=self._draft.now)
                self.bookings.hold(order, until[order])
            if until == before:
                return

    def _end(self, order: Order) -> Exact:
        draft = self._draft
        ready = end = max([exact(order.job.release), *(self.ends[part] for part in order.job.after)])
        if draft.is_open_shop:
            ready = max([ready, *(self.slots[step].end for step in order.steps if step.has_begun)])
        in_turn = ready = max(ready, draft.now)
        after: list[Handover] = []
        for step in order.steps:
            self._ready[step] = ready, after
            slots = [self.slots[step]] if step.has_begun else self.openings(step)
            own = min(slots).end if slots else max(ready, end)
            if not draft.is_open_shop:
                end, after = own, self._handovers(step, slots) or after
            elif step.has_begun or not slots:
                end = max(end, own)
            else:
                in_turn += min(slot.duration for slot in slots)
                end = max(end, own, in_turn)
        return end

    def _handovers(self, step: Step, slots: list[Slot]) -> list[Handover]:
        """Without overlap, only the first from each machine counts. Without travel too, only the very first."""
        found: dict[object, Slot] = {}
        for slot in sorted(slots):
            found.setdefault((step.share and slot, bool(self._draft.stated.travel) and slot.machine), slot)
        return [Handover.of(self._draft, step, slot) for slot in found.values()]


def parts_first(draft: Draft) -> Iterator[Order]:
    orders = list(draft.orders.values())
    return (orders[index] for index in assembly_order([order.job for order in orders]) or range(len(orders)))


def drop_lost_limits(draft: Draft) -> None:
    if not any(map(_has_limits, draft.orders.values())):
        return
    prospects = Prospects(draft)
    for order in draft.orders.values():
        for before, step in zip([None, *order.steps], order.steps, strict=False):
            if not step.has_begun:
                _check_start(draft, step, prospects)
                if before is not None and before.has_begun:
                    _check_wait(draft, before, step, prospects)
        deadline, end = order.job.deadline, prospects.ends[order.name]
        if deadline is not None and end > exact(deadline):
            case = f"{order} ({draft.moment(exact(deadline))}; it cannot end before {draft.moment(end)})"
            draft.tell("a deadline can no longer be met, and was dropped", case)
            order.change(deadline=None, due=deadline if draft.stated.provenance.due_as_deadline else order.job.due)


def _has_limits(order: Order) -> bool:
    return order.job.deadline is not None or any(
        step.operation.max_lag is not None if step.has_begun else step.operation.start is not None
        for step in order.steps
    )


def _check_start(draft: Draft, step: Step, prospects: Prospects) -> None:
    if step.operation.start is None:
        return
    start = exact(step.operation.start)
    if not any(slot.start == start for slot in prospects.openings(step, start)):
        draft.tell("a fixed start can no longer be kept, and was dropped", f"{step} ({draft.moment(start)})")
        step.change(start=None)


def _check_wait(draft: Draft, before: Step, step: Step, prospects: Prospects) -> None:
    if before.operation.max_lag is None:
        return
    latest = prospects.slots[before].end + exact(before.operation.max_lag)
    if not any(slot.start <= latest for slot in prospects.openings(step)):
        draft.tell(WAIT_DROPPED, f"after {before} (until {draft.moment(latest)})")
        before.change(max_lag=None)
