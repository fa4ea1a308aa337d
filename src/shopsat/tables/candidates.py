"""The instances in a file of tables: one for each table of operations, with all other tables beside it."""

from collections.abc import Callable, Sequence
from functools import partial

from shopsat.model.instance import Instance
from shopsat.support.errors import InputError, Notify, shown
from shopsat.tables.grid import Grid, grids_of
from shopsat.tables.guidance import Guidance
from shopsat.tables.notes import Notes
from shopsat.tables.reading import reading_of
from shopsat.tables.role import Role
from shopsat.tables.shapes import lists, paired_cells, per_machine, per_step, two_tables
from shopsat.tables.shapes.shaped import Shaped
from shopsat.tables.sheet import Sheet
from shopsat.tables.sheets import downtime, setup_table
from shopsat.tables.to_instance.whole import instance_of

_LONG = "a row per operation"
_SURE, _LIKELY, _POSSIBLE, _NONE = 3, 2, 1, 0  # that a table is one of operations


def instances_in(
    sheets: Sequence[Sheet], guidance: Guidance, notify: Notify
) -> list[tuple[Callable[[], Instance], str]]:
    """For each, what builds it, and its name."""
    grids: list[Grid] = []
    remarks = {}
    for sheet in sheets:
        if sheet.name is None or not guidance.ignores(sheet.name):
            remarks[id(sheet)] = remark = _Remarks()
            grids += grids_of(sheet, guidance, remark.notes)
    guidance.check_all_used()
    tables = [grid for grid in grids if grid.columns]
    if not tables:
        raise _no_header(grids)
    if (both := two_tables.unfold(tables)) is not None:
        found = {both[1]: both[0]}
        grids.remove(both[2])
    else:
        found = _of_operations(tables, guidance, remarks)
    beside = [grid for grid in grids if grid not in found]

    def build(own: Grid) -> Instance:
        notes = Notes(notify)
        for remark in dict.fromkeys(remarks[id(grid.sheet)] for grid in (own, *beside, *(both[2:] if both else ()))):
            remark.tell(notes)
        return instance_of(reading_of(found[own], beside, guidance, notes))

    return [(partial(build, grid), _name(grid, list(found))) for grid in found]


class _Remarks:
    """What was noted about a sheet, kept until an instance that uses it is asked for."""

    def __init__(self) -> None:
        self.notices: list[str] = []
        self.notes = Notes(self.notices.append)

    def tell(self, notes: Notes) -> None:
        for notice in self.notices:
            notes.notify(notice)
        notes.lines += self.notes.lines
        notes.rows_left_out += self.notes.rows_left_out


def _of_operations(tables: list[Grid], guidance: Guidance, remarks: dict[int, _Remarks]) -> dict[Grid, Shaped]:
    """Those that are surest to be. If none is even likely, the largest."""
    candidates = [
        grid for grid in tables if len(tables) == 1 or not (setup_table.table_in(grid) or downtime.table_in(grid))
    ] or tables[:1]
    long = {grid: Shaped(grid, _LONG) for grid in candidates}
    shaped = {
        grid: (grid.size and (paired_cells.unfold(grid) or lists.unfold(grid) or per_step.unfold(grid))) or long[grid]
        for grid in candidates
    }
    if sure := {grid: each for grid, each in shaped.items() if _sureness(each) == _SURE}:
        return {grid: each for grid, each in sure.items() if not _is_a_plan(grid)} or sure
    wide = {grid: per_machine.unfold(grid, guidance, remarks[id(grid.sheet)].notes) for grid in candidates if grid.size}
    if found := {grid: each for grid, each in wide.items() if each is not None}:
        return found
    best = max(candidates, key=lambda grid: (_sureness(long[grid]), grid.size))
    return {best: long[best]}


def _sureness(shaped: Shaped) -> int:
    grid = shaped.grid
    has_machine = any(
        not any(word.isdigit() for word, _ in column.heading.words) or column.kind == "text"
        for column in grid.with_role(Role.MACHINE, Role.CHOICES, Role.ONE_MACHINE, Role.ALTERNATIVE)
    )
    has_time = bool(grid.with_role(Role.DURATION, Role.PER_PIECE, Role.RATE))
    if shaped.shape != _LONG or (
        has_machine and has_time and grid.with_role(Role.JOB, Role.OPERATION, Role.STEP, Role.AFTER)
    ):
        return _SURE
    return (
        _LIKELY
        if has_time and grid.with_role(Role.JOB, Role.OPERATION, Role.STEP)
        else _POSSIBLE
        if has_time or has_machine
        else _NONE
    )


def _is_a_plan(grid: Grid) -> bool:
    """A schedule that someone made of the shop on another sheet."""
    return bool(grid.with_role(Role.START) and grid.with_role(Role.END))


def _name(grid: Grid, found: list[Grid]) -> str:
    if len(found) == 1:
        return ""
    shares_sheet = sum(other.sheet is grid.sheet for other in found) > 1
    return grid.captions[0].text if shares_sheet and grid.title else "" if shares_sheet else grid.sheet.name or ""


def _no_header(grids: list[Grid]) -> InputError:
    if not grids:
        return InputError("holds no instance: it is empty")
    sheet, (number, cells) = grids[0].sheet, grids[0].title[0]
    return InputError(
        f"{sheet.place(number)}: expected a header with the columns job, machine and duration, or the "
        f"numbers of jobs and machines; found {shown((sheet.separator or ' ').join(cells))}"
    )
