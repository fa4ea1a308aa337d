"""One table of a sheet, cut into columns, without the rows that are no data."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from shopsat.support.errors import InputError, shown, unknown
from shopsat.tables import left_out
from shopsat.tables.column import Column
from shopsat.tables.guidance import Guidance
from shopsat.tables.header import Block, blocks
from shopsat.tables.headings import Heading, heading, unit_named
from shopsat.tables.notes import Notes
from shopsat.tables.role import Role
from shopsat.tables.sheet import Row, Sheet

_DITTO = frozenset(('"', '""', "''", "\u3003", "\u201e", "\u201c", "\u201d", '-"-', "-//-", "\u540c\u4e0a"))
_DITTO |= {spelling for word in ("ditto", "dito", "idem", "dto.", "do.", "s.o.") for spelling in (word, word.title())}
_MOST_COLUMNS = 5000


@dataclass(frozen=True, eq=False)
class Grid:
    sheet: Sheet
    title: list[Row]  # the rows above its header
    header_row: int
    columns: list[Column]
    is_shared: bool = False  # whether its rows are routings, which orders of any size share

    @property
    def size(self) -> int:
        return len(self.columns[0].cells) if self.columns else 0

    @property
    def captions(self) -> list[Heading]:
        """What it is called: by the rows above it, the nearest first, and by its sheet."""
        lines = [" ".join(dict.fromkeys(filter(None, cells))) for _, cells in reversed(self.title)]
        return [heading(text) for text in (*lines, self.sheet.name) if text]

    @property
    def name(self) -> str:
        return "the table" if self.sheet.name is None else f"the sheet {shown(self.sheet.name)}"

    @property
    def unit(self) -> int | None:
        """As in the title "All times in minutes", or the sheet "Changeovers (h)"."""
        return next(filter(None, map(_stated_unit, self.captions)), None)

    def is_called(self, *meanings: str) -> bool:
        return any(caption.has(*meanings) for caption in self.captions if len(caption.words) < 8)

    def with_role(self, *roles: Role | None) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def take(self, indices: Sequence[int | None]) -> "Grid":
        return replace(self, columns=[column.take(indices) for column in self.columns])

    def without(self, indices: Sequence[int], why: str, notes: Notes) -> "Grid":
        if not indices:
            return self
        notes.left_out(self.sheet, [self.columns[0].rows[index] for index in indices], why)
        gone = set(indices)
        return self.take([index for index in range(self.size) if index not in gone])

    def error(self, message: object) -> InputError:
        return InputError(f"{self.sheet.place(self.header_row)}: {message}")


def grids_of(sheet: Sheet, guidance: Guidance, notes: Notes) -> Iterator[Grid]:
    """Text without a header gives a grid without columns."""
    for block in blocks(sheet.rows):
        yield grid_of(sheet, block, guidance, notes)


def grid_of(sheet: Sheet, block: Block, guidance: Guidance, notes: Notes) -> Grid:
    if block.header is None:
        return Grid(sheet, block.title, block.title[0][0], [])
    number, header = block.header
    body = left_out.without_remarks(sheet, header, block.body, guidance, notes)
    grid = Grid(sheet, block.title, number, [])
    columns = [_without_dittos(column) for column in _columns(sheet, header, body, grid.unit)]
    grid = replace(grid, columns=columns)
    if grid.size:
        grid = grid.without(left_out.totals(columns), "as totals", notes)
    return _guided(grid, guidance, notes)


def _columns(sheet: Sheet, header: list[str], body: list[Row], unit: int | None) -> Iterator[Column]:
    widths = {len(cells) for _, cells in body}
    if sheet.separator is not None and widths != {len(header)}:
        for row in body:
            _check_width(sheet, header, *row)
    if (width := max([len(header), *widths])) > _MOST_COLUMNS:
        raise InputError(f"{sheet.place(body[0][0] if body else 1)}: has more than {_MOST_COLUMNS:,} columns")
    rows = [cells if len(cells) == width else cells + [""] * (width - len(cells)) for _, cells in body]
    numbers = [number for number, _ in body]
    for place, cells in enumerate(zip(*rows, strict=True) if rows else [()] * width):
        title = heading(header[place] if place < len(header) else "")
        if title.text or any(cells):
            yield Column(title, cells, sheet, numbers, place, unit=title.unit or unit)


def _check_width(sheet: Sheet, header: list[str], number: int, cells: list[str]) -> None:
    """Cells that have slipped into the next column would be misread."""
    separator, width = sheet.separator, len(header)
    if separator == " ":
        slipped, cure = sum(map(bool, cells)) != sum(map(bool, header)), "; write - in an empty cell"
    else:
        may_be_split = separator == "," and any(left.isdigit() and right.isdigit() for left, right in pairwise(cells))
        slipped = len(cells) > width and (any(cells[width:]) or may_be_split)
        cure = "; a decimal comma or a name with a comma needs quotes" * (separator == ",")
    if slipped and len(cells) != width:
        raise InputError(f"{sheet.place(number)}: found {len(cells)} cells, but the header has {width}{cure}")


def _stated_unit(caption: Heading) -> int | None:
    if not (caption.has("time", "duration", "setup", "unit") or caption.text.endswith(")")):
        return None
    words = [word for word, _ in caption.words]
    for before, word in reversed(list(pairwise(["", *words]))):
        is_counted = before.isdigit() or word in ("day", "dia", "jour")  # as in "8 hours a day"
        if not is_counted and (len(word) > 1 or f"({word})" in caption.text.lower()) and (unit := unit_named(word)):
            return unit
    return None


def _without_dittos(column: Column) -> Column:
    if _DITTO.isdisjoint(column.cells):
        return column
    if column.cells[0] in _DITTO:
        raise column.error(0, "is a ditto mark, with nothing above it to repeat")
    above = ""
    return replace(column, cells=[above := above if cell in _DITTO else cell for cell in column.cells])


def _guided(grid: Grid, guidance: Guidance, notes: Notes) -> Grid:
    """With the roles that the user gave, and without what they left out."""
    columns, gone = [], set()
    for column in grid.columns:
        names = (column.heading.text, f"#{column.places + 1}") if isinstance(column.places, int) else ()
        for value in guidance.ignored_values(*names):
            cells = (column.filled_down() if column.role is Role.JOB else column).cells
            if not (found := {index for index, cell in enumerate(cells) if cell.casefold() == value.casefold()}):
                raise unknown(f"value of the column {column.name}", value, column.values)
            gone |= found
        if guidance.ignores(*names):
            notes.add(f"column {column.name}", "ignored, as asked")
        elif (role := guidance.role_of(*names)) is None:
            columns.append(column)
        elif (name := role.lower().replace("_", "-")) in list(Role):
            columns.append(replace(column, given=Role(name), is_users=True))
        else:
            raise unknown("role", role, [str(each) for each in Role])
    return replace(grid, columns=columns).without(sorted(gone) if columns else [], "as asked", notes)
