"""What must have happened before a step can start, in the few words of a work list."""

from collections.abc import Iterator

from shopsat.analysis.accounts import Accounts
from shopsat.analysis.contention import TAKEN
from shopsat.analysis.timetable import Step
from shopsat.analysis.transfers import share_sent
from shopsat.analysis.wording import length, named, percent, some_of, step_on_machine
from shopsat.support.numbers import Exact, exact


def prerequisites(accounts: Accounts, step: Step) -> Iterator[str]:
    """What its own job must have done; and then whoever is the last to let go of something that it needs."""
    timetable, instance, run = accounts.timetable, accounts.timetable.instance, step.run
    ready = max(exact(run.job.release), exact(instance.now) if run.start >= instance.now else 0)
    before, lag = _before_in_job(accounts, step)
    if before is not None:
        yield _after(accounts, before, lag, step)
        ready = max(ready, timetable.transfers.ready((timetable.before_in_job(step) or before).run, run))
    else:
        if run.job.release > instance.now:
            what = "the lag after its finished step" if run.job.name in accounts.begun_jobs else "material"
            yield f"{what}, until {instance.clock.moment(run.job.release)}"
        if run.job.after:
            yield f"part{'s' * (len(run.job.after) > 1)} {some_of(run.job.after)}"
            ready = max(ready, *(accounts.completions[part] for part in run.job.after))
    if run.operation.release > max(instance.now, run.job.release):
        yield f"material, until {instance.clock.moment(run.operation.release)}"
        ready = max(ready, exact(run.operation.release))
    if run.operation.start is not None:
        yield from ["its fixed start"] * (run.start > max(ready, exact(instance.now)))
    elif run.end > run.start:
        yield from _last_to_let_go(accounts, step, ready)


def _after(accounts: Accounts, before: Step, lag: Exact, step: Step) -> str:
    timetable, unit = accounts.timetable, accounts.timetable.instance.unit
    share, travel = (
        share_sent(before.run),
        timetable.transfers.travel((timetable.before_in_job(step) or before).run, step.run),
    )
    what = ("" if share is None else f"the first {percent(share)} of ") + step_on_machine(before)
    waits = [length(lag, unit)] * bool(lag) + [f"{length(travel, unit)} of travel"] * bool(travel)
    return ", then ".join([what, *waits])


def _before_in_job(accounts: Accounts, step: Step) -> tuple[Step | None, Exact]:
    """With the lag since. One that has no length and no id only holds a part of that lag."""
    steps = accounts.timetable.jobs[step.job]
    if accounts.timetable.instance.problem == "open-shop":
        done = (each for each in steps if each.run.start < each.run.end <= step.run.start)
        return max(done, key=lambda each: each.run.end, default=None), 0
    lag: Exact = 0
    for position in reversed(range(step.run.position)):
        run = steps[position].run
        lag += exact(run.operation.min_lag)
        if run.end > run.start or run.operation.id is not None:
            return steps[position], lag
    return None, 0


def _last_to_let_go(accounts: Accounts, step: Step, ready: Exact) -> Iterator[str]:
    """Or whoever is the last to come back."""
    contention, run, what = accounts.contention, step.run, None
    if step.before is not None and step.machine_free > ready:
        what, ready = _behind(named("machine", run.machine), step.before), step.machine_free
    lack, freed = contention.last_taken(step)
    if lack is not None and freed > ready:
        who, ready = "an operator" if lack.pool is None else named("pool", lack.pool), freed
        holder = contention.last_holder(lack, freed) if lack.cause in TAKEN else None
        what = _behind(who, holder) if holder and holder.run.end == freed else f"{who}, back from an absence"
    if away := accounts.awaited_back(step, ready):
        what = f"{named('pool', away.pool or '')}, back from an absence"
    yield from filter(None, [what])


def _behind(what: str, holder: Step) -> str:
    return f"{what}, after {named('job', holder.run.job.name)}"
