"""What travels with a job or an operation, and has no bearing on the plan: ids and labels."""

from collections.abc import Sequence
from functools import cache

from shopsat.model.fields import NO_LABELS, Labels
from shopsat.tables.cells import NOTHING
from shopsat.tables.column import Column
from shopsat.tables.role import LABEL_HEADING, Role
from shopsat.tables.roles.other_columns import is_on_all_or_first
from shopsat.tables.roles.roles import Roles
from shopsat.tables.sheet import Faulty


class Labelling:
    def __init__(self, roles: Roles) -> None:
        self._of_jobs: list[tuple[str, Sequence[str]]] = []
        self._of_steps: list[tuple[str, Sequence[str]]] = []
        for column in _labelling(roles):
            marked = LABEL_HEADING.fullmatch(column.heading.text)
            is_the_jobs = marked[1] == "job" if marked else _is_the_jobs(roles, column)
            name = str(marked[2] if marked else column.heading.text)
            (self._of_jobs if is_the_jobs else self._of_steps).append((name, column.cells))
        self.ids = _ids(roles)
        self.has_step_labels = bool(self._of_steps)
        self._labels = cache(Labels)

    def of_job(self, rows: Sequence[int]) -> Labels:
        return self._of(self._of_jobs, rows)

    def of_step(self, rows: Sequence[int]) -> Labels:
        return self._of(self._of_steps, rows)

    def _of(self, columns: list[tuple[str, Sequence[str]]], rows: Sequence[int]) -> Labels:
        """The first cell that has anything counts."""
        found = []
        for name, cells in columns:
            for row in rows:
                if (cell := cells[row]) and not isinstance(cell, Faulty):
                    found.append((name, str(cell)))
                    break
        return self._labels(tuple(found)) if found else NO_LABELS


def _labelling(roles: Roles) -> list[Column]:
    """In the table's order. The dates of an old plan would only mislead beside those of the new one."""
    of = roles.of
    columns = [*of[Role.OTHER], *of[Role.QUANTITY], *of[Role.OPERATION]]
    columns += [column for column in of[Role.FAMILY] if column.role in (None, Role.OTHER, Role.JOB)]
    places = {column.heading.text: place for place, column in enumerate(roles.grid.columns)}
    named = [
        each for each in columns if each.heading.text and any(each.cells) and each.role not in (Role.START, Role.END)
    ]
    return sorted(dict.fromkeys(named), key=lambda column: places.get(column.heading.text, 0))


def _is_the_jobs(roles: Roles, column: Column) -> bool:
    return (
        column.role not in (Role.OPERATION, Role.STEP, Role.MACHINE)
        and column.is_fixed_by(roles.jobs)
        and not roles.lists_tasks
        and all(is_on_all_or_first(column, rows) for rows in roles.rows_of.values())
    )


def _ids(roles: Roles) -> Sequence[str | None]:
    """By row: the step as it is written, or in a list of tasks the task's name."""
    column = roles.one(Role.ID) or roles.one(Role.STEP)
    if roles.lists_tasks:
        return list(map(str, roles.jobs))
    if column is None or not column.heading.text:
        return [None] * len(roles.jobs)
    texts: dict[str, str | None] = {cell: None if cell in NOTHING else str(cell) for cell in set(column.cells)}
    return [texts[cell] for cell in column.cells]
