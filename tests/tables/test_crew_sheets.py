"""Results as tables, for shops with people, batches, blocking, travel and overlap."""

from dataclasses import replace
from datetime import datetime

import pytest

from shopsat import InputError, check, read_result, write_result
from shopsat.support.objects import Transient
from tests.helpers import result_with
from tests.reports.crewed_shop import PLAN, WORKS, with_crews
from tests.tables.test_floor_sheets import column, workbook

NAMES = ["O'Neil, Pat", "a; b", "x: y", '"q"', " Jo ", "=1+1", "007", "two\nlines", "\\", "_x0001_", "\0", "李\u00a0明"]


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    ends = [8, 14, 22, 3, 10, 22, 12, 22]
    rows = []
    for row, end in zip(PLAN.schedule, ends, strict=True):
        job = WORKS.jobs[row.job]
        rows.append(replace(row, end=end, job_name=job.name, machine=job.operations[row.operation].machine))
    return workbook(replace(PLAN, schedule=tuple(rows), _instance=Transient(WORKS)), tmp_path_factory.mktemp("crews"))


def test_a_person_s_list_has_the_work_and_the_absences_in_order_of_time(book):
    assert book.sheetnames[-3:] == ["Anna", "Ben", "Carl"]
    found = zip(*(column(book["Anna"], heading) for heading in ("order", "absence", "start", "end")), strict=True)
    assert list(found) == [("frame", None, 2, 14), (None, "away", 6, 10), (None, "away", 18, 22)]
    assert column(book["Carl"], "order") == ("no work",)


def test_a_machine_s_list_has_crews_batches_and_blocking(book):
    assert column(book["bench"], "crew") == ("Anna (welding)", "Ben (welding)")
    found = [column(book["oven"], heading) for heading in ("batch", "size", "fill", "setup")]
    assert found == [(1, 1), (150, 200), ("350 of 400",) * 2, (1, None)]
    assert column(book["tank"], "blocks_until") == (datetime(2027, 3, 22, 14), None)


def test_a_list_says_what_each_step_waits_for(book):
    assert column(book["bench"], "waits_for") == (
        "the first 25% of step 1 on saw",
        "step 1 on tank; material, until Tue 2027-03-23 00:00; Ben, back from an absence",
    )
    assert column(book["oven"], "waits_for")[0] == "step 2 on bench, then 2 h of travel"
    assert column(book["tank"], "waits_for") == (None, "tank, after door")


def test_the_load_counts_a_batch_once_and_has_held_time_and_people(book):
    headings, *rows = book["load"].values
    monday = [dict(zip(headings, row, strict=True)) for row in rows if "Mon" in row]  # the first 18 hours
    load = {row["work_centre"] or row["skill"] or row["person"]: row for row in monday}

    def hours(name, *kinds):
        return [load[name][f"{kind}_hours"] for kind in kinds]

    assert hours("oven", "work", "setup", "load") == [2, 1, 3]
    assert hours("tank", "work", "blocked", "load") == [7, 5, 12]
    assert hours("bench", "work", "unattended", "load") == [8, 4, 12]
    assert hours("Anna", "work", "available") == hours("welding", "work", "available") == [8, 14]
    assert "Ben" not in load


@pytest.mark.parametrize("layout", ["csv", "tsv", "xlsx", "records"])
def test_a_crew_reads_back_whatever_the_names(layout, tmp_path):
    crews = [{name: (name,)} for name in NAMES] + [{"welding": tuple(NAMES), "milling": ("Carl",)}, {}]
    result = with_crews(result_with([0] * len(crews)), {(0, place): crew for place, crew in enumerate(crews)})
    if layout != "records":
        write_result(result, tmp_path / f"plan.{layout}")
    rows = read_result(result.records() if layout == "records" else tmp_path / f"plan.{layout}").schedule
    assert [dict(row.crew) for row in rows] == crews


def test_a_plan_passes_the_checker_after_a_round_through_a_table(tmp_path):
    write_result(PLAN, tmp_path / "plan.csv")
    assert check(WORKS, read_result(tmp_path / "plan.csv"))
    assert [record["crew"] for record in PLAN.records()[:2]] == [None, "welding: Anna"]


def test_a_column_crew_without_skills_is_a_label(written):
    (row,) = read_result(written("job,operation,start,Crew\n0,0,0,night\n", "plan.csv")).schedule
    assert (row.crew, row.labels) == ({}, {"Crew": "night"})


@pytest.mark.parametrize("cell", ["Ben", "a:: b", 'a: ""b'])
def test_a_crew_that_cannot_be_read_names_its_line(written, cell):
    with pytest.raises(InputError, match=r"line 3.*expected a crew such as"):
        read_result(written(f'job,operation,start,crew\n0,0,0,welding: Anna\n0,1,0,"{cell}"\n', "plan.csv"))
