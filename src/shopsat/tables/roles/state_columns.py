"""Rows that are done or cancelled, and so not to be planned."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Literal

from shopsat.support.errors import shown
from shopsat.support.numbers import Exact
from shopsat.tables.cells import NOTHING
from shopsat.tables.column import Column
from shopsat.tables.guidance import as_role, doubt, ignoring
from shopsat.tables.headings import heading
from shopsat.tables.notes import listing
from shopsat.tables.numerals import rough
from shopsat.tables.role import Role
from shopsat.tables.roles.roles import Roles

State = Literal["open", "begun", "held", "done", "cancelled"]
_TELLING_THE_REST = (Role.START, Role.PROGRESS, Role.REMAINING, Role.MADE)


def state_of(cell: str) -> State | None:
    """ "Confirmed" is said of an order that is still to be made, as well as of an operation that is done."""
    words = heading(cell)
    if words.has("negation"):
        return "open" if words.has("done", "begun", "open", "start") else None
    for state in ("cancelled", "held", "begun", "done", "open"):
        if words.has(state) and cell.casefold() != "confirmed":
            return state
    return "open" if words.has("release", "planned", "late") or cell.casefold() == "confirmed" else None


def is_yes(column: Column, cell: str) -> bool:
    words = heading(cell)
    if cell in NOTHING or cell == "0" or words.is_only("no"):
        return False
    if cell in ("1", "\u2713", "\u2714", "\u221a", "\u2611", "\u25cb") or words.is_only("yes"):
        return True
    raise column.error(column.cells.index(cell), f"expected yes or no, found {shown(cell)}")


def finished_rows(roles: Roles) -> tuple[set[int], set[int]]:
    """Those that are done or cancelled, and of them those that are done."""
    gone, done = set[int](), set[int]()
    for column, rows in _marked(roles):
        column.check_values()
        why = f"as done or cancelled by their status in {column.name} ({ignoring(column.handle)} plans them)"
        roles.notes.left_out(column.sheet, [column.rows[row] for row in rows], why)
        gone.update(rows)
        cancelled = {cell for cell in column.values if column.heading.has("cancelled") or state_of(cell) == "cancelled"}
        done.update(row for row in rows if column.cells[row] and column.cells[row] not in cancelled)
    return gone, done


def quantities_made(roles: Roles, counts: Callable[[Column], Sequence[Exact | None]]) -> list[Fraction | None]:
    """By row, as a share of its quantity. A job's quantity may stand on any one of its rows."""
    if (column := roles.one(Role.MADE)) is None or (quantity := roles.one(Role.QUANTITY)) is None:
        return []
    wholes, shares = counts(quantity), list[Fraction | None]()
    for row, count in enumerate(counts(column)):
        whole = wholes[row] or next(filter(None, (wholes[other] for other in roles.rows_of[roles.jobs[row]])), None)
        share = None if count is None or not whole else min(Fraction(count) / whole, Fraction(1))
        shares.append(1 - share if share is not None and column.heading.has("remaining") else share)
    return shares


def _marked(roles: Roles) -> Iterator[tuple[Column, list[int]]]:
    for column in roles.of[Role.STATUS]:
        states = _states(roles, column)
        cancelled = {roles.jobs[row] for row, cell in enumerate(column.cells) if states.get(cell) == "cancelled"}
        yield (
            column,
            [
                row
                for row, cell in enumerate(column.cells)
                if states.get(cell) in ("done", "cancelled")
                or (
                    not cell
                    and roles.jobs[row] in cancelled
                    and column.is_fixed_by(roles.jobs)
                    and states.get(column.cells[roles.rows_of[roles.jobs[row]][0]]) == "cancelled"
                )
            ],
        )
    for column in roles.of[Role.DONE]:
        is_time = column.kind == "date" or column.heading.has("end")
        done = {
            cell
            for cell in column.values
            if is_time or state_of(cell) in ("done", "cancelled") or (state_of(cell) is None and is_yes(column, cell))
        }
        yield column, [row for row, cell in enumerate(column.cells) if cell in done]
    for column in roles.of[Role.PROGRESS]:
        whole = whole_of(column)
        yield column, [row for row, cell in enumerate(column.cells) if rough(cell) >= whole]
    for column in roles.of[Role.MADE]:
        shares = quantities_made(roles, lambda each: [None if cell in NOTHING else rough(cell) for cell in each.cells])
        yield column, [row for row, share in enumerate(shares) if share == 1]


def whole_of(column: Column) -> int:
    """What a finished row's progress is: 1 where a spreadsheet holds fractions, and else 100."""
    return 1 if all(rough(cell) <= 1 and "%" not in cell for cell in column.values) else 100


def _states(roles: Roles, column: Column) -> dict[str, State | None]:
    states = {cell: state_of(cell) for cell in column.values}
    unclear = [cell for cell, state in states.items() if state in (None, "held")]
    if unclear and not column.given and (len(states) > 1 or not column.is_full):
        raise doubt(
            f"under {column.name}, it is not plain whether rows with the status {listing(list(map(shown, unclear)))} "
            "are to be planned",
            (ignoring(f"{column.handle}={unclear[0]}"), "those rows are left out"),
            (as_role("status", column), "all are planned that are not done or cancelled"),
        )
    if "begun" in states.values() and not any(roles.of[role] for role in _TELLING_THE_REST):
        roles.notes.notify(
            f"work whose status in {column.name} is that it has begun is planned in full; "
            "a column 'remaining' or 'actual start' says how much is left"
        )
    return states
