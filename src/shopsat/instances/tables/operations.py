"""A planner's table: a row for each operation. In a workbook, another sheet may hold the setups."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial
from itertools import pairwise

from shopsat.instances.layouts.entries import Entry, Hints
from shopsat.instances.tables import setups
from shopsat.instances.tables.body import Body, times_reader
from shopsat.instances.tables.numbers import Times
from shopsat.instances.tables.sheet import Header, Sheet, Table, best_header, is_complete, plain
from shopsat.instances.tables.vocabulary import OPERATIONS, OPERATIONS_REQUIRED
from shopsat.model.instance import MAX_OPERATIONS, Instance, Job
from shopsat.model.operation import Operation
from shopsat.support.errors import InputError, Notify, shown
from shopsat.support.numbers import Time, written

_TIMES = ("duration", "release", "deadline", "min_lag", "max_lag")
_STEP = re.compile(r"(?:(?:op|step|s|o|ag)[ .#-]*)?(\d{1,18}(?:[.,]\d{1,18})?)\.?", re.ASCII | re.I)
_TOTALS = ("total", "totals", "sum", "summe", "gesamt", "grandtotal")


def entries(sheets: Sequence[Sheet], hints: Hints) -> list[Entry]:
    """One for each sheet of operations."""
    headers = [best_header(sheet, OPERATIONS, OPERATIONS_REQUIRED) for sheet in sheets]
    complete = [header for header in headers if is_complete(header, OPERATIONS_REQUIRED)]
    if not complete:
        raise _no_header(max(headers, key=lambda header: len(header.columns), default=None))
    others = [header.sheet for header in headers if header not in complete and any(header.sheet.rows())]
    return [
        Entry(partial(_instance, header, others, hints), (header.sheet.name or "") if len(complete) > 1 else "")
        for header in complete
    ]


def tables_of(instance: Instance) -> list[Table]:
    """Without the columns that would be empty."""
    rows = [
        (
            job.name,
            step,
            op.machine,
            op.duration,
            job.release or None,
            job.deadline,
            op.family,
            op.min_lag or None,
            op.max_lag,
        )
        for job in instance.jobs
        for step, op in enumerate(job.operations, 1)
    ]
    header = ("job", "step", "machine", "duration", "release", "deadline", "family", "min_lag", "max_lag")
    for name in {cell for row in rows for cell in row if isinstance(cell, str) and cell != cell.strip()}:
        raise InputError(f"a table cannot keep the space around the name {shown(name)}; rename it, or use JSON")
    columns = [column for column in zip(header, *rows, strict=True) if any(cell is not None for cell in column[1:])]
    table = Table("operations", list(zip(*columns, strict=True)))
    return [table, setups.table_of(instance)] if instance.setups else [table]


def _no_header(best: Header | None) -> InputError:
    if best is None or not best.cells:
        first = next(best.sheet.rows(), None) if best else None
        if best is None or first is None:
            return InputError("holds no instance: it is empty")
        return InputError(
            f"{best.sheet.place(first[0])}: expected a header with the columns job, machine and duration, or the "
            f"numbers of jobs and machines; found {shown((best.sheet.separator or ' ').join(first[1]))}"
        )
    missing = " or ".join(name for name in OPERATIONS_REQUIRED if name not in best.columns)
    found = ", ".join(shown(cell, 30) for cell in best.cells[:20] if cell)
    return InputError(
        f"{best.sheet.place(best.row)}: found the columns {found}, but none for the {missing}; name one so"
    )


def _instance(header: Header, others: Sequence[Sheet], hints: Hints) -> Instance:
    body, notify = Body(header, MAX_OPERATIONS + 1), hints.notify
    if body.rows and _is_total(body):
        notify(f"{header.sheet.place(body.rows.pop()[0])} was taken as a total, and left out")
    if not body.rows:
        raise InputError(f"{header.sheet.place(header.row)}: expected a row for each operation below this header")
    if len(body.rows) > MAX_OPERATIONS:
        raise InputError(f"has more operations than the limit of {MAX_OPERATIONS:,}; split the shop into periods")
    _take_order_as_step(body, notify)
    steps = _steps(body)
    _fill_in_families(body, notify)
    body.header.report_unused(notify)
    tables = []
    for sheet in others:
        if table := setups.table_in(sheet):
            tables.append(table)
        else:
            notify(f"the sheet {shown(sheet.name)} holds neither operations nor setups, and was not used")
    reader = times_reader(notify, (body, _TIMES), *((table.body, table.time_columns) for table in tables))
    hints.on_unit(reader.unit)
    return Instance(
        _jobs(body, steps, reader), setups=[setup for table in tables for setup in table.setups(reader, notify)]
    )


def _is_total(body: Body) -> bool:
    """For the last row."""
    cells, columns = body.rows[-1][1], body.header.columns
    return not (cells[columns["job"]] and cells[columns["machine"]]) and any(plain(cell) in _TOTALS for cell in cells)


def _take_order_as_step(body: Body, notify: Notify) -> None:
    """Beside a column such as "Part", an "Order" that starts at 1 for each part is no customer's order."""
    header = body.header
    place = header.columns["job"]
    if plain(header.cells[place]) != "order" or "step" in header.columns:
        return
    names = {plain(cell): other for other, cell in enumerate(header.cells) if other != place}
    if (other := next((names[word] for word in OPERATIONS["job"] if word in names), None)) is None:
        return
    steps = defaultdict(set)
    for _, cells in body.rows:
        steps[cells[other]].add(cells[place])
    if all("1" in found for name, found in steps.items() if name) and len(steps) > 1:
        body.header = replace(header, columns=header.columns | {"job": other, "step": place})
        notify(f"{shown(header.cells[other])} was taken as the job, and {shown(header.cells[place])} as the step")


