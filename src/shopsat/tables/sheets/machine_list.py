"""A sheet that lists machines, people or tools: how many there are of each, and which make up a work centre."""

from collections.abc import Collection
from dataclasses import dataclass, field

from shopsat.support.errors import shown
from shopsat.tables.cells import NOTHING
from shopsat.tables.column import Column
from shopsat.tables.grid import Grid
from shopsat.tables.guidance import as_role, doubt, ignoring
from shopsat.tables.headings import heading
from shopsat.tables.names import key_of, listed_in
from shopsat.tables.notes import Notes, listing
from shopsat.tables.numerals import rough
from shopsat.tables.role import LABELS, Role
from shopsat.tables.roles.state_columns import state_of

_LIKELY_COUNT = 7  # a "capacity" of 8 may well be hours
_MOST_ALIKE = 1000
_PRESENT = frozenset(("current", "last", "initial", "mounted", "aktuelle", "aktuell", "letzte"))
_OF_OPERATIONS = (Role.SETUP, Role.MIN_LAG, Role.QUEUE)


@dataclass
class MachineList:
    """By the key of each name."""

    counts: dict[str, int] = field(default_factory=dict)
    members: dict[str, list[str]] = field(default_factory=dict)
    free_from: list[tuple[Column, Column]] = field(default_factory=list)  # machines, and when each can begin
    set_up: list[tuple[Column, Column]] = field(default_factory=list)  # machines, and the family of each
    known: set[str] = field(default_factory=set)

    def find_families(self, families: Collection[str], notes: Notes) -> None:
        """A column says what the machines are set up for only if the setups name its values."""
        named = set(map(key_of, families))
        for pair in [pair for pair in self.set_up if named.isdisjoint(map(key_of, pair[1].values))]:
            notes.notify(f"no setup names a value of {pair[1].name}, so it was not used")
            self.set_up.remove(pair)

    def add_counts(self, names: Column, counts: Column) -> None:
        counts.check_values()
        for row, (name, cell) in enumerate(zip(names.cells, counts.cells, strict=True)):
            if cell in NOTHING:
                continue
            if (count := rough(cell)).denominator > 1 or not cell[0].isdigit() or not 0 < count <= _MOST_ALIKE:
                raise counts.error(row, f"expected a whole number from 1 to {_MOST_ALIKE:,}, found {shown(cell)}")
            if self.counts.setdefault(key_of(name), int(count)) != count:
                raise counts.error(row, f"another row gives {shown(name)} the count {self.counts[key_of(name)]}")

    def add(self, grid: Grid, key: Column, notes: Notes) -> list[Column]:
        """Returns its columns that add to each operation on a machine."""
        key.check_values()
        names = key.filled_down()
        self.known.update(map(key_of, names.values))
        unused, further = [], []
        member = next((column for column in grid.columns if column is not key and _lists_members(names, column)), None)
        for row, cell in enumerate(member.cells if member else ()):
            self.members.setdefault(key_of(names.cells[row]), []).extend(listed_in(cell))
        for column in (column for column in grid.columns if column not in (key, member) and column.values):
            if _is_count(column):
                self.add_counts(member if member and len(member.values) > len(names.values) else names, column)
            elif column.role is Role.RELEASE and column.kind != "text" and not _is_a_workload(column):
                self.free_from.append((member or names, column))
            elif _is_a_family(column):
                self.set_up.append((member or names, column))
            elif column.role in _OF_OPERATIONS and column.kind == "number":
                further.append(column)
            else:
                _check_harmless(column)
                unused.append(column.name)
        if unused:
            notes.notify(f"in {grid.name}, {listing(unused)} {'was' if len(unused) == 1 else 'were'} not used")
        return further


def key_in(grid: Grid, names: Collection[str]) -> Column | None:
    """The column that has most of these keys, if the grid lists machines and no jobs."""
    columns = [
        column
        for column in grid.columns
        if column.kind == "text" or column.role in (Role.MACHINE, Role.NEEDS) or column.heading.is_only(*LABELS)
    ]
    best = max(columns, key=lambda column: sum(key_of(cell) in names for cell in column.values), default=None)
    if best is None or any(column is not best for column in grid.with_role(Role.JOB, Role.STEP)):
        return None
    return (
        best
        if 2 * sum(key_of(cell) in names for cell in best.values) >= min(len(best.values), len(names)) > 0
        else None
    )


def _lists_members(key: Column, column: Column) -> bool:
    if not column.is_full or not (column.role in (Role.MACHINE, Role.ALTERNATIVE) or column.heading.is_only(*LABELS)):
        return False
    has_lists = (
        column.role is not None
        and not key.heading.has("machine")
        and not column.heading.has("name")
        and any(len(listed_in(cell)) > 1 for cell in column.values)
    )
    return (
        (
            len(key.values) < len(key.cells)
            and len(column.values) > len(key.values)
            and not column.heading.has("number") | (column.kind == "number")
        )
        or (len(key.values) < len(key.cells) == len(column.values))
        or has_lists
    )


def _is_a_family(column: Column) -> bool:
    """As in "set up for" or "current colour"."""
    is_present = column.heading.has("now", "actual") or not _PRESENT.isdisjoint(
        word for word, _ in column.heading.words
    )
    return column.kind == "text" and (column.role is Role.FAMILY or (is_present and column.role is not Role.STATUS))


def _is_a_workload(column: Column) -> bool:
    """As in "hours available per day"."""
    return column.heading.has("per", "daily", "weekly", "shift", "percent") or (
        column.heading.has("capacity") and not column.heading.has("from", "start", "date", "after")
    )


def _is_count(column: Column) -> bool:
    title = column.heading
    if column.given:
        return column.given in (Role.MACHINE_COUNT, Role.QUANTITY)
    if (
        not column.whole_numbers
        or title.is_timed
        or title.has("per", "percent", "shift", "strange", "measure", "money")
        or (title.has("person") and title.has("planned"))
    ):
        return False
    if (
        title.has("quantity")
        or (title.has("number") and title.has("machine", "resource", "centre", "person", "tool"))
        or title.is_only("machine")
        or title.text.casefold() == "number"
    ):
        return True
    return title.has("capacity") and (
        max(column.whole_numbers) <= _LIKELY_COUNT
        or title.words[0][0] not in ("capacity", "kapazitat", "capacidad", "capacite", "capacidade")
    )


def _check_harmless(column: Column) -> None:
    title = column.heading
    if (
        column.role is Role.STATUS
        and len(column.values) > 1
        and any(state_of(cell) == "held" or heading(cell).has("downtime") for cell in column.values)
    ):
        raise doubt(
            f"under {column.name}, some machine is out of use, and nothing says until when; "
            "list that in a sheet of downtime",
            (ignoring(column.handle), "all machines work"),
        )
    is_neutral = title.has("efficiency", "percent") and all(rough(cell) in (1, 100) for cell in column.values)
    is_workload = (_is_a_workload(column) and title.is_timed) or (
        title.has("shift", "strange") and ":" not in column.values[0]
    )
    if (
        column.kind == "text"
        or column.role is Role.OTHER
        or title.has(*LABELS, "remark")
        or is_neutral
        or is_workload
        or not any(map(rough, column.values))
    ):
        return
    ways = [(as_role("machine-count", column), "it counts identical machines")] * bool(column.whole_numbers)
    raise doubt(
        f"the column {column.name}, with values such as {shown(column.values[0])}, "
        "is not understood and could change the plan",
        (ignoring(column.handle), "it has no bearing"),
        *ways,
    )
