import re
import subprocess

import pytest
from pysat.solvers import Solver

from shopsat import InputError, encode, read
from shopsat.encodings.decoder import NotAModelError, decode_files
from tests.helpers import CASES, needs, shopsat_command

SHOP = read(CASES / "ragged-revisit.json")


def model_of(formula):
    with Solver(bootstrap_with=formula.cnf()) as solver:
        assert solver.solve()
        return solver.get_model()


def words(literals):
    return " ".join(map(str, literals))


@pytest.fixture
def cnf(tmp_path):
    encode(SHOP, 14).write(tmp_path / "f.cnf.gz")
    return tmp_path / "f.cnf.gz"


MODEL = model_of(encode(SHOP, 14))


@pytest.mark.parametrize(
    "answer",
    [
        f"c hello\ns SATISFIABLE\nv {words(MODEL[:9])}\nc more\nv {words(MODEL[9:])}\nv 0\n",
        f"SAT\r\n{words(MODEL)} 0\r\n",
        f"o 3\nv {words(-literal for literal in MODEL)}\no 2\nv {words(MODEL)}\ns SATISFIABLE\n",
        f"s SATISFIABLE\nv {''.join(str(int(literal > 0)) for literal in MODEL)}\n",
    ],
)
def test_each_form_of_output_gives_the_schedule(cnf, written, answer):
    result = decode_files(cnf, written(answer)).result
    assert (result.status, result.value, result.schedule[0].job_name) == ("feasible", 14, "a")


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (f"s SATISFIABLE\nv {words(MODEL[:20])} -", "cut short"),
        (f"s SATISFIABLE\nv {words(MODEL[:20])} 0", "cut short"),
        (f"v {words(model_of(encode(SHOP, 20)))} 0", "belongs to another formula"),
        (f"v {words(range(1, len(MODEL) + 1))} 0", "belongs to another formula"),
        (f"v -1 {words(MODEL)} 0", "both true and false"),
        ("s SATISFIABLE", "no model"),
        ("INDET", "says unknown"),
        ("", "no answer"),
    ],
)
def test_what_is_not_a_model_is_reported_as_such(cnf, written, answer, message):
    with pytest.raises(NotAModelError, match=message):
        decode_files(cnf, written(answer))


def test_unsatisfiable_means_infeasible_only_without_a_bound(cnf, written):
    bounded = decode_files(cnf, written("UNSAT")).result
    assert (bounded.status, bounded.lower_bound) == ("unknown", 15)
    encode(read(CASES / "deadlines-clash.json")).write(cnf)
    assert decode_files(cnf, written("s UNSATISFIABLE")).result.status == "infeasible"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p cnf 1 1\n1 0\n", "no variable map"),
        ("c shopsat-map 99\n", "version '99', not 1 to 6; upgrade"),
        ("c shopsat-map 1\n", "damaged"),
    ],
)
def test_a_file_without_our_map_is_bad_input(written, text, message):
    with pytest.raises(InputError, match=message):
        decode_files(written(text, "f.cnf"), written("UNSAT"))


@pytest.mark.parametrize("bases", ["[1]", "[0]", '["x"]', "7", "[2.5]", "[99999999999999999999]", "[2, 2, 2]"])
def test_a_map_with_other_bases_gives_no_schedule(tmp_path, written, bases):
    formula = encode(read("tai_4x4_1"), 193, integers="compact")
    formula.write(tmp_path / "f.cnf")
    altered, count = re.subn(r'(?<="bases": )\[\d+\]', bases, (tmp_path / "f.cnf").read_text())
    assert (count, altered.split("\n")[0]) == (1, "c shopsat-map 4")
    with pytest.raises((InputError, NotAModelError), match=r"damaged|no schedule"):
        decode_files(written(altered, "altered.cnf"), written(f"v {words(model_of(formula))} 0"))


SMALL_CASES = {
    "zero-duration.json": 20,
    "ragged-revisit.json": 14,
    "late-release.json": 502,
    "long-min-lag.json": 303,
    "open-shop-release.json": 17,
    "setup-shortcut.json": 8,
    "one-operator.json": 24,
    "huge-times.json": 12600000,
    "plants/slower-machine.json": 8,
    "plants/choice-setups.json": 7,
    "plants/assembly.json": 11,
    "plants/crane.json": 9,
    "plants/next-shift.json": 53,
    "plants/paused.json": 32,
    "plants/setup-over-night.json": 29,
    "plants/max-lag-over-night.json": 30,
    "plants/under-way.json": 18,
    "plants/wait-for-urgent.json": 3,
    "plants/give-one-up.json": 3,
    "plants/one-order.json": 14,
}


@needs("cadical")
@pytest.mark.parametrize("integers", ["order", "compact", "log"])
@pytest.mark.parametrize(("name", "optimum"), SMALL_CASES.items())
def test_the_small_cases_go_through_cadical_and_back(tmp_path, written, name, optimum, integers):
    for bound, value in ((optimum, optimum), (optimum - 1, None)):
        encode(read(CASES / name), bound, integers=integers).write(tmp_path / "f.cnf")
        answer = subprocess.run(["cadical", "-q", tmp_path / "f.cnf"], capture_output=True, text=True).stdout
        assert decode_files(tmp_path / "f.cnf", written(answer)).result.value == value


@needs("minisat")
@pytest.mark.parametrize(("bound", "status"), [(193, 0), (192, 3)])
def test_the_commands_go_through_minisat_and_back(tmp_path, bound, status):
    formula, answer = tmp_path / "f.cnf", tmp_path / "answer"
    assert shopsat_command("encode", "tai_4x4_1", "--bound", bound, "-o", formula).returncode == 0
    subprocess.run(["minisat", formula, answer], capture_output=True)
    process = shopsat_command("decode", formula, answer)
    assert (process.returncode, "193" in process.stdout) == (status, True)


@needs("clasp")
def test_the_commands_go_through_clasp_and_back(tmp_path):
    shopsat_command("encode", CASES / "one-operator.json", "--form", "old-wcnf", "-o", tmp_path / "f.wcnf")
    answer = subprocess.run(["clasp", tmp_path / "f.wcnf"], capture_output=True, text=True).stdout
    assert shopsat_command("decode", tmp_path / "f.wcnf", "-", stdin=answer).stdout.split("\n")[1:3] == [
        "status       optimal",
        "flow time    24",
    ]
