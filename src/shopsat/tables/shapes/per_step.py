"""A row per job, with a machine and a time for each step: "Machine 1", "Time 1", "Machine 2" and so on."""

import re
from collections import defaultdict

from shopsat.tables.cells import NOTHING
from shopsat.tables.column import Column
from shopsat.tables.grid import Grid
from shopsat.tables.headings import heading
from shopsat.tables.role import Role
from shopsat.tables.shapes.shaped import NewColumn, Shaped, Work, unfolded

_COUNTER = re.compile(
    r"[ ._#-]*\d+(?:(?:st|nd|rd|th|er|re|[eè]me|e)\b|[.º°ª])?[ ._-]*|^(?:first|second|third|fourth|fifth|sixth) ", re.I
)
_STEP_WORD = ("operation", "step")


def unfold(grid: Grid) -> Shaped | None:
    families = _families(grid)
    sizes = [len(columns) for columns in families.values()]
    kept = {stem: columns for stem, columns in families.items() if len(columns) > 1 and len(columns) >= max(sizes) - 1}
    if (machine := _machine_family(kept)) is None or not any(
        _kind(columns) == "number" for stem, columns in kept.items() if stem != machine
    ):
        return None
    kept = {stem: _in_order(columns) for stem, columns in kept.items()}
    work = [
        Work(
            row,
            step,
            [(own[min(step, len(own) - 1)], own[step].cells[row] if step < len(own) else "") for own in kept.values()],
        )
        for row in range(grid.size)
        for step in range(len(kept[machine]))
        if kept[machine][step].cells[row] not in NOTHING
        or any(own[step].cells[row] not in (*NOTHING, "0") for own in kept.values() if step < len(own))
    ]
    new = [
        NewColumn(heading(stem), Role.MACHINE if stem == machine else _role(stem, columns))
        for stem, columns in kept.items()
    ]
    used = [column for columns in kept.values() for column in columns]
    return Shaped(unfolded(grid, used, new, work), "a row per job, with a machine and a time for each step")


def _families(grid: Grid) -> dict[str, list[Column]]:
    """Columns whose headings differ only in a number, under the first one's heading without it."""
    found: dict[str, list[Column]] = defaultdict(list)
    stems: dict[str, str] = {}
    for column in grid.columns:
        stem = _COUNTER.sub(" ", column.heading.text).strip()
        found[stems.setdefault(stem.casefold(), stem)].append(column)
    return found


def _in_order(columns: list[Column]) -> list[Column]:
    """By their numbers, if each has its own."""
    numbers = [int(match[0]) if (match := re.search(r"\d{1,9}", column.heading.text)) else 0 for column in columns]
    return [column for _, column in sorted(zip(numbers, columns, strict=True), key=lambda pair: pair[0])]


def _kind(columns: list[Column]) -> str:
    return next((column.kind for column in columns if column.kind != "empty"), "empty")


def _machine_family(families: dict[str, list[Column]]) -> str | None:
    untimed = [stem for stem in families if not heading(stem).is_timed and not heading(stem).has("setup", "lag", "run")]
    named = [
        stem for stem in untimed if heading(stem).has("machine", "centre", "resource", "area") or stem.casefold() == "m"
    ]
    return next(iter(named or [stem for stem in untimed if _kind(families[stem]) == "text"]), None)


def _role(stem: str, columns: list[Column]) -> Role | None:
    given = next((column.given for column in columns if column.given), None)
    is_bare = _kind(columns) == "number" and (heading(stem).is_only(*_STEP_WORD) or stem.casefold() in ("", "d"))
    return given or (Role.DURATION if is_bare else None)
