"""A table as rows of text, whichever file it came from, and the search for its header."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise
from typing import NamedTuple

from shopsat.support.errors import InputError, Notify, shown
from shopsat.support.numbers import Number

Row = tuple[int, list[str]]
"""Its number in the file, and its cells without the space around them."""
Vocabulary = Mapping[str, Sequence[str]]
"""By column: the words that may head it, as `plain` gives them, the best first."""

UNSAVED = "\0formula"
"""Stands in a cell whose formula has no saved value."""

_TITLE_ROWS = 50
_STRANGE_UNIT = re.compile(r"[(\[](w|wks?|weeks?|wochen|months?|shifts?|ms)[)\]]", re.I)
_UNIT_WORDS = {
    1: "s sec secs second seconds sek",
    60: "min mins minute minutes minuten",
    3600: "h hr hrs hour hours std stunden",
    86400: "d day days tage",
}
UNITS = {word: seconds for seconds, words in _UNIT_WORDS.items() for word in words.split()}


class Table(NamedTuple):
    """One to be written."""

    name: str
    rows: list[Sequence[str | Number | None]]


@dataclass(frozen=True)
class Sheet:
    rows: Callable[[], Iterator[Row]]  # those that are not empty
    name: str | None = None  # in a workbook
    separator: str | None = None  # in a text file

    def place(self, row: int, column: int | None = None) -> str:
        if self.name is None:
            return f"line {row}" if column is None else f"line {row}, column {column + 1}"
        from openpyxl.utils import get_column_letter

        return f"sheet {shown(self.name)}, " + (
            f"row {row}" if column is None else f"cell {get_column_letter(column + 1)}{row}"
        )


@dataclass(frozen=True)
class Header:
    sheet: Sheet
    row: int
    cells: list[str]
    columns: dict[str, int]

    def body(self) -> Iterator[Row]:
        """The rows below, as wide as the header. Left out are its repeats, and rows with nothing in a known column."""
        width, places = len(self.cells), list(self.columns.values())
        for number, cells in self.sheet.rows():
            if number <= self.row or cells == self.cells:
                continue
            self._check_width(number, cells)
            cells = cells if len(cells) >= width else cells + [""] * (width - len(cells))
            if UNSAVED in cells and (lost := [name for name, place in self.columns.items() if cells[place] == UNSAVED]):
                raise self.error(
                    number, lost[0], "its formula has no saved value; save the workbook in a spreadsheet program"
                )
            if any(map(cells.__getitem__, places)):
                yield number, cells

    def _check_width(self, number: int, cells: list[str]) -> None:
        """Cells that have slipped into the next column would be misread."""
        separator, width = self.sheet.separator, len(self.cells)
        if separator is None or len(cells) == width:
            return
        if separator == " ":
            slipped, cure = sum(map(bool, cells)) != sum(map(bool, self.cells)), "; write - in an empty cell"
        else:
            slipped = len(cells) > width and (any(cells[width:]) or (separator == "," and _may_be_split(cells)))
            cure = "; a decimal comma or a name with a comma needs quotes" * (separator == ",")
        if slipped:
            raise InputError(f"{self.sheet.place(number)}: found {len(cells)} cells, but the header has {width}{cure}")

    def error(self, row: int, column: str, message: object) -> InputError:
        place = self.columns[column]
        return InputError(f"{self.sheet.place(row, place)} ({shown(self.cells[place])}): {message}")

    def unit(self, column: str) -> int | None:
        """In seconds, if the column's heading ends in one."""
        words = _words(self.cells[self.columns[column]])
        return UNITS.get(words[-1]) if words and (len(words) > 1 or len(words[0]) > 1) else None

    def has_strange_unit(self, column: str) -> bool:
        return self.unit(column) is None and bool(_STRANGE_UNIT.search(self.cells[self.columns[column]]))

    def report_unused(self, notify: Notify) -> None:
        for name, place in self.columns.items():
            if sum(plain(cell) == plain(self.cells[place]) for cell in self.cells) > 1:
                raise self.error(self.row, name, "two columns have this heading; keep one")
        if unused := [cell for place, cell in enumerate(self.cells) if cell and place not in self.columns.values()]:
            names = ", ".join(map(shown, unused[:20]))
            notify(f"the column {names} was not used" if len(unused) == 1 else f"the columns {names} were not used")


def _may_be_split(cells: list[str]) -> bool:
    return any(left.isdigit() and right.isdigit() for left, right in pairwise(cells))


def plain(heading: str) -> str:
    """Without case, accents, spacing, punctuation, a remark in brackets, or a unit."""
    words = _words(re.sub(r"(?i)[(\[](?!max).*", "", heading[:100]))
    if len(words) > 1 and words[-1] in UNITS and words[:-1] not in (["lag"], ["wait"]):
        words = words[: -2 if words[-2] == "in" else -1]
    return "".join(words)


def _words(heading: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", heading[:100].casefold())
    return re.findall(r"[^\W_]+", "".join(letter for letter in letters if not unicodedata.combining(letter)))


def best_header(sheet: Sheet, vocabulary: Vocabulary, required: Sequence[str]) -> Header:
    """The first of the top rows that has the required columns, or else that with the most of them."""
    best = Header(sheet, 0, [], {})
    for number, cells in islice(sheet.rows(), _TITLE_ROWS):
        columns = _columns(cells, vocabulary)
        if sum(name in columns for name in required) > sum(name in best.columns for name in required):
            best = Header(sheet, number, cells, columns)
        if is_complete(best, required):
            break
    return best


def is_complete(header: Header, required: Sequence[str]) -> bool:
    return all(name in header.columns for name in required)


def _columns(cells: list[str], vocabulary: Vocabulary) -> dict[str, int]:
    """The columns choose in the vocabulary's order, so a word that two of them know goes to the first."""
    places = {word: place for place, cell in reversed(list(enumerate(cells[:1000]))) if (word := plain(cell))}
    columns = {}
    for name, words in vocabulary.items():
        if found := next((word for word in words if word in places), None):
            columns[name] = places.pop(found)
    return columns
