"""Operations that start together on a batch machine are a batch."""

from collections.abc import Iterator
from itertools import groupby

from shopsat.model.checker.runs import Run, Runs, sequences_of
from shopsat.model.instance import Instance
from shopsat.support.errors import shown
from shopsat.support.numbers import exact, written


def batches_of(instance: Instance, jobs: Runs) -> dict[str, list[list[Run]]]:
    """By batch machine."""
    return _batches(instance, sequences_of(jobs) if instance.batches else {})


def turns_of(instance: Instance, jobs: Runs) -> dict[str, list[Run]]:
    """Each machine's sequence, in which a batch is just its member that lets go last."""
    sequences = sequences_of(jobs)
    for machine, batches in _batches(instance, sequences).items():
        sequences[machine] = [max(batch, key=lambda run: run.leaves) for batch in batches]
    return sequences


def check_batches(instance: Instance, jobs: Runs) -> Iterator[str]:
    for run in (run for runs in jobs if instance.batches for run in runs if run.machine in instance.batches):
        if (size := run.operation.size) > (capacity := instance.batches[run.machine]):
            yield f"{run} has the size {written(size)}, but its machine takes only {written(capacity)}"
    for machine, batches in batches_of(instance, jobs).items():
        for first, *others in batches:
            for other in others:
                if difference := _difference(first, other):
                    yield f"{first} and {other} start together, but cannot share a batch: {difference}"
            load = sum(exact(run.operation.size) for run in (first, *others))
            if others and load > exact(instance.batches[machine]):
                yield (
                    f"{first} is in a batch of {len(others) + 1} whose sizes add up to {written(load)}, "
                    f"but its machine takes only {written(instance.batches[machine])}"
                )


def _batches(instance: Instance, sequences: dict[str, list[Run]]) -> dict[str, list[list[Run]]]:
    return {
        machine: [list(batch) for _, batch in groupby(sequence, key=lambda run: run.start)]
        for machine, sequence in sequences.items()
        if machine in instance.batches
    }


def _difference(one: Run, other: Run) -> str:
    if one.family != other.family:
        return f"their families are {shown(one.family)} and {shown(other.family)}"
    if one.duration != other.duration:
        return f"their durations are {written(one.duration)} and {written(other.duration)}"
    return "they do not end together" * (one.end != other.end)
