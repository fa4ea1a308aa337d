from dataclasses import replace
from decimal import Decimal

import pytest

from shopsat import InputError, read
from shopsat.experiments import batch
from shopsat.experiments.records import Record, journal, read_records
from shopsat.experiments.references import Bounds, faults, read_bounds
from shopsat.experiments.statistics import family_table, wilcoxon_table
from shopsat.experiments.subjects import Subject, cases_in, subjects_of
from shopsat.verification.comparison import Entrant
from tests.helpers import shopsat_command
from tools.benchmark.split import replayed
from tools.cases import REFERENCE


def run(case="a", engine="x", **fields):
    return Record(**{"status": "optimal", "seed": 0, "family": "f", **fields}, case=case, engine=engine)


def test_cases_come_from_a_folder_a_pattern_or_a_list(tmp_path, written):
    (tmp_path / "more").mkdir()
    for name in ("la01.txt", "more/la01.txt", "j7-per0-1.txt"):
        written("1 1\n0 3", name)
    written("# notes", "README.md")
    listed = written("la01.txt --no-wait\ntai_4x4_[12]", "cases.list")
    assert len({subject.name for subject in subjects_of(cases_in(str(tmp_path)))}) == 3
    assert [subject.family for subject in subjects_of(cases_in(f"{tmp_path}/*.txt"))] == ["j7", "la"]
    assert [(subject.name, subject.family) for subject in subjects_of(cases_in(str(listed)))] == [
        ("la01 --no-wait", "la --no-wait"),
        ("tai_4x4_1", "tai_4x4"),
        ("tai_4x4_2", "tai_4x4"),
    ]
    with pytest.raises(InputError, match="names no case"):
        cases_in("tb*")


def test_records_come_back_whole(tmp_path):
    record = run(
        "=1+1, Tür", value=Decimal("2.55"), lower_bound=2, seconds=0.25, nodes=7, settings="a=b", time_limit=1.5
    )
    with journal(tmp_path / "runs.csv") as kept:
        kept.append(record)
        with pytest.raises(InputError, match="another batch"), journal(tmp_path / "runs.csv"):
            pass
    assert read_records(tmp_path / "runs.csv") == [record]


@pytest.mark.parametrize("text", ["job,machine,duration\na,saw,1\n", "precious"])
def test_another_file_is_never_overwritten(written, text):
    path = written(text, "plan.csv")
    with pytest.raises(InputError, match="is not a batch's results"), journal(path):
        pass
    assert path.read_text() == text


def test_a_case_that_has_changed_does_not_resume(tmp_path):
    first, second = (
        batch.plan([Subject("a", "", read(name))], [Entrant.parse("lazy")], 1, 1, None)
        for name in ("tai_4x4_1", "tai_4x4_2")
    )
    with journal(tmp_path / "runs.csv") as kept:
        assert [record.value for record in batch.run(first, kept, None)] == [193]
        with pytest.raises(InputError, match="another instance named 'a'"):
            batch.pending(second, kept)


def test_runs_are_held_against_each_other_and_the_reference():
    ours = run(value=10, lower_bound=10)
    assert not list(faults([ours, run(engine="y", status="feasible", value=12, lower_bound=9)], {"a": Bounds(8, 10)}))
    assert "y with seed 0 has a schedule of value 9" in next(faults([ours, run(engine="y", value=9)], {}))
    assert "the reference has a schedule of value 9" in next(faults([ours], {"a": Bounds(None, 9)}))
    assert "the reference has the lower bound 11" in next(faults([ours], {"a": Bounds(11, 12)}))


def test_a_reference_row_serves_only_its_own_variant(written):
    written("1 1\n0 1", "la01.txt")
    cases = cases_in(str(written("ta01\nta01 --operators 2\nla01.txt --no-wait\nla01.txt --blocking", "cases.list")))
    found = read_bounds(REFERENCE, subjects_of(cases))
    assert found == {"ta01": (1231, 1231), "la01 --no-wait": (971, 971), "la01 --blocking": (793, 793)}


def test_the_figures_by_family():
    first = run(value=100, lower_bound=100, seconds=2, nodes=10, time_limit=8)
    second = replace(first, seed=1, status="feasible", value=110, lower_bound=99, seconds=7.9, nodes=30)
    (row,) = family_table([first, second], {"a": Bounds(100, 100)}).rows
    assert row == ["f", "x", 2, 1, "105.0", "100.0", "5.00%", "4.000", "20", "5.00%"]


def test_six_wins_of_six_have_the_exact_p_value_of_two_in_sixty_four():
    records = [
        run(str(case), engine, value=5, seconds=1 + slow * case)
        for case in range(1, 7)
        for slow, engine in enumerate("xy")
    ]
    assert wilcoxon_table(records).rows == [["x", "y", "seconds", 6, 6, 0, "0.0312"], ["x", "y", "value", 6, 0, 0, ""]]


def test_the_estimate_is_bounded_by_the_longest_chain():
    assert [replayed([1, 2, 2, 3], [-1, 0, 0, 2], workers) for workers in (1, 2, 64)] == [8, 6, 6]


@pytest.mark.slow
def test_a_local_batch_with_a_wrong_reference_fails_and_is_reported_again(tmp_path, written):
    results, reference = tmp_path / "runs.csv", written("case,lower,upper\ntai_4x4_1,190,192")
    process = shopsat_command(
        "bench", "tai_4x4_[12]", "--engines=lazy,operators", "-o", results, "--reference", reference
    )
    assert process.returncode == 1
    assert "CONTRADICTION on tai_4x4_1" in process.stdout
    assert "operators refused 2" in process.stderr
    process = shopsat_command("report", results, "--table=markdown", "--plot", tmp_path / "plot.svg")
    assert "| tai_4x4 | lazy | 2 | 2 | 214.5 |" in process.stdout
    assert "instances solved" in (tmp_path / "plot.svg").read_text()
