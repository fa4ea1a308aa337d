import io
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shopsat import Job, Operation, read, read_result, solve, write, write_result
from shopsat.tables.escapes import IN_CSV, IN_XLSX
from tests.helpers import shop

NAMES = ["a_x0001_b", "a\x01b", "a\0b", "a_x0000_b", "a_x005F_b", "a_x005F_x0041_b", "a\r<&>b", "a_xD800_b", "a\x1a"]
SHOP = shop(*(Job([Operation("saw", 1)], name) for name in NAMES))


@given(st.lists(st.sampled_from(["_", "x", "_x", "0000", "005F", "005f", "0041", "\0", "\x01"])).map("".join))
def test_any_text_reads_back_as_it_was(text):
    for escapes in (IN_CSV, IN_XLSX):
        assert "\0" not in escapes.escaped(text)
        assert escapes.unescaped(escapes.escaped(text)) == text


@pytest.mark.parametrize("extension", ["csv", "tsv", "xlsx"])
def test_odd_names_come_back_from_a_table(tmp_path, extension):
    write(SHOP, tmp_path / f"shop.{extension}")
    write_result(solve(SHOP), tmp_path / f"plan.{extension}")
    assert read(tmp_path / f"shop.{extension}") == SHOP
    assert [row.job_name for row in read_result(tmp_path / f"plan.{extension}").schedule] == NAMES


def test_a_workbook_has_the_escapes_of_its_standard(tmp_path):
    write(SHOP, tmp_path / "shop.xlsx")
    cells = [cell.value for cell in openpyxl.load_workbook(tmp_path / "shop.xlsx").active["A"]]
    assert cells[1:4] == ["a_x005F_x0001_b", "a_x0001_b", "a_x0000_b"]


def test_shared_strings_as_excel_saves_them_keep_their_escapes(tmp_path):
    write(shop(Job([Operation("saw", 1)], "own")), tmp_path / "shop.xlsx")
    main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    with zipfile.ZipFile(tmp_path / "shop.xlsx") as old, zipfile.ZipFile(content := io.BytesIO(), "w") as new:
        parts = {name: old.read(name).decode() for name in old.namelist()}
        parts["xl/sharedStrings.xml"] = f'<sst xmlns="{main}"><si><t>a_x005F_x0001_b</t></si></sst>'
        listed = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{kind}"/>'
        for name, text in parts.items():
            text = text.replace('"inlineStr"><is><t xml:space="preserve">own</t></is>', '"s"><v>0</v>')
            new.writestr(name, text if kind in text else text.replace("</Types>", f"{listed}</Types>"))
    assert read(io.BytesIO(content.getvalue())).jobs[0].name == "a_x0001_b"
