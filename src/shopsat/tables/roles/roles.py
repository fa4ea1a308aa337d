"""The roles as far as they have been given out."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from functools import cached_property

from shopsat.support.errors import InputError, shown
from shopsat.tables.column import Column
from shopsat.tables.grid import Grid
from shopsat.tables.guidance import Guidance, as_role, doubt
from shopsat.tables.notes import Notes
from shopsat.tables.role import Role


class Roles:
    def __init__(self, grid: Grid, guidance: Guidance, notes: Notes) -> None:
        self.grid, self.guidance, self.notes = grid, guidance, notes
        self.free = list(grid.columns)
        self.of: dict[Role, list[Column]] = defaultdict(list)
        self.jobs: Sequence[str] = ()  # by row
        self.lists_tasks = False  # whether each row stands for itself, with no job named

    @cached_property
    def rows_of(self) -> dict[str, list[int]]:
        """By job, once the jobs are known."""
        return groups(self.jobs)

    def suggested(self, *roles: Role | None) -> list[Column]:
        """Those that the user named, if there are any."""
        found = [column for column in self.free if column.role in roles]
        return [column for column in found if column.given] or found

    def unknown(self, *kinds: str) -> list[Column]:
        return [column for column in self.free if column.role is None and column.kind in kinds]

    def give(self, column: Column, role: Role, changed: Column | None = None) -> None:
        self.free.remove(column)
        self.of[role].append(changed or column)

    def guess(self, column: Column, role: Role, what: str) -> None:
        self.give(column, role)
        self.notes.notify(f"the column {column.name} was taken as {what}; --column names another")

    def put_aside(self, *columns: Column) -> None:
        for column in columns:
            self.give(column, Role.OTHER)

    def one(self, role: Role) -> Column | None:
        return self.of[role][0] if self.of[role] else None

    def single(self, role: Role, columns: Sequence[Column], *other_ways: tuple[str, str]) -> Column:
        """Of several that claim one role. They may be copies."""
        if all(list(column.cells) == list(columns[0].cells) for column in columns[1:]):
            return columns[0]
        if len({column.heading.text.casefold() for column in columns}) == 1 and columns[0].sheet is columns[1].sheet:
            raise self.grid.error(f"two columns have the heading {columns[0].name}; keep one")
        found = f"the columns {' and '.join(column.name for column in columns)} could each be the {role}"
        raise doubt(found, *((as_role(role, column), f"it is {column.name}") for column in columns), *other_ways)

    def missing(self, role: Role) -> InputError:
        found = ", ".join(shown(column.heading.text, 30) for column in self.grid.columns[:20] if column.heading.text)
        return self.grid.error(
            f"found the columns {found}, but none for the {role}; name it with --column {role}=HEADING"
        )


def groups(keys: Sequence[Hashable]) -> dict[str, list[int]]:
    """The rows of each key."""
    rows = defaultdict(list)
    for index, key in enumerate(keys):
        rows[key].append(index)
    return rows  # type: ignore[return-value]


def count_of_pairs(first: Sequence[Hashable], second: Sequence[Hashable]) -> int:
    return len(set(zip(first, second, strict=True)))


def counts_steps(column: Column, rows_of: dict[str, list[int]]) -> bool:
    """Whether it goes 1, 2, 3 or 10, 20, 30 in each job, in whatever order the rows stand."""
    if not column.is_full or not column.whole_numbers or len(rows_of) == len(column.cells):
        return False
    numbers = dict(zip(column.values, column.whole_numbers, strict=True))
    ladder = sorted(set(numbers.values()))
    if len(ladder) < 2 or ladder[0] not in (0, ladder[1] - ladder[0]) or ladder[1] - ladder[0] not in (1, 5, 10, 100):
        return False
    steps = (sorted({numbers[column.cells[row]] for row in rows}) for rows in rows_of.values())
    is_even = ladder == list(range(ladder[0], ladder[-1] + 1, ladder[1] - ladder[0])[: len(ladder) + 1])
    return is_even and all(own == ladder[: len(own)] for own in steps)
