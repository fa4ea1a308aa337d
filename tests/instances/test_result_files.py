import json

import pytest

from shopsat import InputError, read_result, solve, write_result
from tests.helpers import result_with, shop


def test_a_result_comes_back_whole(tmp_path):
    result = solve(shop([("Säge", 0.1), ('"\n', 0.2)], [("Säge", 0.25)], operators=1))
    write_result(result, tmp_path / "result.json")
    assert read_result(tmp_path / "result.json") == result
    assert json.loads((tmp_path / "result.json").read_text())["value"] == 0.55


def test_another_solver_needs_only_three_keys_a_row(written):
    text = '{"objective": 7, "who": "us", "schedule": [{"job": 0, "operation": 0.0, "start": 4, "colour": 2}]}'
    assert read_result(written(text)) == result_with([4])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"jobs": []}', "not a result"),
        ('{"schedule": [{"job": 0, "start": 1}]}', r"schedule\[0\]: the key 'operation' is missing"),
        ('{"schedule": [{"job": "a", "operation": 0, "start": 1}]}', "job must be a position"),
        ('{"schedule": [{"job": 0, "operation": 0, "start": NaN}]}', "finite"),
        ('{"status": "optimum"}', "did you mean 'optimal'"),
    ],
)
def test_a_malformed_result_names_the_field(written, text, message):
    with pytest.raises(InputError, match=message):
        read_result(written(text))
