import csv
import datetime
from dataclasses import replace
from decimal import Decimal

import openpyxl
import pytest

from shopsat import InputError, Instance, Job, Operation, Setup, read, read_result, solve, write, write_result
from tests.helpers import CASES

PLAN = Instance([Job([Operation("saw", 1.5), Operation("drill", 90)], "frame"), Job([Operation("saw", 2)], "door")])
HEADER = "job,machine,duration\n"


def durations(path, **flags):
    return [op.duration for job in read(path, **flags).jobs for op in job.operations]


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize("name", ["decimal.csv", "spreadsheet.csv"])
def test_the_planners_cases(name):
    result = solve(read(CASES / name))
    assert result.value == Decimal("2.55")
    assert (result.schedule[0].job_name, result.schedule[0].machine) in [("frame", "saw"), ("Tür", "Fräse")]


@pytest.mark.parametrize(
    "text",
    [
        HEADER + "frame,saw,1.5\nframe,drill,90\ndoor,saw,2",
        'Week 12, final\n\n Work Order ,RESOURCE,Processing_Time (min)\nframe,saw,"1,5"\n,,\n,drill,90\ndoor,saw,2\n',
        "sep=;\nAuftrag;Maschine;Dauer\nframe;saw;1,5\n;drill;90\ndoor;saw;2;;\nSumme;;93,5",
        "Step\tTime\tJob\tMachine\n20\t90\tframe\tdrill\n10\t2\tdoor\tsaw\n10\t1.5\tframe\tsaw",
        "job|operation|machine|duration\nframe|cut|saw|1.5\nframe|bore|drill|90\ndoor|cut|saw|2",
        "Part,Order,Machine,Duration\nframe,2,drill,90\nframe,1,saw,1.5\ndoor,1,saw,2\n,,Total,93.5",
        "job machine duration\nframe   saw 1.5\nframe drill 90\ndoor saw 2",
        HEADER + "frame,saw,1.5\nframe,drill,1:30\ndoor,saw,2 min",
    ],
)
def test_the_same_plan_as_people_write_it(written, text):
    assert read(written(text)) == PLAN


@pytest.mark.parametrize(
    ("encoding", "job", "machine"),
    [
        ("cp1252", "Tür", "Fräse"),
        ("cp1252", "Château", "Presse à œillets"),
        ("cp850", "Tür", "Fräse"),
        ("mac_roman", "Tür", "Fräse"),
        ("cp1250", "Półka", "Piła"),
        ("cp1251", "Дверь входная", "Фрезерный станок"),
        ("cp932", "ドアの枠", "フライス盤"),
        ("utf-16-le", "Tür", "Fräse"),
    ],
)
def test_names_survive_their_encoding(written, encoding, job, machine):
    (found,) = read(written(f"{HEADER}{job},{machine},1".encode(encoding))).jobs
    assert (found.name, found.operations[0].machine) == (job, machine)


def test_a_guessed_code_page_is_named_and_can_be_overruled(written):
    path, notices = written(f"{HEADER}Kře,saw,1".encode("cp1250")), []
    assert read(path, on_notice=notices.append).jobs[0].name == "Køe"
    assert "--encoding" in notices[0]
    assert read(path, encoding="cp1250").jobs[0].name == "Kře"


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1,250", "0,5"], ["1.25", "0.5"]),
        (["1,250", "0.5"], ["1250", "0.5"]),
        (["1.250", "0,5"], ["1250", "0.5"]),
        (["1.250,5", "1 250"], ["1250.5", "1250"]),
        (["1:30", "45", "2 h"], ["90", "45", "120"]),
        (["1:30", "0:00:20"], ["5400", "20"]),
    ],
)
def test_numbers_are_read_together(written, cells, expected):
    text = "job;machine;duration\n" + "".join(f"a;saw;{cell}\n" for cell in cells)
    assert durations(written(text)) == list(map(Decimal, expected))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER + 'a,saw,"1,250"', r"line 2, column 3 \('duration'\): '1,250' is ambiguous.*1.25.*1250"),
        ("job;machine;duration\na;saw;1.250", "'1.250' is ambiguous"),
        (HEADER + "a,saw,1,5", "line 2: found 4 cells.*decimal comma"),
        ("job,machine,duration,due\na,saw,1,5,", "found 5 cells"),
        ("job machine duration release due\na saw 5     40", "write - in an empty cell"),
        (HEADER + "a,saw,soon", "expected a number.*'soon'"),
        (HEADER + "a,saw,-1", "line 2.*negative duration"),
        (HEADER + "a,,1", "line 2, column 2.*is empty"),
        (HEADER + ",saw,1", "expected a job's name"),
        (HEADER + '"a,saw,1\nb,saw,2', "line 2.*never closed"),
        (HEADER, "expected a row for each operation"),
        ("job,machine,colour\na,saw,red", "none for the duration"),
        ("job,machine,duration,Duration\na,saw,1,2", "two columns"),
        ("job,step,machine,duration\na,1,saw,1\na,1,saw,2", "line 3.*step 1 twice"),
        ("job,machine,duration,due\na,saw,1,5\na,saw,1,6", "line 3.*another row gives this job 5"),
        ("job,machine,duration,due\na,saw,1,2026-03-01", "has dates.*no unit"),
        pytest.param(HEADER + "a,saw,1\n" * 200_001, "limit of 200,000", id="long"),
    ],
)
def test_an_error_names_the_cell_and_the_cause(written, text, message):
    with pytest.raises(InputError, match=message):
        read(written(text))


