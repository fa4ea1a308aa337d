"""What holds for the whole plan, as rows of a name and a value: on a sheet of their own, or above a header."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from shopsat.model.instance import PROBLEM_NAMES
from shopsat.model.objective import objective_or_none
from shopsat.tables.cells import kind_of
from shopsat.tables.headings import heading, unit_named
from shopsat.tables.sheet import Row

STEP = "start step"
"""Its label. "Step" alone is an operation's place in its job."""


@dataclass
class Settings:
    values: dict[str, str] = field(default_factory=dict)

    def add(self, rows: Iterable[Row]) -> int:
        """Returns how many it understood."""
        found = [
            (name, value) for _, cells in rows for label, value in _pairs(cells) if (name := _setting(label, value))
        ]
        self.values.update(found)
        return len(found)


def _pairs(cells: list[str]) -> Iterator[tuple[str, str]]:
    filled = list(dict.fromkeys(filter(None, cells[:20])))
    yield from pairwise(filled)
    for cell in filled:
        if match := re.fullmatch(r"([^:\d]{2,60})[:\uff1a]\s*(.+)", cell):
            yield match[1], match[2]


def _setting(label: str, value: str) -> str | None:
    title = heading(label)
    is_date = kind_of(value) == "date"
    if is_date and (
        title.has("origin")
        or (title.is_only("start", "planned", "date", "run", "time", "earliest") and title.has("start"))
    ):
        return "origin"
    if title.is_only("now", "date") and title.has("now") and kind_of(value) in ("date", "number"):
        return "now" if label.casefold() == "now" else "origin" if is_date else None
    if label.casefold() == STEP and kind_of(value) == "number":
        return STEP
    if title.is_only("unit", "time", "duration") and title.has("unit") and unit_named(value):
        return "unit"
    if title.is_only("shift", "strange") and re.search(r"\d:\d\d", value):
        return "shifts"
    if title.is_only("objective") and objective_or_none(value):
        return "objective"
    if title.is_only("problem") and value in PROBLEM_NAMES:
        return "problem"
    return "operators" if label.casefold() == "operators" and value.isdecimal() and len(value) < 10 else None
