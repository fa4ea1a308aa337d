"""A conflict in plain sentences."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from shopsat.analysis.wording import length
from shopsat.model.breaks import Break
from shopsat.model.clock import Clock
from shopsat.model.instance import Instance, Job
from shopsat.model.operation import choices_of
from shopsat.model.result import Conflict
from shopsat.model.scale_arcs import share_of
from shopsat.model.shares import share_place
from shopsat.model.stated_features import lagged, step_of
from shopsat.model.travel import Travel
from shopsat.support.errors import joined, shown
from shopsat.support.numbers import Exact, Number, exact, written

MOST_NAMED = 12


@dataclass
class Causes:
    """What is at fault, beyond what a `Conflict` has a field for. An operation is a job's name and a position."""

    releases: Sequence[tuple[str, int]] = ()
    travel: Sequence[Travel] = ()
    blocking: Sequence[tuple[str, int]] = ()
    skills: Sequence[str] = ()
    one_order: bool = False


def explanation(instance: Instance, conflict: Conflict, delay_known: bool, causes: Causes) -> str:
    """A sentence on each line. Without `delay_known`, a missing delay means only that time ran out."""
    jobs, clock = {job.name: job for job in instance.jobs}, instance.clock
    names = listed(list(map(shown, conflict.jobs)))
    alone = len(conflict.jobs) == 1
    lines = [
        f"Job {names} cannot keep its own limits." if alone else f"Jobs {names} clash: their limits cannot all hold."
    ]
    limited = bool(conflict.deadlines or conflict.max_lags or conflict.starts)
    has_begun = any(op.start is not None and op.start < instance.now for job in instance.jobs for op in job.operations)
    if not limited:
        hindrances = ["the blocking"] * bool(causes.blocking) + ["the breaks"] * bool(conflict.breaks)
        given = listed(hindrances + ["what has begun"] * has_begun) or "the breaks"
        lines = [f"Job{'s' * (not alone)} {names} cannot run, even with no deadline, given {given}."]
    for name in conflict.jobs[:MOST_NAMED] if limited else ():
        limits = [_deadline(instance, jobs[name])] if name in conflict.deadlines else []
        limits += [_waits(jobs[name], instance.unit)] if name in conflict.max_lags else []
        limits += [_starts(jobs[name], instance.now, clock)] if name in conflict.starts else []
        lines.append(f"Job {shown(name)} {', and '.join(limits)}.")
    lines += map(_waiting, _chains(conflict.after)[:MOST_NAMED])
    lines += _causes(instance, causes)
    lines += [f"Nothing else can start before now, {clock.moment(instance.now)}."] * bool(instance.now)
    if conflict.breaks:
        lines.append(f"In the way: {listed([_break(instance, instance.breaks[place]) for place in conflict.breaks])}.")
    lines += ["They would fit if the machines could take the jobs in different orders."] * causes.one_order
    if causes.blocking and not (limited or conflict.breaks or has_begun):  # so a job is in its own way
        lines.append("That next operation needs a setup on the same machine, which cannot begin while it is blocked.")
    else:
        lines += _contended(instance, conflict, causes.skills)
        lines += _no_common_batch(instance, conflict)
    if conflict.delay is not None:
        dated = sum(jobs[name].deadline is not None for name in conflict.jobs)
        which = "its deadline" if alone else "their deadlines" if dated > 1 else "that deadline"
        delay = _length(conflict.delay, instance.unit)
        lines.append(f"Moving {which} later by {delay} would resolve this, and no less would.")
    elif delay_known:
        rest = listed(["maximum lags"] * bool(conflict.max_lags) + ["fixed starts"] * bool(conflict.starts))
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


def _causes(instance: Instance, causes: Causes) -> Iterator[str]:
    jobs = {job.name: job for job in instance.jobs}
    for name, position in causes.releases[:MOST_NAMED]:
        release = instance.clock.moment(jobs[name].operations[position].release)
        yield f"Job {shown(name)} operation {position} cannot start before its release, {release}."
    if causes.travel:
        ways = [
            f"{_length(way.time, instance.unit)} from {shown(way.from_machine)} to {shown(way.to_machine)}"
            for way in causes.travel
        ]
        yield f"Travel takes {listed(ways)}."
    for name, position in causes.blocking[:MOST_NAMED]:
        machines = " or ".join(shown(way.machine) for way in instance.ways(jobs[name].operations[position]))
        yield f"Job {shown(name)} operation {position} blocks machine {machines} until the job's next operation starts."


