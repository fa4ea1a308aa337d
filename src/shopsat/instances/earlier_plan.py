"""Carrying a plan on from some moment: what it began before then stays as it is."""

from dataclasses import replace

from shopsat.model.checker.people import crew_faults
from shopsat.model.clock import Clock
from shopsat.model.crews import with_crew
from shopsat.model.instance import Instance, Job
from shopsat.model.operation import Operation
from shopsat.model.result import Result, ScheduledOperation
from shopsat.model.rows import matched
from shopsat.model.shares import keeping_shares
from shopsat.support.errors import InputError, shown
from shopsat.support.numbers import as_decimal, written


def carried_on(instance: Instance, earlier: Result) -> Instance:
    earlier, names = _on_the_clock_of(instance, earlier), {job.name for job in instance.jobs}
    rows = matched(instance, tuple(row for row in earlier.schedule if row.job_name is None or row.job_name in names))
    if not rows:
        raise InputError("has no schedule for any job of this shop, so there is nothing to keep; jobs go by name")
    begun = {key: row for key, row in rows.items() if row.start < instance.now}
    jobs = [
        replace(
            job,
            operations=[_kept(instance, job, place, begun.get((index, place))) for place in range(len(job.operations))],
        )
        for index, job in enumerate(instance.jobs)
    ]
    return keeping_shares(replace(instance, jobs=jobs, earlier=replace(earlier, _instance=None)), instance)


def _on_the_clock_of(instance: Instance, earlier: Result) -> Result:
    """An old plan with dates may have had another origin or unit."""
    if not instance.clock.has_dates or not all(row.starts_at for row in earlier.schedule):
        return earlier
    if Clock.of(earlier.origin, earlier.unit) == instance.clock:
        return earlier
    rows = [
        replace(row, start=as_decimal(instance.clock.time_at(at)), end=None)
        for row in earlier.schedule
        if (at := row.starts_at)
    ]
    if any(row.start < 0 for row in rows):
        raise InputError(f"begins before this plan does, {instance.clock.moment(0)}; give its start as --origin")
    return replace(earlier, schedule=tuple(rows))


def _kept(instance: Instance, job: Job, position: int, row: ScheduledOperation | None) -> Operation:
    operation = job.operations[position]
    if row is None:
        return operation
    choices = [choice for choice in instance.ways(operation) if row.machine in (choice.machine, None)]
    if len(choices) != 1:
        fault = f"on machine {shown(row.machine)}, which can no longer do it; put that machine among its choices"
        raise InputError(
            f"job {shown(job.name)} operation {position} began at {written(row.start)} "
            + ("on a machine that its row does not name; add 'machine'" if choices else fault)
        )
    if row.crew and choices[0].duration and not instance.skills.keys().isdisjoint(operation.needs):
        for fault in crew_faults(instance, operation, row.crew):
            raise InputError(
                f"job {shown(job.name)} operation {position} began at {written(row.start)}, and {fault}; "
                "restore its needs and their skills, or use replan, which takes the crew as a fact"
            )
        operation = with_crew(operation, instance, row.crew)
    return replace(operation, machine=choices[0].machine, duration=choices[0].duration, choices=(), start=row.start)
