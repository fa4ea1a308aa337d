"""A certificate's result.json, read strictly. Where `read_result` would guess or pass over, this refuses."""

from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import Any

from shopsat.model.instance import Instance
from shopsat.model.objective import parse_objective
from shopsat.model.result import STATUSES, Result, Rows, ScheduledOperation
from shopsat.model.stated_features import step_of
from shopsat.support import exact_json
from shopsat.support.errors import InputError, located, shown, unknown
from shopsat.support.numbers import Time, as_decimal, exact

_MOST_BYTES = 200_000_000
_MOST_DEPTH = 100  # the parser's own limit varies with the Python and with the caller's stack
_MOST_DIGITS = 100  # a value is a sum of products, and may have more than a time


def stated_result(instance: Instance, path: Path) -> Result:
    """The members that the claim rests on, and no others. Raises InputError if one cannot be read for sure."""
    with located(path.name):
        data = _object_in(path)
        status, objective = data.get("status", "feasible"), data.get("objective", instance.objective)
        if status not in STATUSES:
            raise unknown("status", status, STATUSES)
        keys = ("value", "lower_bound", "step") if step_of(instance) else ("value", "lower_bound")
        numbers: dict[str, Any] = {key: _number(data, key) for key in keys if key in data}
        if (ranks := len(parse_objective(instance.objective).ranks)) > 1:
            numbers |= {key: _numbers(data, key, ranks) for key in ("values", "lower_bounds") if key in data}
        result = Result(status=status, objective=objective, **numbers)
        return (
            result
            if status == "infeasible"
            else replace(result, schedule=_rows(data.get("schedule", []), bool(instance.skills)))
        )


def _object_in(path: Path) -> dict[str, Any]:
    """Without its nulls."""
    try:
        if path.stat().st_size > _MOST_BYTES:
            raise InputError("is larger than 200 MB")
        data = exact_json.loads(path.read_bytes().decode("utf-8-sig"))
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    except UnicodeDecodeError:
        raise InputError("is not plain UTF-8") from None
    if not isinstance(data, dict):
        raise InputError("is not a JSON object")
    level: list[Any] = [data]
    for _ in range(_MOST_DEPTH):
        members = (member for each in level for member in (each.values() if isinstance(each, dict) else each))
        level = [member for member in members if isinstance(member, dict | list)]
    if level:
        raise InputError(f"is nested more than {_MOST_DEPTH} deep")
    return {key: value for key, value in data.items() if value is not None}


def _rows(rows: object, with_crews: bool) -> Rows:
    if not isinstance(rows, list):
        raise InputError(f"'schedule' must be a list of rows, found {shown(rows)}")
    schedule = []
    for index, row in enumerate(rows):
        with located(f"schedule[{index}]"):
            schedule.append(_row(row, with_crews))
    return tuple(schedule)


def _row(row: object, with_crew: bool) -> ScheduledOperation:
    if not isinstance(row, dict):
        raise InputError(f"expected an object with 'job', 'operation' and 'start', found {shown(row)}")
    job, operation = _number(row, "job"), _number(row, "operation")
    if not (isinstance(job, int) and isinstance(operation, int)):
        raise InputError("'job' and 'operation' must be whole numbers")
    machine = str(row["machine"]) if type(row.get("machine")) in (str, int) else None
    crew = _crew(row["crew"]) if with_crew and row.get("crew") is not None else {}
    return ScheduledOperation(job, operation, _number(row, "start"), machine=machine, crew=crew)


def _crew(crew: object) -> dict[str, tuple[str, ...]]:
    if not isinstance(crew, dict) or not all(
        isinstance(people, list) and all(type(person) in (str, int) for person in people) for people in crew.values()
    ):
        raise InputError(f"'crew' must give a list of names for each skill, found {shown(crew)}")
    return {skill: tuple(map(str, people)) for skill, people in crew.items()}


def _numbers(members: dict[str, Any], key: str, ranks: int) -> tuple[Time, ...]:
    if not isinstance(found := members[key], list) or len(found) != ranks:
        raise InputError(f"{key!r} must be a list of {ranks} numbers, one for each rank; found {shown(found)}")
    return tuple(_number({key: each}, key) for each in found)


def _number(members: dict[str, Any], key: str) -> Time:
    if (found := members.get(key)) is None:
        raise InputError(f"the key {key!r} is missing")
    if type(found) not in (int, Decimal) or not (number := Decimal(found)).is_finite():
        raise InputError(f"{key!r} must be a finite number, found {shown(found)}")
    if number.adjusted() >= _MOST_DIGITS or int(number.as_tuple().exponent) < -_MOST_DIGITS:
        raise InputError(f"{key!r} has more than {_MOST_DIGITS} digits before or after the point")
    return as_decimal(exact(found))
