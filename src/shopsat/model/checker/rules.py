"""A function for each rule. It yields a sentence for each place where the schedule breaks it.

A rule takes part of a schedule too, so that fixed starts can be checked alone.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from graphlib import CycleError, TopologicalSorter
from heapq import heappop, heappush
from itertools import pairwise

from shopsat.model.checker.batches import check_batches, turns_of
from shopsat.model.checker.order import check_jobs
from shopsat.model.checker.people import check_pools, check_presence
from shopsat.model.checker.runs import Run, Runs, SetupTimes, in_time_order, overlaps, sequences_of
from shopsat.model.checker.working_time import WorkingTimes
from shopsat.model.feature import Features, features
from shopsat.model.instance import Instance
from shopsat.model.stated_features import step_of
from shopsat.support.errors import shown
from shopsat.support.numbers import Exact, exact, written


def _windows(instance: Instance, jobs: Runs) -> Iterator[str]:
    for job, runs in zip(instance.jobs, jobs, strict=True):
        for run in runs:
            if run.start < exact(job.release):
                yield f"{run} starts before the job's release at {written(job.release)}"
            elif run.start < exact(run.operation.release):
                yield f"{run} starts before its release at {written(run.operation.release)}"
            if job.deadline is not None and run.end > exact(job.deadline):
                yield f"{run} ends after the job's deadline at {written(job.deadline)}"


def _machines(instance: Instance, jobs: Runs) -> Iterator[str]:
    setup = SetupTimes(instance.setups).between
    working = WorkingTimes(instance.breaks)
    for machine, sequence in turns_of(instance, jobs).items():
        done, counted = working[machine].done, " of working time" * bool(working[machine].breaks)
        for first, second in overlaps(sequence):
            if second.start >= first.end:
                yield f"{second} starts while {first} blocks the machine, until {written(first.leaves)}"
            elif machine in instance.batches:
                yield f"{first} and {second} overlap, but the members of a batch start together"
            else:
                yield f"{first} and {second} overlap, but a machine runs one operation at a time"
        if 0 <= sequence[0].start < done(0, needed := setup(None, sequence[0])):
            yield f"{sequence[0]} is first on its machine, which needs a setup of {written(needed)}{counted} before it"
        for first, second in pairwise(sequence if instance.setups else ()):
            if (needed := setup(first, second)) and first.leaves <= second.start < done(first.leaves, needed):
                idle = written(second.start - first.leaves) + " from the end of its blocking" * (
                    first.leaves > first.end
                )
                yield f"{second} follows {first} after {idle}, but the setup takes {written(needed)}{counted}"


def _operators(instance: Instance, jobs: Runs) -> Iterator[str]:
    if instance.operators is None:
        return
    running: list[tuple[Exact, int, Run]] = []  # a heap by end
    for number, run in enumerate(in_time_order(run for runs in jobs for run in runs)):
        while running and running[0][0] <= run.start:
            heappop(running)
        if len(running) < instance.operators:
            heappush(running, (run.end, number, run))
        else:
            other = running[0][2]
            yield f"{run} starts while all operators are busy (there are {instance.operators}), one with {other}"


def _assemblies(instance: Instance, jobs: Runs) -> Iterator[str]:
    by_name = {job.name: runs for job, runs in zip(instance.jobs, jobs, strict=True)}
    for job, runs in zip(instance.jobs, jobs, strict=True):
        for part in (part for part in job.after if runs and by_name[part]):
            first, last = min(runs, key=lambda run: run.start), max(by_name[part], key=lambda run: run.end)
            if first.start < last.end:
                yield f"{first} starts before the end of {last}, but its job comes after that one"


def _breaks(instance: Instance, jobs: Runs) -> Iterator[str]:
    for run in in_time_order(run for runs in jobs for run in runs if instance.breaks):
        if run.operation.pausable:
            if rest := run.working.in_the_way(run.start, run.start):
                yield f"{run} starts during {rest}"
            elif (
                (cycle := run.working.cycle)
                and not cycle.work
                and not run.working.done_if_ever(run.start, run.duration)
            ):
                yield f"{run} never ends, since its machine and its crew have no more hours in common"
        elif rest := run.working.in_the_way(run.start, run.end):
            yield f"{run} runs into {rest}, and is not pausable"


def _step(instance: Instance, jobs: Runs) -> Iterator[str]:
    step = step_of(instance)
    for run in (run for runs in jobs for run in runs if step and run.start % step):
        yield f"{run} does not start at a multiple of the step, {written(step or 0)}; --step sets another"


def _under_way(instance: Instance, jobs: Runs) -> Iterator[str]:
    now = exact(instance.now)
    for run in (run for runs in jobs for run in runs):
        if (fixed := run.operation.start) is not None and run.start != exact(fixed):
            yield f"{run} must start at {written(fixed)}, its fixed start"
        elif fixed is None and 0 <= run.start < now:
            yield f"{run} starts before now, which is {written(now)}"


def _one_order(instance: Instance, jobs: Runs) -> Iterator[str]:
    if instance.problem != "permutation-flow-shop":
        return
    ahead: dict[str, dict[str, str]] = defaultdict(dict)  # by job: those directly before it, and on which machine
    for machine, sequence in sequences_of(jobs).items():
        for first, second in pairwise(sequence):
            if first.job is not second.job:
                ahead[second.job.name].setdefault(first.job.name, machine)
    try:
        TopologicalSorter(ahead).prepare()
    except CycleError as error:
        steps = [f"{shown(a)} before {shown(b)} on machine {shown(ahead[b][a])}" for a, b in pairwise(error.args[1])]
        yield f"the machines do not follow one order of the jobs: {', '.join(steps[:12])}" + ", ..." * (len(steps) > 12)


RULES: dict[Callable[[Instance, Runs], Iterator[str]], Features] = {
    _windows: features("RELEASES DEADLINES OPERATION_RELEASES"),
    check_jobs: features("JOB_SHOP OPEN_SHOP MIN_LAGS MAX_LAGS TRAVEL OVERLAP"),
    _machines: features("SETUPS CHOICES BLOCKING"),
    check_batches: features("BATCHES"),
    _operators: features("OPERATORS"),
    _assemblies: features("ASSEMBLY"),
    check_pools: features("POOLS SKILLS"),
    check_presence: features("PARTIAL_ABSENCES"),
    _breaks: features("BREAKS PAUSABLE ABSENCES"),
    _under_way: features("NOW FIXED_STARTS"),
    _step: features("STEP"),
    _one_order: features("PERMUTATION"),
}
"""With the features that each one checks."""
