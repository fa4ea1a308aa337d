"""Each pair of cases/second-day is a plant on Monday morning, and later that day. The values come from reasoning."""

import csv
import json
import shlex

import pytest

from shopsat.cli import run
from tests.helpers import CASES

FOLDER = CASES / "second-day"
with (FOLDER / "answers.csv").open(encoding="utf-8") as stream:
    ANSWERS = list(csv.DictReader(stream))


@pytest.fixture(params=ANSWERS, ids=[answer["case"] for answer in ANSWERS])
def answer(request, monkeypatch):
    monkeypatch.chdir(FOLDER)
    flags = ["--origin", "2027-03-22 06:00", "--objective", "tardiness"]
    later = [*flags, "--now", request.param["now"], *shlex.split(request.param["flags"])]
    return request.param | {"first": flags, "later": later}


def test_replan_believes_the_floor_and_check_rebuilds_its_shop(capfd, tmp_path, answer):
    monday, tuesday, table = str(tmp_path / "1.json"), tmp_path / "2.json", f"{answer['case']}.2.csv"
    assert run(["solve", f"{answer['case']}.1.csv", *answer["first"], "--threads", "1", "-o", monday]) == 0
    flags = [*answer["later"], "--change-price", "0"]
    assert run(["replan", table, monday, *flags, "--threads", "1", "-o", str(tuesday)]) == 0
    result = json.loads(tuesday.read_text())
    assert (result["status"], result["value"]) == ("optimal", float(answer["tardiness"]))
    assert answer["notice"] in " ".join(result["notices"]).replace(table, "")
    assert run(["check", table, str(tuesday), "--old", monday, *flags]) == 0


def test_solve_believes_the_floor_too(capfd, answer):
    assert run(["solve", f"{answer['case']}.2.csv", *answer["later"], "--threads", "1", "--json"]) == 0
    assert json.loads(capfd.readouterr().out)["value"] == float(answer["tardiness"])
