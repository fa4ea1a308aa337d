"""The files in 0.1.0 were written by that release. They are never written again."""

import json
import shutil
from decimal import Decimal
from pathlib import Path

import pytest

from shopsat import Instance, Job, Operation, Setup, check, read, read_result, write, write_result
from tests.helpers import shopsat_command

SAMPLES = Path(__file__).with_name("0.1.0")
HALF = Decimal("0.5")


def test_an_instance_opens_whole():
    door = [Operation("saw", 1.5, family="oak", min_lag=HALF, max_lag=2), Operation("Fräse", 2)]
    assert read(SAMPLES / "instance.json") == Instance(
        [
            Job(door, "Tür", release=1, deadline=12),
            Job([Operation("Fräse", 1), Operation("saw", 2, family="pine"), Operation("bench", 0)], "shelf"),
            Job([Operation("bench", 3)], "stool"),
        ],
        objective="flow-time",
        operators=2,
        setups=[Setup(from_family="oak", to_family="pine", time=1), Setup(to_family="oak", time=HALF, machine="saw")],
    )


def test_an_instance_is_written_as_it_was_since_batches_know_it_by_its_digest(tmp_path):
    write(read(SAMPLES / "instance.json"), tmp_path / "again.json")
    assert (tmp_path / "again.json").read_bytes() == (SAMPLES / "instance.json").read_bytes()


@pytest.mark.parametrize("name", ["result.json", "infeasible.json"])
def test_a_result_loses_nothing(name, tmp_path):
    write_result(read_result(SAMPLES / name), tmp_path / name)
    old, new = (json.loads(path.read_text("utf-8")) for path in (SAMPLES / name, tmp_path / name))
    assert old.pop("conflict", {}).items() <= new.get("conflict", {}).items()
    assert all(new[key] == value for key, value in old.items())


def test_a_result_still_passes_the_checker():
    verdict = check(read(SAMPLES / "instance.json"), read_result(SAMPLES / "result.json"))
    assert (verdict.violations, verdict.value) == ((), 12)


@pytest.mark.parametrize(("name", "status"), [("formula.cnf", "feasible"), ("formula.wcnf", "optimal")])
def test_a_variable_map_decodes(name, status):
    result = json.loads(shopsat_command("decode", SAMPLES / name, SAMPLES / f"{name}.answer", "--json").stdout)
    assert (result["status"], result["value"]) == (status, 4)
    assert [(row["job_name"], row["machine"]) for row in result["schedule"]] == [*zip("aabb", "xyyx", strict=True)]


def test_a_batch_resumes_with_nothing_left_to_run(tmp_path):
    batch = shutil.copy(SAMPLES / "batch.csv", tmp_path)
    process = shopsat_command("bench", "tai_4x4_[12]", "--engines=lazy:driver=linear,operators", "-o", batch)
    assert (process.returncode, "has 4 of the 4 runs already" in process.stderr) == (0, True)
    assert Path(batch).read_text() == (SAMPLES / "batch.csv").read_text()
