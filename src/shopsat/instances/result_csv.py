"""A schedule as CSV: columns `job`, `operation` and `start`, in any order under a header, or in that order without."""

import csv
import re
from decimal import Decimal

from shopsat.instances.result_json import parse_row
from shopsat.model.errors import InputError, located, shown
from shopsat.model.result import Result

_COLUMNS = ("job", "operation", "start")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?", re.ASCII)


def parse(text: str) -> Result:
    lines = text.splitlines(keepends=True)
    header = next((line for line in lines if all(name in line.lower() for name in _COLUMNS)), text[:1000])
    separator = max(",;\t|", key=header.count)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    try:
        rows = [(reader.line_num, [cell.strip() for cell in row]) for row in reader if "".join(row).strip()]
    except csv.Error as error:
        raise InputError(f"line {reader.line_num}: not valid CSV: {error}") from None
    places = list(range(len(_COLUMNS)))
    for index, (_, cells) in enumerate(rows):
        names = [cell.lower() for cell in cells]
        if set(_COLUMNS) <= set(names):
            places, rows = [names.index(name) for name in _COLUMNS], rows[index + 1 :]
            break
    else:
        if not rows or len(rows[0][1]) != len(_COLUMNS) or not _NUMBER.fullmatch(rows[0][1][0]):
            raise InputError("not a result: expected JSON, or CSV with the columns job, operation and start")
    schedule = []
    for line, cells in rows:
        with located(f"line {line}"):
            values = (_number(cells[place] if place < len(cells) else "", separator) for place in places)
            schedule.append(parse_row(dict(zip(_COLUMNS, values, strict=True))))
    return Result(status="feasible" if schedule else "unknown", schedule=tuple(schedule))


def _number(cell: str, separator: str) -> Decimal:
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", cell):
        raise InputError(f"{shown(cell)} could be a decimal or a thousand; write it with a point, or with no separator")
    text = cell if separator == "," else cell.replace(",", ".")
    if not _NUMBER.fullmatch(text):
        raise InputError(f"expected a number, found {shown(cell)}; jobs and operations are positions, from 0")
    return Decimal(text)
