"""How a worksheet looks on paper."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from openpyxl.formatting.rule import DataBarRule
from openpyxl.styles import Alignment, Border, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.properties import PageSetupProperties

from shopsat.tables.sheet import Cell, Printout, Table

_RULE = Border(bottom=Side("thin", color="C8CDD4"))
_HEADINGS = PatternFill("solid", fgColor="E4E9F0")
_BARS = "9DBBE0"
_A4 = 9
_LINE, _GAP, _TALLEST = 15, 3, 409  # in points
# In characters:
_MARGIN = 3
_DATE, _BAR = 20, 20
_WIDEST, _NARROWEST = 60, 26  # of text that wraps
_PAGE = 170  # past which the print would be too small


def fit_to_width(sheet: Any) -> None:
    """Each page has the sheet's name and its headings."""
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", _A4
    sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, 0
    sheet.page_margins = PageMargins(left=0.5, right=0.5, top=0.9, bottom=0.7, header=0.4, footer=0.35)
    sheet.print_title_rows = "1:1"
    sheet.oddHeader.left.text, sheet.oddHeader.left.size = "&A", 16
    sheet.oddFooter.right.text = "page &P"


def dress(cell: Any, is_number: bool) -> None:
    cell.alignment = Alignment("right" if is_number else "left", "top", wrap_text=not is_number, indent=1)
    cell.border = _RULE


def lay_out(sheet: Any, table: Table, printout: Printout, headings: Sequence[Any]) -> list[int]:
    """Before any row is added. Returns the height of each, which not every program would work out for itself."""
    columns = list(zip(*table.rows, strict=True))
    widths = {place: _width(column, printout) for place, column in enumerate(columns)}
    shown = _narrowed({place: width for place, width in widths.items() if columns[place][0] not in printout.hidden})
    lines = [1] * len(table.rows)
    for place, (column, heading) in enumerate(zip(columns, headings, strict=True)):
        letter = get_column_letter(place + 1)
        dress(heading, not any(isinstance(cell, str | datetime) for cell in column[1:]) and any(column[1:]))
        heading.fill = _HEADINGS
        sheet.column_dimensions[letter].width = shown.get(place, widths[place]) + _MARGIN
        sheet.column_dimensions[letter].hidden = place not in shown
        if column[0] in printout.percentages:
            bars = DataBarRule("num", 0, "num", 100, _BARS, minLength=0, maxLength=100)
            sheet.conditional_formatting.add(f"{letter}2:{letter}{len(column)}", bars)
        if place in shown:
            for row, cell in enumerate(column):
                if type(cell) is str and (len(cell) > shown[place] or "\n" in cell):
                    lines[row] = max(lines[row], _lines(cell, shown[place]))
    return [min(count * _LINE + _GAP, _TALLEST) for count in lines]


def _width(column: Sequence[Cell], printout: Printout) -> int:
    if column[0] in printout.percentages:
        return _BAR
    cells = set(column[1:]) - {None}
    if dates := [cell for cell in cells if isinstance(cell, datetime)]:
        return _DATE + len(":ss") * any(date.second for date in dates)
    return min(max([len(str(column[0])) + 1, *(len(str(cell)) for cell in cells)]), _WIDEST)


def _narrowed(widths: dict[int, int]) -> dict[int, int]:
    for widest in range(_WIDEST, _NARROWEST - 1, -1):
        widths = {place: min(width, widest) for place, width in widths.items()}
        if sum(widths.values()) + _MARGIN * len(widths) <= _PAGE:
            break
    return widths


def _lines(text: str, width: int) -> int:
    """When it is wrapped at its spaces. `textwrap` would take a tenth of the time of a large workbook."""
    count = 0
    for line in text.split("\n"):
        used = width  # of the last line
        for length in map(len, line.split(" ")):
            if used + 1 + length <= width:
                used += 1 + length
            else:
                count, used = count + max(-(-length // width), 1), length % width or min(length, width)
    return count
