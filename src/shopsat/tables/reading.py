"""A reading: what each sheet, column and row of a file of tables is. An instance is built from it, and nothing else."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from shopsat.model.instance import MAX_CHOICES, check_size
from shopsat.tables.cells import NOTHING
from shopsat.tables.column import Column
from shopsat.tables.grid import Grid
from shopsat.tables.guidance import Guidance, doubt, ignoring
from shopsat.tables.names import all_listed_in, key_of, listed_in
from shopsat.tables.notes import Notes
from shopsat.tables.role import MOMENTS, Role
from shopsat.tables.roles import (
    duration_columns,
    job_columns,
    machine_columns,
    other_columns,
    progress_columns,
    state_columns,
    step_columns,
)
from shopsat.tables.roles.roles import Roles
from shopsat.tables.shapes.shaped import Shaped
from shopsat.tables.sheets import downtime, joins, machine_list, setup_table
from shopsat.tables.sheets.plan_settings import Settings
from shopsat.tables.sheets.setup_table import SetupTable

_OF_JOBS = (Role.RELEASE, Role.DEADLINE, Role.DUE, Role.WEIGHT, Role.QUANTITY, Role.FAMILY, Role.AFTER, Role.BEFORE)
_NAMING = (Role.JOB, Role.STEP, Role.ID, Role.OPERATION, Role.OTHER, Role.OBJECTIVE)


@dataclass
class Reading:
    shape: str
    roles: Roles
    steps: step_columns.Steps
    gone: set[int]  # rows that are done or cancelled
    done: set[int]
    stated: dict[Role, list[Column]]  # with the cells of those rows
    reporting: list[Column]  # those of them that report on each operation
    settings: Settings
    machines: machine_list.MachineList = field(default_factory=machine_list.MachineList)
    setups: list[SetupTable] = field(default_factory=list)
    downtimes: list[downtime.Downtime] = field(default_factory=list)


def reading_of(main: Shaped, beside: Sequence[Grid], guidance: Guidance, notes: Notes) -> Reading:
    """`beside` are the file's tables that are no tables of operations."""
    grid, sides = main.grid, _Sides(notes)
    if not grid.size:
        raise grid.error("expected a row for each operation below this header")
    check_size(grid.size if grid.size > MAX_CHOICES else 0)
    for each in (grid, *beside):
        sides.settings.add(each.title)
    grid = sides.take_in(grid, beside)
    families = [*guidance.families, *(name for table in sides.setups for name in table.families)]
    guidance = replace(guidance, families=families, objective=guidance.objective or sides.settings.objective(notes))
    sides.machines.find_families(families, notes)
    roles = Roles(grid, guidance, notes)
    roles.put_aside(*(column for column in grid.columns if _is_blank(column)))
    _check_names(grid)
    job_columns.judge(roles)
    progress_columns.take_actual_machine(roles)
    machine_columns.judge(roles)
    order = step_columns.judge(roles)
    duration_columns.judge(roles, order)
    other_columns.judge(roles)
    gone, done = state_columns.finished_rows(roles)
    for step in (step for steps in order.values() for step in steps if done and not done.isdisjoint(step)):
        gone.update(step)  # with its alternatives
    stated, reporting = {role: list(roles.of[role]) for role in Role}, progress_columns.reporting_columns(roles, order)
    check_size(sum(map(len, order.values())) - len(gone))
    _blank(roles, gone)
    return Reading(
        main.shape,
        roles,
        order,
        gone,
        done,
        stated,
        reporting,
        sides.settings,
        sides.machines,
        sides.setups,
        sides.downtimes,
    )


def _check_names(grid: Grid) -> None:
    """The fault that comes first in the file is the one to report."""
    faults = [
        (row, column) for column in grid.with_role(Role.JOB, Role.MACHINE) if (row := column.first_fault) is not None
    ]
    if any(column.heading.is_only("job") for _, column in faults):
        min(faults, key=lambda fault: fault[0])[1].check_values()


def _is_blank(column: Column) -> bool:
    """An empty column of durations stays, to be reported at its first cell."""
    is_needed = column.heading.is_only("duration") or column.heading.is_only("machine") or column.heading.is_only("job")
    return not column.values and column.role is not Role.POOL and not (is_needed or column.given)


