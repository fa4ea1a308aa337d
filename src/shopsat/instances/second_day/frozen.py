"""What the old plan was about to start keeps its start, its machine and its crew, as far as the facts allow.

An operation is frozen only if all that must come before it can be booked first, and its job's limits can still hold.
"""

from collections import ChainMap, defaultdict
from copy import copy
from itertools import groupby
from math import inf

from shopsat.instances.second_day.begun import fix
from shopsat.instances.second_day.bookings import Bookings
from shopsat.instances.second_day.deadlock import can_clear
from shopsat.instances.second_day.draft import Draft, Order, Step
from shopsat.instances.second_day.slots import Handover, Slot, Slots
from shopsat.instances.second_day.staffing import keep_crew, old_crew
from shopsat.model.checker.people import crew_faults
from shopsat.model.operation import quickest
from shopsat.model.rosters import Crew
from shopsat.support.numbers import Exact, exact


def freeze(draft: Draft, span: Exact) -> None:
    starts = {
        step: exact(step.old.start)
        for step in draft.steps
        if step.old and not step.has_begun and step.operation.start is None and step.old.start < draft.now + span
    }
    kept, is_clear = _kept(draft, starts)
    if not is_clear:  # but up to its first upset, the old plan is known to have a way on
        upset = min((start for step, start in starts.items() if step not in kept), default=0)
        kept, is_clear = _kept(draft, {step: start for step, start in starts.items() if start < upset})
    for step in sorted(starts, key=starts.__getitem__):
        if not is_clear or step not in kept:
            draft.tell("the facts do not let this work keep its start, so it is not frozen", step)
            continue
        if (crew := kept[step].crew) == _usual_crew(draft, step):
            keep_crew(draft, step, crew)
        elif crew and step.old and step.old.crew:
            draft.tell("the facts do not let this work keep its crew, so only its start and machine are frozen", step)
        fix(step, kept[step], step.operation.pausable)


def _kept(draft: Draft, starts: dict[Step, Exact]) -> tuple[Slots, bool]:
    """And whether the machines that they leave blocked can be cleared."""
    plan, kept, closed = _Plan(draft, starts), Slots(), set[str | None]()
    for start, group in groupby(sorted(starts, key=starts.__getitem__), starts.__getitem__):
        steps = [step for step in group if step.operation.machine not in closed]
        tried = list(steps)
        while True:  # jobs may swap machines, so each counts on the others until one of them fails
            trial = plan.trial()
            leaving = [step for step in steps if step.order in trial.bookings.holders and not plan.slot(step)]
            for step in leaving:
                trial.bookings.let_go(step.order, start)
            found = {step: slot for step in steps if (slot := trial.try_to_keep(step, start))}
            if not (failed := [step for step in leaving if step not in found]):
                break
            steps.remove(failed[0])
        plan.adopt(trial)
        kept |= found
        if draft.has_one_order:  # no job may overtake one that is left behind
            closed.update(step.operation.machine for step in tried if step not in found)
    return kept, can_clear(draft, plan.bookings, dict(plan.bookings.holders.values()))


def _usual_crew(draft: Draft, step: Step) -> Crew | None:
    crew = old_crew(draft, step)
    return None if crew is None or any(crew_faults(draft.stated, step.operation, crew)) else crew


