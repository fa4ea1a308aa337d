"""A conflict in plain sentences."""

from collections import defaultdict
from collections.abc import Sequence

from shopsat.model.clock import Clock
from shopsat.model.instance import Instance, Job
from shopsat.model.operation import choices_of, quickest
from shopsat.model.result import Conflict
from shopsat.model.stated_features import lagged, step_of
from shopsat.support.errors import shown
from shopsat.support.numbers import Exact, Number, exact, written

_MOST_NAMED = 12


def explanation(instance: Instance, conflict: Conflict, delay_known: bool, one_order: bool) -> str:
    """A sentence on each line. Without `delay_known`, a missing delay means only that time ran out."""
    jobs, clock = {job.name: job for job in instance.jobs}, instance.clock
    names = _listed(list(map(shown, conflict.jobs)))
    alone = len(conflict.jobs) == 1
    lines = [
        f"Job {names} cannot keep its own limits." if alone else f"Jobs {names} clash: their limits cannot all hold."
    ]
    limited = bool(conflict.deadlines or conflict.max_lags or conflict.starts)
    if not limited:
        lines = [
            f"Job{'s' * (not alone)} {names} cannot run, even with no deadline, given the breaks and what has begun."
        ]
    for name in conflict.jobs[:_MOST_NAMED] if limited else ():
        limits = [_deadline(jobs[name], clock)] if name in conflict.deadlines else []
        limits += [_waits(jobs[name])] if name in conflict.max_lags else []
        limits += [_starts(jobs[name], instance.now, clock)] if name in conflict.starts else []
        lines.append(f"Job {shown(name)} {', and '.join(limits)}.")
    lines += map(_waiting, _chains(conflict.after)[:_MOST_NAMED])
    lines += [f"Nothing else can start before now, {clock.moment(instance.now)}."] * bool(instance.now)
    if conflict.breaks:
        lines.append(f"In the way: {_listed([str(instance.breaks[place]) for place in conflict.breaks])}.")
    lines += ["They would fit if the machines could take the jobs in different orders."] * one_order
    resources = [f"machine {shown(name)}" for name in conflict.machines] + ["the operators"] * conflict.operators
    resources += [f"the pool {shown(name)} of {instance.resources[name]}" for name in conflict.resources]
    if resources:
        setups = ", with the setups" * bool(instance.setups and conflict.machines)
        lines.append(f"There is not enough time on {_listed(resources)}{setups}.")
    if conflict.delay is not None:
        dated = sum(jobs[name].deadline is not None for name in conflict.jobs)
        which = "its deadline" if alone else "their deadlines" if dated > 1 else "that deadline"
        lines.append(f"Moving {which} later by {written(conflict.delay)} would resolve this, and no less would.")
    elif delay_known:
        rest = _listed(["maximum lags"] * bool(conflict.max_lags) + ["fixed starts"] * bool(conflict.starts))
        lines.append(f"No later deadline would help: the {rest or 'other limits'} alone cannot hold.")
    if not conflict.minimal:
        lines.append("The search for the cause was cut short, so this set may not be minimal.")
    elif limited and not alone:
        lines.append("Freeing any one of these jobs of its limits would resolve it too.")
    if step := step_of(instance):
        lines.append(f"This holds for starts in steps of {written(step)}; --step sets a finer one.")
    if conflict.deadlines and instance.provenance.due_as_deadline:
        lines.append("These deadlines are the table's due dates. With --objective tardiness they may be missed.")
    return "\n".join(lines)


def shortage(instance: Instance, job: Job, position: int, pool: str) -> str:
    need, capacity = job.operations[position].needs[pool], instance.resources[pool]
    return (
        f"Job {shown(job.name)} operation {position} needs {need} of the pool {shown(pool)}, which has {capacity}.\n"
        f"It can never run: lower its need, or raise the capacity to {need}."
    )


def no_gap(job: Job, position: int, longest: Sequence[Exact]) -> str:
    """`longest` is by choice: the most time between two of its machine's breaks."""
    fits = [
        f"it takes {written(choice.duration)} on machine {shown(choice.machine)}, "
        f"which works at most {written(most)} at a stretch"
        for choice, most in zip(choices_of(job.operations[position]), longest, strict=True)
    ]
    return (
        f"Job {shown(job.name)} operation {position} fits between no two breaks: {'; '.join(fits[:_MOST_NAMED])}.\n"
        "If it may rest during a break, make it pausable; --pausable does that for every operation."
    )


def _starts(job: Job, now: Number, clock: Clock) -> str:
    starts = [
        f"operation {position} at {clock.moment(op.start)}"
        for position, op in enumerate(job.operations)
        if op.start is not None and op.start >= now
    ]
    return f"has the fixed start of {_listed(starts)}"


def _waiting(chain: list[str]) -> str:
    return f"Job {shown(chain[0])} must wait for {', which must wait for '.join(map(shown, chain[1:]))}."


def _chains(links: Sequence[tuple[str, str]]) -> list[list[str]]:
    """Each link is in one of them."""
    parts = defaultdict(list)
    for job, part in links:
        parts[job].append(part)
    waited_for = {part for _, part in links}
    chains = []
    for first in sorted(parts, key=lambda job: job in waited_for):
        while parts[first]:
            chains.append(chain := [first])
            while parts[chain[-1]]:
                chain.append(parts[chain[-1]].pop(0))
    return chains


def _deadline(job: Job, clock: Clock) -> str:
    length = sum(exact(quickest(op).duration) for op in job.operations) + sum(exact(op.min_lag) for op in lagged(job))
    release = f"is released at {clock.moment(job.release)}, " if job.release else ""
    return f"{release}takes at least {written(length)} and must end by its deadline, {clock.moment(job.deadline or 0)}"


def _waits(job: Job) -> str:
    waits = [
        f"{written(op.max_lag)} after {' or '.join(shown(choice.machine) for choice in choices_of(op))}"
        for op in lagged(job)
        if op.max_lag is not None
    ]
    if len(waits) > 1 and all(op.max_lag == 0 for op in lagged(job)):
        return "has a maximum lag of 0 throughout"
    return f"has a maximum lag of {_listed(waits)}"


def _listed(items: Sequence[str]) -> str:
    if len(items) > _MOST_NAMED:
        items = [*items[:_MOST_NAMED], f"{len(items) - _MOST_NAMED:,} more"]
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))
