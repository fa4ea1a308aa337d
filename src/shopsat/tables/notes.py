"""What a reading finds along the way, for the user to see."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from shopsat.support.errors import Notify, shown
from shopsat.tables.sheet import Sheet

_MOST_LISTED = 8


@dataclass
class Notes:
    notify: Notify
    lines: list[tuple[str, str]] = field(default_factory=list)  # what `info` prints
    rows_left_out: int = 0

    def add(self, label: str, text: str) -> None:
        self.lines.append((label, text))

    def left_out(self, sheet: Sheet, rows: Sequence[int], why: str) -> None:
        if rows := sorted(set(rows)):
            self.rows_left_out += len(rows)
            self.add("left out", f"{rows_named(sheet, rows)}: {why}")
            self.notify(
                f"{'a row was' if len(rows) == 1 else f'{len(rows):,} rows were'} left out, {why}: "
                f"{rows_named(sheet, rows)}"
            )


def rows_named(sheet: Sheet, rows: Sequence[int]) -> str:
    word = ("line" if sheet.name is None and not sheet.is_frame else "row") + "s" * (len(rows) > 1)
    numbers = [str(sheet.number(row)) for row in rows]
    return f"{word} {listing(numbers)}" + f" of the sheet {shown(sheet.name)}" * (sheet.name is not None)


def listing(items: Sequence[str]) -> str:
    more = len(items) - _MOST_LISTED
    return ", ".join(items[:_MOST_LISTED]) + f" and {more:,} more" * (more > 0)
