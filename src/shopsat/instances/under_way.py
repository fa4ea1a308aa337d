"""Carrying a plan on from some moment: what it began before then stays as it is."""

from dataclasses import replace

from shopsat.instances.result_files import read_result
from shopsat.model.instance import Instance, Job
from shopsat.model.operation import Operation, choices_of
from shopsat.model.result import Result, ScheduledOperation
from shopsat.model.rows import matched
from shopsat.support.errors import InputError, located, shown
from shopsat.support.files import PathLike, label
from shopsat.support.numbers import Number, written


def carried_on(instance: Instance, now: Number | None, keep: PathLike | Result | None) -> Instance:
    if now is not None:
        instance = replace(instance, now=now)
    elif keep is not None and not instance.now:
        raise InputError("--keep needs --now, the time up to which the old plan was followed")
    if keep is None:
        return instance
    earlier = keep if isinstance(keep, Result) else read_result(keep)
    with located("keep" if isinstance(keep, Result) else label(keep)):
        names = {job.name for job in instance.jobs}
        rows = matched(
            instance, tuple(row for row in earlier.schedule if row.job_name is None or row.job_name in names)
        )
        if not rows:
            raise InputError("has no schedule for any job of this shop, so there is nothing to keep; jobs go by name")
        begun = {key: row for key, row in rows.items() if row.start < instance.now}
        jobs = [
            replace(
                job, operations=[_kept(job, place, begun.get((index, place))) for place in range(len(job.operations))]
            )
            for index, job in enumerate(instance.jobs)
        ]
    return replace(instance, jobs=jobs, earlier=earlier)


def _kept(job: Job, position: int, row: ScheduledOperation | None) -> Operation:
    operation = job.operations[position]
    if row is None:
        return operation
    choices = [choice for choice in choices_of(operation) if row.machine in (choice.machine, None)]
    if len(choices) != 1:
        fault = f"on machine {shown(row.machine)}, which can no longer do it; put that machine among its choices"
        raise InputError(
            f"job {shown(job.name)} operation {position} began at {written(row.start)} "
            + ("on a machine that its row does not name; add 'machine'" if choices else fault)
        )
    return replace(operation, machine=choices[0].machine, duration=choices[0].duration, choices=(), start=row.start)
