"""What the shapes share: a row that holds several operations becomes a row for each."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from shopsat.model.instance import check_size
from shopsat.tables.column import Column, gathered
from shopsat.tables.grid import Grid
from shopsat.tables.headings import Heading, heading
from shopsat.tables.role import Role


class Work(NamedTuple):
    """One machine for one step of a row."""

    row: int
    step: int
    cells: Sequence[tuple[Column, str]]  # for each new column: where it comes from, and its text


class NewColumn(NamedTuple):
    heading: Heading
    given: Role | None


class Shaped(NamedTuple):
    grid: Grid
    shape: str


MACHINE = NewColumn(heading(""), Role.MACHINE)


def rows_are_operations(grid: Grid, used: Collection[Column]) -> bool:
    """If they are, the machines of one row are alternatives. Otherwise they are its job's steps."""
    rest = [column for column in grid.columns if column not in used]
    jobs = [column for column in rest if column.role is Role.JOB] or [
        column for column in rest[:1] if column.role is None
    ]
    keys = list(zip(*(column.filled_down().cells for column in jobs), strict=True))
    has_step = any(column.role in (Role.STEP, Role.OPERATION) for column in rest)
    return len(set(keys)) < len(keys) and (has_step or "" in jobs[0].cells)


def unfolded(grid: Grid, used: Collection[Column], new: Sequence[NewColumn], work: Sequence[Work]) -> Grid:
    check_size(0, len(work))
    if not work:
        raise grid.error("expected a machine and a duration in some row below this header")
    rest = replace(grid, columns=[column for column in grid.columns if column not in used])
    are_operations = rows_are_operations(grid, used)
    if not are_operations:
        rest = replace(rest, columns=_with_job(rest.columns, next(iter(used))))
    columns = rest.take([each.row for each in work]).columns
    for place, (title, role) in enumerate(new):
        sources = [(each.cells[place][0], each.row) for each in work]
        columns.append(gathered(title, role, sources, [each.cells[place][1] for each in work]))
    if not (are_operations and rest.with_role(Role.STEP, Role.OPERATION)):
        steps = [str(each.row if are_operations else each.step) for each in work]
        columns.append(replace(columns[-1], heading=heading(""), cells=steps, given=Role.STEP, unit=None))
    return replace(grid, columns=columns)


def _with_job(columns: list[Column], some: Column) -> list[Column]:
    """Each row is a job of its own, even where names repeat or there are none."""
    named = [column for column in columns if column.role is Role.JOB]
    if not named and columns and columns[0].is_full and (columns[0].role is None or columns[0].kind == "text"):
        named = [replace(columns[0], given=Role.JOB)]
        columns = [*named, *columns[1:]]
    if len(set(zip(*(column.cells for column in named), strict=True))) == len(some.cells):
        return columns
    names = told_apart(named[0].filled_down().cells) if named else [f"J{row + 1}" for row in range(len(some.cells))]
    job = replace(named[0] if named else replace(some, heading=heading("")), cells=names, given=Role.JOB)
    return [job, *(replace(column, given=None) if column in named else column for column in columns)]


def told_apart(names: Sequence[str]) -> list[str]:
    """A name that comes again gets a number."""
    seen, found = Counter[str](), []
    for name in names:
        seen[name] += 1
        found.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return found
