"""A sheet of orders, or any other that adds columns to the operations' rows."""

from collections.abc import Sequence
from dataclasses import replace

from shopsat.model.instance import check_size
from shopsat.support.errors import shown
from shopsat.tables.column import Column
from shopsat.tables.grid import Grid
from shopsat.tables.guidance import ignoring
from shopsat.tables.names import key_of
from shopsat.tables.notes import Notes, listing
from shopsat.tables.role import LABELS, Role
from shopsat.tables.roles.job_columns import rank
from shopsat.tables.roles.roles import groups
from shopsat.tables.roles.state_columns import state_of
from shopsat.tables.shapes.shaped import told_apart

Keys = list[tuple[Column, Column]]  # of the operations, and of the other sheet
_NAMING = (Role.JOB, Role.STEP, Role.OPERATION, Role.MACHINE, Role.FAMILY, Role.ROUTE, None)


def keys_of(main: Grid, other: Grid) -> Keys:
    """The columns that name the same things in both: one, if that tells the other sheet's rows apart."""
    keys: Keys = []
    for theirs in other.with_role(*_NAMING):
        found = [ours for ours in main.with_role(*_NAMING) if _name_the_same(ours, theirs)]
        keys += (
            [(max(found, key=lambda ours: ours.heading.meanings == theirs.heading.meanings), theirs)] if found else []
        )
    keys.sort(key=lambda pair: (pair[0].role is not Role.JOB, rank(pair[0])))
    if (
        keys
        and len(keys[0][1].values) == other.size
        and not any(theirs.role in (Role.STEP, Role.OPERATION) for _, theirs in keys[1:])
    ):
        return keys[:1]
    return keys


def _name_the_same(ours: Column, theirs: Column) -> bool:
    if not ours.values or not theirs.values or "date" in (ours.kind, theirs.kind):
        return False
    own, others = set(map(key_of, ours.values)), set(map(key_of, theirs.values))
    if 2 * len(own & others) < min(len(own), len(others)):
        return False
    steps = (Role.STEP, Role.OPERATION)
    is_alike = (
        key_of(ours.heading.text) == key_of(theirs.heading.text)
        or (ours.role is theirs.role is not None)
        or (ours.role in steps and theirs.role in steps)
    )
    return ours.kind == "text" or is_alike or (ours.role is Role.JOB and theirs.heading.is_only(*LABELS))


def joined(main: Grid, other: Grid, keys: Keys, notes: Notes) -> Grid:
    """Where several orders name one routing, each gets its rows."""
    naming = [
        column for column in main.columns if column.role is Role.JOB or (column in dict(keys) and not column.role)
    ]
    filled = {column: column.filled_down() for column in naming}
    main = replace(main, columns=[filled.get(column, column) for column in main.columns])
    keys = [(filled.get(ours, ours), theirs) for ours, theirs in keys]
    ours, theirs = (_keyed([pair[side] for pair in keys]) for side in (0, 1))
    rows_of, their_rows = groups(ours), groups(theirs)
    names = _own_names(other, keys, len(their_rows) < other.size)
    _check_all_found(
        main, other, keys, [row for row, key in enumerate(theirs) if key not in rows_of], names is not None, notes
    )
    check_size(0, sum(len(rows_of.get(key, ())) for key in theirs))
    is_list_of_orders = names is not None or (
        bool(other.with_role(Role.QUANTITY)) and not keys[0][0].heading.has("job", "order")
    )
    pairs: list[tuple[int, int | None]] = [
        (row, their_row) for their_row, key in enumerate(theirs) for row in rows_of.get(key, ())
    ]
    if alone := [row for row, key in enumerate(ours) if key not in their_rows]:
        missing = listing(list(dict.fromkeys(shown(keys[0][0].cells[row]) for row in alone)))
        if is_list_of_orders:
            notes.left_out(
                main.sheet, [keys[0][0].rows[row] for row in alone], f"as {other.name} has no order for {missing}"
            )
        else:
            notes.notify(f"{other.name} has no row for {missing}")
            pairs += [(row, None) for row in alone]
    if names is None:
        pairs.sort(key=lambda pair: pair[0])
    further = [column for column in other.columns if column not in {pair[1] for pair in keys}]
    added = replace(other, columns=[*further, *filter(None, [names])])
    kept = [
        replace(column, given=None)
        if names is not None and column.given is Role.JOB and not column.is_users
        else column
        for column in main.take([row for row, _ in pairs]).columns
    ]
    return replace(
        main,
        columns=kept + added.take([row for _, row in pairs]).columns,
        is_shared=main.is_shared or (is_list_of_orders and not keys[0][0].heading.has("job", "order")),
    )


def _keyed(columns: Sequence[Column]) -> list[str]:
    for column in columns:
        column.check_values()
    plain = [{cell: key_of(cell) for cell in set(column.cells)} for column in columns]
    return [
        "\0".join(keys[cell] for keys, cell in zip(plain, cells, strict=True))
        for cells in zip(*(column.cells for column in columns), strict=True)
    ]


def _own_names(other: Grid, keys: Keys, repeats: bool) -> Column | None:
    """A job's name for each of its rows, if it is a list of orders for what the operations make."""
    ours, key = keys[0]
    own = sorted((column for column in other.with_role(Role.JOB) if column not in {pair[1] for pair in keys}), key=rank)
    own = [
        column for column in own if column.given or rank(column)[0] < rank(key)[0] or rank(column)[0] < rank(ours)[0]
    ]
    if not own and not repeats:
        return None
    if not own and ours.heading.has("job", "order"):
        row = next(rows[1] for rows in groups(_keyed([pair[1] for pair in keys])).values() if len(rows) > 1)
        raise key.error(row, f"{shown(key.cells[row])} has an earlier row too; keep one")
    first = (own[0] if own else key).filled_down()
    names = (
        first.cells
        if len(first.values) == other.size or not own
        else [f"{order} {part}" for order, part in zip(first.cells, key.cells, strict=True)]
    )
    if own:
        other.columns.remove(own[0])
    return replace(first, cells=told_apart(names), given=Role.JOB)


def _check_all_found(main: Grid, other: Grid, keys: Keys, lost: list[int], are_orders: bool, notes: Notes) -> None:
    """An order without operations would vanish from the plan."""
    states = other.with_role(Role.STATUS)
    lost = [row for row in lost if not any(state_of(column.cells[row]) in ("done", "cancelled") for column in states)]
    ours, key = keys[0]
    if lost and (are_orders or other.with_role(Role.QUANTITY, Role.RELEASE, Role.DUE, Role.DEADLINE)):
        leave = ignoring(f"{key.handle}={key.cells[lost[0]]}")
        raise key.error(
            lost[0],
            f"{main.name} has no operation for {shown(key.cells[lost[0]])} under {ours.name}; add some, "
            f"or leave it out with {leave}",
        )
    notes.left_out(other.sheet, [key.rows[row] for row in lost], f"as {main.name} does not name them")
