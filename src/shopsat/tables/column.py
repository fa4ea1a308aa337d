"""A column: its heading, its cells, and where each of them stands in the file."""

import re
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

from shopsat.support.errors import InputError, shown
from shopsat.tables.cells import ERROR_VALUE, NOTHING, Kind, kind_of
from shopsat.tables.headings import Heading
from shopsat.tables.role import Role, suggested
from shopsat.tables.sheet import Faulty, Sheet

_SAMPLE = 200  # distinct values that tell a column's kind


@dataclass(frozen=True, eq=False)
class Column:
    heading: Heading
    cells: Sequence[str]
    sheet: Sheet
    rows: Sequence[int]
    places: int | Sequence[int]  # one for each cell, if it was gathered from several columns
    given: Role | None = None  # by the user, or by the table's shape
    unit: int | None = None  # in seconds
    is_users: bool = False  # whether the user gave its role

    @cached_property
    def values(self) -> list[str]:
        """The distinct ones, without those that stand for nothing."""
        return [cell for cell in dict.fromkeys(self.cells) if cell not in NOTHING]

    @cached_property
    def kind(self) -> Kind:
        """That of most of its values, so that one slip is reported at its cell."""
        kinds = Counter(kind_of(cell) for cell in islice(self.values, _SAMPLE) if not _is_faulty(cell))
        return max(("number", "date", "text"), key=kinds.__getitem__) if kinds else "number" if self.values else "empty"

    @cached_property
    def role(self) -> Role | None:
        """As far as it can be told without a look at the other columns."""
        return self.given or suggested(self.heading, self.kind)

    @cached_property
    def is_full(self) -> bool:
        return NOTHING.isdisjoint(self.cells)

    @cached_property
    def whole_numbers(self) -> list[int]:
        """Its distinct values, if all are whole numbers."""
        is_whole = all(re.fullmatch(r"\d{1,18}(\.0+)?", cell, re.ASCII) for cell in self.values)
        return [int(cell.partition(".")[0]) for cell in self.values] if is_whole else []

    @property
    def name(self) -> str:
        """For a message."""
        return shown(self.heading.text) if self.heading.text else f"number {self._place(0) + 1}"

    @property
    def handle(self) -> str:
        """For a flag."""
        return self.heading.text or f"#{self._place(0) + 1}"

    def take(self, indices: Sequence[int | None]) -> "Column":
        """Those rows, in that order. None gives an empty cell."""
        places = self.places if isinstance(self.places, int) else [self.places[index or 0] for index in indices]
        cells = ["" if index is None else self.cells[index] for index in indices]
        return replace(self, cells=cells, rows=[self.rows[index or 0] for index in indices], places=places)

    def filled_down(self) -> "Column":
        """An empty cell repeats the one above."""
        if "" not in self.cells:
            return self
        above = ""
        return replace(self, cells=[above := cell or above for cell in self.cells])

    def is_fixed_by(self, keys: Sequence[Hashable]) -> bool:
        """Whether rows of one key never differ here. Empty cells do not count."""

        def holds_for(rows: int) -> bool:
            pairs = {pair for pair in set(zip(keys[:rows], self.cells, strict=False)) if pair[1] not in NOTHING}
            return len(pairs) == len({key for key, _ in pairs})

        return holds_for(_SAMPLE) and holds_for(len(keys))

    @property
    def first_fault(self) -> int | None:
        return next((self.cells.index(cell) for cell in self.values if _is_faulty(cell)), None)

    def check_values(self) -> None:
        """For a column that the plan depends on."""
        if (index := self.first_fault) is not None:
            cell = self.cells[index]
            error_value = f"holds the error value {cell}; mend the formula, or type the value"
            raise self.error(index, cell if isinstance(cell, Faulty) else error_value)

    def error(self, index: int, message: object) -> InputError:
        return InputError(f"{self.sheet.place(self.rows[index], self._place(index))} ({self.name}): {message}")

    def _place(self, index: int) -> int:
        return self.places if isinstance(self.places, int) else self.places[index]


def gathered(title: Heading, role: Role | None, sources: Sequence[tuple[Column, int]], cells: Sequence[str]) -> Column:
    """A column of cells that were made from those of others: each source is a column and an index in it."""
    first, rows = sources[0][0], [column.rows[index] for column, index in sources]
    places = [column._place(index) for column, index in sources]
    return Column(title, cells, first.sheet, rows, places, role, first.unit, first.is_users)


def _is_faulty(cell: str) -> bool:
    return isinstance(cell, Faulty) or (cell.startswith(("#", "Err:")) and ERROR_VALUE.fullmatch(cell) is not None)
