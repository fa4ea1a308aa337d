"""A schedule as a table. It needs `job`, `operation` and `start`: under a header, or alone in that order."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from shopsat.instances.result_json import date_or_none, parse_row
from shopsat.model.clock import UNITS
from shopsat.model.objective import objective_or_none
from shopsat.model.result import STATUSES, Result, ScheduledOperation
from shopsat.support.errors import InputError, located, shown
from shopsat.support.numbers import as_decimal
from shopsat.tables.fixed_headings import Records, records_in
from shopsat.tables.numerals import Numbers
from shopsat.tables.output.result_sheets import SUMMARY
from shopsat.tables.sheet import Sheet

_REQUIRED = ("job", "operation", "start")
_TEXTS = ("job_name", "machine", "starts_at", "ends_at")
_COLUMNS = {name.replace("_", ""): name for name in (*_REQUIRED, *_TEXTS, "end", "operator")}


def parse(sheets: Sequence[Sheet]) -> Result:
    records = records_in(sheets, _COLUMNS, _REQUIRED) or _without_header(sheets)
    numbers, schedule = records.numbers("start"), []
    for place, cells in records.rows():
        with located(place):
            schedule.append(_row(cells, numbers))
    result = Result(status="feasible" if schedule else "unknown", schedule=tuple(schedule))
    summary = [cells for each in sheets if each.name == SUMMARY for _, cells in each.rows if any(cells[1:2])]
    claims = {cells[0]: cells[1] for cells in summary}
    return replace(
        result,
        status=next((status for status in STATUSES if status == claims.get("status")), result.status),
        objective=objective_or_none(claims.get("objective")),
        value=as_decimal(numbers.read(claims["value"])) if "value" in claims else None,
        lower_bound=as_decimal(numbers.read(claims["lower_bound"])) if "lower_bound" in claims else None,
        step=as_decimal(numbers.read(claims["step"])) if "step" in claims else None,
        origin=date_or_none(claims.get("origin")),
        unit=claims["unit"] if claims.get("unit") in UNITS else None,
        notices=tuple(cells[1] for cells in summary if cells[0] == "notice"),
    )


def _row(cells: dict[str, str], numbers: Numbers) -> ScheduledOperation:
    row: dict[str, object] = {name: str(cells.get(name, "")) or None for name in _TEXTS}
    for name in _REQUIRED:
        try:
            row[name] = as_decimal(numbers.read(cells.get(name, "")))
        except InputError as error:
            raise InputError(f"{error}" + "; jobs and operations are positions, from 0" * (name != "start")) from None
    for name in ("end", "operator"):
        with suppress(InputError):  # they only inform
            row[name] = as_decimal(numbers.read(cells[name])) if cells.get(name) else None
    return parse_row(row)


def _without_header(sheets: Sequence[Sheet]) -> Records:
    first = next((cells for sheet in sheets[:1] for _, cells in sheet.rows), [])
    if len(first) == len(_REQUIRED) and first[0].isdigit():
        return Records(sheets[0], _REQUIRED, sheets[0].rows)
    raise InputError(
        "not a result: expected JSON, or a table with the columns job, operation and start; "
        f"found {shown(', '.join(first))}"
    )
