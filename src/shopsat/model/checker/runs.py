"""An operation as a schedule runs it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import takewhile
from typing import NamedTuple

from shopsat.model.checker.working_time import WorkingTime, WorkingTimes
from shopsat.model.fields import NO_PEOPLE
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
    duration: Exact
    crew: Mapping[str, Sequence[str]]
    working: WorkingTime  # by its machine's breaks, and the absences of all that it holds
    leaves: Exact  # when it lets go of its machine

    @property
    def family(self) -> str:
        return self.operation.family or self.job.name

    @property
    def holds(self) -> dict[str, int]:
        """Of each pool and person."""
        return _held(self.operation, self.crew) if self.duration else {}

    def stretches(self) -> list[tuple[Exact, Exact]]:
        """The times from its start to its end in which it does not rest."""
        if not (self.operation.pausable and self.duration):
            return [(self.start, self.end)]
        begun = takewhile(lambda stretch: stretch[0] < self.end, self.working.stretches(self.start))
        return [(start, self.end if end is None else min(end, self.end)) for start, end in begun]

    def __str__(self) -> str:
        return (
            f"job {shown(self.job.name)} operation {self.position} "
            f"(machine {shown(self.machine)}, {written(self.start)} to {written(self.end)})"
        )


Runs = list[list[Run]]


def run_of(
    job: Job,
    position: int,
    start: Exact,
    machine: str | None,
    working: WorkingTimes,
    crew: Mapping[str, Sequence[str]] = NO_PEOPLE,
) -> Run:
    """By itself, so that it blocks nothing."""
    operation = job.operations[position]
    choice = choice_on(operation, machine)
    assert choice is not None
    duration = exact(choice.duration)
    hours = working.of(choice.machine, _held(operation, crew)) if working.absences else working[choice.machine]
    end = hours.done(start, duration) if operation.pausable else start + duration
    return Run(
        start, end, job, position, operation, choice.machine, duration, crew if duration else NO_PEOPLE, hours, end
    )


def _held(operation: Operation, crew: Mapping[str, Sequence[str]]) -> dict[str, int]:
    if not crew:
        return {name: amount for name, amount in operation.needs.items() if amount}
    named = {name: amount for name, amount in operation.needs.items() if amount and not crew.get(name)}
    return named | {person: 1 for people in crew.values() for person in people if person not in named}


def mark_blocking(runs: list[Run]) -> None:
    """Of one job, in its order."""
    for place, run in enumerate(runs[:-1]):
        if run.operation.blocking and run.duration and runs[place + 1].position == run.position + 1:
            runs[place] = run._replace(leaves=max(run.end, runs[place + 1].start))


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
        families = (before and before.family, after.family)
        return self._times.get((after.machine, *families), self._times.get((None, *families), 0))


def overlaps(sequence: list[Run]) -> Iterator[tuple[Run, Run]]:
    latest = None
    for run in sequence:
        if latest is not None and run.start < latest.leaves:
            yield latest, run
        if latest is None or run.leaves > latest.leaves:
            latest = run
