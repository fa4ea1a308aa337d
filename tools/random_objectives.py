"""Random ranks of sums of terms, and the earlier plan that `changes` needs."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from random import Random

from shopsat import Instance, Operation
from shopsat.model.operation import choices_of
from shopsat.model.terms import TERMS
from shopsat.support.numbers import Number

_FACTORS = ("1", "1", "1", "1", "1", "2", "3", "10", "0.5", "1.25", "0")


def random_ranks(random: Random, forced: Collection[str]) -> str:
    """A term that `forced` names is in some rank, and one that it names with a minus is in none."""
    terms = [name for name in TERMS if f"-{name}" not in forced]
    ranks = [random.choices(terms, k=random.choice((1, 1, 2, 2, 3))) for _ in range(random.choice((1, 2, 2, 2, 3)))]
    for name in terms:
        if name in forced and not any(name in rank for rank in ranks):
            random.choice(ranks).append(name)
    return ", ".join(" + ".join(f"{random.choice(_FACTORS)}*{name}" for name in rank) for rank in ranks)


def with_a_plan(instance: Instance, random: Random, unit: Number) -> Instance:
    """Its operations may overlap, lie far beyond all work, or be on a machine that they cannot take."""

    def planned(operation: Operation, position: int) -> Operation:
        start = random.randint(0, 10) + 5 * position + 60 * (random.random() < 0.05)
        own = [choice.machine for choice in choices_of(operation)]
        machine = random.choice(random.choice(([None], [None], own, own, own, [*instance.machines, "sold"])))
        return replace(operation, planned={"start": start * unit, "machine": machine})

    jobs = [
        replace(
            job, operations=[planned(op, k) if random.random() < 0.8 else op for k, op in enumerate(job.operations)]
        )
        for job in instance.jobs
    ]
    return replace(instance, jobs=jobs, tolerance=random.choice((0, 0, 1, 2, 5)) * unit)


def smaller_objectives(objective: str) -> Iterator[str]:
    """Each that has one term less, or one factor."""
    ranks = [rank.split(" + ") for rank in objective.split(", ")]
    for place, rank in enumerate(ranks):
        for index, part in enumerate(rank):
            for kept in ([], [part.rpartition("*")[2]]):
                less = [*ranks[:place], rank[:index] + kept + rank[index + 1 :], *ranks[place + 1 :]]
                yield ", ".join(" + ".join(parts) for parts in less if parts)
