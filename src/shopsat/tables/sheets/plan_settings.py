"""What holds for the whole plan, as rows of a name and a value: on a sheet of their own, or above a header."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise, takewhile

from shopsat.model.instance import PROBLEM_NAMES
from shopsat.model.objective import objective_or_none, parse_objective
from shopsat.support.errors import located, shown
from shopsat.tables.cells import kind_of
from shopsat.tables.headings import heading, unit_named
from shopsat.tables.notes import Notes
from shopsat.tables.sheet import Row

STEP = "start step"
"""Its label. "Step" alone is an operation's place in its job."""


@dataclass
class Settings:
    values: dict[str, str] = field(default_factory=dict)
    _is_in_prose: bool = False  # whether the objective stands in a sentence, which may be a mere title

    def add(self, rows: Iterable[Row]) -> int:
        """Returns how many it understood."""
        found = []
        for _, cells in rows:
            found += [(name, value) for label, value in _pairs(cells) if (name := _setting(label, value))]
            found += [("objective", text) for text in self._objectives(cells)]
        self.values.update(found)
        return len(found)

    def objective(self, notes: Notes) -> str | None:
        """Raises InputError if it is misspelt."""
        if (text := self.values.get("objective")) is None:
            return None
        plain = re.sub(r"^minimi[sz]e (the )?(total )?", "", text.casefold().replace("_", "-"))
        if found := objective_or_none(re.sub(r"(?<=[a-z]) (?=[a-z])", "-", plain)):
            return found
        if self._is_in_prose:
            notes.notify(f"the objective {shown(text)} is not understood, and was not used; --objective names one")
            return None
        with located("the setting 'objective'"):
            return str(parse_objective(text))

    def _objectives(self, cells: list[str]) -> Iterator[str]:
        """Whatever a row that begins with that word gives. Without quotes, its ranks stand in several cells."""
        label, *rest = list(dict.fromkeys(filter(None, cells[:20]))) or [""]
        name, colon, text = label.replace("\uff1a", ":").partition(":")
        if heading(name).is_only("objective") and (parts := [text.strip()] * bool(text.strip()) + rest):
            self._is_in_prose = bool(colon) and len(text.split()) > 1
            yield ", ".join([parts[0], *takewhile(_is_like_a_rank, parts[1:])])


def _is_like_a_rank(cell: str) -> bool:
    return objective_or_none(cell) is not None or re.fullmatch(r"[a-z]+-[a-z]+", cell) is not None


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
