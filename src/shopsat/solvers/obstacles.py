"""Reasons for which a shop has no schedule, that take no search."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from shopsat.model.checker.rules import RULES
from shopsat.model.checker.verdict import runs_in
from shopsat.model.checker.working_time import WorkingTime, WorkingTimes
from shopsat.model.instance import Instance, Job
from shopsat.model.operation import choices_of, quickest, short_pool
from shopsat.model.result import Conflict, ScheduledOperation
from shopsat.reports.conflict import no_gap, shortage
from shopsat.support.errors import shown
from shopsat.support.numbers import Exact, as_time, exact, written

_MOST_LOOKED_AT = 10_000  # stretches between breaks, for one operation


def obstacles(instance: Instance) -> Iterator[Conflict]:
    working = WorkingTimes(instance.breaks)
    for job in instance.jobs:
        for position, operation in enumerate(job.operations):
            if operation.needs and quickest(operation).duration and (pool := short_pool(operation, instance.resources)):
                why = shortage(instance, job, position, pool)
                yield Conflict(jobs=(job.name,), minimal=True, resources=(pool,), explanation=why)
            if instance.breaks and not operation.pausable and operation.start is None:
                yield from _between_no_breaks(instance, job, position, working)
    for names, sentence in (*_out_of_turn(instance), *_broken_by_fixed_starts(instance)):
        why = f"The fixed starts break a rule: {sentence}.\nChange that rule, or the start."
        yield Conflict(jobs=names, starts=names, minimal=len(names) == 1, explanation=why)


def _between_no_breaks(instance: Instance, job: Job, position: int, working: WorkingTimes) -> Iterator[Conflict]:
    choices, earliest = choices_of(job.operations[position]), max(exact(job.release), exact(instance.now))
    if not any(_may_fit(working[choice.machine], earliest, exact(choice.duration)) for choice in choices):
        machines = tuple(choice.machine for choice in choices)
        breaks = tuple(
            place for place, each in enumerate(instance.breaks) if each.every and each.machine in (None, *machines)
        )
        longest = [cycle.longest for machine in machines if (cycle := working[machine].cycle)]
        why = no_gap(job, position, longest)
        yield Conflict(jobs=(job.name,), minimal=True, machines=machines, breaks=breaks, explanation=why)


def _may_fit(working: WorkingTime, earliest: Exact, duration: Exact) -> bool:
    """One that is too long for the cycle may still run before all of the recurring breaks have begun."""
    if working.cycle is None or duration <= working.cycle.longest:
        return True
    early = takewhile(lambda stretch: stretch[0] < working.steady, working.stretches(earliest))
    return any(
        end is None or start + duration <= end or seen > _MOST_LOOKED_AT for seen, (start, end) in enumerate(early)
    )


def _out_of_turn(instance: Instance) -> Iterator[tuple[tuple[str, ...], str]]:
    """An operation has begun, and one that must come before it has not."""
    jobs = {job.name: job for job in instance.jobs}
    for job in instance.jobs:
        for position, operation in enumerate(job.operations):
            if operation.start is None or operation.start >= instance.now:
                continue
            before = [(job, place) for place in range(position) if instance.problem != "open-shop"]
            before += [(jobs[part], place) for part in job.after for place in range(len(jobs[part].operations))]
            for other, place in before:
                if other.operations[place].start is None:
                    yield (
                        (job.name,),
                        (
                            f"job {shown(job.name)} operation {position} began at {written(operation.start)}, but job "
                            f"{shown(other.name)} operation {place} must come first, "
                            f"and has not begun by now, {written(instance.now)}"
                        ),
                    )


def _broken_by_fixed_starts(instance: Instance) -> Iterator[tuple[tuple[str, ...], str]]:
    """The checker, on the operations whose start and machine are given. Setups count only in the past, where nothing
    else can come between two of them."""
    fixed = [
        (ScheduledOperation(index, position, as_time(operation.start, "start")), operation)
        for index, job in enumerate(instance.jobs)
        for position, operation in enumerate(job.operations)
        if operation.start is not None
    ]
    rows = tuple(row for row, operation in fixed if not operation.choices)
    past = tuple(row for row in rows if row.start < instance.now and len(rows) == len(fixed))
    for shop, part in ((replace(instance, setups=()), rows), (instance, past)) if rows else ():
        runs = runs_in(shop, part)
        for sentence in (sentence for rule in RULES for sentence in rule(shop, runs)):
            named = [own[0].job.name for own in runs if own and shown(own[0].job.name) in sentence]
            yield tuple(named), sentence
            return
