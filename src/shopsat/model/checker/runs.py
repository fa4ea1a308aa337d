"""An operation as a schedule runs it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from shopsat.model.checker.working_time import WorkingTimes
from shopsat.model.instance import Job, Setup
from shopsat.model.operation import Operation, choice_on
from shopsat.support.errors import shown
from shopsat.support.numbers import Exact, exact, written


class Run(NamedTuple):
    start: Exact
    end: Exact
    job: Job
    position: int
    operation: Operation
    machine: str

    def __str__(self) -> str:
        return (
            f"job {shown(self.job.name)} operation {self.position} "
            f"(machine {shown(self.machine)}, {written(self.start)} to {written(self.end)})"
        )


Runs = list[list[Run]]


def run_of(job: Job, position: int, start: Exact, machine: str | None, working: WorkingTimes) -> Run:
    operation = job.operations[position]
    choice = choice_on(operation, machine)
    assert choice is not None
    duration = exact(choice.duration)
    end = working[choice.machine].done(start, duration) if operation.pausable else start + duration
    return Run(start, end, job, position, operation, choice.machine)


def in_time_order(runs: Iterable[Run]) -> list[Run]:
    """The runs that occupy something: those of duration 0 do not."""
    return sorted((run for run in runs if run.end > run.start), key=lambda run: run.start)


def sequences_of(jobs: Runs) -> dict[str, list[Run]]:
    """By machine."""
    sequences = defaultdict(list)
    for run in in_time_order(run for runs in jobs for run in runs):
        sequences[run.machine].append(run)
    return sequences


class SetupTimes:
    def __init__(self, setups: Iterable[Setup]) -> None:
        self._times = {(setup.machine, setup.from_family, setup.to_family): exact(setup.time) for setup in setups}

    def between(self, before: Run | None, after: Run) -> Exact:
        """`before` is None for a machine's first."""
        families = (before and (before.operation.family or before.job.name), after.operation.family or after.job.name)
        return self._times.get((after.machine, *families), self._times.get((None, *families), 0))


def overlaps(sequence: list[Run]) -> Iterator[tuple[Run, Run]]:
    latest = None
    for run in sequence:
        if latest is not None and run.start < latest.end:
            yield latest, run
        if latest is None or run.end > latest.end:
            latest = run
