"""CSV and its relatives, with whichever separator makes a header appear."""

import csv
import io
import re
from collections.abc import Iterator
from functools import partial

from shopsat.instances.tables import vocabulary
from shopsat.instances.tables.sheet import Row, Sheet, Table, Vocabulary, best_header
from shopsat.support.errors import InputError
from shopsat.support.numbers import Number, written

_SEPARATORS = ",;\t| "
_HEAD = 20_000  # characters
_FORMULA = re.compile(r"'*[=+\-@\t\r]")  # what a spreadsheet would run, after any guards that it has already
_KINDS: list[tuple[Vocabulary, tuple[str, ...]]] = [
    (vocabulary.OPERATIONS, vocabulary.OPERATIONS_REQUIRED),
    (vocabulary.SETUPS, vocabulary.SETUPS_REQUIRED),
    (vocabulary.SCHEDULE, vocabulary.SCHEDULE_REQUIRED),
]


def sheet_of(source: str, separator: str | None = None) -> Sheet:
    head = source[:_HEAD]
    separator = separator or max(
        _SEPARATORS, key=lambda each: (_known_columns(head, each), head.count(each) * (each != " "))
    )
    return Sheet(partial(_rows, source, separator), separator=separator)


def has_header(source: str) -> bool:
    return any(_known_columns(source[:_HEAD], separator) for separator in _SEPARATORS)


def text(table: Table, separator: str) -> str:
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator).writerows(map(_guarded, row) for row in table.rows)
    return stream.getvalue()


def render(table: Table, separator: str) -> bytes:
    """Excel takes a file for UTF-8 only if it has a byte-order mark, so one that needs it gets one."""
    content = text(table, separator)
    return content.encode("utf-8" if content.isascii() else "utf-8-sig")


def _known_columns(head: str, separator: str) -> int:
    """How many of the required columns the best row has, if that is at least two."""
    sheet = Sheet(partial(_rows, head, separator, strict=False), separator=separator)
    try:
        most = max(sum(name in best_header(sheet, *kind).columns for name in kind[1]) for kind in _KINDS)
    except InputError:
        return 0
    return most if most >= (3 if separator == " " else 2) else 0


def _rows(source: str, separator: str, strict: bool = True) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(source, newline=""), delimiter=separator, skipinitialspace=True)
    line, unpaired = 1, strict and source.count('"') % 2
    try:
        for raw in reader:
            cells = [cell.strip() for cell in raw]
            if unpaired and reader.line_num > line:
                raise csv.Error("a quote opens here and is never closed")
            if any(cells):
                yield line, [_unguarded(cell) for cell in cells] if "'" in "".join(cells) else cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {line}: not valid CSV: {error}") from None


def _guarded(cell: str | Number | None) -> str:
    """An apostrophe in front keeps a name such as =1+1 from being run as a formula."""
    if isinstance(cell, str):
        return "'" + cell if _FORMULA.match(cell) else cell
    return "" if cell is None else written(cell)


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
