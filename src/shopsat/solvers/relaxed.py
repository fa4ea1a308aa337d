"""A shop without some of what holds its jobs up, to see whether they still clash."""

from collections.abc import Collection
from dataclasses import replace
from itertools import count, pairwise, product
from typing import Any

from shopsat.model.instance import Instance, Job
from shopsat.model.operation import Choice, Operation, choices_of
from shopsat.model.travel import Travel, travel_times

Contended = tuple[str, str]  # "machine", "pool", "skill" or "operators", and its name


def only_at(instance: Instance, places: Collection[tuple[str, int]], field: str, lifted: Any) -> Instance:
    """That field is lifted from all other operations. Each place is a job's name and a position."""
    kept = set(places)

    def changed(job: Job, position: int, operation: Operation) -> Operation:
        stays = (job.name, position) in kept or not getattr(operation, field)
        return operation if stays else replace(operation, **{field: lifted})

    jobs = [
        replace(job, operations=[changed(job, *each) for each in enumerate(job.operations)]) for job in instance.jobs
    ]
    return replace(instance, jobs=jobs)


def resources_of(instance: Instance) -> list[Contended]:
    """A person is among the pools only if needed by name."""
    needed = {name for job in instance.jobs for operation in job.operations for name in operation.needs}
    found = [("operators", "")] * (instance.operators is not None)
    found += [("pool", name) for name in instance.pools if name in needed]
    found += [("skill", name) for name in instance.skills if name in needed]
    return found + [("machine", name) for name in instance.machines]


def contending_for(instance: Instance, resources: Collection[Contended]) -> Instance:
    """Each choice of any other machine gets one of its own, with no setup. Nothing else is needed."""
    machines = {name for kind, name in resources if kind == "machine"}
    needed = {name for kind, name in resources if kind in ("pool", "skill")}
    unused, numbers = "~" * max(map(len, instance.machines)), count()
    stands_for = {machine: machine for machine in instance.machines if machine in machines}

    def machine_for(name: str) -> str:
        fresh = name if name in machines else f"{unused} {next(numbers)}"
        stands_for[fresh] = name
        return fresh

    def apart(operation: Operation) -> Operation:
        choices = [Choice(machine_for(each.machine), each.duration) for each in instance.ways(operation)]
        needs = {name: amount for name, amount in operation.needs.items() if name in needed}
        return replace(operation, machine=None, duration=None, choices=choices, needs=needs)

    jobs = [replace(job, operations=list(map(apart, job.operations))) for job in instance.jobs]
    setups = {
        (each.from_family, each.to_family, machine): replace(each, machine=machine)
        for each in instance.setups
        if each.machine is None
        for machine in sorted(machines)
    }
    setups |= {(each.from_family, each.to_family, each.machine): each for each in instance.setups if each.machine}
    own = [each for each in instance.breaks if each.machine is not None]
    copies = [
        replace(each, machine=new) for new, old in stands_for.items() for each in own if each.machine == old != new
    ]
    return replace(
        instance,
        jobs=jobs,
        operators=instance.operators if ("operators", "") in resources else None,
        setups=list(setups.values()),
        breaks=[*instance.breaks, *copies],
        travel=_travel_between(instance, jobs, stands_for) if instance.travel else (),
    )


def _travel_between(instance: Instance, jobs: list[Job], stands_for: dict[str, str]) -> list[Travel]:
    times = travel_times(instance.travel)
    return [
        Travel(from_machine=first.machine, to_machine=second.machine, time=time)
        for job in jobs
        for ways in pairwise(map(choices_of, job.operations))
        for first, second in product(*ways)
        if (time := times.get((stands_for[first.machine], stands_for[second.machine])))
    ]
