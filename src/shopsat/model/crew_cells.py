"""A crew in one cell of a table, as in `welding: Anna, Ben; milling: Carl`.

A name that could be misread there is quoted as in JSON.
"""

import json
import re
from collections.abc import Mapping, Sequence

from shopsat.support.errors import InputError, shown

_PLAIN = r'[^\s:;,"](?:[^:;,"]*[^\s:;,"])?'
_NAME = rf'\s*("(?:[^"\\]|\\.)*"|{_PLAIN})\s*'
_NEXT = re.compile(rf"{_NAME}([:;,]|\Z)")


def crew_cell(crew: Mapping[str, Sequence[str]]) -> str | None:
    parts = (f"{_written(skill)}: {', '.join(map(_written, people))}" for skill, people in crew.items() if people)
    return "; ".join(parts) or None


def crew_in(cell: str) -> dict[str, list[str]]:
    """Any sign may part two people, so that a cell filled in by hand is understood too."""
    crew: dict[str, list[str]] = {}
    people, place = None, 0
    while place < len(cell):
        if (found := _NEXT.match(cell, place)) and (name := _read(found[1])) and found[2] == ":":
            people = crew.setdefault(name, [])
        elif found and name and people is not None:
            people.append(name)
        else:
            raise InputError(f"expected a crew such as 'welding: Anna, Ben; milling: Carl', found {shown(cell)}")
        place = found.end()
    return crew


def _written(name: str) -> str:
    is_plain = name.isprintable() and re.fullmatch(_PLAIN, name)
    return name if is_plain else json.dumps(name, ensure_ascii=not name.isprintable())


def _read(text: str) -> str | None:
    try:
        return str(json.loads(text)) if text.startswith('"') else text
    except ValueError:
        return None
