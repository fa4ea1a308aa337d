"""Others' JSON: job_shop_lib's two matrices, ScheduleOpt's row per operation, and OR-Tools' lists of pairs."""

from collections import defaultdict
from functools import partial
from typing import Any

from shopsat.instances.layouts.entries import Entry
from shopsat.model.instance import Instance, Job, check_size
from shopsat.model.operation import Choice, Operation
from shopsat.support.errors import InputError, located, shown

_MATRICES = ("duration_matrix", "machines_matrix")
_ROW = ("job", "operation", "machine", "duration")


def entries(data: object, layout: str | None) -> list[Entry]:
    """None, if the data is of no such kind and no layout was named."""
    if layout == "scheduleopt" or (layout is None and isinstance(data, dict) and "data" in data):
        return [Entry(partial(_from_rows, data))]
    if _has_matrices(data):
        return [Entry(partial(_from_matrices, data), _name(data, "name"))]
    if isinstance(data, dict) and any(map(_has_matrices, data.values())):
        return [Entry(partial(_from_matrices, item), name) for name, item in data.items()]
    if isinstance(data, list) and any(map(_has_matrices, data)):
        return [Entry(partial(_from_matrices, item), _name(item, "name")) for item in data]
    if layout is None and (jobs := _jobs_of_pairs(data)):
        return [Entry(partial(_from_pairs, jobs))]
    if layout is not None:
        raise InputError(f"expected an object with {' and '.join(map(repr, _MATRICES))}")
    return []


def _jobs_of_pairs(data: object) -> list[tuple[str, list[Any]]]:
    """Each with its name. They are a list, by itself or as the only member of an object; or an object, by name."""

    def is_job(item: object) -> bool:
        return (
            isinstance(item, list)
            and bool(item)
            and isinstance(item[0], list)
            and not any(isinstance(each, list) for each in item[0][1:])
        )

    if isinstance(data, dict) and data and all(map(is_job, data.values())):
        return list(data.items())
    jobs = next(iter(data.values())) if isinstance(data, dict) and len(data) == 1 else data
    is_nested = isinstance(jobs, list) and all(isinstance(job, list) for job in jobs) and any(map(is_job, jobs[:1]))
    return [("", job) for job in jobs] if isinstance(jobs, list) and is_nested else []


def _from_pairs(data: list[tuple[str, list[Any]]]) -> Instance:
    """As in OR-Tools' job shop: each operation is a machine and a duration."""
    check_size(sum(len(pairs) for _, pairs in data))
    jobs = []
    for index, (name, pairs) in enumerate(data):
        with located(f"job {shown(name or index)}"):
            for pair in pairs:
                if not isinstance(pair, list) or len(pair) != 2:
                    raise InputError(f"expected a machine and a duration, as in [0, 3]; found {shown(pair)}")
            jobs.append(Job([_operation(*pair) for pair in pairs], name))
    return Instance(jobs)


def _has_matrices(data: object) -> bool:
    return isinstance(data, dict) and any(key in data for key in _MATRICES)


def _name(data: Any, key: str) -> str:
    return data[key] if isinstance(data, dict) and isinstance(data.get(key), str) else ""


def _list(data: object, key: str) -> list[Any]:
    if not isinstance(data, dict) or not isinstance(items := data.get(key), list):
        raise InputError(f"expected a list under the key {key!r}")
    return items


def _from_matrices(data: Any) -> Instance:
    durations, machines = (_list(data, key) for key in _MATRICES)
    for key, value in data.items():
        if key.endswith("_matrix") and key not in _MATRICES and _holds_a_time(value):
            raise InputError(f"has a {shown(key)}, which shopsat does not read; state those rules in its own JSON")
    if len(durations) != len(machines):
        raise InputError(f"'duration_matrix' has {len(durations)} rows, but 'machines_matrix' has {len(machines)}")
    check_size(sum(len(row) for row in durations if isinstance(row, list)))
    jobs = []
    for index, (times, route) in enumerate(zip(durations, machines, strict=True)):
        with located(f"row {index} of the matrices"):
            if not isinstance(times, list) or not isinstance(route, list) or len(times) != len(route):
                raise InputError(f"expected two lists of one length, found {shown(times)} and {shown(route)}")
            jobs.append(Job(list(map(_operation, route, times))))
    return Instance(jobs)


def _operation(machine: Any, duration: Any) -> Operation:
    """A list of machines is a choice among them, with one duration for all."""
    if isinstance(machine, list):
        return Operation(choices=[Choice(each, duration) for each in machine])
    return Operation(machine, duration)


def _holds_a_time(matrix: object) -> bool:
    return any(any(row) if isinstance(row, list) else row for row in matrix) if isinstance(matrix, list) else False


def _from_rows(data: Any) -> Instance:
    """Several rows for one operation are its choices."""
    rows = _list(data, "data")
    check_size(0, len(rows))
    steps: dict[int, dict[int, list[Choice]]] = defaultdict(dict)
    for index, row in enumerate(rows):
        if not isinstance(row, dict) or set(row) != set(_ROW) or {type(row["job"]), type(row["operation"])} != {int}:
            raise InputError(f"data[{index}]: expected the numbers {', '.join(map(repr, _ROW))}, found {shown(row)}")
        try:
            choices = steps[row["job"]].setdefault(row["operation"], [])
            choices.append(Choice(row["machine"], row["duration"]))
            if any(choice.machine == choices[-1].machine for choice in choices[:-1]):
                raise InputError("repeats an operation on the same machine; keep one row")
        except InputError as error:
            raise InputError(f"data[{index}]: {error}") from None
    if data.get("jobs", len(steps)) != len(steps):
        raise InputError(f"'jobs' is {shown(data['jobs'])}, but 'data' has {len(steps)}")
    jobs = [Job([Operation(choices=job[step]) for step in sorted(job)]) for _, job in sorted(steps.items())]
    return Instance(jobs, name=_name(data, "instance"))
