"""Results as JSON. Reading is lenient about all but `job`, `operation` and `start`, for other solvers' sake."""

from collections.abc import Mapping
from dataclasses import asdict
from datetime import datetime
from decimal import Decimal
from typing import Any

from shopsat.model.clock import UNITS
from shopsat.model.fields import NO_LABELS, NO_PEOPLE, People, as_labels
from shopsat.model.objective import objective_or_none
from shopsat.model.result import STATUSES, Conflict, Result, ScheduledOperation, Status, Verification
from shopsat.support import exact_json
from shopsat.support.errors import InputError, located, shown, unknown
from shopsat.support.numbers import Time, as_number


def text(result: Result, verification: Verification | None = None) -> str:
    verified = {} if verification is None else {"verification": _verification_data(verification)}
    return exact_json.document(_result_data(result) | verified)


def verification_text(verification: Verification) -> str:
    return exact_json.document(_verification_data(verification))


def parse(source: str) -> Result:
    data = exact_json.loads(source)
    if isinstance(data, list):
        data = {"schedule": data}
    if not isinstance(data, dict) or not ("schedule" in data or "status" in data):
        raise InputError("not a result: expected an object with a 'schedule' or a 'status'")
    rows = data.get("schedule") or []
    if not isinstance(rows, list):
        raise InputError(f"'schedule' must be a list of rows, found {shown(rows)}")
    schedule = []
    for index, row in enumerate(rows):
        with located(f"schedule[{index}]"):
            schedule.append(parse_row(row))
    statistics = _typed(data, "statistics", dict) or {}
    return Result(
        status=_status(data.get("status"), default="feasible" if schedule else "unknown"),
        objective=objective_or_none(data.get("objective")),
        value=_optional_number(data, "value"),
        lower_bound=_optional_number(data, "lower_bound"),
        values=_optional_numbers(data, "values"),
        lower_bounds=_optional_numbers(data, "lower_bounds"),
        terms={
            name: each for name, each in (_typed(data, "terms", dict) or {}).items() if type(each) in (int, Decimal)
        },
        engine=_typed(data, "engine", str),
        seconds=_as_float(_typed(data, "seconds", int, Decimal)),
        schedule=tuple(schedule),
        statistics={key: _as_float(value) for key, value in statistics.items()},
        conflict=_conflict(_typed(data, "conflict", dict)),
        notices=tuple(map(str, _typed(data, "notices", list) or ())),
        origin=date_or_none(data.get("origin")),
        unit=unit if (unit := _typed(data, "unit", str)) in UNITS else None,
        step=_typed(data, "step", int, Decimal),
    )


def parse_row(row: object) -> ScheduledOperation:
    if not isinstance(row, dict):
        raise InputError(f"expected an object with 'job', 'operation' and 'start', found {shown(row)}")
    for key in ("job", "operation", "start"):
        if row.get(key) is None:
            raise InputError(f"the key {key!r} is missing")
    return ScheduledOperation(
        job=_position(row["job"], "job"),
        operation=_position(row["operation"], "operation"),
        start=as_number(row["start"], "start"),
        end=_typed(row, "end", int, Decimal),
        job_name=_typed(row, "job_name", str),
        machine=None if (machine := _typed(row, "machine", str, int)) is None else str(machine),
        operator=_typed(row, "operator", int),
        starts_at=date_or_none(row.get("starts_at")),
        ends_at=date_or_none(row.get("ends_at")),
        id=None if (name := _typed(row, "id", str, int)) in (None, "") else str(name),
        labels=_labels(row.get("labels")),
        crew=_crew(row.get("crew")),
    )


def date_or_none(text: object) -> datetime | None:
    """For a date that only informs."""
    try:
        return datetime.fromisoformat(text) if isinstance(text, str) else None
    except ValueError:
        return None