def _contended(instance: Instance, conflict: Conflict, skills: Sequence[str]) -> Iterator[str]:
    def machine(name: str) -> str:
        capacity = instance.batches.get(name)
        return f"machine {shown(name)}" + ("" if capacity is None else f" (in batches of up to {written(capacity)})")

    resources = [*map(machine, conflict.machines)] + ["the operators"] * conflict.operators
    with_hours = {each.resource for each in instance.breaks if each.resource and instance.pools[each.resource] == 1}
    people = {*instance.people, *with_hours}
    pools = [name for name in conflict.resources if name not in people]
    resources += [f"the pool {shown(name)} of {instance.resources[name]}" for name in pools]
    if resources:
        setups = ", with the setups" * bool(instance.setups and conflict.machines)
        yield f"There is not enough time on {listed(resources)}{setups}."
    for skill in skills[:MOST_NAMED]:
        own = instance.skills[skill]
        has, does = ("has", "does") if len(own) == 1 else ("have", "do")
        yield f"Only {listed([*map(shown, own)])} {has} the skill {shown(skill)}, and {does} not have enough time."
    skilled = {person for skill in skills for person in instance.skills[skill]}
    if named := [shown(name) for name in conflict.resources if name in people - skilled]:
        yield f"{listed(named)} {'does' if len(named) == 1 else 'do'} not have enough time."


def _no_common_batch(instance: Instance, conflict: Conflict) -> Iterator[str]:
    """For each oven, what keeps the work of these jobs and their parts from running there at once."""
    names = {*conflict.jobs, *(part for _, part in conflict.after)}
    jobs = [job for job in instance.jobs if job.name in names]
    for oven in filter(instance.batches.__contains__, conflict.machines):
        lots = [
            (op.family or job.name, exact(way.duration), exact(op.size))
            for job in jobs
            for op in job.operations
            for way in instance.ways(op)
            if way.machine == oven and way.duration
        ]
        families = [*dict.fromkeys(shown(family) for family, _, _ in lots)]
        durations = [*dict.fromkeys(length(duration, instance.unit) for _, duration, _ in lots)]
        size = sum(size for _, _, size in lots)
        reasons = [f"it has the families {listed(families)}"] * (len(families) > 1)
        reasons += [f"it has the durations {listed(durations)}"] * (len(durations) > 1)
        reasons += [f"its sizes add up to {written(size)}"] * (size > exact(instance.batches[oven]))
        if reasons:
            yield f"The work for {shown(oven)} cannot be one batch: {', and '.join(reasons)}."


def _break(instance: Instance, own: Break) -> str:
    recurs = "" if own.every is None else f" (every {_length(own.every, instance.unit)})"
    return f"{own.subject} from {instance.clock.moment(own.start)} to {instance.clock.moment(own.end)}{recurs}"


def _length(time: Number, unit: str | None) -> str:
    return length(exact(time), unit)


def _starts(job: Job, now: Number, clock: Clock) -> str:
    starts = [
        f"operation {position} at {clock.moment(op.start)}"
        for position, op in enumerate(job.operations)
        if op.start is not None and op.start >= now
    ]
    return f"has the fixed start of {listed(starts)}"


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


def _least_time(instance: Instance, job: Job) -> Exact:
    """With its lags and overlaps, and each operation on its quickest machine."""
    place = share_place(instance) if any(op.send_ahead for op in job.operations) else 1
    durations = [min(exact(way.duration) for way in instance.ways(op)) for op in job.operations]
    start: Exact = 0
    end = durations[0]
    for operation, (own, following) in zip(job.operations, pairwise(durations), strict=False):
        lag, share = exact(operation.min_lag), operation.send_ahead
        start = lag + (end if share is None else start + share_of(own, share, place))
        end = max(start + following, end + lag + share_of(following, share or 1, place))
    return end


def _deadline(instance: Instance, job: Job) -> str:
    least, clock = length(_least_time(instance, job), instance.unit), instance.clock
    release = f"is released at {clock.moment(job.release)}, " if job.release else ""
    return f"{release}takes at least {least} and must end by its deadline, {clock.moment(job.deadline or 0)}"


def _waits(job: Job, unit: str | None) -> str:
    waits = [
        f"{_length(op.max_lag, unit)} after {' or '.join(shown(choice.machine) for choice in choices_of(op))}"
        for op in lagged(job)
        if op.max_lag is not None
    ]
    if len(waits) > 1 and all(op.max_lag == 0 for op in lagged(job)):
        return "has a maximum lag of 0 throughout"
    return f"has a maximum lag of {listed(waits)}"


def listed(items: Sequence[str]) -> str:
    if len(items) > MOST_NAMED:
        items = [*items[:MOST_NAMED], f"{len(items) - MOST_NAMED:,} more"]
    return joined(items)
