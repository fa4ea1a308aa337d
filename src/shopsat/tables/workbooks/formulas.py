"""Formulas of an xlsx sheet whose saved values cannot be trusted: there is none, or it is stale."""

import ast
import operator
import re
from collections.abc import Callable, Iterator
from math import isclose
from typing import NamedTuple

from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

from shopsat.tables.sheet import Faulty
from shopsat.tables.workbooks.worksheet import Area, Page

_CURE = "open the workbook in a spreadsheet, recalculate and save it, or type the value"
_UNSAVED = Faulty(f"is a formula with no saved value; {_CURE}")
_STALE = Faulty(f"is a formula whose saved value is out of date; {_CURE}")
_FORMULA = re.compile(
    r"<(?:\w+:)?c ([^<>]*)>\s*<(?:\w+:)?f\b([^<>]*?)(?:/>|>([^<]*)</(?:\w+:)?f>)\s*(?:<(?:\w+:)?v>([^<]*))?"
)
_LONGEST = 200  # characters of a formula that is worked out
_SIGNS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}


class _Formula(NamedTuple):
    area: Area  # an array formula fills several cells
    text: str
    saved: str | None


def area_of(reference: str) -> Area:
    left, top, right, bottom = range_boundaries(reference)
    return Area(range(top - 1, bottom), range(left - 1, right))


def mark_faults(page: Page, xml: str, asks_to_be_recomputed: bool) -> None:
    """A program that cannot compute saves 0 for every formula, and asks for them to be computed on opening."""
    formulas = list(_formulas(xml))
    never_computed = asks_to_be_recomputed and all(formula.saved in ("0", None) for formula in formulas)
    for area, text, saved in formulas:
        value, own = _worked_out(text, page), page.get(area.rows[0], area.columns[0])
        is_stale = never_computed if value is None else not _agrees(own, value)
        for row in area.rows if saved is None or is_stale else ():
            for column in area.columns:
                page.put(row, column, _UNSAVED if saved is None else _STALE)


def _agrees(saved: object, value: float) -> bool:
    return not isinstance(saved, int | float) or isclose(saved, value, rel_tol=1e-9, abs_tol=1e-9)


def _formulas(xml: str) -> Iterator[_Formula]:
    for cell, formula, text, saved in _FORMULA.findall(xml):
        whole = re.search(r'\bref="([A-Z]+\d+:[A-Z]+\d+)"', formula) if 't="array"' in formula else None
        if place := whole or re.search(r'\br="([A-Z]+\d+)"', cell):
            yield _Formula(area_of(place[1]), text, saved if saved or 't="str"' in cell else None)


def _worked_out(formula: str, page: Page) -> float | None:
    """Only plain arithmetic on numbers of its own sheet."""

    def value(node: ast.expr) -> float:
        if isinstance(node, ast.BinOp):
            return _SIGNS[type(node.op)](value(node.left), value(node.right))
        if isinstance(node, ast.Name):
            row, column = coordinate_to_tuple(node.id)
            found = page.get(row - 1, column - 1)
        else:
            found = getattr(node, "value", None)
        if not isinstance(found, int | float):
            raise ValueError(formula)
        return float(found)

    if len(formula) > _LONGEST or not re.fullmatch(r"(\$?[A-Z]{1,3}\$?\d+\b|[\d. ()*/+-])+", formula):
        return None
    try:
        return value(ast.parse(formula.replace("$", "").strip(), mode="eval").body)
    except (SyntaxError, ValueError, KeyError, ArithmeticError):
        return None
