"""The shop whose optimum is one job's earliest completion, with every other job kept to its word."""

from dataclasses import replace

from shopsat.instances.second_day.draft import Draft
from shopsat.instances.second_day.limits import Prospects
from shopsat.model.checker.people import crew_faults
from shopsat.model.crews import with_crew
from shopsat.model.instance import Instance
from shopsat.model.operation import Operation, choice_on, quickest
from shopsat.model.result import ScheduledOperation
from shopsat.model.rows import matched
from shopsat.model.shares import keeping_shares
from shopsat.support.errors import InputError, shown, unknown
from shopsat.support.numbers import Exact, as_decimal, exact


def free_of_soft_deadlines(draft: Draft, name: str) -> None:
    """The job's own deadline is what is asked. A table's due dates stay due dates, whatever the objective."""
    if name not in draft.orders:
        if any(done.job == name for done in draft.done):
            raise InputError(
                f"job {shown(name)} is done, so there is nothing to promise; name a job that has work left"
            )
        raise unknown("job", name, draft.orders)
    for order in draft.orders.values():
        if draft.stated.provenance.due_as_deadline:
            order.change(deadline=None, due=order.job.deadline if order.job.due is None else order.job.due)
    draft.orders[name].change(deadline=None)


def promising(draft: Draft, real: Instance, name: str) -> Instance:
    """The job is due at time 0, and no other is due at all. So the tardiness is its completion."""
    earliest, jobs = Prospects(draft).ends, []
    for order, job in zip(draft.orders.values(), real.jobs, strict=True):
        limit = None if job.name == name else _limit(draft, job.name)
        if limit is not None and limit < earliest[job.name]:
            what = "a job can no longer end by its due date or as in the old plan, so that limit was dropped"
            draft.tell(
                what, f"{order} ({draft.moment(limit)}; it cannot end before {draft.moment(earliest[job.name])})"
            )
        elif limit is not None and (job.deadline is None or limit < exact(job.deadline)):
            job = replace(job, deadline=as_decimal(limit))
        jobs.append(replace(job, due=0 if job.name == name else None, weight=1))
    provenance = real.provenance._replace(promised=name, unpromised=real, due_as_deadline=False)
    return keeping_shares(replace(real, jobs=jobs, objective="tardiness", provenance=provenance), real)


def others_in_place(instance: Instance) -> Instance:
    """The shop of a promise, in which the other jobs may not move from the old plan."""

    rows = matched(instance, instance.earlier.schedule) if instance.earlier else {}

    def kept(operation: Operation, row: ScheduledOperation | None) -> Operation:
        planned = operation.planned or {"start": -1}
        choice = choice_on(operation, planned.get("machine"))
        is_free = operation.start is None and planned["start"] >= instance.now
        if choice is None or choice not in instance.ways(operation) or not is_free:
            return operation
        if row and row.crew and not any(crew_faults(instance, operation, row.crew)):
            operation = with_crew(operation, instance, row.crew)
        return replace(operation, machine=choice.machine, duration=choice.duration, choices=(), start=planned["start"])

    name = instance.provenance.promised
    jobs = [
        replace(job, operations=[kept(op, rows.get((index, place))) for place, op in enumerate(job.operations)])
        if job.name != name
        else job
        for index, job in enumerate(instance.jobs)
    ]
    has_crews = any(row.crew for row in rows.values())  # the new rows then take from it in which skill each serves
    return keeping_shares(replace(instance, jobs=jobs, earlier=instance.earlier if has_crews else None), instance)


def _limit(draft: Draft, name: str) -> Exact | None:
    order = draft.orders[name]
    ends = [] if order.job.due is None else [exact(order.job.due)]
    for row, operation in ((step.old, step.operation) for step in order.steps if step.old):
        duration = (choice_on(operation, row.machine) or quickest(operation)).duration
        ends.append(exact(row.start) + exact(duration) if row.end is None else exact(row.end))
    return max([*ends, *draft.old_ends.get(name, ())], default=None)
