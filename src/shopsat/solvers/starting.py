"""Carrying on from an earlier schedule, which may be of a shop that has changed since."""

from shopsat import _native
from shopsat.model.checker.checking import check
from shopsat.model.instance import Instance
from shopsat.model.result import Result, ScheduledOperation
from shopsat.model.scaling import MAX_HORIZON
from shopsat.model.schedule import Schedule
from shopsat.solvers.run import Run
from shopsat.support.errors import InputError, Notify, shown
from shopsat.support.numbers import Time


def start_from(run: Run, earlier: Result, notify: Notify) -> None:
    """Only its start times count: what it claims about its value or status is not believed."""
    if not isinstance(earlier, Result):
        raise InputError(f"start_from must be a Result, found {shown(earlier)}; shopsat.read_result reads one")
    times = _times(run.instance, earlier)
    rows = tuple(ScheduledOperation(job, operation, start) for (job, operation), start in times.items())
    verdict = check(run.instance, Result(status="feasible", schedule=rows))
    model = _model(run, times)
    if verdict and max(model.start) < MAX_HORIZON:
        run.offer(model)
    elif not times:
        notify("the start has no schedule for these jobs, and was not used")
    else:
        reason = verdict.violations[0] if verdict.violations else "it ends far past the horizon"
        notify(f"the start no longer fits, and is used only as a guide: {reason}")
        run.guide = model
        if (schedule := _native.schedule_like(run.native, model, run.stop)) is not None:
            run.offer(schedule)


def _times(instance: Instance, earlier: Result) -> dict[tuple[int, int], Time]:
    """Jobs are found by name where the rows have this shop's names, so that adding or removing one shifts nothing."""
    places = {job.name: index for index, job in enumerate(instance.jobs)}
    by_name = any(row.job_name in places for row in earlier.schedule)
    times = {}
    for row in earlier.schedule:
        job = places.get(row.job_name, -1) if by_name and row.job_name is not None else row.job
        if 0 <= job < len(instance.jobs) and 0 <= row.operation < len(instance.jobs[job].operations):
            times[job, row.operation] = row.start
    return times


def _model(run: Run, times: dict[tuple[int, int], Time]) -> Schedule:
    """In ticks: rounding every start down keeps a valid schedule valid. A new operation follows its predecessor."""
    shop = run.shop
    starts = [
        shop.ticks(times.get((index, position), 0))
        for index, job in enumerate(shop.jobs)
        for position in range(len(job))
    ]
    starts = [min(max(start, shop.release[job]), MAX_HORIZON) for start, job in zip(starts, shop.job_of, strict=True)]
    for before, after, lag, _ in zip(*shop.precedences, strict=True):
        starts[after] = min(max(starts[after], starts[before] + shop.duration[before] + lag), MAX_HORIZON)
    return Schedule(starts, shop.choices.op)
