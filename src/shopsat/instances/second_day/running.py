"""What the floor reports as running. The rest of it runs from now, before anything else on its machine."""

from collections import Counter

from shopsat.instances.second_day.begun import Slots, pin
from shopsat.instances.second_day.bookings import Bookings, worked
from shopsat.instances.second_day.draft import Draft, Order, Step
from shopsat.instances.second_day.finished import finish
from shopsat.model.floor import Done, Report
from shopsat.model.operation import Choice, choices_of, quickest
from shopsat.support.errors import shown
from shopsat.support.numbers import Exact, as_decimal, exact


def believe_reports(draft: Draft, *, trusts_fixed_starts: bool) -> None:
    """If it `trusts_fixed_starts`, one in the past has happened, unless the floor says that it has not."""
    reports = {step: report for step in draft.steps if (report := _report(draft, step, trusts_fixed_starts))}
    finish(draft, {step: None for step, report in reports.items() if report.state == "done"})
    running = {step: report for step, report in reports.items() if report.state == "running"}
    bookings, slots, ends = Bookings(draft, has_first_setups=False), Slots(), dict[Order, Exact]()
    machines = _machines(running)
    for step in _in_turn(draft, running):
        rest = _rest(draft, step, running[step], machines[step], bookings)
        slot = bookings.slot(step, rest, ends.get(step.order, draft.now), True, holds=False)
        if slot is None:
            continue
        if not slot.duration:
            draft.done.append(Done(step.order.name, step.position, step.operation.id, (slot.machine,), step.family))
        elif worked(bookings.working[slot.machine], draft.now, slot.start):
            what = (
                "running work must take turns on its machine, in its job or for an operator, so its rest starts later"
            )
            draft.tell(what, f"{step} ({draft.moment(slot.start)})")
        bookings.book(step, slot)
        slots[step], ends[step.order] = slot, slot.end
    _share_pools(draft, slots)
    pin(draft, slots)
    _note_steps_passed_over(draft)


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


def _in_turn(draft: Draft, running: dict[Step, Report]) -> list[Step]:
    """Those of a job in its order, and otherwise as they started."""
    seen, keys = Counter[Order](), {}
    for step, report in running.items():
        keys[step] = seen[step.order], draft.now if report.start is None else report.start
        seen[step.order] += 1
    return sorted(running, key=keys.__getitem__)


def _machines(running: dict[Step, Report]) -> dict[Step, str]:
    """Where the floor does not say which of its choices: a free one, and if possible that of the old plan."""
    found, busy = {}, Counter[str]()

    def options(step: Step) -> list[str]:
        named = running[step].machine
        return [named] if named else [choice.machine for choice in choices_of(step.operation)]

    for step in sorted(running, key=lambda step: (len(options(step)) > 1, step.old_machine not in options(step))):
        found[step] = min(options(step), key=lambda machine: (busy[machine], machine != step.old_machine))
        busy[found[step]] += 1
    return found


def _rest(draft: Draft, step: Step, report: Report, machine: str, bookings: Bookings) -> Choice:
    choices = choices_of(step.operation)
    left = exact(next((each for each in choices if each.machine == machine), quickest(step.operation)).duration)
    if len(choices) > 1 and not report.machine and step.old_machine != machine:
        what = "nothing says on which machine a step is running, so one was taken; a column 'actual machine' names it"
        draft.tell(what, f"{step} on {shown(machine)}")
    if left and not report.is_rest and report.start is not None and report.start < draft.now:
        left -= worked(bookings.working[machine], report.start, draft.now)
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
            free = max(draft.stated.resources[pool] - sum(other.get(pool, 0) for other in beside), 0)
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
