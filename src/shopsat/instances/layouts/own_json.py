"""shopsat's own JSON layout, which can hold every rule."""

from collections.abc import Callable
from typing import Any, TypeVar

from shopsat.instances.layouts import flexible
from shopsat.model.feature import features
from shopsat.model.instance import Instance, Job, Operation, Setup, check_size
from shopsat.support.errors import InputError, shown, unknown

HOLDS = features("JOB_SHOP OPEN_SHOP MAKESPAN FLOW_TIME RELEASES DEADLINES MIN_LAGS MAX_LAGS SETUPS OPERATORS")

_T = TypeVar("_T")


class _PlacedError(InputError):
    """An error whose message starts with a path such as `jobs[2].operations[0]`."""


def from_data(data: object) -> Instance:
    members = _members(data, ("jobs",), ("name", "problem", "objective", "operators", "setups"))
    if isinstance(members["jobs"], list):
        operations = (job.get("operations") for job in members["jobs"] if isinstance(job, dict))
        check_size(sum(len(items) for items in operations if isinstance(items, list)))
    if members.get("problem") == "flow-shop":
        members["problem"] = "job-shop"
    members["jobs"] = _each(_job, members["jobs"], "jobs")
    members["setups"] = _each(_setup, members.get("setups", []), "setups")
    return Instance(**members)


def to_data(instance: Instance) -> dict[str, object]:
    """The instance as `from_data` reads it, with defaults left out."""
    jobs = [
        _present(
            name=job.name,
            release=job.release or None,
            deadline=job.deadline,
            operations=[
                _present(
                    machine=operation.machine,
                    duration=operation.duration,
                    family=operation.family,
                    min_lag=operation.min_lag or None,
                    max_lag=operation.max_lag,
                )
                for operation in job.operations
            ],
        )
        for job in instance.jobs
    ]
    setups = [
        _present(**{"machine": setup.machine, "from": setup.from_family, "to": setup.to_family, "time": setup.time})
        for setup in instance.setups
    ]
    return _present(
        problem=instance.problem,
        objective=instance.objective,
        operators=instance.operators,
        jobs=jobs,
        setups=setups or None,
    )


def _job(data: object) -> Job:
    members = _members(data, ("operations",), ("name", "release", "deadline"))
    members["operations"] = _each(_operation, members["operations"], "operations")
    return Job(**members)


def _operation(data: object) -> Operation:
    if isinstance(data, dict) and isinstance(data.get("machine"), list):
        raise InputError(f"has a list of machines, so the shop {flexible.REFUSAL}")
    return Operation(**_members(data, ("machine", "duration"), ("family", "min_lag", "max_lag")))


def _setup(data: object) -> Setup:
    members = _members(data, ("to", "time"), ("from", "machine"))
    return Setup(
        from_family=members.get("from"), to_family=members["to"], time=members["time"], machine=members.get("machine")
    )


def _members(data: object, required: tuple[str, ...], optional: tuple[str, ...]) -> dict[str, Any]:
    """The members of a JSON object. A null stands for a member left out."""
    if not isinstance(data, dict):
        raise InputError(f"expected an object with {' and '.join(map(repr, required))}, found {shown(data)}")
    for key in data:
        if key not in required and key not in optional:
            raise unknown("key", key, required + optional)
    for key in required:
        if data.get(key) is None:
            raise InputError(f"the key {key!r} is missing")
    return {key: value for key, value in data.items() if value is not None}


def _each(build: Callable[[object], _T], items: object, key: str) -> list[_T]:
    if not isinstance(items, list):
        raise InputError(f"{key!r} must be a list, found {shown(items)}")
    built: list[_T] = []
    try:
        for item in items:
            built.append(build(item))
    except InputError as error:
        joint = "." if isinstance(error, _PlacedError) else ": "
        raise _PlacedError(f"{key}[{len(built)}]{joint}{error}") from None
    return built


def _present(**members: object) -> dict[str, object]:
    return {key: value for key, value in members.items() if value is not None}
