from dataclasses import replace
from datetime import datetime
from decimal import Decimal

import openpyxl
import pytest

from shopsat import Break, InputError, Job, Operation, Setup, read_result, solve, write_result
from tests.helpers import result_with, shop

AWKWARD = {
    "item": "=SUM(A1)",
    "batch": "0010",
    "Start (planned)": "week 12",
    "ID": "7",
    "order": "PO; 3; 4",
    "label: x": "1e5",
    "=note": 'two\nlines, "quoted"',
}
STEPS = [Operation("saw", 2, id="0010", min_lag=1), Operation("drill", 3, id="0020", needs={"Anna": 1}, pausable=True)]
PLANT = shop(
    Job([Operation("saw", 4, id="10", needs={"Anna": 1}, labels={"tool": "T1"})], "frame", due=4, weight=9),
    Job(STEPS, "door", due=8, labels=AWKWARD),
    objective="tardiness",
    resources={"Anna": 1},
    setups=[Setup(from_family="frame", to_family="door", time=0.5, machine="saw")],
    breaks=[Break(start=16, end=24, every=24)],
    origin=datetime(2027, 3, 22, 6),
    unit="hours",
)


def workbook(result, folder):
    write_result(result, folder / "plan.xlsx")
    return openpyxl.load_workbook(folder / "plan.xlsx")


def column(sheet, heading):
    return next(cells[1:] for cells in sheet.iter_cols(values_only=True) if cells[0] == heading)


@pytest.fixture(scope="module")
def plan():
    """The frame is sawn from 0 to 4. The door is sawn from 4.5 to 6.5, and drilled from 7.5 to 10.5."""
    return solve(PLANT, threads=1)


@pytest.fixture(scope="module")
def book(plan, tmp_path_factory):
    return workbook(plan, tmp_path_factory.mktemp("floor"))


def test_each_machine_and_each_person_has_a_list_in_order_of_time(book):
    assert book.sheetnames == ["schedule", "summary", "orders", "load", "drill", "saw", "Anna"]
    assert column(book["Anna"], "machine") == ("saw", "drill")
    assert column(book["saw"], "id") == ("10", "0010")
    assert column(book["saw"], "starts_at") == (datetime(2027, 3, 22, 6), datetime(2027, 3, 22, 10, 30))


def test_a_list_has_the_setups_and_what_each_step_waits_for(book):
    assert column(book["saw"], "setup") == (None, 0.5)
    assert column(book["saw"], "setup_starts_at") == (None, datetime(2027, 3, 22, 10))
    assert column(book["saw"], "waits_for") == (None, "saw, after frame")
    assert column(book["drill"], "waits_for") == ("step 0010 on saw, then 1 h",)


def test_a_label_stays_text_and_keeps_clear_of_our_columns(book):
    for name in ("drill", "orders"):
        found = [column(book[name], heading)[-1] for heading in ("item", "batch", "order", "label: order")]
        assert found == ["=SUM(A1)", "0010", "door", "PO; 3; 4"]
    assert not any(cell.data_type == "f" for sheet in book for row in sheet.iter_rows() for cell in row)


def test_every_sheet_prints_on_the_width_of_a_page_under_its_headings(book):
    for sheet in book:
        page = sheet.page_setup
        assert (page.orientation, page.fitToWidth, page.fitToHeight) == ("landscape", 1, 0)
        assert (sheet.sheet_properties.pageSetUpPr.fitToPage, sheet.print_title_rows) == (True, "$1:$1")


def test_a_row_is_tall_enough_for_its_lines(book):
    assert book["saw"].row_dimensions[3].height > 1.5 * book["saw"].row_dimensions[2].height


def test_the_orders_say_how_late_and_why(book):
    assert column(book["orders"], "lateness") == (0, 2.5)
    assert column(book["orders"], "chief_cause") == (None, "waits 4 h for saw, last behind frame")


def test_the_load_is_in_hours_by_day(book):
    assert list(book["load"].values)[1:] == [
        ("drill", 1, "2027-03-22", "Mon", 3, 0, 3, 16, 19),
        ("saw", 1, "2027-03-22", "Mon", 6, 0.5, 6.5, 16, 41),
    ]


@pytest.mark.parametrize("layout", ["csv", "tsv", "xlsx", "records"])
def test_ids_and_labels_read_back(plan, layout, tmp_path):
    if layout != "records":
        write_result(plan, tmp_path / f"plan.{layout}")
    rows = read_result(plan.records() if layout == "records" else tmp_path / f"plan.{layout}").schedule
    assert rows == plan.schedule
    assert [(row.id, row.labels) for row in rows] == [("10", {"tool": "T1"}), ("0010", AWKWARD), ("0020", AWKWARD)]


def test_records_have_a_key_for_each_label(plan):
    last = plan.records()[-1]
    assert (last["id"], last["batch"], last["tool"], last["label: ID"]) == ("0020", "0010", None, "7")


def test_ranks_and_terms_read_back(tmp_path):
    ranked = {"objective": "tardiness, setup-time", "values": (0, Decimal("1.5")), "lower_bounds": (0, 1)}
    result = result_with([0], value=0, terms={"tardiness": 0, "setup-time": Decimal("1.5")}, **ranked)
    book = workbook(result, tmp_path)
    found = read_result(tmp_path / "plan.xlsx")
    assert (found, found.terms) == (result, result.terms)
    book["summary"].append(["changes", "many"])
    book.save(tmp_path / "plan.xlsx")
    with pytest.raises(InputError, match="sheet 'summary', changes"):
        read_result(tmp_path / "plan.xlsx")


def test_a_result_from_a_file_writes_what_its_rows_hold(plan, tmp_path):
    write_result(plan, tmp_path / "plan.json")
    book = workbook(read_result(tmp_path / "plan.json"), tmp_path)
    assert book.sheetnames == ["schedule", "summary", "orders", "drill", "saw"]
    assert (column(book["saw"], "id"), column(book["orders"], "batch")) == (("10", "0010"), (None, "0010"))


def test_a_result_that_lost_rows_is_written_without_its_shop(plan, tmp_path):
    assert "load" not in workbook(replace(plan, schedule=plan.schedule[1:]), tmp_path).sheetnames


def test_each_operator_has_a_list(tmp_path):
    book = workbook(solve(shop([("A", 2)], [("B", 2)], [("C", 0)], operators=2), threads=1), tmp_path)
    assert sorted(column(book[f"operator {number}"], "machine") for number in (0, 1)) == [("A",), ("B",)]


def test_many_machines_share_one_sheet(tmp_path):
    book = workbook(solve(shop([(f"m{number}", 1) for number in range(101)]), threads=1), tmp_path)
    assert (book.sheetnames[4:], book["work lists"].max_row) == (["work lists"], 102)


@pytest.mark.parametrize("date", ["22.03.2027 06:00", "3/22/2027 6:00", "46468.25"])
def test_a_date_that_a_spreadsheet_has_spelled_anew_reads_back(written, date):
    result = read_result(written(f"job,operation,start,starts_at\n0,0,0,{date}\n", "plan.csv"))
    assert result.schedule[0].starts_at == datetime(2027, 3, 22, 6)
