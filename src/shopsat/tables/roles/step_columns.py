"""The order of a job's rows, and which of them are alternatives for one operation."""

import re
from decimal import Decimal
from itertools import groupby, pairwise

from shopsat.support.errors import shown
from shopsat.tables.column import Column
from shopsat.tables.guidance import as_role, doubt, ignoring
from shopsat.tables.role import Role
from shopsat.tables.roles.roles import Roles, count_of_pairs, counts_steps

Steps = dict[str, list[list[int]]]
"""By job: its operations in order, each with its rows."""
_Order = tuple[Decimal | int, ...]

_DECIMAL = re.compile(r"(\d{1,18}(?:[.,]\d{1,18})?)\.?", re.ASCII)
_ROMAN = {
    name: value
    for value, name in enumerate(["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII"], 1)
}


def judge(roles: Roles) -> Steps:
    """Marks the column that gives the order, and the one that names operations."""
    candidates = [column for column in roles.free if column.role in (Role.STEP, Role.OPERATION)]
    candidates += [column for column in roles.unknown("number") if counts_steps(column, roles.rows_of)]
    candidates += [
        column for column in roles.unknown("text") if column.is_full and _is_code(column) and _orders(roles, column)
    ]
    for column in sorted(candidates, key=lambda column: _rank(roles, column)):
        column.check_values()
        if column.given is not Role.OPERATION and (orders := _orders(roles, column)):
            roles.give(column, Role.STEP)
            roles.put_aside(*(other for other in candidates if other is not column))
            steps = _sorted(roles, column, orders)
            if sum(map(len, steps.values())) < len(roles.jobs):
                _check_alternatives(roles, column, candidates)
            return steps
    names = [
        column
        for column in candidates
        if column.role is not None and not (column.heading.has("remark") or len(column.values) == 1)
    ]
    if not names:
        roles.put_aside(*candidates)
        return {job: [[row] for row in rows] for job, rows in roles.rows_of.items()}
    finest = max(names, key=lambda column: (column.given is not None, count_of_pairs(roles.jobs, column.cells)))
    roles.give(finest, Role.OPERATION)
    roles.put_aside(*(other for other in candidates if other is not finest))
    return _by_name(roles, finest)


def _rank(roles: Roles, column: Column) -> tuple[bool, ...]:
    has = column.heading.has
    return (
        not column.given,
        len(roles.suggested(Role.STEP, Role.OPERATION)) > 1 and column.is_fixed_by(roles.jobs),
        not has("step"),
        column.role is None and column.kind == "text",
        has("id", "name"),
        column.kind != "number",
    )


def _is_code(column: Column) -> bool:
    return all(re.fullmatch(r"(?i)(.*[\W_\d])?(o|op|s|step)[\W_]?\d+", cell) for cell in column.values[:50])


def _orders(roles: Roles, column: Column) -> dict[str, _Order] | None:
    """What each value counts as, if the column puts the rows of a job in order."""
    orders: dict[str, _Order] = {}
    is_roman = len(column.values) > 1 and set(column.values) <= _ROMAN.keys()
    for cell in column.values:
        if match := _DECIMAL.fullmatch(cell):
            orders[cell] = (int(cell) if cell.isdigit() else Decimal(match[1].replace(",", ".")),)
        elif is_roman or (len(cell) == 1 and cell.isalpha()):
            orders[cell] = (_ROMAN[cell] if is_roman else ord(cell.lower()),)
        elif numbers := re.findall(r"\d{1,18}", cell, re.ASCII):
            orders[cell] = tuple(map(int, numbers))
    if column.kind == "number" and not (
        len(orders) == len(column.values) and (column.is_full or _continues(roles, column))
    ):
        index = next(index for index, cell in enumerate(column.cells) if cell not in orders)
        if column.role is Role.STEP or not column.heading.has("name"):
            raise column.error(index, f"expected the step's number, found {shown(column.cells[index])}")
    if len(orders) < len(column.values) or not (column.is_full or _continues(roles, column)):
        return None
    if column.kind == "text" and not column.given and not _count_alike(roles, column):
        return None
    return orders if column.given or not _is_the_jobs_own(roles, column) else None


