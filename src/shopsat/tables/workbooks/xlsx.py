"""xlsx workbooks, through openpyxl."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator

from openpyxl.cell.text import Text
from openpyxl.reader.excel import ExcelReader
from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS
from openpyxl.xml.functions import iterparse

from shopsat.tables.escapes import IN_XLSX
from shopsat.tables.workbooks import formulas
from shopsat.tables.workbooks.worksheet import Page

_MERGED = re.compile(r'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_HIDDEN = re.compile(r'row (?=[^<>]*\bhidden="(?:1|true)")[^<>]*?\br="(\d+)"')


def pages_of(data: bytes) -> Iterator[Page]:
    """openpyxl's quick mode gives only values, so the rest is looked up in the XML."""
    with warnings.catch_warnings(action="ignore"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        recomputed = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml")) is not None
        reader = _Reader(io.BytesIO(data), read_only=True, data_only=True)
        reader.read()
        for sheet in reader.wb.worksheets:
            page = Page(sheet.title)
            sheet.reset_dimensions()  # some programs state them wrongly
            for row, values in enumerate(sheet.iter_rows(values_only=True)):
                page.add(row, [IN_XLSX.unescaped(value) if type(value) is str else value for value in values])
            xml = archive.read(sheet._worksheet_path).decode(errors="replace")
            page.merged = list(map(formulas.area_of, _MERGED.findall(xml)))
            page.hidden = {int(number) - 1 for number in _HIDDEN.findall(xml)} if "hidden=" in xml else set()
            formulas.mark_faults(page, xml, recomputed)
            yield page


class _Reader(ExcelReader):  # type: ignore[misc]
    def read_strings(self) -> None:
        """openpyxl's own drops each `x005F_`, and with it the difference between an escape and its look-alike."""
        if (part := self.package.find(SHARED_STRINGS)) is not None:
            with self.archive.open(part.PartName[1:]) as source:
                for _, node in iterparse(source):
                    if node.tag == f"{{{SHEET_MAIN_NS}}}si":
                        self.shared_strings.append(Text.from_tree(node).content)
                        node.clear()
