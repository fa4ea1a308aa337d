"""What must have happened before a step can start, in the few words of a work list."""

from collections.abc import Iterator

from shopsat.analysis.accounts import Accounts
from shopsat.analysis.spans import last_moment
from shopsat.analysis.timetable import Step
from shopsat.analysis.wording import length, named, some_of, step_on_machine
from shopsat.support.numbers import Exact, exact


def prerequisites(accounts: Accounts, step: Step) -> Iterator[str]:
    """What its own job must have done; and then whoever is the last to let go of something that it needs."""
    instance, run = accounts.timetable.instance, step.run
    ready = max(exact(run.job.release), exact(instance.now) if run.start >= instance.now else 0)
    before, lag = _before_in_job(accounts, step)
    if before is not None:
        yield step_on_machine(before) + (f", then {length(lag, instance.unit)}" if lag else "")
        ready = max(ready, before.run.end + lag)
    else:
        if run.job.release > instance.now:
            what = "the lag after its finished step" if run.job.name in accounts.begun_jobs else "material"
            yield f"{what}, until {instance.clock.moment(run.job.release)}"
        if run.job.after:
            yield f"part{'s' * (len(run.job.after) > 1)} {some_of(run.job.after)}"
            ready = max(ready, *(accounts.completions[part] for part in run.job.after))
    if run.operation.start is not None:
        yield from ["its fixed start"] * (run.start > max(ready, exact(instance.now)))
    elif run.end > run.start:
        yield from _last_to_let_go(accounts, step, ready)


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
    contention, holder, what = accounts.contention, None, ""
    if step.before is not None and step.before.run.end > ready:
        holder, what, ready = step.before, named("machine", step.run.machine), step.before.run.end
    for need in contention.needs_of(step):
        if (freed := last_moment(contention.shortages(need), step.run.start)) > ready:
            holder, ready = contention.last_to_free(need, freed), freed
            what = "an operator" if need.pool is None else named("pool", need.pool)
    if holder is not None:
        yield f"{what}, after {named('job', holder.run.job.name)}"
