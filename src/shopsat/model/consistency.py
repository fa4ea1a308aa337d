"""That the names in an instance refer to something, and that its rules suit its problem."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Protocol

from shopsat.model.breaks import Break, by_machine, by_resource, cycle_of, require_short_pattern
from shopsat.model.fields import NO_AMOUNTS
from shopsat.model.operation import Choice, Operation, choices_of
from shopsat.support.errors import InputError, located, shown, unknown
from shopsat.support.numbers import Number, written


class _Job(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def operations(self) -> Sequence[Operation]: ...


class _Instance(Protocol):
    """What is read of an `Instance`, whose own module needs this one."""

    @property
    def jobs(self) -> Sequence[_Job]: ...
    @property
    def problem(self) -> str: ...
    @property
    def machines(self) -> Sequence[str]: ...
    @property
    def resources(self) -> Mapping[str, int]: ...
    @property
    def pools(self) -> Mapping[str, int]: ...
    @property
    def people(self) -> Sequence[str]: ...
    @property
    def skills(self) -> Mapping[str, Sequence[str]]: ...
    @property
    def batches(self) -> Mapping[str, Number]: ...
    @property
    def travel(self) -> Sequence[object]: ...
    @property
    def breaks(self) -> Sequence[Break]: ...
    def ways(self, operation: Operation) -> Sequence[Choice]: ...


def check_consistency(instance: _Instance) -> None:
    _check_skills(instance)
    _check_breaks(instance)
    _check_needs(instance)
    if instance.batches:
        _check_batches(instance)
    if instance.problem == "open-shop":
        _refuse_ordered_rules(instance)


def _placed(instance: _Instance) -> Iterator[tuple[int, int, Operation]]:
    return ((index, *each) for index, job in enumerate(instance.jobs) for each in enumerate(job.operations))


def _check_skills(instance: _Instance) -> None:
    pools = instance.pools
    for skill in instance.skills:
        if skill in pools:
            other = "a pool under 'resources'" if skill in instance.resources else "a person"
            raise InputError(f"skills: {shown(skill)} is the name of both a skill and {other}; rename one")
    for person in instance.people:
        if pools[person] != 1:
            raise InputError(
                f"resources[{shown(person)}] is {pools[person]}, but whoever has a skill is a pool of 1; "
                "list each person or tool by a name of its own"
            )


def _check_breaks(instance: _Instance) -> None:
    pools = instance.pools
    for index, each in enumerate(instance.breaks):
        if each.resource is not None and each.resource not in pools:
            with located(f"breaks[{index}].resource"):
                if each.resource in instance.skills:
                    raise InputError(f"{shown(each.resource)} is a skill; name the person who is away")
                if each.resource in instance.machines:
                    raise InputError(f"{shown(each.resource)} is a machine; name it under 'machine'")
                if pools:
                    raise unknown("person or pool", each.resource, pools)
                raise InputError(f"unknown person or pool {shown(each.resource)}; list it in 'skills' or 'resources'")
    for machine, breaks in by_machine(instance.breaks).items():
        with located("breaks" if machine is None else f"breaks, for machine {shown(machine)}"):
            cycle_of(breaks)
    for resource, breaks in by_resource(instance.breaks).items():
        with located(f"breaks, for {shown(resource)}"):
            cycle_of(breaks)
    if any(each.resource is not None for each in instance.breaks):
        with located("breaks, for machines and people together"):
            require_short_pattern(instance.breaks)


def _check_needs(instance: _Instance) -> None:
    known = {**instance.pools, **instance.skills}
    for index, job in enumerate(instance.jobs):
        for position, operation in enumerate(job.operations):
            for name in () if operation.needs is NO_AMOUNTS else operation.needs:
                if name not in known:
                    with located(f"jobs[{index}].operations[{position}].needs"):
                        if known:
                            raise unknown("skill, person or pool" if instance.skills else "pool", name, known)
                        raise InputError(
                            f"unknown pool {shown(name)}; give its capacity under 'resources', "
                            "or if it is a skill, its people under 'skills'"
                        )


def _check_batches(instance: _Instance) -> None:
    if instance.problem == "permutation-flow-shop":
        raise InputError("a permutation flow shop cannot have batches; remove them or make the problem a job shop")
    for index, position, operation in _placed(instance):
        if not instance.ways(operation):
            largest = max((choice.machine for choice in choices_of(operation)), key=instance.batches.__getitem__)
            raise InputError(
                f"jobs[{index}].operations[{position}].size: none of its machines takes a size of "
                f"{written(operation.size)}, and the largest, {shown(largest)}, takes "
                f"{written(instance.batches[largest])}; split the lot, or give it a larger machine"
            )


def _refuse_ordered_rules(instance: _Instance) -> None:
    cure = "which an open shop cannot have; remove them or make the problem a job shop"
    for job in instance.jobs:
        if any(operation.min_lag or operation.max_lag is not None for operation in job.operations):
            raise InputError(f"job {shown(job.name)} has time lags, {cure}")
    cure = "needs a job's order, which an open shop does not have; remove it or make the problem a job shop"
    if instance.travel:
        raise InputError(f"travel {cure}")
    for index, position, operation in _placed(instance):
        if operation.blocking or operation.send_ahead is not None:
            key = "blocking" if operation.blocking else "send_ahead"
            raise InputError(f"jobs[{index}].operations[{position}].{key} {cure}")
