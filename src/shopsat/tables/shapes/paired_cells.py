"""Cells that hold machines with their times: "(saw, 3)", or a whole route such as "saw[3] -> mill[4]"."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from shopsat.support.errors import shown
from shopsat.tables.cells import NOTHING
from shopsat.tables.column import Column
from shopsat.tables.grid import Grid
from shopsat.tables.headings import heading
from shopsat.tables.names import OR
from shopsat.tables.role import Role
from shopsat.tables.shapes.shaped import MACHINE, NewColumn, Shaped, Work, unfolded

_NAME = r"['\"]?(?P<name>[^\W_][^\[\](){}:;,|=>→⇒/'\"\n]{0,80}?)['\"]?"
_UNIT = (
    r"(?:\s?(?:min\w*|h|hrs?|hours?|horas?|s|secs?|d|days?|std|dk|menit|jam|мин|ч)\b\.?|\s?(?:分钟|分|小时|時間|秒))?"
)
_TIME = rf"(?P<time>\d+(?:[.:]\d+|,\d+(?={_UNIT}\s*(?:[;|>→)\]-]|$)))*{_UNIT})"
_END = r"(?=\s*(?:[,;|/>→⇒\n\u2013-]|$))"
_PATTERNS = [
    re.compile(pattern)
    for pattern in (
        rf"[(\[{{]\s*{_NAME}\s*[,;:/]\s*{_TIME}\s*[)\]}}]",
        rf"[(\[{{]\s*{_TIME}\s*[,;:/]\s*{_NAME}\s*[)\]}}]",
        rf"{_NAME}\s*[(\[]\s*{_TIME}\s*[)\]]",
        rf"{_TIME}\s*[(\[]\s*{_NAME}\s*[)\]]",
        rf"{_NAME}\s*[:=]\s*{_TIME}",
        rf"{_NAME}\s*[/,@;]\s*{_TIME}",
        rf"{_NAME}\s+(?:[\u2013-]\s+)?{_TIME}{_END}",
        rf"{_NAME}-{_TIME}{_END}",
    )
]
_PLAINLY_PAIRS = 5  # the other patterns would match a name such as "Mill 2" too
_BETWEEN = re.compile(r"[\s,;|/>=→⇒\u2013\[\]{}-]*")
_SAMPLE = 20
_LONGEST = 20_000


class _Pair(NamedTuple):
    machine: str
    time: str
    is_alternative: bool  # to the one before it


def unfold(grid: Grid) -> Shaped | None:
    has_duration = any(
        column.kind == "number"
        for column in grid.with_role(Role.DURATION, Role.PER_PIECE, Role.RATE)
        if not column.heading.has("total")
    )
    found = {column: pattern for column in grid.columns if (pattern := _pattern(grid, column)) is not None}
    if not found or (has_duration and not any(column.given for column in found)):
        return None
    pairs = {
        column: {cell: _pairs(column, cell, pattern) for cell in column.values} for column, pattern in found.items()
    }
    routes = [
        [(column, pair) for column in found for pair in _as_steps(pairs[column].get(column.cells[row], []), len(found))]
        for row in range(grid.size)
    ]
    swapped = _are_swapped(grid, list(found), [[pair for _, pair in route] for route in routes])
    work = []
    for row, route in enumerate(routes):
        step = 0
        for column, (machine, time, is_alternative) in route:
            step += not is_alternative
            work.append(
                Work(row, step, [(column, time if swapped else machine), (column, machine if swapped else time)])
            )
    first = next(iter(found))
    title = first.heading if first.heading.is_timed else heading("")
    new = [MACHINE, NewColumn(title, Role.PER_PIECE if title.has("piece") else Role.DURATION)]
    return Shaped(
        unfolded(grid, found, new, work),
        "a route in one cell" if len(found) == 1 else "a machine and a time in each cell",
    )


def _pattern(grid: Grid, column: Column) -> re.Pattern[str] | None:
    if (
        column.kind != "text"
        or column.given not in (None, Role.ROUTE)
        or (
            column is grid.columns[0] and len(grid.columns) > 1 and not column.given and not column.heading.has("route")
        )
    ):
        return None
    has = column.heading.has
    if not (
        column.given
        or has("route", "operation", "step", "machine", "centre", "time", "duration")
        or column.role is None
    ):
        return None
    sample = column.values[:_SAMPLE]
    for place, pattern in enumerate(_PATTERNS):
        fitting = [found for cell in sample if (found := _parsed(cell, pattern))]
        is_plain = (
            place < _PLAINLY_PAIRS
            or column.given
            or any(len(found) > 1 for found in fitting)
            or any(map(str.isdigit, column.heading.text))
        )
        if is_plain and 2 * len(fitting) > len(sample) and (place < _PLAINLY_PAIRS or _recur(fitting)):
            return pattern
    return None


def _recur(cells: list[list[_Pair]]) -> bool:
    """Whether the numbers are times: "Mill 1" and "Mill 2" have one name and few numbers, all small."""
    return (
        any(not pair.time.isdigit() or int(pair.time) > 3 for pairs in cells for pair in pairs)
        and len({pair.machine for pairs in cells for pair in pairs}) > 1
    ) or any(pair.machine[-1].isdigit() for pairs in cells for pair in pairs)


def _parsed(cell: str, pattern: re.Pattern[str]) -> list[_Pair]:
    text = re.sub(OR, " | ", cell[:_LONGEST]).translate(
        {0xFF08: "(", 0xFF09: ")", 0xFF1A: ":", 0xFF0C: ",", 0x3001: ","}
    )
    pairs, end = [], 0
    while len(cell) <= _LONGEST and (between := _BETWEEN.match(text, end)) and between.end() < len(text):
        opening = between.end() - (text[between.end() - 1 : between.end()] in ("[", "{") and between.end() > end)
        if not (match := pattern.match(text, between.end()) or pattern.match(text, opening)):
            return []
        pairs.append(_Pair(match["name"].strip(), match["time"], between[0].strip() in ("/", "|")))
        end = match.end()
    return pairs


def _pairs(column: Column, cell: str, pattern: re.Pattern[str]) -> list[_Pair]:
    column.check_values()
    pairs = _parsed(cell, pattern) or next(
        filter(None, (_parsed(cell, other) for other in _PATTERNS[:_PLAINLY_PAIRS])), []
    )
    if not pairs and cell not in NOTHING:
        raise column.error(
            column.cells.index(cell), f"expected a machine with its time, as in the other cells; found {shown(cell)}"
        )
    if (
        all(pair.is_alternative for pair in pairs[1:])
        and column.heading.has("route", "step")
        and not any(map(str.isdigit, column.heading.text))
    ):
        return [pair._replace(is_alternative=False) for pair in pairs]  # the bar is all that parts its steps
    return pairs


def _as_steps(pairs: list[_Pair], columns: int) -> list[_Pair]:
    """Where each step has a column, the pairs of one cell are alternatives."""
    return pairs if columns == 1 else [pair._replace(is_alternative=place > 0) for place, pair in enumerate(pairs)]


def _are_swapped(grid: Grid, columns: Sequence[Column], routes: list[list[_Pair]]) -> bool:
    """Where both are numbers, the machine comes first, unless the heading or the numbers themselves say otherwise."""
    if not all(pair.machine.isdigit() and pair.time.isdigit() for route in routes for pair in route):
        return False
    for title in (columns[0].heading, *grid.captions):
        if (time := title.first("time", "duration")) is not None and (machine := title.first("machine")) is not None:
            return time < machine

    def are_machines(field: int) -> bool:
        names = {pair[field] for route in routes for pair in route}
        return all(len({pair[field] for pair in route}) == len(route) for route in routes) and len(names) <= max(
            map(len, routes)
        )

    return are_machines(1) and not are_machines(0)