def _blank(roles: Roles, gone: set[int]) -> None:
    """What rows that are left out say no longer matters, unless it is about a job that stays."""
    whole = {row for rows in roles.rows_of.values() if gone.issuperset(rows) for row in rows} if gone else gone
    for role, columns in roles.of.items() if gone else ():
        rows = whole if role in _OF_JOBS else gone
        if role not in (*_NAMING, Role.AFTER, Role.BEFORE):
            columns[:] = [
                replace(each, cells=["" if row in rows else cell for row, cell in enumerate(each.cells)])
                for each in columns
            ]


class _Sides:
    """Sorts the other tables by what they are."""

    def __init__(self, notes: Notes) -> None:
        self.notes = notes
        self.settings = Settings()
        self.machines = machine_list.MachineList()
        self.setups: list[SetupTable] = []
        self.downtimes: list[downtime.Downtime] = []

    def take_in(self, main: Grid, grids: Sequence[Grid]) -> Grid:
        """Returns the operations, with the columns that other sheets add."""
        left = [grid for grid in grids if not self._stands_alone(grid)]
        while left:
            for grid in left:
                if (grown := self._attached(main, grid)) is not None:
                    main = grown
                    left.remove(grid)
                    break
            else:
                break
        for grid in left:
            self._unused(main, grid)
        return main

    def _is(self, grid: Grid, what: str) -> bool:
        self.notes.add(grid.name.removeprefix("the "), what)
        return True

    def _stands_alone(self, grid: Grid) -> bool:
        if table := setup_table.table_in(grid):
            self.setups.append(table)
            return self._is(
                grid,
                "setups"
                + (table.after is None)
                * f", from the {'column to the row' if table.is_turned else 'row to the column'}",
            )
        if breaks := downtime.table_in(grid):
            self.downtimes.append(breaks)
            return self._is(grid, "shifts" if breaks.are_shifts else "downtime")
        header = (grid.header_row, [column.heading.text for column in grid.columns])
        rows = [(0, list(cells)) for cells in zip(*(column.cells for column in grid.columns), strict=True)]
        return (
            len(grid.columns) < 4 and self.settings.add([*grid.title, header, *rows]) > 0 and self._is(grid, "settings")
        )

    def _attached(self, main: Grid, grid: Grid) -> Grid | None:
        if (
            grid.size
            and (key := machine_list.key_in(grid, set(_resources(main)))) is not None
            and not (grid.with_role(Role.OPERATION) and grid.with_role(Role.DURATION, Role.PER_PIECE))
        ):
            self._is(grid, "machines, people or tools")
            if not (further := self.machines.add(grid, key, self.notes)):
                return main
            grid = replace(grid, columns=[key, *further])
        elif grid.size and joins.keys_of(main, grid):
            self._is(grid, f"joined to the operations by {', '.join(key.name for _, key in joins.keys_of(main, grid))}")
        keys = joins.keys_of(main, grid) if grid.size else []
        return joins.joined(main, replace(grid, columns=list(grid.columns)), keys, self.notes) if keys else None

    def _unused(self, main: Grid, grid: Grid) -> None:
        """Notes are harmless. Numbers about jobs, machines or times are not."""
        has_numbers = any(
            column.kind in ("number", "date") and column.role is not Role.OTHER for column in grid.columns
        )
        speaks_of_plan = grid.with_role(Role.JOB, Role.MACHINE, Role.SETUP, *MOMENTS) or grid.is_called(
            "setup", "downtime", "shift"
        )
        if has_numbers and speaks_of_plan and grid.size:
            way = (
                (ignoring(grid.sheet.name), "it has no bearing")
                if grid.sheet is not main.sheet and grid.sheet.name
                else ("(no flag)", "move it to a file of its own, or mend its headings")
            )
            raise doubt(
                f"the table at {grid.sheet.place(grid.header_row)} is not understood and could change the plan: "
                "it is no table of orders, machines, downtime or setups that fits the operations",
                way,
            )
        self._is(grid, "not used")
        self.notes.notify(
            f"{grid.name if grid.sheet is not main.sheet else 'the text from ' + grid.sheet.place(grid.header_row)} "
            "holds nothing to plan with, and was not used"
        )


def _resources(grid: Grid) -> Iterator[str]:
    """The keys of all that its operations may run on or hold."""
    columns = grid.with_role(Role.MACHINE, Role.CHOICES, Role.ONE_MACHINE, Role.ALTERNATIVE)
    for column in [*(columns or grid.with_role(None, Role.OPERATION)), *grid.with_role(Role.NEEDS)]:
        yield key_of(column.heading.text)
        for cell in column.values if column.role is not None or column.kind == "text" else ():
            yield from map(key_of, {cell, *listed_in(cell), *all_listed_in(cell)} - NOTHING)
