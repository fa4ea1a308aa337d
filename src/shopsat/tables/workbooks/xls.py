"""Workbooks of Excel 97 to 2003, through xlrd, which tells hidden rows and error values."""

import io
from collections.abc import Iterator
from typing import Any

import xlrd
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from shopsat.tables.workbooks.worksheet import Area, Page


def pages_of(data: bytes) -> Iterator[Page]:
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    for sheet in book.sheets():
        page = Page(sheet.name)
        for row in range(sheet.nrows):
            page.add(row, [_value(cell, book.datemode) for cell in sheet.row(row)])
        page.merged = [Area(range(top, bottom), range(left, right)) for top, bottom, left, right in sheet.merged_cells]
        page.hidden = {row for row, info in sheet.rowinfo_map.items() if info.hidden}
        yield page


def _value(cell: Any, counts_from_1904: int) -> object:
    if cell.ctype == xlrd.XL_CELL_DATE:
        return from_excel(cell.value, MAC_EPOCH if counts_from_1904 else WINDOWS_EPOCH)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code[cell.value]
    return None if cell.value == "" else cell.value
