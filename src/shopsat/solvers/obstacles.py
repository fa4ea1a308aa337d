"""Reasons for which a shop has no schedule, that take no search."""

from collections.abc import Iterator
from dataclasses import replace

from shopsat.model.checker.rules import RULES
from shopsat.model.checker.verdict import runs_in
from shopsat.model.instance import Instance
from shopsat.model.operation import Operation
from shopsat.model.result import Conflict, ScheduledOperation
from shopsat.model.shares import keeping_shares
from shopsat.solvers.unmet_needs import unmet_needs
from shopsat.support.errors import shown
from shopsat.support.numbers import as_time, written


def obstacles(instance: Instance) -> Iterator[Conflict]:
    yield from unmet_needs(instance)
    for names, sentence in (*_out_of_turn(instance), *_broken_by_fixed_starts(instance)):
        why = f"The fixed starts break a rule: {sentence}.\nChange that rule, or the start."
        yield Conflict(jobs=names, starts=names, minimal=len(names) == 1, explanation=why)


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


def _has_one_way(instance: Instance, operation: Operation) -> bool:
    return not operation.choices and (not operation.pausable or instance.skills.keys().isdisjoint(operation.needs))


def _broken_by_fixed_starts(instance: Instance) -> Iterator[tuple[tuple[str, ...], str]]:
    """The checker, on the operations whose start, machine and end are given. Setups count only in the past, where
    nothing else can come between two of them."""
    fixed = [
        (ScheduledOperation(index, position, as_time(operation.start, "start")), operation)
        for index, job in enumerate(instance.jobs)
        for position, operation in enumerate(job.operations)
        if operation.start is not None
    ]
    rows = tuple(row for row, operation in fixed if _has_one_way(instance, operation))
    past = tuple(row for row in rows if row.start < instance.now and len(rows) == len(fixed))
    for shop, part in (
        ((keeping_shares(replace(instance, setups=()), instance), rows), (instance, past)) if rows else ()
    ):
        runs = runs_in(shop, part)
        for sentence in (sentence for rule in RULES for sentence in rule(shop, runs)):
            named = [own[0].job.name for own in runs if own and shown(own[0].job.name) in sentence]
            yield tuple(named), sentence
            return
