"""A schedule as a table. It needs `job`, `operation` and `start`: under a header, or alone in that order."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from shopsat.instances.result_json import parse_row
from shopsat.instances.tables.body import Body, times_reader
from shopsat.instances.tables.sheet import Header, Sheet, Table, best_header, is_complete
from shopsat.instances.tables.vocabulary import SCHEDULE, SCHEDULE_REQUIRED
from shopsat.model.objectives import OBJECTIVES
from shopsat.model.result import STATUSES, Result
from shopsat.support.errors import InputError, Notify, shown
from shopsat.support.numbers import Time

_SUMMARY = "summary"


def parse(sheets: Sequence[Sheet], notify: Notify) -> Result:
    body = Body(_header(sheets))
    reader = times_reader(notify, (body, ["start"]))
    columns = {name: body.texts(name) for name in SCHEDULE}

    def number(index: int, column: str) -> Time:
        try:
            return reader.read(columns[column][index], None)
        except InputError as error:
            cure = "; jobs and operations are positions, from 0" * (column != "start")
            raise InputError(f"{body.header.sheet.place(body.rows[index][0])}: {error}{cure}") from None

    schedule = []
    for index, (line, _) in enumerate(body.rows):
        row: dict[str, object] = {column: number(index, column) for column in SCHEDULE_REQUIRED}
        row |= {column: columns[column][index] or None for column in ("job_name", "machine")}
        for column in ("end", "operator"):
            with suppress(InputError):  # they only inform
                row[column] = number(index, column) if columns[column][index] else None
        try:
            schedule.append(parse_row(row))
        except InputError as error:
            raise InputError(f"{body.header.sheet.place(line)}: {error}") from None
    result = Result(status="feasible" if schedule else "unknown", schedule=tuple(schedule))
    claims = {
        cells[0]: cells[1] for sheet in sheets if sheet.name == _SUMMARY for _, cells in sheet.rows() if cells[1:]
    }
    return replace(
        result,
        status=next((status for status in STATUSES if status == claims.get("status")), result.status),
        objective=next((objective for objective in OBJECTIVES if objective == claims.get("objective")), None),
        value=reader.read(claims["value"], None) if claims.get("value") else None,
        lower_bound=reader.read(claims["lower_bound"], None) if claims.get("lower_bound") else None,
    )


def tables_of(result: Result) -> list[Table]:
    columns = ["job", "operation", "job_name", "machine", "start", "end"]
    columns += ["operator"] * any(row.operator is not None for row in result.schedule)
    rows = ([getattr(row, column) for column in columns] for row in result.schedule)
    keys = ("status", "objective", "value", "lower_bound", "engine", "seconds")
    summary = Table(_SUMMARY, [["item", "value"], *([key, getattr(result, key)] for key in keys)])
    if result.conflict is not None:
        summary.rows.append(["conflict", result.conflict.explanation])
    return [Table("schedule", [columns, *rows]), summary]


def _header(sheets: Sequence[Sheet]) -> Header:
    for sheet in sheets:
        if is_complete(header := best_header(sheet, SCHEDULE, SCHEDULE_REQUIRED), SCHEDULE_REQUIRED):
            return header
    first = next((cells for sheet in sheets[:1] for _, cells in sheet.rows()), [])
    if len(first) == len(SCHEDULE_REQUIRED) and first[0].isdigit():
        return Header(
            sheets[0], 0, list(SCHEDULE_REQUIRED), {name: place for place, name in enumerate(SCHEDULE_REQUIRED)}
        )
    raise InputError(
        f"not a result: expected JSON, or a table with the columns job, operation and start; "
        f"found {shown(', '.join(first))}"
    )
