import csv
from decimal import Decimal

import pytest

from shopsat import InputError, Setup, read, write
from shopsat.instances import taillard
from shopsat.instances.layouts import own_json
from shopsat.support import exact_json
from tests.helpers import CASES, shop
from tools.cases import REFERENCE
from tools.random_instances import random_instance


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("# note\n2 2\n0 4 1 3 # first\r\n\n1 5\t0 2", shop([(0, 4), (1, 3)], [(1, 5), (0, 2)])),
        ("1 2\n2 4 1 3.5", shop([(2, 4), (1, 3.5)])),
        ("3 2\n1 2\n3 4\n5 6", shop([(0, 1), (1, 2)], [(0, 3), (1, 4)], [(0, 5), (1, 6)], problem="open-shop")),
        ("3 2\n1 3 5\n2 4 6", shop([(0, 1), (1, 2)], [(0, 3), (1, 4)], [(0, 5), (1, 6)])),
        ("2 1\n7 9", shop([(0, 7)], [(0, 9)])),
    ],
)
def test_the_layout_is_told_from_the_content(written, text, expected):
    assert read(written(text, "misleading.json")) == expected


def test_a_square_matrix_is_an_open_shop_and_says_so(written):
    path, notices = written("2 2\n1 2\n3 4"), []
    assert read(path, on_notice=notices.append).problem == "open-shop"
    assert "--problem flow-shop" in notices[0]
    assert read(path, problem="flow-shop") == shop([(0, 1), (1, 3)], [(0, 2), (1, 4)])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ((CASES / "cut-short.txt").read_text(), "line 4: job 3 is incomplete"),
        ((CASES / "negative.txt").read_text(), "line 3: negative duration"),
        ("", "empty"),
        ("2 2\n0 4 1 3", "job 2 is missing"),
        ("4 2\n0 4 1 3\n1 5 0 2", "job 3 is missing"),
        ("1 2\n0 4 1 3\n0 4 1 3", "line 3: expected the end of the file"),
        ("1 2\n0 4 2 3", "count them from 0 or from 1"),
        ("1 2\n0 4 7 3", "line 2: the machine must be a whole number from 0 to 2"),
        ("1 2\n0 4 1 x", "line 2: expected a number for the duration, found 'x'"),
        ("100000 100000\n0 1", "limit of 200,000"),
        ("1 1 1\n2 4 1 1 3 1 1\n0\n0\n0 0", "must repeat the jobs' order"),
        ('{"jobs": [{"operations": [{"machine": "x", "duraton": 1}]}]}', r"jobs\[0\].operations\[0\]: .*'duration'\?"),
        ('{"jobs": [{"operations": [{"machine": "x"}]}]}', "'duration' is missing"),
        ('{"jobs": [], "jobs": []}', "appears twice"),
        ('{"jobs": [\n{]}', "line 2, column 2"),
        pytest.param("[" * 100_000, "nested too deeply", id="deep"),
    ],
)
def test_an_error_names_the_file_the_place_and_the_cause(written, text, message):
    with pytest.raises(InputError, match=f"input: .*{message}"):
        read(written(text))


def test_json_holds_every_rule():
    for instance in map(random_instance, range(100)):
        assert own_json.from_data(exact_json.loads(exact_json.document(own_json.to_data(instance)))) == instance


def test_the_lag_factor_rounds_down_to_the_last_decimal_place_in_use(written):
    text = """{"jobs": [{"operations": [
        {"machine": "x", "duration": 1.5}, {"machine": "y", "duration": 2, "min_lag": 4},
        {"machine": "x", "duration": 2}
    ]}]}"""
    lags = [op.max_lag for op in read(written(text), max_lag_factor=0.5).jobs[0].operations]
    assert lags == [Decimal("0.9"), 4, None]


def test_an_open_shop_cannot_be_no_wait():
    with pytest.raises(InputError, match="no time lags"):
        read("tai_4x4_1", no_wait=True)


def test_ta01_starts_as_taillard_published_it():
    first = read("ta01").jobs[0].operations[:3]
    assert [(int(op.machine) + 1, op.duration) for op in first] == [(7, 94), (13, 66), (5, 10)]


def test_the_seeds_regenerate_the_public_files(benchmarks):
    files = [path for path in benchmarks.glob("*-shop/*.txt") if path.stem in taillard.seeds()]
    assert len(files) == 150
    for path in files:
        assert read(path.stem) == read(path), path.stem


@pytest.mark.parametrize(("name", "factor"), [("la06_0_0.5", 0.5), ("la06_0_0", 0), ("la16_0_1", 1)])
def test_the_lag_files_are_their_bases_with_a_factor(benchmarks, name, factor):
    base = read(benchmarks / "job-shop" / f"{name[:4]}.txt", max_lag_factor=factor)
    assert read(benchmarks / "time-lags" / f"{name}.txt") == base


def test_every_public_instance_is_read_as_its_problem(benchmarks):
    with REFERENCE.open() as stream:
        for row in csv.DictReader(stream):
            one_order = row["problem"] == "permutation-flow-shop"  # a square matrix could be an open shop too
            instance = read(benchmarks / row["file"], problem=row["problem"] if one_order else None)
            assert (instance.problem == "open-shop") == (row["problem"] == "open-shop")
            assert ".json" in row["file"] or bool(instance.setups) == (row["problem"] == "setup-times")


@pytest.mark.parametrize(
    ("instance", "words"),
    [
        (shop([("Säge", 1), ("sa\u0308ge ", 1)]), "are taken as two machines"),
        (shop([("saw", 1)], setups=[Setup(to_family="oak", time=1)]), "the family 'oak', which no operation has"),
    ],
)
def test_a_likely_slip_is_read_as_written_with_a_notice(tmp_path, instance, words):
    notices = []
    write(instance, tmp_path / "shop.json")
    assert read(tmp_path / "shop.json", on_notice=notices.append) == instance
    assert words in notices[0]


@pytest.mark.parametrize(
    ("operation", "count", "limit"),
    [
        ('{"machine": "a", "duration": 1},', 200_001, "operations are more than the limit of 200,000"),
        ('{"choices": [' + '{"machine": "]", "duration": 1},' * 100 + "]},", 10_001, "choices are more than the limit"),
    ],
    ids=["operations", "choices"],
)
def test_json_past_a_limit_is_refused_before_it_is_parsed(written, operation, count, limit):
    with pytest.raises(InputError, match=limit):
        read(written('{"jobs": [{"operations": [' + operation * count + "not JSON"))


def test_choices_names_and_pools_are_not_counted_as_operations(written):
    choices = '[{"machine": "duration", "duration": 1}, {"machine": "]\\"duration\\":", "duration": 1}]'
    operations = f'{{"choices": {choices}, "needs": {{"duration": 1}}}},' * 110_000
    with pytest.raises(InputError, match="not valid JSON"):
        read(written('{"jobs": [{"operations": [not JSON' + operations))
