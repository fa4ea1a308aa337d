"""Carrying on from an earlier schedule, which may be of a shop that has changed since."""

from shopsat import _native
from shopsat.model.checker.checking import check
from shopsat.model.instance import Instance
from shopsat.model.result import Result, ScheduledOperation
from shopsat.model.rows import choices_in
from shopsat.model.scaling import MAX_HORIZON
from shopsat.model.schedule import Schedule
from shopsat.solvers.run import Run
from shopsat.support.errors import InputError, Notify, shown

_Found = dict[tuple[int, int], ScheduledOperation]  # by job and position in the shop as it is now


def start_from(run: Run, earlier: Result, notify: Notify) -> None:
    """Only its starts and machines count: what it claims about its value or status is not believed."""
    if not isinstance(earlier, Result):
        raise InputError(f"start_from must be a Result, found {shown(earlier)}; shopsat.read_result reads one")
    found = _found(run.instance, earlier)
    rows = tuple(ScheduledOperation(job, place, row.start, machine=row.machine) for (job, place), row in found.items())
    verdict = check(run.instance, Result(status="feasible", schedule=rows))
    model = _model(run, found)
    if verdict and max(model.start) < MAX_HORIZON:
        run.offer(model)
    elif not found:
        notify("the start has no schedule for these jobs, and was not used")
    else:
        reason = verdict.violations[0] if verdict.violations else "it ends far past the horizon"
        notify(f"the start no longer fits, and is used only as a guide: {reason}")
        run.guide = model
        if (schedule := _native.schedule_like(run.native, model, run.stop)) is not None:
            run.offer(schedule)


def _found(instance: Instance, earlier: Result) -> _Found:
    """Jobs are found by name where the rows have this shop's names, so that adding or removing one shifts nothing."""
    places = {job.name: index for index, job in enumerate(instance.jobs)}
    by_name = any(row.job_name in places for row in earlier.schedule)
    found = {}
    for row in earlier.schedule:
        job = places.get(row.job_name, -1) if by_name and row.job_name is not None else row.job
        if 0 <= job < len(instance.jobs) and 0 <= row.operation < len(instance.jobs[job].operations):
            found[job, row.operation] = row
    return found


def _model(run: Run, found: _Found) -> Schedule:
    """In ticks: rounding every start down keeps a valid schedule valid. A new operation follows its predecessor."""
    shop = run.shop
    rows = [found.get((index, position)) for index, job in enumerate(shop.jobs) for position in range(len(job))]
    starts = [
        min(max(shop.ticks(row.start) if row else 0, shop.release[job]), MAX_HORIZON)
        for row, job in zip(rows, shop.job_of, strict=True)
    ]
    model = Schedule(starts, choices_in(shop, [row.machine if row else None for row in rows]))
    for before, after, lag, _ in zip(*shop.precedences, strict=True):
        starts[after] = min(max(starts[after], shop.end(model, before) + lag), MAX_HORIZON)
    return model
