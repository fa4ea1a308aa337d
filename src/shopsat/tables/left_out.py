"""Rows below a header that are no data: comments, totals, captions, and those that the user leaves out."""

import re
from collections.abc import Sequence
from fractions import Fraction
from itertools import islice

from shopsat.tables.cells import ERROR_VALUE, kind_of
from shopsat.tables.column import Column
from shopsat.tables.guidance import HIDDEN_ROWS, Guidance, ignoring
from shopsat.tables.headings import heading
from shopsat.tables.notes import Notes, rows_named
from shopsat.tables.numerals import rough
from shopsat.tables.role import MOMENTS, Role
from shopsat.tables.sheet import Row, Sheet

_MAY_BE_TOTAL = re.compile(
    r"(?i)tot|sum|somm|gesamt|ergebnis|overall|razem|cznie|celkem|toplam|jumlah|yhteens|i alt|sszesen|[^\0-\u024f]"
)
_NEVER_SUMMED = (*MOMENTS, Role.JOB, Role.STEP, Role.MACHINE)
_FEW = 5  # rows, among which one could be the sum of the rest by chance
_SAMPLE = 50  # rows that show what a full one is like


def without_remarks(sheet: Sheet, header: list[str], body: list[Row], guidance: Guidance, notes: Notes) -> list[Row]:
    """Those that can be told before the rows are cut into columns."""
    body = [row for row in body if row[1] != header]
    if hidden := [number for number, _ in body if number in sheet.hidden]:
        if guidance.ignores(HIDDEN_ROWS):
            body = _without(sheet, body, hidden, "as they are hidden", notes)
        else:
            notes.notify(
                f"hidden rows are planned like the others: {rows_named(sheet, hidden)}; "
                f"{ignoring(HIDDEN_ROWS)} leaves them out"
            )
    marked = [
        number for number, cells in body if cells[0].startswith(("#", "//")) and not ERROR_VALUE.fullmatch(cells[0])
    ]
    if marked and len(marked) < sum(bool(cells[0]) for _, cells in body):  # else they are names, as in #1042
        body = _without(sheet, body, marked, "as comments", notes)
    width = sum(map(bool, header))
    captions = [
        number
        for number, cells in body
        if (cells[0] == cells[-1] or "" in cells or len(cells) < width) and _is_caption(cells, width)
    ]
    return _without(sheet, body, captions, "as text that is no part of the table", notes)


def _without(sheet: Sheet, body: list[Row], numbers: list[int], why: str, notes: Notes) -> list[Row]:
    notes.left_out(sheet, numbers, why)
    gone = set(numbers)
    return [row for row in body if row[0] not in gone] if gone else body


def _is_caption(cells: list[str], width: int) -> bool:
    """A rule of dashes, a text merged across the table, or a lone sentence."""
    filled = [cell for cell in cells if cell]
    if all(re.fullmatch(r":?[-=_]{3,}:?", cell) for cell in filled):
        return True
    if len(set(filled)) > 1 or kind_of(filled[0]) != "text":
        return False
    return len(filled) >= max(width, 3) or (
        len(filled) == 1 and (len(filled[0].split()) > 3 or bool(re.search(r": |[\uff1a\u3002]", filled[0])))
    )


def totals(columns: Sequence[Column]) -> list[int]:
    """The indices of the rows that add up others."""
    size = len(columns[0].cells)
    words = {cell for column in columns for cell in column.values if _says_total(cell)}
    labelled = {
        index
        for column in columns
        if not words.isdisjoint(column.values)
        for index, cell in enumerate(column.cells)
        if cell in words
    }
    plain = list(islice((index for index in range(size - 1) if index not in labelled), _SAMPLE))
    always = [column for column in columns if plain and all(column.cells[index] for index in plain)]
    found: list[int] = []
    for index in sorted(labelled | {size - 1}) if plain else ():
        has_gap = any(not column.cells[index] for column in always)
        is_new = index == size - 1 and _has_names_of_its_own(always, index)
        if index in labelled:
            is_total = has_gap or (is_new and heading(columns[0].cells[index]).is_only("total"))
            is_total = is_total or _adds_up(columns, index, found)
        else:
            has_no_name = has_gap and not any(column.cells[index] for column in columns if column.kind == "text")
            is_odd = is_new and size > _FEW and any(len(column.values) <= size // 2 + 1 for column in always)
            is_total = (has_no_name or is_odd) and _adds_up(columns, index, found)
        found += [index] * is_total
    return found


def _has_names_of_its_own(columns: Sequence[Column], index: int) -> bool:
    names = [column for column in columns if column.kind == "text"]
    return bool(names) and all(column.cells.count(column.cells[index]) == 1 for column in names)


def _says_total(cell: str) -> bool:
    if len(cell) > 60 or not _MAY_BE_TOTAL.search(cell) or not (words := heading(cell).words):
        return False
    return any("total" in meanings or word == "jumlah" for word, meanings in (words[0], words[-1]))


def _adds_up(columns: Sequence[Column], index: int, earlier: list[int]) -> bool:
    """Whether some number of the row is the sum of two or more above it: all, or those since the last total."""
    firsts = {earlier[-1] + 1 if earlier else 0} | ({0} if index == len(columns[0].cells) - 1 else set())
    skipped = set(earlier) if 0 in firsts else set()
    for column in (each for each in columns if each.role not in _NEVER_SUMMED and not each.heading.has("every")):
        for first in firsts if column.kind == "number" and (total := rough(column.cells[index])) else ():
            parts = [rough(column.cells[row]) for row in range(first, index) if row not in skipped]
            if len(parts) > 1 and abs(sum(parts) - total) < Fraction(11, 1000):
                return True
    return False
