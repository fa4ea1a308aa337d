"""Tables for a terminal, for Markdown and for LaTeX. A cell's text stays text in each."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from shopsat.reports.text import printable, table

STYLES = ("terminal", "markdown", "latex")
_LATEX = {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "*": "{*}",
    "--": "-{}-",
} | {sign: f"\\{sign}" for sign in "&%$#_{}"}


class Grid(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[object]]
    text_columns: Collection[int] = (0,)  # the others are aligned to the right


def render(grid: Grid, style: str) -> str:
    if style == "terminal":
        return table(*grid)
    cells = [[printable(str(cell)) for cell in row] for row in (grid.header, *grid.rows)]
    left = [index in grid.text_columns for index in range(len(grid.header))]
    return _markdown(cells, left) if style == "markdown" else _latex(cells, left)


def _markdown(cells: list[list[str]], left: list[bool]) -> str:
    """An underscore within a word means nothing to Markdown, and stays as it is."""
    escaped = [
        [re.sub(r"[\\`*\[\]<>|&~$]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", cell) for cell in row] for row in cells
    ]
    rule = ["---" if is_text else "---:" for is_text in left]
    return "\n".join(f"| {' | '.join(row)} |" for row in (escaped[0], rule, *escaped[1:]))


def _latex(cells: list[list[str]], left: list[bool]) -> str:
    signs = re.compile("|".join(map(re.escape, _LATEX)))
    header, *rows = (
        " & ".join(signs.sub(lambda sign: _LATEX[sign[0]], cell) for cell in row) + r" \\" for row in cells
    )
    columns = "".join("l" if is_text else "r" for is_text in left)
    return "\n".join(
        (rf"\begin{{tabular}}{{{columns}}}", r"\hline", header, r"\hline", *rows, r"\hline", r"\end{tabular}")
    )
