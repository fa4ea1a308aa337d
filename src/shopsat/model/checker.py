"""Holds a schedule against the rules, in the user's names and unit.

It reads the Instance as the user stated it, and shares no code with any engine or encoding: not even the scaling.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import pairwise
from typing import NamedTuple

from shopsat.model.errors import InputError, shown
from shopsat.model.instance import Instance, Job, Operation
from shopsat.model.result import Result, Schedule
from shopsat.model.times import Exact, Time, as_decimal, exact, written


@dataclass(frozen=True, slots=True)
class Check:
    """The broken rules, as sentences, and the schedule's true value if it has every operation. True when valid."""

    violations: tuple[str, ...]
    value: Time | None

    def __bool__(self) -> bool:
        return not self.violations


class _Run(NamedTuple):
    start: Exact
    end: Exact
    job: Job
    position: int
    operation: Operation

    def __str__(self) -> str:
        return (
            f"job {shown(self.job.name)} operation {self.position} "
            f"(machine {shown(self.operation.machine)}, {written(self.start)} to {written(self.end)})"
        )


_Runs = list[list[_Run]]


def check(instance: Instance, result: Result) -> Check:
    """Check the result's schedule, and its value if it states one. A claim of optimality is left to `verify`."""
    if result.objective not in (None, instance.objective):
        raise InputError(
            f"the result is for the objective {result.objective}, but the instance's is {instance.objective}; "
            f"pass --objective {result.objective}"
        )
    if violations := tuple(_coverage(instance, result.schedule)):
        return Check(violations, None)
    starts = {(row.job, row.operation): exact(row.start) for row in result.schedule}
    jobs = [
        [
            _Run(starts[index, position], starts[index, position] + exact(operation.duration), job, position, operation)
            for position, operation in enumerate(job.operations)
        ]
        for index, job in enumerate(instance.jobs)
    ]
    broken = [sentence for rule in (_windows, _jobs, _machines, _operators) for sentence in rule(instance, jobs)]
    value = _value(instance, jobs)
    if result.value is not None and exact(result.value) != value:
        broken.append(f"the {instance.objective} is {written(value)}, but the result says {written(result.value)}")
    return Check(tuple(broken), as_decimal(value))


def _coverage(instance: Instance, schedule: Schedule) -> Iterator[str]:
    """Every operation has exactly one row."""
    if not schedule:
        yield "the result has no schedule"
        return
    seen = set()
    for row in schedule:
        if not 0 <= row.job < len(instance.jobs) or not 0 <= row.operation < len(instance.jobs[row.job].operations):
            yield f"the instance has no job {row.job} with an operation {row.operation} (both count from 0)"
        elif (row.job, row.operation) in seen:
            yield f"job {shown(instance.jobs[row.job].name)} operation {row.operation} is scheduled twice"
        seen.add((row.job, row.operation))
    for index, job in enumerate(instance.jobs):
        for position in range(len(job.operations)):
            if (index, position) not in seen:
                yield f"job {shown(job.name)} operation {position} is not scheduled"


def _windows(instance: Instance, jobs: _Runs) -> Iterator[str]:
    for job, runs in zip(instance.jobs, jobs, strict=True):
        for run in runs:
            if run.start < exact(job.release):
                yield f"{run} starts before the job's release at {written(job.release)}"
            if job.deadline is not None and run.end > exact(job.deadline):
                yield f"{run} ends after the job's deadline at {written(job.deadline)}"


def _jobs(instance: Instance, jobs: _Runs) -> Iterator[str]:
    for runs in jobs:
        if instance.problem == "open-shop":
            for first, second in _overlaps(_in_time_order(runs)):
                yield f"{first} and {second} overlap, but a job runs one operation at a time"
            continue
        for first, second in pairwise(runs):
            wait, least, most = second.start - first.end, first.operation.min_lag, first.operation.max_lag
            if wait < 0:
                yield f"{second} starts before the end of {first}, against the job's order"
            elif wait < exact(least):
                yield f"{second} waits {written(wait)} after {first}, less than the minimum lag {written(least)}"
            elif most is not None and wait > exact(most):
                yield f"{second} waits {written(wait)} after {first}, more than the maximum lag {written(most)}"


def _machines(instance: Instance, jobs: _Runs) -> Iterator[str]:
    setups = {(setup.machine, setup.from_family, setup.to_family): exact(setup.time) for setup in instance.setups}

    def setup(before: _Run | None, after: _Run) -> Exact:
        families = (before and (before.operation.family or before.job.name), after.operation.family or after.job.name)
        return setups.get((after.operation.machine, *families), setups.get((None, *families), 0))

    sequences = defaultdict(list)
    for run in _in_time_order(run for runs in jobs for run in runs):
        sequences[run.operation.machine].append(run)
    for sequence in sequences.values():
        for first, second in _overlaps(sequence):
            yield f"{first} and {second} overlap, but a machine runs one operation at a time"
        if 0 <= sequence[0].start < (needed := setup(None, sequence[0])):
            yield f"{sequence[0]} is first on its machine, which needs a setup of {written(needed)} before it"
        for first, second in pairwise(sequence):
            if 0 <= (idle := second.start - first.end) < (needed := setup(first, second)):
                yield f"{second} follows {first} after {written(idle)}, but the setup takes {written(needed)}"


def _operators(instance: Instance, jobs: _Runs) -> Iterator[str]:
    if instance.operators is None:
        return
    running: list[tuple[Exact, int, _Run]] = []  # a heap by end
    for number, run in enumerate(_in_time_order(run for runs in jobs for run in runs)):
        while running and running[0][0] <= run.start:
            heappop(running)
        if len(running) < instance.operators:
            heappush(running, (run.end, number, run))
        else:
            other = running[0][2]
            yield f"{run} starts while all operators are busy (there are {instance.operators}), one with {other}"


def _in_time_order(runs: Iterable[_Run]) -> list[_Run]:
    """The runs that occupy something: those of duration 0 do not."""
    return sorted((run for run in runs if run.end > run.start), key=lambda run: run.start)


def _overlaps(sequence: list[_Run]) -> Iterator[tuple[_Run, _Run]]:
    latest = None
    for run in sequence:
        if latest is not None and run.start < latest.end:
            yield latest, run
        if latest is None or run.end > latest.end:
            latest = run


def _value(instance: Instance, jobs: _Runs) -> Exact:
    completions = [max(run.end for run in runs) for runs in jobs]
    if instance.objective == "makespan":
        return max(completions)
    return sum(end - exact(job.release) for end, job in zip(completions, instance.jobs, strict=True))
