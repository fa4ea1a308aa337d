"""Steps that are done: they leave the shop, and their lags count from their ends."""

from shopsat.instances.second_day.bookings import Bookings
from shopsat.instances.second_day.draft import Draft, Order, Step, step_name
from shopsat.model.floor import DONE, Done, Wait
from shopsat.model.objective import parse_objective
from shopsat.model.operation import Operation, choices_of
from shopsat.support.errors import InputError
from shopsat.support.numbers import Exact, as_decimal, exact

WAIT_DROPPED = "a maximum wait can no longer be kept, and was dropped"


def finish(draft: Draft, ends: dict[Step, Exact | None]) -> None:
    """Take these out of the shop, as the reader of a table does with the rows that are done."""
    for order in dict.fromkeys(step.order for step in ends):
        waits = [] if order.steps[0] in ends else list(draft.waits.get(order.name, ()))
        left: list[Step] = []
        for step, following in zip(order.steps, [*order.steps[1:], None], strict=True):
            if step not in ends:
                left.append(step)
                continue
            operation, machines = step.operation, tuple(choice.machine for choice in choices_of(step.operation))
            machines = (step.old.machine,) if step.old and step.old.machine in machines else machines
            draft.done.append(
                done := Done(order.name, step.position, operation.id, machines, step.family, end=ends[step])
            )
            if following is not None and following not in ends:
                most = None if operation.max_lag is None else exact(operation.max_lag)
                waits.append(Wait(done, exact(operation.min_lag), most, len(left)))
        order.steps, draft.waits[order.name] = left, waits
    draft.orders = {name: order for name, order in draft.orders.items() if order.steps}
    if not draft.orders:
        raise InputError("every operation is done, so there is nothing to plan")
    for order in draft.orders.values() if ends else ():
        order.change(after=[part for part in order.job.after if part in draft.orders])


def end_of(draft: Draft, done: Done) -> Exact:
    return draft.now if done.end is None else min(done.end, draft.now)


def count_lags(draft: Draft) -> None:
    """A minimum lag becomes the job's release. A maximum lag needs something to count from: a mark at the end."""
    bookings, _ = Bookings.of_facts(draft)
    begun = {done.job for done in draft.done}
    for done in draft.done:
        if done.end is not None and done.end > draft.now:
            draft.tell("a reported end lies after now, and was taken as now", step_name(done.job, done.id, done.place))
    for order in draft.orders.values():
        waits = draft.waits.get(order.name, [])
        if order.name in begun and exact(order.job.release) > draft.now:
            draft.tell("a job has begun before its release, which was dropped", order)
            order.change(release=draft.stated.now)
        if waits and not order.steps[0].has_begun:
            _wait(draft, order, waits, bookings)


def _wait(draft: Draft, order: Order, waits: list[Wait], bookings: Bookings) -> None:
    waits = _with_queue(order, waits)
    ready = max(end_of(draft, wait.after) + wait.least for wait in waits)
    limits = {wait.after: end_of(draft, wait.after) + wait.most for wait in waits if wait.most is not None}
    first, latest = order.steps[0], min(limits.values(), default=None)
    if latest is not None:
        slots = bookings.slots(first, max(ready, draft.now))
        is_next = all(wait.position == 0 for wait in waits) and not order.job.after
        if not (is_next and any(slot.start <= latest for slot in slots)):
            for done, limit in limits.items():
                draft.tell(
                    WAIT_DROPPED, f"after {step_name(done.job, done.id, done.place)} (until {draft.moment(limit)})"
                )
            latest = None
    counts_release = any(term.name == "flow-time" for term in parse_objective(draft.stated.objective).terms)
    if latest is not None or (counts_release and ready > draft.now and not order.job.after):
        _mark(draft, order, waits[-1].after, ready, latest)
    elif ready > max(draft.now, exact(order.job.release)):
        order.change(release=as_decimal(ready))


def _with_queue(order: Order, waits: list[Wait]) -> list[Wait]:
    """A table's wait before an operation is the lag of one that has no length. It began when the last step ended."""
    first = order.steps[0].operation
    if len(order.steps) == 1 or first.duration != 0 or first.id is not None or first.start is not None:
        return waits
    del order.steps[0]
    queue = exact(first.min_lag)
    return [
        wait._replace(least=wait.least + queue, most=None if wait.most is None else wait.most + queue) for wait in waits
    ]


def _mark(draft: Draft, order: Order, done: Done, ready: Exact, latest: Exact | None) -> None:
    at = max(end_of(draft, done), 0)
    at -= at % draft.grid if draft.grid else 0
    mark = Operation(
        (done.machines or [choices_of(order.steps[0].operation)[0].machine])[0],
        0,
        start=as_decimal(at),
        min_lag=as_decimal(max(ready - at, 0)),
        max_lag=None if latest is None else as_decimal(latest - at),
        id=done.id and done.id + DONE,
    )
    order.steps.insert(0, step := Step(order, done.place, mark))
    step.has_begun = True
    order.change(release=as_decimal(min(exact(order.job.release), at)))
