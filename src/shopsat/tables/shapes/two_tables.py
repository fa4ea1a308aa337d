"""Two tables with a row per job: one has the machine of each step, and the other its time."""

from collections.abc import Sequence
from itertools import permutations

from shopsat.support.errors import shown
from shopsat.tables.cells import NOTHING
from shopsat.tables.column import Column
from shopsat.tables.grid import Grid
from shopsat.tables.headings import heading
from shopsat.tables.names import key_of
from shopsat.tables.role import Role
from shopsat.tables.shapes.shaped import MACHINE, NewColumn, Shaped, Work, unfolded

_MOST_TABLES = 12


def unfold(grids: Sequence[Grid]) -> tuple[Shaped, Grid, Grid] | None:
    """With the two that it was made from."""
    for routes, times in permutations(grids[:_MOST_TABLES], 2):
        if _go_together(routes, times):
            return Shaped(_unfolded(routes, times), "a table of machines beside a table of times"), routes, times
    return None


def _steps(grid: Grid) -> list[Column]:
    kinds = (None, Role.STEP, Role.OPERATION, Role.MACHINE, Role.DURATION)
    return [column for column in grid.columns[1:] if column.role in kinds and not column.heading.has("total")]


def _go_together(routes: Grid, times: Grid) -> bool:
    machines, spans = _steps(routes), _steps(times)
    if min(len(machines), len(spans)) < 2 or any(column.kind not in ("number", "empty") for column in spans):
        return False
    jobs = [set(map(key_of, grid.columns[0].cells)) for grid in (routes, times)]
    if (
        len(jobs[0]) < routes.size
        or jobs[0].isdisjoint(jobs[1])
        or len({column.kind for column in machines} - {"empty"}) > 1
    ):
        return False
    if len(machines) != len(spans) and not _by_machine(machines, spans):
        return False
    if routes.is_called("time", "duration", "setup") or (times.is_called("setup") and not times.is_called("run")):
        return False
    if machines[0].kind == "text":
        return len({cell for column in machines for cell in column.values}) < sum(
            len(column.values) for column in machines
        )
    rows = list(zip(*(column.cells for column in machines), strict=True))
    return routes.is_called("machine", "route", "step", "centre") or (
        len({frozenset(row) for row in rows}) == 1 < len(rows) and len(set(rows[0])) == len(rows[0])
    )


def _by_machine(machines: list[Column], spans: list[Column]) -> dict[str, Column]:
    """The times may have a column for each machine, and not for each step."""
    columns = {key_of(column.heading.text): column for column in spans}
    columns |= {
        key_of(title.words[-1][0]): column
        for column in spans
        if (title := column.heading).words and (title.has("machine") or title.words[0][0] == "m")
    }
    is_same = [column.heading.text for column in machines] == [column.heading.text for column in spans]
    return (
        {} if is_same or any(key_of(cell) not in columns for column in machines for cell in column.values) else columns
    )


def _unfolded(routes: Grid, times: Grid) -> Grid:
    machines, spans = _steps(routes), _steps(times)
    by_machine = _by_machine(machines, spans)
    rows = {key_of(name): row for row, name in enumerate(routes.columns[0].cells)}
    for grid, other in ((routes, times), (times, routes)):
        known = set(map(key_of, other.columns[0].cells))
        for row, name in enumerate(grid.columns[0].cells):
            if key_of(name) not in known:
                raise grid.columns[0].error(row, f"the job {shown(name)} has no row in {other.name}")
    routes = routes.take([rows[key_of(name)] for name in times.columns[0].cells])
    machines, work = _steps(routes), []
    for row in range(times.size):
        for step, column in enumerate(machines):
            span = by_machine.get(key_of(column.cells[row])) if by_machine else spans[step]
            if span is not None and (column.cells[row] not in NOTHING or span.cells[row] not in (*NOTHING, "0")):
                work.append(Work(row, step, [(column, column.cells[row]), (span, span.cells[row])]))
    further = [column for column in routes.columns[1:] if column not in machines]
    both = Grid(times.sheet, times.title, times.header_row, [*times.columns, *further])
    is_per_piece = any(title.has("piece") for title in times.captions)
    return unfolded(
        both, spans, [MACHINE, NewColumn(heading(""), Role.PER_PIECE if is_per_piece else Role.DURATION)], work
    )
