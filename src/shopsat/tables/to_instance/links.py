"""Which operations wait for which, by the columns of predecessors and successors."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from shopsat.support.errors import shown
from shopsat.tables.column import Column
from shopsat.tables.names import all_listed_in, key_of
from shopsat.tables.reading import Reading
from shopsat.tables.role import Role
from shopsat.tables.roles.roles import groups

_KIND = re.compile(r"(?P<name>.*?\d) ?(?P<kind>FS|SS|FF|SF|EA|FC|FD|FI|TI|AA|EE)(?: ?(?P<lag>[+-].+))?")
_FINISH_TO_START = ("FS", "EA", "FC", "FD", "FI", "TI")  # in the languages of project planners


class Link(NamedTuple):
    """Each end is a row. For a whole job it is any row of it."""

    before: int
    after: int
    lag: str  # as written
    column: Column
    of_jobs: bool  # whether it names a job, and not an operation


class _Names(NamedTuple):
    rows: dict[str, list[int]]  # by key
    of_jobs: bool = False
    within_job: bool = False


def links_of(reading: Reading) -> Iterator[Link]:
    roles = reading.roles
    for role in (Role.AFTER, Role.BEFORE):
        for column in roles.of[role]:
            column.check_values()
            candidates = list(_candidates(reading, column))
            names = min(candidates, key=lambda names: sum(1 for _ in _strays(reading, column, names)))
            for row, name in _strays(reading, column, names):
                raise column.error(row, f"{shown(name)} is no other job or task of this table")
            for row, name, lag in _mentions(column, names):
                if others := names.rows.get(_key(reading, names, row, name)):
                    yield Link(
                        *((others[0], row) if role is Role.AFTER else (row, others[0])), lag, column, names.of_jobs
                    )


def _candidates(reading: Reading, column: Column) -> Iterator[_Names]:
    """What its values could name, the likeliest first."""
    roles = reading.roles
    labels = [*roles.of[Role.STEP], *roles.of[Role.OPERATION], *roles.of[Role.JOB], *roles.of[Role.OTHER]]
    steps = [_step for own in reading.steps.values() for _step in own]
    jobs = [_Names(_keyed(roles.jobs), of_jobs=not roles.lists_tasks)]
    jobs += [
        _Names(_keyed(each.cells), of_jobs=True)
        for each in labels
        if each.role is Role.JOB and each.is_fixed_by(roles.jobs) and len(each.values) == len(roles.rows_of)
    ]
    operations = [_Names(_keyed(each.cells)) for each in labels if len(each.values) == len(steps)]
    within = [
        _Names(
            _keyed([f"{job}\0{key_of(cell)}" for job, cell in zip(roles.jobs, each.cells, strict=True)]),
            within_job=True,
        )
        for each in labels
        if each.role in (Role.STEP, Role.OPERATION)
    ]
    if column.is_fixed_by(roles.jobs) and not column.heading.has("operation", "step"):
        yield from (*jobs, *operations, *within)
    else:
        yield from (*operations, *within, *jobs)
    if roles.lists_tasks and not any(each.whole_numbers and len(each.values) == len(steps) for each in labels):
        yield _Names({str(row + 1): [row] for row in range(len(roles.jobs))})  # a project planner counts its rows


def _keyed(cells: Sequence[str]) -> dict[str, list[int]]:
    return dict(groups([key_of(cell) for cell in cells]))


def _key(reading: Reading, names: _Names, row: int, name: str) -> str:
    return key_of(f"{reading.roles.jobs[row]}\0{key_of(name)}" if names.within_job else name)


def _mentions(column: Column, names: _Names) -> Iterator[tuple[int, str, str]]:
    known = {key.rpartition("\0")[2] for key in names.rows}
    listed = {cell: _listed(cell, known) for cell in column.values}
    for row, cell in enumerate(column.cells):
        for name in listed.get(cell, ()):
            match = None if key_of(name) in known else _KIND.fullmatch(name)
            if match and (match["kind"] not in _FINISH_TO_START or (match["lag"] or "+")[0] == "-"):
                raise column.error(
                    row, f"{shown(name)} lets two tasks overlap; a shop can only have one wait for the end of another"
                )
            yield row, match["name"] if match else name, (match["lag"] or "").lstrip("+ ") if match else ""


def _listed(cell: str, known: set[str]) -> list[str]:
    if re.search(r"\d ?[A-Z]{2} ?\+", cell):
        return [part.strip() for part in re.split("[,;]", cell)]
    names = all_listed_in(cell, known)
    if len(names) == 1 and key_of(cell) not in known:  # a spreadsheet makes 1.2 of "1,2"
        return next(
            (
                parts
                for parts in (cell.split(), cell.split("."), cell.split("-"))
                if all(key_of(part) in known for part in parts)
            ),
            names,
        )
    return names


def _strays(reading: Reading, column: Column, names: _Names) -> Iterator[tuple[int, str]]:
    """What it names that is not there, or is the row itself. A 0 or a word such as "start" stands for nothing."""
    for row, name, _ in _mentions(column, names):
        rows = names.rows.get(_key(reading, names, row, name))
        if (
            row in rows
            if rows
            else key_of(name)
            not in ("0", "start", "end", "none", "keine", "ninguna", "ninguno", "aucun", "aucune", "-")
        ):
            yield row, name
