"""OpenDocument spreadsheets. The XML is walked here, since no reader of values tells merged cells and hidden rows."""

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import datetime, timedelta
from xml.etree.ElementTree import Element, fromstring

from shopsat.tables.sheet import Faulty
from shopsat.tables.workbooks.worksheet import Area, Page

_TABLE, _OFFICE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text")
)
_SPAN = re.compile(r"P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def pages_of(data: bytes) -> Iterator[Page]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        content = fromstring(archive.read("content.xml"))
    for table in content.iter(f"{_TABLE}table"):
        page, first = Page(table.get(f"{_TABLE}name", "")), 0
        for element in table.iter(f"{_TABLE}table-row"):
            rows = range(first, first := first + _count(element, "rows-repeated"))
            _add_rows(page, element, rows)
        yield page


def _add_rows(page: Page, element: Element, rows: range) -> None:
    first = 0
    for cell in element:
        columns = range(first, first := first + _count(cell, "columns-repeated"))
        for row in () if (value := _value(cell)) is None else rows:
            for column in columns:
                page.put(row, column, value)
            if element.get(f"{_TABLE}visibility", "visible") != "visible":
                page.hidden.add(row)
        height, width = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
        if height * width > 1:
            page.merged.append(Area(range(rows[0], rows[0] + height), range(columns[0], columns[0] + width)))


def _count(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}", 1)), 1)


def _value(cell: Element) -> object:
    kind = cell.get(f"{_OFFICE}value-type")
    text = "\n".join(map(_text, cell.findall(f"{_TEXT}p")))
    if kind in ("float", "percentage", "currency") and not text.startswith(("#", "Err:")):
        return float(cell.attrib[f"{_OFFICE}value"])
    if kind == "date":
        return datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"])
    if kind == "time" and (match := _SPAN.fullmatch(cell.attrib[f"{_OFFICE}time-value"])):
        days, hours, minutes, seconds = (float(part or 0) for part in match.groups())
        return timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)
    if kind is None and len(cell) == 0 and f"{_TABLE}formula" in cell.attrib:
        return Faulty("is a formula with no saved value; open the workbook in a spreadsheet and save it")
    return text or cell.get(f"{_OFFICE}boolean-value")


def _text(element: Element) -> str:
    """Spaces after the first are elements."""
    own = " " if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break") else element.text or ""
    return own + "".join(_text(child) + (child.tail or "") for child in element)