def _continues(roles: Roles, column: Column) -> bool:
    """Whether its empty cells only stand below a step, for further machines that can do it."""
    machine = roles.one(Role.MACHINE)
    has_first = all(column.cells[rows[0]] for rows in roles.rows_of.values())
    return (
        machine is not None
        and machine.is_full
        and has_first
        and column.filled_down().is_full
        and all(
            job == above for (above, _), (job, cell) in pairwise(zip(roles.jobs, column.cells, strict=True)) if not cell
        )
        and bool(roles.grid.sheet.name)
    )


def _is_the_jobs_own(roles: Roles, column: Column) -> bool:
    """As the sequence in which the jobs are to be taken."""
    return len(column.values) > 1 and column.is_fixed_by(roles.jobs)


def _count_alike(roles: Roles, column: Column) -> bool:
    """Codes differ only in their numbers, or begin with them. "Cut 2" and "Weld 1" are names."""
    if all(cell[0].isdigit() or len(cell) == 1 or cell in _ROMAN for cell in column.values):
        return True
    stems = {cell: re.sub(r"\d+", "0", cell).casefold() for cell in column.values}
    if len({re.match(r"\D*", stem)[0] for stem in stems.values()}) == 1:  # type: ignore[index]
        return True
    return count_of_pairs(roles.jobs, [stems[cell] for cell in column.cells]) == len(roles.rows_of)


def _sorted(roles: Roles, column: Column, orders: dict[str, _Order]) -> Steps:
    keys = [orders[cell] for cell in column.filled_down().cells]
    steps = {
        job: [list(same) for _, same in groupby(sorted(rows, key=keys.__getitem__), keys.__getitem__)]
        for job, rows in roles.rows_of.items()
    }
    machine = roles.one(Role.MACHINE)
    is_a_kind = column.heading.has("id", "name") and not column.heading.has("step") and not column.given
    is_out_of_order = any(keys[a] > keys[b] for rows in roles.rows_of.values() for a, b in pairwise(rows) if is_a_kind)
    if is_out_of_order and machine is not None and machine.is_fixed_by(column.cells) and len(column.values) < len(keys):
        raise doubt(
            f"the rows of a job are not in the order of {column.name}, whose values each stand for one machine",
            (as_role("step", column), "its order holds"),
            (as_role("operation", column), "it only names the kind of work, and the rows' order holds"),
        )
    return steps


def _check_alternatives(roles: Roles, step: Column, candidates: list[Column]) -> None:
    """For rows of a job that have one step. Another column of steps may tell them apart."""
    keys = list(zip(roles.jobs, step.filled_down().cells, strict=True))
    for other in candidates if not step.given else ():
        if other.role is Role.STEP and not other.heading.has("alternative") and not other.is_fixed_by(keys):
            raise doubt(
                f"rows of a job with one {step.name} differ in {other.name}",
                (as_role("step", step), "they are alternatives for one operation"),
                (as_role("step", other), "they follow each other"),
            )
    if not step.given:
        roles.notes.notify(f"rows of a job with one {step.name} were taken as alternatives for one operation")


def _by_name(roles: Roles, column: Column) -> Steps:
    """Rows of a job that follow each other, with one operation's name and different machines, are alternatives."""
    machine, steps = roles.one(Role.MACHINE), dict[str, list[list[int]]]()
    for job, rows in roles.rows_of.items():
        own = steps[job] = [[rows[0]]]
        for above, row in pairwise(rows):
            is_same = column.cells[row] and column.cells[row].casefold() == column.cells[above].casefold()
            if is_same and machine is not None and all(machine.cells[other] != machine.cells[row] for other in own[-1]):
                own[-1].append(row)
            else:
                own.append([row])
    if sum(map(len, steps.values())) < len(roles.jobs):
        if all(len(own) == 1 for own in steps.values()) and not column.given:
            raise doubt(
                f"all rows of a job have one {column.name}",
                (as_role("operation", column), "they are alternatives for one operation"),
                (ignoring(column.handle), "they are steps, in the order of the rows"),
            )
        roles.notes.notify(
            f"rows of a job with one {column.name} were taken as alternatives; "
            f"with {ignoring(column.handle)} they are steps"
        )
    return steps
