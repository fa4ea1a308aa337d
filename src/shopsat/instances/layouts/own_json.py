"""shopsat's own JSON layout, which can hold every rule."""

import re
from collections.abc import Callable, Mapping
from datetime import datetime
from functools import lru_cache, partial
from typing import Any, TypeVar

from shopsat.instances.layouts.programmes import quickest_programmes
from shopsat.model.breaks import Break
from shopsat.model.feature import features
from shopsat.model.instance import MAX_CHOICES, MAX_OPERATIONS, Instance, Job, Setup, check_size
from shopsat.model.operation import Choice, Operation
from shopsat.model.travel import Travel
from shopsat.support.errors import InputError, shown, unknown

HOLDS = features(
    "JOB_SHOP OPEN_SHOP PERMUTATION ANY_OBJECTIVE RELEASES DEADLINES MIN_LAGS MAX_LAGS SETUPS OPERATORS "
    "CHOICES ASSEMBLY POOLS BREAKS NOW FIXED_STARTS STEP PAUSABLE DUE_DATES PLANNED "
    "SKILLS ABSENCES PARTIAL_ABSENCES OPERATION_RELEASES TRAVEL OVERLAP BLOCKING BATCHES"
)

_STRING = r'"(?:[^"\\]++|\\.)*+"'
_WORK = re.compile(
    rf'"(?:(duration)"\s*:|(choices)"\s*:\s*\[(?:[^\]"]++|{_STRING})*+'
    rf'|(?:needs|labels|batches|resources)"\s*:\s*\{{(?:[^}}"]++|{_STRING})*+)'
)
"""An operation's own duration, or the list of its choices. Needs and labels are passed over: a key may be any word."""

_OF_OPERATIONS = (
    "family",
    "min_lag",
    "max_lag",
    "needs",
    "pausable",
    "start",
    "release",
    "send_ahead",
    "blocking",
    "size",
    "planned",
    "id",
    "labels",
    "choices",
)

_T = TypeVar("_T")
_Sift = Callable[[list[Choice]], list[Choice]]


class _PlacedError(InputError):
    """An error whose message starts with a path such as `jobs[2].operations[0]`."""


def check_size_of(text: str) -> None:
    """Refuse a shop past the limit without parsing it, which would take seconds and a gigabyte."""
    if text.count('"duration"') <= MAX_OPERATIONS or '"operations"' not in text:
        return
    operations = choices = 0
    for match in _WORK.finditer(text):
        operations += match.lastindex is not None
        if match[2]:
            choices += min(match[0].count("{"), match[0].count('"duration"'))
        if operations > MAX_OPERATIONS or choices > MAX_CHOICES:
            check_size(operations, choices, is_partial=True)


def shows(data: Mapping[str, object]) -> bool:
    """Whether a dict is in this layout, and is no workbook with a sheet named jobs."""
    jobs = data.get("jobs")
    return isinstance(jobs, list) and any(isinstance(job, dict) and "operations" in job for job in jobs[:1])


def from_data(data: object, notify: Callable[[str], None] | None = None) -> Instance:
    members = _members(
        data,
        ("jobs",),
        (
            "name",
            "problem",
            "objective",
            "operators",
            "setups",
            "resources",
            "skills",
            "batches",
            "travel",
            "breaks",
            "now",
            "step",
            "tolerance",
            "origin",
            "unit",
        ),
    )
    if isinstance(members["jobs"], list):
        operations = (job.get("operations") for job in members["jobs"] if isinstance(job, dict))
        check_size(sum(len(items) for items in operations if isinstance(items, list)))
    if members.get("problem") == "flow-shop":
        members["problem"] = "job-shop"
    notices: list[str] = []
    ovens = members.get("batches")
    sift = partial(quickest_programmes, ovens=ovens, notify=notices.append) if isinstance(ovens, dict) else None
    members["jobs"] = _each(partial(_job, partial(_operation, sift)), members["jobs"], "jobs")
    if notify and notices:
        notify(notices[0] + f" (and {len(notices) - 1} more like it)" * (len(notices) > 1))
    members["setups"] = _each(_setup, members.get("setups", []), "setups")
    members["breaks"] = _each(_break, members.get("breaks", []), "breaks")
    members["travel"] = _each(_travel, members.get("travel", []), "travel")
    if "origin" in members:
        members["origin"] = _date(members["origin"])
    return Instance(**members)


