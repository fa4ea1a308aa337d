import gzip
import subprocess
from itertools import combinations, product
from random import Random

import pytest

from shopsat import InputError, check_proof, encode, read, solve, verify
from tests.helpers import needs, shopsat_command

pytestmark = pytest.mark.native

ALL_FOUR = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"


@pytest.fixture(scope="module")
def evidence(tmp_path_factory):
    folder, instance = tmp_path_factory.mktemp("proof"), read("tai_5x5_1")
    assert verify(instance, solve(instance), proof=folder).route == "native"
    return folder / "formula.cnf", (folder / "proof.drat").read_text()


@pytest.mark.parametrize("threads", [1, 2, 3])
def test_a_proof_is_accepted_whole_and_rejected_when_damaged(evidence, written, tmp_path, threads):
    formula, proof = evidence
    assert check_proof(formula, written(gzip.compress(proof.encode())), threads=threads)
    assert "cut short" in check_proof(formula, written(proof[: len(proof) // 2]), threads=threads).explanation
    lines = proof.splitlines(keepends=True)
    false = f"{encode(read('tai_5x5_1'), 299).before((0, 0), (0, 1))} 0\n"
    checked = check_proof(formula, written("".join([lines[0], false, *lines[1:]])), threads=threads)
    assert (checked.verdict, checked.explanation[:8]) == ("invalid", "lemma 2 ")
    encode(read("tai_5x5_1"), 300).write(tmp_path / "satisfiable.cnf")
    assert check_proof(tmp_path / "satisfiable.cnf", written(proof), threads=threads).verdict == "invalid"


@pytest.mark.parametrize(
    ("proof", "verdict"),
    [
        ("1 0\n0\n", "valid"),
        ("c note\nd 7 8 0\n1 1 0", "valid"),
        ("1 -1 0\n2000000000 1 0\n1 0\n", "valid"),
        (b"d\x10\x00a\x02\x00a\x00", "valid"),
        ("", "invalid"),
        ("0\n", "invalid"),
        ("1", "invalid"),
        ("3 0\n1 0\n0\n", "beyond"),
        ("3 0\n0\n", "invalid"),
    ],
)
def test_small_proofs(written, proof, verdict):
    assert check_proof(written(ALL_FOUR, "f.cnf"), written(proof)).verdict == verdict


def test_no_proof_refutes_a_satisfiable_formula_and_every_full_one_refutes_the_others(written):
    """The full proof states every clause over the first five variables, then over four, and so on."""
    random = Random(0)
    tree = (signs for size in range(5, -1, -1) for signs in product(*((v, -v) for v in range(1, size + 1))))
    proof = written("".join(f"{' '.join(map(str, clause))} 0\n" for clause in tree))
    verdicts = []
    for _ in range(150):
        groups = [group for size in (2, 3, 3, 4, 5) for group in combinations(range(1, 7), size)]
        clauses = [[v * random.choice((1, -1)) for v in random.choice(groups)] for _ in range(22)]
        text = "p cnf 6 22\n" + "".join(f"{' '.join(map(str, clause))} 0\n" for clause in clauses)
        models = product(*((v, -v) for v in range(1, 7)))
        satisfiable = any(all(set(clause) & set(model) for clause in clauses) for model in models)
        verdicts.append(bool(check_proof(written(text, "f.cnf"), proof)))
        assert verdicts[-1] != satisfiable
    assert 20 < sum(verdicts) < 130


@pytest.mark.parametrize(
    ("formula", "proof", "message"),
    [
        ("1 0\n", "", "f.cnf: line 1: expected the header"),
        ("p cnf 1 2\n1 0\n", "", "has 1 clauses, but its header says 2"),
        ("p cnf 1 1\n2 0\n", "", "line 2: the literal 2 is past the last variable"),
        (ALL_FOUR, "1 2 0\n1 x 0\n", "input: line 2: expected a whole number, found 'x'"),
        (ALL_FOUR, b"a\x02\x04\x00z", "byte 5"),
    ],
)
def test_malformed_input_names_its_place(written, formula, proof, message):
    with pytest.raises(InputError, match=message):
        check_proof(written(formula, "f.cnf"), written(proof))


@needs("cadical")
@pytest.mark.parametrize("flags", [[], ["--no-binary"]])
def test_cadicals_proofs_are_accepted(tmp_path, flags):
    encode(read("tai_4x4_1"), 192).write(tmp_path / "f.cnf")
    subprocess.run(["cadical", "-q", *flags, tmp_path / "f.cnf", tmp_path / "proof"], capture_output=True)
    assert check_proof(tmp_path / "f.cnf", tmp_path / "proof")


@pytest.mark.parametrize(("proof", "status"), [("1 0\n0\n", 0), ("0\n", 1), ("3 0\n1 0\n", 4), ("x", 2)])
def test_the_commands_exit_status(written, proof, status):
    assert shopsat_command("check-proof", written(ALL_FOUR, "f.cnf"), written(proof)).returncode == status
