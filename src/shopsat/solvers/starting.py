"""Carrying on from an earlier schedule, which may be of a shop that has changed since."""

from shopsat import _native
from shopsat.model.checker import check
from shopsat.model.errors import InputError, Notify, shown
from shopsat.model.instance import Instance
from shopsat.model.result import Result, ScheduledOperation
from shopsat.model.scaling import MAX_HORIZON
from shopsat.model.times import Time
from shopsat.solvers.run import Run


def start_from(run: Run, earlier: Result, notify: Notify) -> None:
    """Only its start times count: what it claims about its value or status is not believed."""
    if not isinstance(earlier, Result):
        raise InputError(f"start_from must be a Result, found {shown(earlier)}; shopsat.read_result reads one")
    times = _times(run.instance, earlier)
    rows = tuple(ScheduledOperation(job, operation, start) for (job, operation), start in times.items())
    verdict = check(run.instance, Result(status="feasible", schedule=rows))
    model = _model(run, times)
    if verdict and max(model) < MAX_HORIZON:
        run.offer(model)
    elif not times:
        notify("the start has no schedule for these jobs, and was not used")
    else:
        reason = verdict.violations[0] if verdict.violations else "it ends far past the horizon"
        notify(f"the start no longer fits, and is used only as a guide: {reason}")
        run.guide = model
        if (starts := _native.schedule_like(run.native, model, run.stop)) is not None:
            run.offer(starts)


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


def _model(run: Run, times: dict[tuple[int, int], Time]) -> list[int]:
    """In ticks: rounding every start down keeps a valid schedule valid. A new operation follows its predecessor."""
    shop, model = run.shop, []
    for index, job in enumerate(shop.jobs):
        ready = shop.release[index]
        for position, op in enumerate(job):
            start = shop.ticks(times[index, position]) if (index, position) in times else ready
            model.append(min(max(start, 0 if shop.is_open else ready), MAX_HORIZON))
            ready = model[-1] + shop.duration[op] + shop.min_lag[op]
    return model