def to_data(instance: Instance) -> dict[str, object]:
    """The instance as `from_data` reads it, with defaults left out."""
    jobs = [
        _present(
            name=job.name,
            release=job.release or None,
            deadline=job.deadline,
            due=job.due,
            weight=None if job.weight == 1 else job.weight,
            after=list(job.after) or None,
            labels=dict(job.labels) or None,
            operations=[
                _present(
                    id=operation.id,
                    machine=operation.machine,
                    duration=operation.duration,
                    choices=[{"machine": each.machine, "duration": each.duration} for each in operation.choices]
                    or None,
                    needs=dict(operation.needs) or None,
                    family=operation.family,
                    min_lag=operation.min_lag or None,
                    max_lag=operation.max_lag,
                    pausable=operation.pausable or None,
                    start=operation.start,
                    release=operation.release or None,
                    send_ahead=operation.send_ahead,
                    blocking=operation.blocking or None,
                    size=None if operation.size == 1 else operation.size,
                    planned=operation.planned and dict(operation.planned),
                    labels=dict(operation.labels) or None,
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
        resources=dict(instance.resources) or None,
        skills={skill: list(people) for skill, people in instance.skills.items()} or None,
        batches=dict(instance.batches) or None,
        travel=[{"from": way.from_machine, "to": way.to_machine, "time": way.time} for way in instance.travel] or None,
        now=instance.now or None,
        step=instance.step,
        tolerance=instance.tolerance or None,
        origin=instance.origin and instance.origin.isoformat(),
        unit=instance.unit,
        breaks=[
            _present(
                machine=each.machine,
                resource=each.resource,
                amount=each.amount,
                start=each.start,
                end=each.end,
                every=each.every,
            )
            for each in instance.breaks
        ]
        or None,
        jobs=jobs,
        setups=setups or None,
    )


def _date(text: Any) -> datetime:
    try:
        return datetime.fromisoformat(text)
    except (ValueError, TypeError):
        raise InputError(f"'origin' must be a date such as 2027-03-08T06:00, found {shown(text)}") from None


def _job(operation: Callable[[object], Operation], data: object) -> Job:
    members = _members(data, ("operations",), ("name", "release", "deadline", "after", "due", "weight", "labels"))
    if not isinstance(members.get("after", []), list | str):
        raise InputError(f"'after' must be a list of jobs' names, found {shown(members['after'])}")
    members["operations"] = _each(operation, members["operations"], "operations")
    return Job(**members)


def _operation(sift: _Sift | None, data: object) -> Operation:
    if isinstance(data, dict) and isinstance(data.get("machine"), list):
        raise InputError('has a list of machines; write "choices": [{"machine": ..., "duration": ...}, ...]')
    if not isinstance(data, dict) or data.get("choices") is None:
        return Operation(**_members(data, ("machine", "duration"), _OF_OPERATIONS))
    members = _members(data, ("choices",), (*_OF_OPERATIONS, "machine", "duration"))
    choices = _each(_choice, members["choices"], "choices")
    members["choices"] = sift(choices) if sift else choices
    return Operation(**members)


_repeated_choice = lru_cache(maxsize=1 << 14)(Choice)


def _choice(data: object) -> Choice:
    """A large shop repeats most of its choices, and plain ones need no closer look."""
    if type(data) is dict and len(data) == 2 and type(data.get("machine")) is str and type(data.get("duration")) is int:
        return _repeated_choice(data["machine"], data["duration"])
    return Choice(**_members(data, ("machine", "duration"), ()))


def _setup(data: object) -> Setup:
    members = _members(data, ("to", "time"), ("from", "machine"))
    return Setup(
        from_family=members.get("from"), to_family=members["to"], time=members["time"], machine=members.get("machine")
    )


def _break(data: object) -> Break:
    return Break(**_members(data, ("start", "end"), ("machine", "every", "resource", "amount")))


def _travel(data: object) -> Travel:
    members = _members(data, ("from", "to", "time"), ())
    return Travel(from_machine=members["from"], to_machine=members["to"], time=members["time"])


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