def test_extra_columns_are_named_in_a_notice(written):
    notices = []
    read(written("job,Colour,machine,duration,Customer\na,red,saw,1,x"), on_notice=notices.append)
    assert "'Colour', 'Customer' were not used" in notices[0]


def test_a_workbook_with_clock_times_and_a_sheet_of_setups(tmp_path):
    plan = [
        ["Plan"],
        [],
        ["Job", "Machine", "Duration", "Family"],
        [7, "saw", datetime.time(1, 30), "oak"],
        [None, "saw", 1.125, "pine"],
    ]
    path = workbook(tmp_path / "plan.xlsx", plan=plan, changes=[["From", "To", "Time"], ["oak", "pine", 0.1 + 0.2]])
    operations = [Operation("saw", 90, family="oak"), Operation("saw", 1.125, family="pine")]
    assert read(path) == Instance([Job(operations, "7")], setups=[Setup(from_family="oak", to_family="pine", time=0.3)])
    with pytest.raises(InputError, match="sheet 'plan', cell C5"):
        read(workbook(path, plan=[*plan[:4], ["b", "saw", "x"]]))


@pytest.mark.parametrize(
    "text", ["from,to,time\n,door,1\nframe,door,3\n", ",frame,door\nstart,0,1\nframe,,3\ndoor,0,0"]
)
def test_setups_come_from_a_list_or_a_matrix(written, text):
    write(PLAN, path := written(""))
    expected = {Setup(to_family="door", time=1), Setup(from_family="frame", to_family="door", time=3)}
    assert set(read(path, setups=written(text, "setups.csv")).setups) == expected


NAMES = ["=1+1", "'=A1", "-x", "@sum", "Tür", 'a,"b";c', "two\nlines", "007", "bell\a"]
ODD = Instance([Job([Operation(name, 1.125, family=name)], name, deadline=99) for name in NAMES])


@pytest.mark.parametrize("kind", ["csv", "tsv", "xlsx"])
def test_names_come_out_as_they_went_in(tmp_path, kind):
    write(ODD, tmp_path / f"shop.{kind}")
    assert read(tmp_path / f"shop.{kind}") == ODD
    result = solve(replace(ODD, operators=2))
    write_result(result, tmp_path / f"result.{kind}")
    assert read_result(tmp_path / f"result.{kind}").schedule == result.schedule


def test_no_cell_is_a_formula(tmp_path):
    for kind in ("csv", "xlsx"):
        write_result(solve(ODD), tmp_path / f"result.{kind}")
    with (tmp_path / "result.csv").open(encoding="utf-8-sig", newline="") as stream:
        assert not any(cell.startswith(("=", "-", "@")) for row in csv.reader(stream) for cell in row)
    cell = openpyxl.load_workbook(tmp_path / "result.xlsx")["schedule"]["C2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_a_file_of_setups_is_brought_to_the_instances_unit(written):
    plan = written("job,machine,Duration (h)\na,saw,2", "plan")
    assert read(plan, setups=written("to,Time (min)\na,15")).setups[0].time == Decimal("0.25")
    assert solve(read(plan, setups=written("to,Time (min)\na,20"))).value == Decimal("2.333333333333")


def test_a_formula_that_was_never_calculated_is_no_empty_cell(tmp_path):
    rows = [["job", "machine", "duration", "due", "note"], [101.001, "saw", 1, None, "=C2"]]
    assert read(workbook(tmp_path / "plan.xlsx", plan=rows)).jobs[0].name == "101.001"
    with pytest.raises(InputError, match=r"cell D3.*no saved value"):
        read(workbook(tmp_path / "plan.xlsx", plan=[*rows, ["b", "saw", 1, "=C3+60"]]))


def test_a_family_on_a_jobs_first_row_and_a_maximum_in_brackets(written):
    (job,) = read(written("job,machine,duration,family,Lag (max)\na,saw,1,oak,4\n,drill,1,,")).jobs
    assert job.operations == (Operation("saw", 1, family="oak", max_lag=4), Operation("drill", 1, family="oak"))


@pytest.mark.parametrize("nothing", ["n/a", "NaN", "-"])
@pytest.mark.parametrize("row", [1, 2])
def test_a_word_for_nothing_is_no_step_in_a_workbook(nothing, row, tmp_path):
    rows = [["job", "step", "machine", "duration"], ["a", 1, "saw", 2], ["a", 2, "drill", 3], ["a", 3, "saw", 1]]
    rows[row][1] = nothing
    with pytest.raises(InputError, match=rf"cell B{row + 1} .*expected the step's number"):
        read(workbook(tmp_path / "plan.xlsx", operations=rows))
