"""Which columns make up an operation's duration: a time for the lot or for a piece, a setup, and their units."""

from dataclasses import replace
from fractions import Fraction
from statistics import median

from shopsat.model.clock import UNIT_NAMES
from shopsat.tables.cells import NOTHING, amounts_in, kind_of
from shopsat.tables.column import Column
from shopsat.tables.guidance import as_role, doubt, ignoring
from shopsat.tables.headings import unit_named
from shopsat.tables.numerals import rough
from shopsat.tables.role import TIMES, Role
from shopsat.tables.roles.progress_columns import take_what_is_left
from shopsat.tables.roles.roles import Roles, count_of_pairs
from shopsat.tables.roles.step_columns import Steps

_SAMPLE = 500  # rows
_WORKING_WEEK = 40 * 3600  # seconds


def judge(roles: Roles, steps: Steps) -> None:
    _apply_units(roles)
    take_what_is_left(roles, steps)
    _quantity(roles)
    _work(roles)
    for role in (Role.SETUP, Role.ALTERNATIVE_DURATION):
        for column in [column for column in roles.free if column.role is role]:
            roles.give(column, role)


def _apply_units(roles: Roles) -> None:
    """A column of units goes with the time on its left, or if it is the only one, with all times that name none."""
    columns = [column for column in roles.free if column.role in (Role.UNIT, None) and column.kind == "text"]
    units = [column for column in columns if column.given or all(map(unit_named, column.values))]
    for unit in units:
        names = {cell: UNIT_NAMES.get(unit_named(cell) or 0) for cell in unit.values}
        if strange := [cell for cell, name in names.items() if name is None]:
            raise unit.error(unit.cells.index(strange[0]), "expected a unit of time, such as min or h")
        place = roles.free.index(unit)
        timed = [column for column in roles.free if column.role in TIMES and column.heading.unit is None]
        left = [column for column in roles.free[:place] if column.kind == "number" and column.role in (*TIMES, None)][
            -1:
        ]
        for column in left if len(units) > 1 or not timed else timed:
            cells = [
                f"{cell} {names[own]}" if own not in NOTHING and cell[-1:].isdigit() and ":" not in cell else cell
                for cell, own in zip(column.cells, unit.cells, strict=True)
            ]
            roles.free[roles.free.index(column)] = replace(column, cells=cells)
        roles.give(unit, Role.UNIT)
    for column in [column for column in roles.free if column.role is Role.UNIT]:
        if 2 * sum(bool(unit_named(cell)) for cell in column.values) >= len(column.values) > 1:
            index = next(
                index for index, cell in enumerate(column.cells) if cell not in NOTHING and not unit_named(cell)
            )
            raise column.error(index, "expected a unit of time, such as min or h")
        roles.put_aside(column)


def _quantity(roles: Roles) -> None:
    found = roles.suggested(Role.QUANTITY)
    for column in found:
        if column.heading.has("done", "remaining") and not column.given and len(found) > 1 and _is_per_piece(roles):
            rest = next(other for other in found if other is not column)
            if column.heading.has("done") and not any(map(rough, column.values)):
                continue
            if not column.heading.has("remaining"):
                way = (
                    ignoring(column.handle),
                    f"all of {rest.name} is to be made; for the rest alone, add a column of it",
                )
                raise doubt(f"the column {column.name} says that some pieces are made already", way)
    found = [column for column in found if column.heading.has("remaining")] or [
        column for column in found if not column.heading.has("done")
    ]
    if found:
        ordered = [column for column in found if column.heading.has("order", "total", "job")] or found
        roles.give(roles.single(Role.QUANTITY, ordered) if _is_per_piece(roles) else ordered[0], Role.QUANTITY)
    roles.put_aside(*(column for column in roles.free if column.role is Role.QUANTITY))
    for column in roles.suggested(Role.BASE_QUANTITY)[:1]:
        roles.give(column, Role.BASE_QUANTITY)


def _is_per_piece(roles: Roles) -> bool:
    return any(column.role in (Role.PER_PIECE, Role.RATE) for column in roles.free) or bool(
        roles.suggested(Role.BASE_QUANTITY)
    )


def _work(roles: Roles) -> None:
    found = roles.suggested(Role.DURATION, Role.PER_PIECE, Role.RATE) or _stand_in(roles)
    if not found:
        return
    best = min(_rank(roles, column) for column in found)
    main = _single(roles, [column for column in found if _rank(roles, column) == best])
    role = main.role if main.role in (Role.PER_PIECE, Role.RATE) else _lot_or_piece(roles, main)
    rivals = [
        column
        for column in roles.free
        if column.role in (Role.DURATION, Role.PER_PIECE, Role.RATE) and column is not main
    ]
    if role is Role.DURATION and _holds_setups(roles, main, rivals):
        roles.put_aside(*roles.suggested(Role.SETUP))
    roles.give(main, role)
    roles.put_aside(*(column for column in rivals if main.given or not _is_vague(column) or _is_multiple(main, column)))


def _stand_in(roles: Roles) -> list[Column]:
    """Without a heading that says so, the duration is the only number that is left. A start and an end give one too."""
    if roles.suggested(Role.START) and roles.suggested(Role.END):
        return []
    found = roles.unknown("number")
    found = [column for column in found if not column.is_fixed_by(roles.jobs)] or found
    found = found or [column for column in roles.free if column.heading.text.casefold() == "length"]
    found = found or [column for column in roles.unknown("text") if column.heading.is_timed]
    if not found:
        raise roles.missing(Role.DURATION)
    column = roles.single(Role.DURATION, found)
    roles.notes.notify(f"the column {column.name} was taken as the duration; --column names another")
    return [column]


