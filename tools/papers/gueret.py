"""Guéret and Jussien, Combining AI/OR techniques for solving Open Shop problems. Its results are in its section 4."""

from shopsat.reports.text_tables import Grid
from tools.papers import cells
from tools.papers.exhibit import Exhibit, Parts
from tools.papers.lab import AUTO, Lab, Protocol
from tools.papers.sources import members, public

_CAPPED = "blocks:max_backtracks=250000"
_VARIANTS = {
    "neither": f"{_CAPPED}:backjumping=off:forbidden_intervals=off",
    "backjumping": f"{_CAPPED}:forbidden_intervals=off",
    "forbidden intervals": f"{_CAPPED}:backjumping=off",
    "both": _CAPPED,
}
_PUBLISHED_SAVINGS = {4: "3%", 5: "22%", 7: "11%"}


def _backtracks(runs: cells.Runs) -> int:
    return sum(run.conflicts or 0 for run in runs)


def savings(lab: Lab) -> Parts:
    def cell(runs: cells.Runs) -> str:
        return f"{_backtracks(runs):,} ({cells.proved(runs)})"

    sizes = {size: lab.sample(public(f"tai_{size}x{size}_*")) for size in _PUBLISHED_SAVINGS}
    engines = [*_VARIANTS.values(), AUTO]
    runs = lab.runs(members(sizes), engines)
    rows = []
    for size, subjects in sizes.items():
        neither, both = (_backtracks(runs.of(subjects, _VARIANTS[name])) for name in ("neither", "both"))
        counts = [cell(runs.of(subjects, engine)) for engine in engines]
        rows.append([f"{size}x{size}", *counts, f"{1 - both / neither:.0%}", _PUBLISHED_SAVINGS[size]])
    return [Grid(["size", *_VARIANTS, AUTO, "saved by both", "in the paper"], rows)]


def size_10(lab: Lab) -> Parts:
    def cell(runs: cells.Runs) -> str:
        return f"{cells.value_text(runs)}, {f'{_backtracks(runs):,}' if cells.proved(runs) else 'open'}"

    subjects = lab.sample(public("tai_10x10_*"))
    engines = {name: _VARIANTS[name] for name in ("neither", "both")} | {AUTO: AUTO}
    runs = lab.runs(subjects, engines.values())
    rows = [[each.name, *(cell(runs.of(each, engine)) for engine in engines.values())] for each in subjects]
    return [Grid(["case", *engines], rows)]


_WHOLE = Protocol(None)
EXHIBITS = {"savings": Exhibit(savings, _WHOLE, _WHOLE), "size-10": Exhibit(size_10, _WHOLE, _WHOLE)}