class _Plan:
    """What has begun, what is frozen, and whatever had to be booked before that."""

    def __init__(self, draft: Draft, starts: dict[Step, Exact]) -> None:
        self._draft, self._minds_blocking = draft, True
        self.bookings, facts = Bookings.of_facts(draft)
        self._slots = ChainMap(facts)
        self._wanted: dict[str, list[Exact]] = defaultdict(list)  # by person, the starts that the old plan gives them
        for step, start in starts.items():
            for person in draft.rosters.held(step.operation, old_crew(draft, step) or {}):
                self._wanted[person].append(start)

    def trial(self) -> "_Plan":
        other = copy(self)
        other.bookings, other._slots = self.bookings.trial(), self._slots.new_child()
        return other

    def adopt(self, trial: "_Plan") -> None:
        self.bookings = trial.bookings
        self._slots.update(trial._slots.maps[0])

    def slot(self, step: Step) -> Slot | None:
        return self._slots.get(step)

    def try_to_keep(self, step: Step, start: Exact) -> Slot | None:
        trial = self.trial()
        if (slot := trial._keep(step, start)) and trial.trial()._ends(step):
            self.adopt(trial)
            return slot
        return None

    def _keep(self, step: Step, start: Exact) -> Slot | None:
        if self.slot(step) or not all(map(self._place, self._awaited(step))):
            return None
        for holder, machine in list(self.bookings.holders.values()):
            if machine == step.old_machine and holder.order is not step.order and self._slots[holder].start < start:
                self._place(holder.following)
        crew = _usual_crew(self._draft, step)
        for crews in ([] if crew is None else [crew], self._stand_ins(step, start)):
            for slot in self._openings(step, start, crews):
                if slot.start == start and step.old_machine in (slot.machine, None) and self._book(step, slot):
                    return slot
        return None

    def _stand_ins(self, step: Step, start: Exact) -> list[Crew]:
        """First those whom the old plan does not want again for longest."""

        def urgency(person: str) -> Exact | float:
            return -min((time for time in self._wanted[person] if time >= start), default=inf)

        crews = self.bookings.crews(step, start, urgency)
        return sorted(crews, key=lambda crew: max((urgency(each) for own in crew.values() for each in own), default=0))

    def _ends(self, step: Step) -> bool:
        """Whether the rest of its job can follow it, as far as that has limits."""
        self._minds_blocking = False
        steps, deadline = step.order.steps, step.order.job.deadline
        rest = steps[steps.index(step) :]
        if deadline is None and all(each.operation.start is None for each in rest):
            rest = rest[: next((at for at, each in enumerate(rest) if each.operation.max_lag is None), len(rest)) + 1]
        if not all(map(self._place, rest)):
            return False
        return deadline is None or all(slot.end <= exact(deadline) for slot in filter(None, map(self.slot, steps)))

    def _awaited(self, step: Step) -> list[Step]:
        """Each after those that it waits for itself."""
        found = [] if self._draft.is_open_shop else step.order.steps[: step.order.steps.index(step)][::-1]
        parts: list[Order] = [step.order]
        for order in parts:
            own = (self._draft.orders[name] for name in order.job.after)
            parts += [part for part in own if not all(map(self.slot, part.steps))]
            found += order.steps[::-1] * (order is not step.order)
        return found[::-1]

    def _before(self, step: Step) -> tuple[Step, Slot] | None:
        place = step.order.steps.index(step)
        before = step.order.steps[place - 1]
        return (before, slot) if place and not self._draft.is_open_shop and (slot := self.slot(before)) else None

    def _openings(self, step: Step, ready: Exact, crews: list[Crew] | None = None) -> list[Slot]:
        draft, job, before = self._draft, step.order.job, self._before(step)
        takes_turns = draft.is_open_shop and draft.holds_job(quickest(step.operation).duration)
        steps = [each for name in [job.name] * takes_turns + list(job.after) for each in draft.orders[name].steps]
        ready = max(ready, draft.now, exact(job.release), *(slot.end for slot in map(self.slot, steps) if slot))
        return self.bookings.slots(step, ready, [Handover.of(draft, *before)] if before else [], crews)

    def _place(self, step: Step) -> bool:
        """As early as it can go."""
        if self.slot(step):
            return True
        fixed = None if step.operation.start is None else exact(step.operation.start)
        slots = self._openings(step, fixed or 0)
        return any(self._book(step, slot) for slot in sorted(slots) if fixed in (slot.start, None))

    def _book(self, step: Step, slot: Slot) -> bool:
        before = self._before(step)
        most = before and before[0].operation.max_lag
        if before and most is not None and slot.start > before[1].end + exact(most):
            return False
        if self._minds_blocking and slot.duration and self._is_blocked(step, slot):
            return False
        self.bookings.book(step, slot)
        self._slots[step] = slot
        return True

    def _is_blocked(self, step: Step, slot: Slot) -> bool:
        """Its own job makes way for it, unless a setup lies between."""
        holders = [holder for holder, machine in self.bookings.holders.values() if machine == slot.machine]
        return not self.bookings.joins(slot) and any(
            holder.order is not step.order or self.bookings.setup(slot.machine, holder.family, step.family)
            for holder in holders
        )
