"""Files of setups and of breaks, which go with an instance of any layout."""

from collections.abc import Sequence

from shopsat.model.breaks import Break
from shopsat.model.instance import Instance, Setup
from shopsat.support.errors import InputError, Notify, shown
from shopsat.tables.column import Column
from shopsat.tables.grid import Grid, grids_of
from shopsat.tables.guidance import Guidance
from shopsat.tables.notes import Notes
from shopsat.tables.sheet import Sheet
from shopsat.tables.sheets import downtime, setup_table
from shopsat.tables.times import Times


def setup_tables(sheets: Sequence[Sheet], notify: Notify) -> list[setup_table.SetupTable]:
    if not (tables := list(filter(None, map(setup_table.table_in, _grids(sheets, notify))))):
        raise _missing(sheets, "from, to and time, or a matrix with the same families down the side and on top")
    return tables


def setups_in(tables: Sequence[setup_table.SetupTable], instance: Instance, notify: Notify) -> list[Setup]:
    times = _times([column for table in tables for column in table.times], [], instance, Guidance(), notify)
    families = {operation.family or job.name for job in instance.jobs for operation in job.operations}
    return setup_table.setups_of(tables, times, _machines(instance), families, notify)


def breaks_in(sheets: Sequence[Sheet], instance: Instance, guidance: Guidance, notify: Notify) -> list[Break]:
    if not (tables := [table for grid in _grids(sheets, notify) if (table := downtime.table_in(grid, True))]):
        raise _missing(sheets, "start and end, and perhaps machine and every")
    spans = [column for table in tables for column in table.spans]
    times = _times(spans, [column for table in tables for column in table.moments], instance, guidance, notify)
    return [each for table in tables for each in table.breaks(times, _machines(instance))]


def _grids(sheets: Sequence[Sheet], notify: Notify) -> list[Grid]:
    return [grid for sheet in sheets for grid in grids_of(sheet, Guidance(), Notes(notify))]


def _times(spans: list[Column], moments: list[Column], instance: Instance, guidance: Guidance, notify: Notify) -> Times:
    for column in (*spans, *moments):
        column.check_values()
    return Times(spans, moments, Guidance(dates=guidance.dates), notify, fixed=instance.clock)


def _machines(instance: Instance) -> dict[str, Sequence[str]]:
    return {name: [name] for name in instance.machines} | dict(instance.provenance.centres)


def _missing(sheets: Sequence[Sheet], columns: str) -> InputError:
    first = next((cells for sheet in sheets for _, cells in sheet.rows), [])
    return InputError(f"expected a header with the columns {columns}; found {shown(', '.join(first))}")