def _is_vague(column: Column) -> bool:
    """As in "inspection time" or "lead time": some time, but not plainly that of the work."""
    words = [meanings for word, meanings in column.heading.words if not word.isdigit()]
    return (
        column.role is Role.DURATION and not all(words) and not column.heading.has("run", "total", "duration", "labour")
    )


def _rank(roles: Roles, column: Column) -> tuple[int, ...]:
    """The time of a whole operation comes first, and a machine's before a person's."""
    has = column.heading.has
    is_the_jobs = has("total") and len(roles.rows_of) < len(roles.jobs) and column.is_fixed_by(roles.jobs)
    is_whole = has("total", "duration") and column.role is Role.DURATION
    is_labour = has("labour", "person")
    return (
        column.kind != "number",
        is_the_jobs,
        _is_vague(column),
        is_labour,
        not has("remaining"),
        not is_whole,
        not has("total"),
        column.role is not Role.DURATION,
        not has("machine"),
    )


def _single(roles: Roles, found: list[Column]) -> Column:
    """The same times in another unit are no rival."""
    if all(_is_multiple(found[0], other) for other in found[1:]):
        return found[0]
    return roles.single(Role.DURATION, found, (as_role("setup", found[-1]), "it is a setup, which adds to the other"))


def _is_multiple(main: Column, other: Column) -> bool:
    if not (main.unit and other.unit) or main.unit == other.unit:
        return False
    pairs = zip(main.cells[:_SAMPLE], other.cells, strict=False)
    return all(
        abs(rough(a) * main.unit - rough(b) * other.unit) <= Fraction(max(main.unit, other.unit), 20) for a, b in pairs
    )


def _lot_or_piece(roles: Roles, column: Column) -> Role:
    quantity = roles.one(Role.QUANTITY)
    if column.is_users or any(each.is_full for each in roles.of[Role.REMAINING]):
        return Role.DURATION
    if quantity is None or set(quantity.values) <= {"1"} or roles.suggested(Role.PER_PIECE):
        return Role.DURATION
    if roles.of[Role.BASE_QUANTITY]:
        return Role.PER_PIECE
    role = _shown_by_values(roles, column, quantity)
    if role is None and column.heading.has("total", "batch", "job", "order"):
        return Role.DURATION
    if role is None and roles.grid.is_shared:
        role = Role.PER_PIECE
    if role is None and (
        column.heading.has("duration", "planned", "remaining") or _too_long_for_pieces(column, quantity)
    ):
        role = Role.DURATION
    ways = {
        Role.DURATION: (as_role("duration", column), "the time of the whole lot"),
        Role.PER_PIECE: (as_role("per-piece", column), f"the time of one piece, to be multiplied by {quantity.name}"),
    }
    if role is None:
        raise doubt(
            f"beside the quantity {quantity.name}, the column {column.name} could be for a lot or for a piece",
            *ways.values(),
        )
    other = ways[Role.DURATION if role is Role.PER_PIECE else Role.PER_PIECE]
    roles.notes.notify(f"{column.name} was taken as {ways[role][1]}; with {other[0]} it is {other[1]}")
    return role


def _too_long_for_pieces(column: Column, quantity: Column) -> bool:
    """Whether most operations would then take more than a working week."""

    def seconds(cell: str) -> Fraction:
        return rough(cell) * next((unit for _, unit in amounts_in(cell)), column.unit or 0)

    rows = zip(column.cells[:_SAMPLE], quantity.filled_down().cells, strict=False)
    return median(seconds(time) * rough(size) for time, size in rows) > _WORKING_WEEK


def _shown_by_values(roles: Roles, column: Column, quantity: Column) -> Role | None:
    """Multiples of large quantities are for lots. One part's times that ignore the quantity are for pieces."""
    rows = [
        (rough(time), rough(size))
        for time, size in zip(column.cells[:_SAMPLE], quantity.filled_down().cells, strict=False)
    ]
    telling = [(time, size) for time, size in rows if size > 3 and time]
    if len(telling) > 2 and all((time / size).denominator == 1 for time, size in telling):
        return Role.DURATION
    machine = roles.one(Role.MACHINE)
    for part in [each for each in roles.of[Role.OTHER] if each.heading.has("part", "material")] if machine else ():
        work = list(zip(part.filled_down().cells, machine.cells if machine else (), strict=True))
        if count_of_pairs(work, quantity.filled_down().cells) > len(set(work)) + 1:
            return Role.PER_PIECE if column.is_fixed_by(work) else Role.DURATION
    return None


def _holds_setups(roles: Roles, main: Column, rivals: list[Column]) -> bool:
    """Whether the setup is in it already. Beside a time of the run alone, the numbers tell."""
    setups = roles.suggested(Role.SETUP)
    if not setups or setups[0].is_users:
        return False
    parts = [column for column in rivals if column.role is Role.PER_PIECE or column.heading.has("run")]
    if not parts or not all(kind_of(cell) == "number" for cell in main.values[:_SAMPLE]):
        return main.heading.has("total") and not main.heading.has("run")
    part, quantity = parts[0], roles.one(Role.QUANTITY)
    sizes = quantity.filled_down().cells if quantity and part.role is Role.PER_PIECE else ["1"] * len(main.cells)
    rows = zip(main.cells[:_SAMPLE], part.cells, sizes, strict=False)
    ratio = Fraction(part.unit or 1, main.unit or 1) if part.unit and main.unit else 1
    return not all(
        abs(rough(whole) - rough(each) * rough(size) * ratio) < Fraction(1, 50) for whole, each, size in rows
    )
