"""Each table of cases/tables stands for a kind. `answers.csv` gives its value, or a word that its message must have."""

import csv
import json
import shlex

import pytest

from shopsat.cli import run
from tests.helpers import CASES

with (CASES / "tables" / "answers.csv").open(encoding="utf-8") as stream:
    ANSWERS = list(csv.DictReader(stream))


@pytest.mark.parametrize("answer", ANSWERS, ids=[answer["file"] for answer in ANSWERS])
def test_a_table_is_solved_as_it_was_meant(capfd, answer):
    status = run(["solve", str(CASES / "tables" / answer["file"]), "--json", *shlex.split(answer["flags"])])
    printed, messages = capfd.readouterr()
    messages = messages.replace(answer["file"], "")
    if answer["stop"] and not answer["value"]:
        assert status == 2
        assert answer["stop"] in messages
        return
    assert status != 2, messages
    result = json.loads(printed)
    assert answer["notice"] in messages
    assert messages.count("Note: ") == len(result["notices"])
    if answer["value"] == "infeasible":
        assert result["status"] == "infeasible"
    elif answer["value"]:
        assert (result["status"], result["value"]) == ("optimal", float(answer["value"]))
