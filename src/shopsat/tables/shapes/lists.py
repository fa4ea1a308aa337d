"""A list of machines in one cell, and the list of their times in another."""

import re

from shopsat.tables.cells import NOTHING, kind_of
from shopsat.tables.column import Column
from shopsat.tables.grid import Grid
from shopsat.tables.role import Role
from shopsat.tables.shapes.shaped import MACHINE, NewColumn, Shaped, Work, unfolded

_JOINTS = (
    r"\s*(?:-+>|=>|[>→⇒])\s*",
    r"\s*;\s*",
    r"\s*\|\s*",
    r"\s*/\s*",
    r"\s*[,\uff0c、]\s*",
    r"\s*[\u2013-]\s*",
    r"\s+",
)
_SAMPLE = 20


def unfold(grid: Grid) -> Shaped | None:
    routes = [
        column
        for column in grid.columns
        if column.role in (Role.ROUTE, Role.MACHINE, Role.CHOICES, Role.ALTERNATIVE) or column.heading.has("route")
    ]
    for times in (column for column in grid.columns if column.heading.is_timed or column.role is Role.DURATION):
        for route in (column for column in routes if column is not times):
            if joints := _joints(route, times):
                return Shaped(_unfolded(grid, route, times, *joints), "a list of machines beside a list of times")
    return None


def split(cell: str, joint: str) -> list[str]:
    return [] if cell in NOTHING else [part.strip("'\" ") for part in re.split(joint, cell.strip("[](){} "))]


def joint_of(column: Column) -> str | None:
    """The first that parts some of its cells."""
    return next(
        (joint for joint in _JOINTS if any(len(split(cell, joint)) > 1 for cell in column.values[:_SAMPLE])), None
    )


def _joints(route: Column, times: Column) -> tuple[str, str] | None:
    """If they part both columns alike. A decimal comma in a time beside two machines proves nothing by itself."""
    if (of_times := joint_of(times)) is None or (of_route := joint_of(route)) is None:
        return None
    rows = [
        (split(machines, of_route), split(cell, of_times))
        for machines, cell in zip(route.cells[:_SAMPLE], times.cells, strict=False)
    ]
    alike = sum(len(machines) == len(own) and all(kind_of(time) == "number" for time in own) for machines, own in rows)
    is_plain = (
        times.kind == "text" or any(len(own) > 2 for _, own in rows) or (alike == len(rows) and of_times == of_route)
    )
    return (of_route, of_times) if is_plain and 2 * alike > len(rows) else None


def _unfolded(grid: Grid, route: Column, times: Column, of_route: str, of_times: str) -> Grid:
    are_alternatives = (of_route in _JOINTS[2:4] and not route.heading.has("route")) or route.role in (
        Role.CHOICES,
        Role.ALTERNATIVE,
    )
    work = []
    for row in range(grid.size):
        machines, own = split(route.cells[row], of_route), split(times.cells[row], of_times)
        if len(machines) != len(own):
            raise times.error(row, f"has {len(own)} times, for the {len(machines)} machines of {route.name}")
        steps = enumerate(zip(machines, own, strict=True))
        work += [
            Work(row, step * (not are_alternatives), [(route, machine), (times, time)])
            for step, (machine, time) in steps
        ]
    role = Role.PER_PIECE if times.heading.has("piece") or times.given is Role.PER_PIECE else Role.DURATION
    return unfolded(grid, (route, times), [MACHINE, NewColumn(times.heading, role)], work)
