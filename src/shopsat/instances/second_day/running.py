"""What the floor reports as running. The rest of it runs from now, before anything else on its machine."""

from collections import Counter
from functools import partial
from itertools import groupby

from shopsat.instances.second_day.batches import book_turn, close_batches, turns_of
from shopsat.instances.second_day.begun import pin
from shopsat.instances.second_day.bookings import Bookings
from shopsat.instances.second_day.draft import Draft, Order, Step
from shopsat.instances.second_day.finished import finish
from shopsat.instances.second_day.slots import Handover, Slot, Slots, worked
from shopsat.instances.second_day.staffing import keep_crew, likely_crews, old_crew
from shopsat.model.floor import Done, Report
from shopsat.model.operation import Choice, choices_of, quickest
from shopsat.support.errors import shown
from shopsat.support.numbers import as_decimal, exact


def believe_reports(draft: Draft, *, trusts_fixed_starts: bool) -> None:
    """If it `trusts_fixed_starts`, one in the past has happened, unless the floor says that it has not."""
    reports = {step: report for step in draft.steps if (report := _report(draft, step, trusts_fixed_starts))}
    finish(draft, {step: None for step, report in reports.items() if report.state == "done"})
    running = {step: report for step, report in reports.items() if report.state == "running"}
    bookings, slots, machines = Bookings(draft, of_past=True), Slots(), _machines(draft, running)
    for steps in _in_turn(draft, running):
        rests = {step: _rest(draft, step, running[step], machines[step], bookings) for step in steps}
        for turn in turns_of(draft, rests):
            slots |= book_turn(bookings, [*turn], partial(_slot, draft, slots, turn))
    for step, slot in slots.items():
        if not slot.duration:
            draft.done.append(Done(step.order.name, step.position, step.operation.id, (slot.machine,), step.family))
        elif worked(slot.hours, draft.now, slot.start):
            what = (
                "running work must take turns on its machine, in its job or for an operator, so its rest starts later"
            )
            draft.tell(what, f"{step} ({draft.moment(slot.start)})")
        keep_crew(draft, step, slot.crew, takes_time=bool(slot.duration))
    _share_pools(draft, slots)
    close_batches(draft, slots)
    pin(draft, slots)
    _note_steps_passed_over(draft)


def _slot(draft: Draft, slots: Slots, rests: dict[Step, Choice], bookings: Bookings, step: Step) -> Slot | None:
    """Where the old plan names no crew, it is one that has no other work, if there is any."""
    own = [other for other in step.order.steps if other in slots][-1:]
    after = [Handover.of(draft, other, slots[other], with_lag=False) for other in own]
    crews = likely_crews(draft, bookings, step, draft.now)
    found = (bookings.slot(step, rests[step], draft.now, crew, after, holds=False) for crew in crews)

    def merit(slot: Slot) -> tuple[int, Slot]:
        return sum(bool(bookings.free(person)) for people in slot.crew.values() for person in people), slot

    return min(filter(None, found), key=merit, default=None)


def _report(draft: Draft, step: Step, trusts_fixed_starts: bool) -> Report | None:
    """With a start alone settled one way or the other."""
    operation = step.operation
    report = draft.floor.reports.get((step.order.name, step.position if operation.id is None else operation.id))
    fixed = None if operation.start is None or operation.start >= draft.now else exact(operation.start)
    if report is None:
        return Report("running", fixed) if trusts_fixed_starts and fixed is not None else None
    if report.state == "started":
        return report._replace(state="running") if (report.start or 0) <= draft.now else None
    return report._replace(start=fixed) if report.start is None else report


def _in_turn(draft: Draft, running: dict[Step, Report]) -> list[list[Step]]:
    """The first of each job, then the second, and so on. Each list is in the order in which they started."""
    seen, keys = Counter[Order](), {}
    for step, report in running.items():
        keys[step] = seen[step.order], draft.now if report.start is None else report.start
        seen[step.order] += 1
    return [list(steps) for _, steps in groupby(sorted(running, key=keys.__getitem__), lambda step: keys[step][0])]


def _machines(draft: Draft, running: dict[Step, Report]) -> dict[Step, str]:
    """Where the floor does not say which of its choices: a free one, and if possible that of the old plan."""
    found, busy = {}, Counter[str]()

    def options(step: Step) -> list[str]:
        named = running[step].machine
        return [named] if named else [choice.machine for choice in draft.stated.ways(step.operation)]

    for step in sorted(running, key=lambda step: (len(options(step)) > 1, step.old_machine not in options(step))):
        found[step] = min(options(step), key=lambda machine: (busy[machine], machine != step.old_machine))
        busy[found[step]] += found[step] not in draft.stated.batches
    return found


def _rest(draft: Draft, step: Step, report: Report, machine: str, bookings: Bookings) -> Choice:
    choices = choices_of(step.operation)
    left = exact(next((each for each in choices if each.machine == machine), quickest(step.operation)).duration)
    if len(choices) > 1 and not report.machine and step.old_machine != machine:
        what = "nothing says on which machine a step is running, so one was taken; a column 'actual machine' names it"
        draft.tell(what, f"{step} on {shown(machine)}")
    if left and not report.is_rest and report.start is not None and report.start < draft.now:
        left -= worked(bookings.hours(step, machine, old_crew(draft, step) or {}), report.start, draft.now)
        if left <= 0:
            what = (
                "a running step has had all its time, and is taken to end now; a column 'remaining' says what is left"
            )
            draft.tell(what, step)
    return Choice(machine, as_decimal(max(left, 0)))


def _share_pools(draft: Draft, slots: Slots) -> None:
    """Running work may hold more than a pool has. Then those that end last hold it, so that it is not free too soon."""
    holders: list[Step] = []
    for step in sorted((step for step in slots if step.operation.needs), key=slots.__getitem__, reverse=True):
        beside = [other.operation.needs for other in holders if slots[other].start < slots[step].end]
        needs = dict(step.operation.needs)
        for pool, amount in needs.items() if slots[step].duration else ():
            free = max(draft.pools.get(pool, 0) - sum(other.get(pool, 0) for other in beside), 0)
            if amount > free:
                draft.tell(
                    "running work needs more than a pool has, and goes on all the same", f"{step} ({shown(pool)})"
                )
                needs[pool] = free
        step.change(needs={pool: amount for pool, amount in needs.items() if amount})
        holders += [step] * bool(slots[step].duration)


def _note_steps_passed_over(draft: Draft) -> None:
    for name, waits in draft.waits.items() if not draft.is_open_shop else ():
        for step in draft.orders[name].steps if name in draft.orders else ():
            if not step.has_begun and any(step.position < wait.position for wait in waits):
                draft.tell("a later step is done, but this one is not, and is still planned", step)