def _fill_in_families(body: Body, notify: Notify) -> None:
    """A row that leaves out both its job and its family has those of the row above."""
    job, family = body.header.columns["job"], body.header.columns.get("family")
    filled = []
    for (_, above), (number, cells) in pairwise(body.rows):
        if family is not None and above[family] and not cells[job] and not cells[family]:
            cells[family] = above[family]
            filled.append(number)
    if filled:
        notify(f"an empty family, as in {body.header.sheet.place(filled[0])}, was taken to repeat the one above")


def _steps(body: Body) -> list[Decimal] | None:
    """None, if the rows' own order holds. A column of operations' names is no column of steps."""
    cells, header = body.texts("step"), body.header
    matches = {cell: _STEP.fullmatch(cell) for cell in set(cells)}
    values = {cell: Decimal(match[1].replace(",", ".")) for cell, match in matches.items() if match}
    if len(values) == len(matches):
        return [values[cell] for cell in cells]
    if values:
        index = next(index for index, cell in enumerate(cells) if cell not in values)
        raise body.error(index, "step", f"expected the step's number, found {shown(cells[index])}")
    body.header = replace(header, columns={name: place for name, place in header.columns.items() if name != "step"})
    return None


def _jobs(body: Body, steps: list[Decimal] | None, reader: Times) -> list[Job]:
    operations = _operations(body, reader)
    rows_of: dict[str, list[int]] = defaultdict(list)
    name = ""
    for index, cell in enumerate(body.texts("job")):
        if not (name := cell or name):
            raise body.error(index, "job", "is empty; expected a job's name, at least on its first row")
        rows_of[name].append(index)
    windows = {column: body.times(column, reader) for column in ("release", "deadline")}
    jobs = []
    for name, rows in rows_of.items():
        if steps is not None:
            rows.sort(key=steps.__getitem__)
            for earlier, later in pairwise(rows):
                if steps[earlier] == steps[later]:
                    raise body.error(
                        later,
                        "step",
                        f"job {shown(name)} has step {steps[later]} twice; each operation needs its own, "
                        "and one machine (JSON and fjs can hold a choice of machines)",
                    )
        release, deadline = (_one_time(body, column, times, rows) for column, times in windows.items())
        jobs.append(Job([operations[row] for row in rows], name, release=release or 0, deadline=deadline))
    return jobs


def _operations(body: Body, reader: Times) -> list[Operation]:
    times = (body.times(column, reader) for column in ("duration", "min_lag", "max_lag"))
    operations = []
    for index, (machine, family, duration, least, most) in enumerate(
        zip(body.texts("machine"), body.texts("family"), *times, strict=True)
    ):
        if not machine or duration is None:
            column = "duration" if machine else "machine"
            raise body.error(index, column, f"is empty; expected the operation's {column}")
        try:
            operations.append(Operation(machine, duration, family=family or None, min_lag=least or 0, max_lag=most))
        except InputError as error:
            raise body.error(index, "max_lag" if most is not None else "machine", error) from None
    return operations


def _one_time(body: Body, column: str, times: list[Time | None], rows: list[int]) -> Time | None:
    """A job's release or deadline, which any of its rows may give."""
    given = [(row, time) for row in rows if (time := times[row]) is not None]
    for row, time in given:
        if time != given[0][1]:
            other = f"another row gives this job {written(given[0][1])}"
            raise body.error(row, column, f"found {written(time)}, but {other}; a job has one {column}")
    return given[0][1] if given else None
