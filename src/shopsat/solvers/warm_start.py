"""Carrying on from an earlier schedule, which may be of a shop that has changed since."""

from shopsat import _native
from shopsat.instances.answers import AnyResult, answer_in
from shopsat.model.arc import START
from shopsat.model.checker.verdict import check
from shopsat.model.result import Result, ScheduledOperation
from shopsat.model.rows import Matched, choices_in, matched
from shopsat.model.scale import MAX_HORIZON
from shopsat.model.schedule import Schedule
from shopsat.solvers.run import Run
from shopsat.support.errors import Notify


def start_from(run: Run, earlier: AnyResult, notify: Notify) -> None:
    """Only its starts and machines count: what it claims about its value or status is not believed."""
    found = matched(run.instance, answer_in(run.instance, earlier, "start_from").result.schedule)
    rows = tuple(
        ScheduledOperation(job, place, row.start, machine=row.machine, crew=row.crew)
        for (job, place), row in found.items()
    )
    verdict = check(run.instance, Result(status="feasible", schedule=rows))
    model = _model(run, found)
    if verdict and run.shop.term and not run.later_ranks and max(model.start) < MAX_HORIZON:
        run.offer(model)
    elif verdict and _native.is_valid(run.native, model):
        run.keep(model, run.native.value(model))  # timing it anew may cost a later rank, or move it for nothing
        run.offer(model)
    elif not found:
        notify("the start has no schedule for these jobs, and was not used")
    else:
        reason = verdict.violations[0] if verdict.violations else "it ends past the horizon"
        notify(f"the start no longer fits, and is used only as a guide: {reason}")
        run.guide = model
        run.consider(_native.schedule_like(run.native, model, run.stop))


def _model(run: Run, found: Matched) -> Schedule:
    """In ticks: rounding every start down keeps a valid schedule valid. A new operation follows its predecessor."""
    shop = run.shop
    rows = [found.get((index, position)) for index, job in enumerate(shop.jobs) for position in range(len(job))]
    starts = [
        min(max(shop.ticks(row.start) if row else 0, shop.earliest(op)), MAX_HORIZON) for op, row in enumerate(rows)
    ]
    machines = [row.machine if row else None for row in rows]
    model = Schedule(starts, choices_in(shop, machines, [row.crew if row else {} for row in rows]))
    for before, leaves, lag, after, reaches in zip(*shop.arcs, strict=True):
        if reaches == START:  # work that rests may begin long before a later point
            least = starts[before] + shop.work_until(model.choice[before], leaves) + lag
            starts[after] = min(max(starts[after], least), MAX_HORIZON)
    return model
