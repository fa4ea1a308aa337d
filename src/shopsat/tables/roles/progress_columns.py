"""Columns in which the floor reports on each operation, as opposed to those that speak of a whole order."""

from collections.abc import Callable

from shopsat.tables.cells import NOTHING
from shopsat.tables.column import Column
from shopsat.tables.numerals import rough
from shopsat.tables.role import Role
from shopsat.tables.roles.roles import Roles
from shopsat.tables.roles.state_columns import state_of, whole_of
from shopsat.tables.roles.step_columns import Steps

_WORK = (Role.DURATION, Role.PER_PIECE, Role.RATE)


def take_actual_machine(roles: Roles) -> None:
    """Beside the machines that could do the work."""
    machines = [column for column in roles.free if column.role in (Role.MACHINE, Role.CHOICES)]
    actual = [column for column in machines if column.heading.has("actual") and not column.given]
    for column in roles.suggested(Role.ACTUAL_MACHINE) or actual[: len(actual) < len(machines)]:
        roles.give(column, Role.ACTUAL_MACHINE)


def take_what_is_left(roles: Roles, steps: Steps) -> None:
    """A remaining time beside the whole one, and pieces that are made, or still to be, beside all that are ordered."""
    for role, wholes, is_partial in ((Role.REMAINING, _WORK, None), (Role.MADE, (Role.QUANTITY,), _is_some)):
        parts = [column for column in roles.free if not column.given and _is_part(roles, column, role)]
        has_whole = any(column.role in wholes and column not in parts for column in roles.free)
        own = [each for each in parts if has_whole and not is_the_orders(roles, steps, each, is_partial)]
        for column in (roles.suggested(role) or own)[:1]:
            roles.give(column, role)
            roles.put_aside(*(other for other in own if other is not column))
    if roles.of[Role.MADE] and not roles.suggested(Role.QUANTITY):
        raise roles.missing(Role.QUANTITY)


def _is_some(cell: str) -> bool:
    return rough(cell) > 0


def _is_part(roles: Roles, column: Column, role: Role) -> bool:
    title = column.heading
    if column.kind != "number":
        return False
    if role is Role.REMAINING:
        is_bare = title.is_only("remaining", "run") and column.role in (None, Role.DURATION)
        return title.has("remaining") and (
            column.role is Role.DURATION or (is_bare and not roles.suggested(Role.QUANTITY))
        )
    return (column.role is Role.QUANTITY and title.has("done", "made", "remaining")) or title.is_only("made")


def reporting_columns(roles: Roles, steps: Steps) -> list[Column]:
    """If there are any, an operation of which they say nothing has not started."""
    found = [*roles.of[Role.REMAINING], *roles.of[Role.MADE]]
    for column in roles.of[Role.PROGRESS]:
        whole = whole_of(column)
        found += [column] * (not is_the_orders(roles, steps, column, lambda cell: 0 < rough(cell) < whole))  # noqa: B023
    found += [each for each in roles.of[Role.START] if is_actual(each) and not is_the_orders(roles, steps, each, bool)]
    found += [
        column
        for column in roles.of[Role.DONE]
        if not (column.heading.has("cancelled") or is_the_orders(roles, steps, column))
    ]
    return found + [column for column in roles.of[Role.STATUS] if not is_the_orders(roles, steps, column, _is_begun)]


def _is_begun(cell: str) -> bool:
    return state_of(cell) == "begun"


def is_actual(column: Column) -> bool:
    """Of a start."""
    return column.heading.has("actual") or [word for word, _ in column.heading.words[:1]] == ["started"]


def is_the_orders(roles: Roles, steps: Steps, column: Column, is_partial: Callable[[str], bool] | None = None) -> bool:
    """Its heading says so, or one cell stands for all steps of a job, or all steps of a job are equally far on."""
    routes = [[step[0] for step in own] for own in steps.values() if len(own) > 1]
    if not routes or column.given or column.heading.has("operation", "step"):
        return False
    sources = [[column.rows[row] for row in rows if column.cells[row]] for rows in routes]
    if column.heading.has("job", "order") or any(len(set(own)) < len(own) for own in sources):
        return isinstance(column.places, int)
    cells = [{column.cells[row] for row in rows} for rows in routes]
    return (
        is_partial is not None
        and all(len(own) == 1 for own in cells)
        and any(is_partial(cell) for cell in set().union(*cells) - NOTHING)
    )
