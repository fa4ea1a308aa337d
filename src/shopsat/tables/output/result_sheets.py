"""A result as tables: the schedule, a summary, the orders, the load, and the work lists."""

from collections.abc import Sequence

from shopsat.model.result import Result, cell_of, columns_of, label_columns
from shopsat.tables.sheet import Cell, Table

SCHEDULE, SUMMARY = "schedule", "summary"
RANKED = ("values", "lower_bounds")  # rows of the summary that have a cell for each rank


def tables_of(result: Result, only_schedule: bool) -> list[Table]:
    if only_schedule:
        return [_schedule(result)]
    from shopsat.tables.output.floor import floor_tables

    return [_schedule(result), _summary(result), *(floor_tables(result) if result.schedule else ())]


def _schedule(result: Result) -> Table:
    columns, labels = columns_of(result.schedule), label_columns(result.schedule)
    rows = ([*(cell_of(row, name) for name in columns), *map(row.labels.get, labels)] for row in result.schedule)
    return Table(SCHEDULE, [[*columns, *labels.values()], *rows])


def _summary(result: Result) -> Table:
    keys = ["status", "objective", "value", "lower_bound", "engine", "seconds"]
    keys += [key for key in ("step", "origin", "unit") if getattr(result, key)]
    rows: list[Sequence[Cell]] = [["item", "value"], *([key, getattr(result, key)] for key in keys)]
    rows += [[key, *ranks] for key in RANKED if (ranks := getattr(result, key))]
    rows += result.terms.items()
    rows += [["conflict", result.conflict.explanation]] if result.conflict else []
    return Table(SUMMARY, rows + [["notice", notice] for notice in result.notices])
