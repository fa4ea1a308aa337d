"""Steps that are done: they leave the shop, and their lags count from their ends."""

from shopsat.instances.second_day.bookings import Bookings
from shopsat.instances.second_day.draft import Draft, Order, Step, step_name
from shopsat.instances.second_day.slots import Handover
from shopsat.model.floor import DONE, Done, Wait
from shopsat.model.objective import parse_objective
from shopsat.model.old_plan import plain_id
from shopsat.model.operation import Operation, choices_of
from shopsat.model.result import Rows
from shopsat.support.errors import InputError
from shopsat.support.numbers import Exact, as_decimal, exact

WAIT_DROPPED = "a maximum wait can no longer be kept, and was dropped"

Ran = dict[tuple[str, int], tuple[Done, str]]  # by job and place: a finished step and its machine, the last one last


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
                waits.append(Wait(done, exact(operation.min_lag), most, len(left), operation.blocking))
        order.steps, draft.waits[order.name] = left, waits
    draft.orders = {name: order for name, order in draft.orders.items() if order.steps}
    if not draft.orders:
        raise InputError("every operation is done, so there is nothing to plan")
    for order in draft.orders.values() if ends else ():
        order.change(after=[part for part in order.job.after if part in draft.orders])


def end_of(draft: Draft, done: Done) -> Exact:
    return draft.now if done.end is None else min(done.end, draft.now)


def where_ran(draft: Draft, gone: Rows) -> Ran:
    """`gone` are the old plan's rows that match no operation. They settle what the floor left open."""
    rows = {(row.job_name, row.operation if row.id is None else plain_id(row.id)): row for row in gone}
    ran: list[tuple[Exact, Exact | float, str, Done]] = []
    for done in draft.done:
        row = rows.get((done.job, plain_id(done.id or ""))) or rows.get((done.job, done.place))
        machine = done.machines[0] if len(done.machines) == 1 else row and row.machine
        if not draft.floor.is_complete and done.end is None:  # a whole order is done, and only the old plan says when
            if row is None or row.end is None:
                continue
            done = done._replace(end=exact(row.end))
        if machine is not None and machine in done.machines:
            start = done.start if done.start is not None else float(row.start) if row else -float("inf")
            ran.append((end_of(draft, done), start, machine, done))
    return {(done.job, done.place): (done, machine) for _, _, machine, done in sorted(ran, key=lambda each: each[:2])}


def count_lags(draft: Draft, ran: Ran) -> None:
    """A minimum lag becomes the job's release. A maximum lag, or travel that depends on the next machine, needs
    something to count from: a mark at the end."""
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
            _wait(draft, order, waits, bookings, ran)


def _wait(draft: Draft, order: Order, waits: list[Wait], bookings: Bookings, ran: Ran) -> None:
    waits = with_queue(order, waits)
    last = waits[-1].after
    machine = ran[last.job, last.place][1] if (last.job, last.place) in ran else next(iter(last.machines), None)
    ready = max(end_of(draft, wait.after) + wait.least for wait in waits)
    limits = {wait.after: end_of(draft, wait.after) + wait.most for wait in waits if wait.most is not None}
    first, latest = order.steps[0], min(limits.values(), default=None)
    if latest is not None:
        slots = bookings.slots(first, draft.now, [Handover(ready, ready, machine)])
        is_next = all(wait.position == 0 for wait in waits) and not order.job.after
        if not (is_next and any(slot.start <= latest for slot in slots)):
            for done, limit in limits.items():
                draft.tell(
                    WAIT_DROPPED, f"after {step_name(done.job, done.id, done.place)} (until {draft.moment(limit)})"
                )
            latest = None
    counts_release = any(term.name == "flow-time" for term in parse_objective(draft.stated.objective).terms)
    ways = draft.stated.ways(first.operation) if last.job == order.name else ()
    arrivals = {max(ready + draft.travel(machine, way.machine), draft.now) for way in ways} or {ready}
    needs_mark = len(arrivals) > 1 or (counts_release and max(arrivals) > draft.now)
    if latest is not None or (needs_mark and not order.job.after):
        _mark(draft, order, last._replace(machines=(machine,) if machine else ()), ready, latest)
    elif max(arrivals) > max(draft.now, exact(order.job.release)):
        order.change(release=as_decimal(max(arrivals)))


def with_queue(order: Order, waits: list[Wait]) -> list[Wait]:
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
    machine = (done.machines or [choices_of(order.steps[0].operation)[0].machine])[0]
    mark = Operation(
        machine,
        0,
        start=as_decimal(at),
        min_lag=as_decimal(max(ready - at, 0)),
        max_lag=None if latest is None else as_decimal(latest - at),
        size=0 if machine in draft.stated.batches else 1,
        id=done.id and done.id + DONE,
    )
    order.steps.insert(0, step := Step(order, done.place, mark))
    step.has_begun = True
    order.change(release=as_decimal(min(exact(order.job.release), at)))