def _result_data(result: Result) -> dict[str, object]:
    labels = {"step": result.step, "origin": result.origin and result.origin.isoformat(), "unit": result.unit}
    ranked = {"values": result.values, "lower_bounds": result.lower_bounds}
    return {
        "status": result.status,
        "objective": result.objective,
        "value": result.value,
        "lower_bound": result.lower_bound,
        **{key: each and list(each) for key, each in ranked.items() if any(ranked.values())},
        "terms": dict(result.terms),
        "engine": result.engine,
        "seconds": result.seconds,
        **{key: value for key, value in labels.items() if value},
        "notices": list(result.notices),
        "schedule": [_row_data(row) for row in result.schedule],
        "statistics": result.statistics,
    } | ({} if result.conflict is None else {"conflict": asdict(result.conflict)})


def _verification_data(verification: Verification) -> dict[str, object]:
    return {
        "verdict": verification.verdict,
        "route": verification.route,
        "explanation": verification.explanation,
        "violations": list(verification.violations),
        "better": verification.better and _result_data(verification.better),
    }


def _row_data(row: ScheduledOperation) -> dict[str, object]:
    keys = ("job", "operation", "job_name", "id", "machine", "start", "end", "operator")
    data = {key: value for key in keys if (value := getattr(row, key)) is not None}
    if row.crew:
        data["crew"] = {skill: list(people) for skill, people in row.crew.items()}
    if row.starts_at and row.ends_at:
        data |= {"starts_at": row.starts_at.isoformat(), "ends_at": row.ends_at.isoformat()}
    return data | {"labels": dict(row.labels)} if row.labels else data


def _crew(given: object) -> People:
    """Another solver's file may have the key for something else. Where a crew counts, the checker misses it then."""
    try:
        return NO_PEOPLE if given is None else People(given, "crew")
    except InputError:
        return NO_PEOPLE


def _labels(given: object) -> Mapping[str, str]:
    """They only inform."""
    try:
        return NO_LABELS if given is None else as_labels(given)
    except InputError:
        return NO_LABELS


def _conflict(data: dict[str, Any] | None) -> Conflict | None:
    if data is None:
        return None

    def names(key: str) -> tuple[str, ...]:
        return tuple(map(str, _typed(data, key, list) or ()))

    return Conflict(
        jobs=names("jobs"),
        minimal=data.get("minimal") is True,
        deadlines=names("deadlines"),
        max_lags=names("max_lags"),
        machines=names("machines"),
        operators=data.get("operators") is True,
        resources=names("resources"),
        after=tuple(
            (str(pair[0]), str(pair[1]))
            for pair in _typed(data, "after", list) or ()
            if isinstance(pair, list) and len(pair) == 2
        ),
        starts=names("starts"),
        breaks=tuple(place for place in _typed(data, "breaks", list) or () if type(place) is int),
        delay=_typed(data, "delay", int, Decimal),
        explanation=_typed(data, "explanation", str) or "",
    )


def _status(value: object, default: Status) -> Status:
    if value is None:
        return default
    for status in STATUSES:
        if status == str(value).strip().lower():
            return status
    raise unknown("status", value, STATUSES)


def _position(value: object, what: str) -> int:
    if isinstance(value, int | Decimal) and isinstance(number := as_number(value, what), int):
        return number
    raise InputError(f"{what} must be a position in the instance, from 0; found {shown(value)}")


def _optional_number(data: dict[str, Any], key: str) -> Time | None:
    return None if data.get(key) is None else as_number(data[key], key)


def _optional_numbers(data: dict[str, Any], key: str) -> tuple[Time, ...] | None:
    """By rank. Another solver's file may have the key for something else, so it counts only with several ranks."""
    if data.get(key) is None or "," not in str(data.get("objective", ",")):
        return None
    if not isinstance(data[key], list):
        raise InputError(f"{key!r} must be a list with a number for each rank, found {shown(data[key])}")
    return tuple(as_number(each, f"{key}[{rank}]") for rank, each in enumerate(data[key]))


def _typed(data: dict[str, Any], key: str, *types: type) -> Any:
    """A member that only informs: ignored unless it has the type that we would have written."""
    return data[key] if type(data.get(key)) in types else None


def _as_float(value: Any) -> Any:
    if isinstance(value, list):
        return [float(item) if isinstance(item, Decimal) else item for item in value]
    return float(value) if isinstance(value, Decimal) else value
