"""The kinds of thing that a cell can hold, told by their looks."""

import re
from typing import Literal

from shopsat.tables.headings import unit_named

Kind = Literal["empty", "number", "date", "text"]

NOTHING = frozenset(
    ("", "-", "--", "---", "\u2013", "\u2014", "n/a", "N/A", "n.a.", "NA", "none", "None", "null", "NULL", "NaN", "nan")
)
ERROR_VALUE = re.compile(r"#(N/[ADB]|NV|\u041d/\u0414|[¡¿]?[^\W\d_a-z]{3,12}(/0)?[!?])|Err:\d+")
CLOCK = re.compile(r"(\d{1,9}):([0-5]\d)(?::([0-5]\d))?([.,]\d{1,6})?", re.ASCII)
NUMBER = re.compile(r"[+-]?[.,]?\d[\d.,' \u2019\xa0\u202f]*(?:[eE][+-]?\d{1,3})?", re.ASCII)
AMOUNT = re.compile(r"([+-]?[.,]?\d[\d.,' \xa0\u202f]*?)\s?([^\W\d_]+)[.?]?\s?(?:/\s?[^\W\d_]+\.?)?\s?")
_DATE = re.compile(
    r"([^\W\d_]{2,9}\.?,? )?"
    r"(\d{4}([-/.])\d\d?\3\d\d?|\d\d?([-/.])\d\d?\4(\d{4}|\d\d)|\d{4}年\d\d?月\d\d?日"
    r"|\d\d?(\w\w|\.)?[- ](de )?[^\W\d_]{3,10}\.?[-, ]+(de )?(\d{4}|\d\d)"
    r"|[^\W\d_]{3,10}\.? \d\d?(\w\w)?,? \d{4})(?![\d.-])"
)
_LONGEST = 120


def kind_of(cell: str) -> Kind:
    """A time such as 1:30 or 2 h is a number."""
    if cell in NOTHING:
        return "empty"
    if len(cell) > _LONGEST:
        return "text"
    if cell.isdecimal():
        return "number"
    if _DATE.match(cell):
        return "date"
    return "number" if NUMBER.fullmatch(cell) or CLOCK.fullmatch(cell) or amounts_in(cell) else "text"


def amounts_in(cell: str) -> list[tuple[str, int]]:
    """Each number with its unit in seconds, for a cell such as "90 min", "1 h 30 min" or "1h30"; else none."""
    if cell[-1:].isdigit():
        match = re.fullmatch(r"(\d{1,9}) ?h ?([0-5]\d)", cell)
        return [(match[1], 3600), (match[2], 60)] if match else []
    found = [(match, unit_named(match[2])) for match in AMOUNT.finditer(cell[:_LONGEST])]
    if sum(len(match[0]) for match, unit in found if unit) != len(cell):
        return []
    return [(match[1].strip(), unit) for match, unit in found if unit]
