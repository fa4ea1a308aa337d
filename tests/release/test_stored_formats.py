"""The files in each folder were written by the release of that name. They are never written again."""

import json
import shutil
from dataclasses import replace
from datetime import datetime
from decimal import Decimal
from pathlib import Path

import pytest

from shopsat import (
    Break,
    Choice,
    Instance,
    Job,
    Operation,
    Setup,
    check,
    check_certificate,
    read,
    read_result,
    write,
    write_result,
)
from tests.helpers import shopsat_command
from tools import second_checker

FIRST, SECOND = (Path(__file__).with_name(name) for name in ("0.1.0", "9154366"))
HALF = Decimal("0.5")
SETUPS = [Setup(from_family="oak", to_family="pine", time=1), Setup(to_family="oak", time=HALF, machine="saw")]

each_release = pytest.mark.parametrize("release", [FIRST, SECOND], ids=lambda folder: folder.name)


def test_an_instance_of_the_first_release_opens_whole():
    door = [Operation("saw", 1.5, family="oak", min_lag=HALF, max_lag=2), Operation("Fräse", 2)]
    assert read(FIRST / "instance.json") == Instance(
        [
            Job(door, "Tür", release=1, deadline=12),
            Job([Operation("Fräse", 1), Operation("saw", 2, family="pine"), Operation("bench", 0)], "shelf"),
            Job([Operation("bench", 3)], "stool"),
        ],
        objective="flow-time",
        operators=2,
        setups=SETUPS,
    )


@pytest.mark.parametrize("name", ["instance.json", "instance.xlsx"])
def test_an_instance_of_the_second_release_opens_whole(name):
    door = [
        Operation("saw", 1.5, family="oak", min_lag=HALF, max_lag=4, start=HALF),
        Operation("Fräse", 3, needs={"crane": 2}, pausable=True),
    ]
    shelf = [
        Operation(choices=[Choice("Fräse", 1), Choice("saw", 2)], family="pine", needs={"crane": 1}),
        Operation("bench", 0),
    ]
    found = read(SECOND / name)
    assert (found.origin, found.unit) == (datetime(2027, 3, 8, 6), "hours")
    assert found == Instance(
        [
            Job(door, "Tür", release=HALF, deadline=20, due=5, weight=2),
            Job(shelf, "shelf", due=3, weight=HALF),
            Job([Operation("bench", 3)], "cabinet", after=["Tür", "shelf"], due=9),
        ],
        objective="tardiness",
        operators=2,
        resources={"crane": 2},
        setups=SETUPS,
        breaks=[Break(start=8, end=10, every=12), Break(machine="Fräse", start=4, end=5)],
        now=1,
    )


@each_release
def test_an_instance_is_written_as_it_was_since_batches_know_it_by_its_digest(release, tmp_path):
    write(read(release / "instance.json"), tmp_path / "again.json")
    assert (tmp_path / "again.json").read_bytes() == (release / "instance.json").read_bytes()


def test_the_template_is_the_shop_that_its_release_took_it_for():
    found, meant = read(SECOND / "template.xlsx"), read(SECOND / "template.json")
    assert (found, found.clock) == (meant, meant.clock)


@each_release
@pytest.mark.parametrize("name", ["result.json", "infeasible.json"])
def test_a_result_loses_nothing(release, name, tmp_path):
    write_result(read_result(release / name), tmp_path / name)
    old, new = (json.loads(path.read_text("utf-8")) for path in (release / name, tmp_path / name))
    assert old.pop("conflict", {}).items() <= new.get("conflict", {}).items()
    assert all(new[key] == value for key, value in old.items())


@pytest.mark.parametrize("layout", ["csv", "tsv", "xlsx"])
def test_a_result_in_a_table_has_the_rows_of_its_json(layout):
    assert read_result(SECOND / f"result.{layout}").schedule == read_result(SECOND / "result.json").schedule


def test_a_result_in_a_workbook_keeps_its_claims():
    whole = replace(read_result(SECOND / "result.json"), engine=None, seconds=None, statistics={})
    assert read_result(SECOND / "result.xlsx") == whole


@pytest.mark.parametrize(("release", "value"), [(FIRST, 12), (SECOND, 7)])
def test_a_result_still_passes_the_checker(release, value):
    verdict = check(read(release / "instance.json"), read_result(release / "result.json"))
    assert (verdict.violations, verdict.value) == ((), value)


@pytest.mark.parametrize(
    ("source", "folder"), [(SECOND / "instance.json", "certificate"), ("tai_4x4_1", "searched-certificate")]
)
def test_a_certificate_still_passes_both_checkers(source, folder, tmp_path):
    write(instance := read(source), tmp_path / "instance.json")
    assert check_certificate(instance, SECOND / folder)
    assert second_checker.main([str(tmp_path / "instance.json"), str(SECOND / folder)]) == 0


@each_release
@pytest.mark.parametrize(("name", "status"), [("formula.cnf", "feasible"), ("formula.wcnf", "optimal")])
def test_a_variable_map_decodes(release, name, status):
    result = json.loads(shopsat_command("decode", release / name, release / f"{name}.answer", "--json").stdout)
    assert (result["status"], result["value"]) == (status, 4)
    assert [(row["job_name"], row["machine"]) for row in result["schedule"]] == [*zip("aabb", "xyyx", strict=True)]


@each_release
def test_a_batch_resumes_with_nothing_left_to_run(release, tmp_path):
    batch = shutil.copy(release / "batch.csv", tmp_path)
    process = shopsat_command("bench", "tai_4x4_[12]", "--engines=lazy:driver=linear,operators", "-o", batch)
    assert (process.returncode, "has 4 of the 4 runs already" in process.stderr) == (0, True)
    assert Path(batch).read_text() == (release / "batch.csv").read_text()
