import ast
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

import shopsat
from shopsat import Break, Choice, Instance, Job, Operation, Setup
from tests.helpers import ROOT, shop
from tools import second_checker
from tools.random_instances import random_instance

SCRIPT = ROOT / "tools" / "second_checker.py"
ACCEPTED, REJECTED = (True, True), (False, False)
INFEASIBLE = {"status": "infeasible"}


def put(path, content):
    """Some file systems take far longer to overwrite a file than to make a new one."""
    path.unlink(missing_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)


class Certificate(NamedTuple):
    instance: Instance
    folder: Path

    def complaints(self, **options):
        """What shopsat's checker and the second one object to, or None."""
        (self.folder / "instance.json").unlink(missing_ok=True)
        shopsat.write(self.instance, self.folder / "instance.json")
        first = shopsat.check_certificate(self.instance, self.folder, **options)
        return None if first else first.explanation, second_checker.check(self.folder / "instance.json", self.folder)

    def verdicts(self):
        return tuple(complaint is None for complaint in self.complaints())

    def claim(self, result):
        put(self.folder / "result.json", json.dumps(result))
        return self

    def comments(self, kind):
        return re.findall(rf"^c {kind} \d+ (.*)$", (self.folder / "axioms.cnf").read_text(), re.M)

    def tick(self):
        return re.search(r"^c tick (.*)$", (self.folder / "axioms.cnf").read_text(), re.M)[1]


def solved(instance, folder):
    shopsat.solve(instance, certificate=folder, threads=1, engine="lazy", explain=False)
    return Certificate(instance, folder)


def at_least(bound):
    return {"status": "unknown", "lower_bound": float(bound)}


class Draft(NamedTuple):
    """A certificate in short. An axiom is its reason and its literals. The proof takes the axioms in order."""

    instance: Instance
    bound: int
    meanings: list[str]
    axioms: list[tuple]

    def write(self, folder, tick=1):
        lines = [f"c tick {tick}"]
        lines += [f"c variable {number} {meaning}" for number, meaning in enumerate(self.meanings, 1)]
        lines += [f"c axiom {number} {reason}" for number, (reason, *_) in enumerate(self.axioms, 1)]
        lines += [f"p cnf {len(self.meanings)} {len(self.axioms)}"]
        lines += [" ".join(map(str, [*literals, 0])) for _, *literals in self.axioms]
        hints = range(1, len(self.axioms) + 1)
        put(folder / "axioms.cnf", "\n".join(lines) + "\n")
        put(folder / "proof.lrat", " ".join(map(str, [len(hints) + 1, 0, *hints, 0])) + "\n")
        return Certificate(self.instance, folder).claim(at_least(self.bound))


def either(duration, other=None):
    return Operation(choices=[Choice("m", duration), Choice("n", other or duration)])


def singles(*operations, **rules):
    return Instance([Job([operation]) for operation in operations], **rules)


def no_wait(*steps):
    return Job([Operation(machine, duration, max_lag=0) for machine, duration in steps])


PAIR = shop([("m", 2)], [("m", 3)])
BOTH_ORDERS = [("windows", -1), ("windows", 1)]
DRAFTS = {
    "overload": Draft(PAIR, 5, [], [("overload machine 0",)]),
    "crowd": Draft(shop([("m", 2)], [("n", 3)], operators=1), 5, [], [("crowd pool operators",)]),
    "load": Draft(singles(*[either(1, 2)] * 5), 4, [], [("load 0 2 1 1",)]),
    "fleet": Draft(
        Instance([Job([either(3)]), *(Job([either(2)], release=1) for _ in range(2))]), 4, [], [("fleet 0 1",)]
    ),
    "queue": Draft(shop([("m", 2)], [("m", 3)], objective="flow-time"), 7, [], [("queue machine 0 1",)]),
    "visits": Draft(
        shop([("m", 1), ("m", 1)], [("m", 1), ("m", 2)], objective="flow-time"), 7, [], [("visits machine 0 1",)]
    ),
    "crew": Draft(
        shop([("l", 1)], [("m", 2)], [("n", 3)], objective="flow-time", operators=2),
        7,
        [],
        [("crew pool operators 1",)],
    ),
    "twins": Draft(
        singles(either(3), either(2), either(2)),
        4,
        ["on 0 1", "on 1 0", "on 2 0"],
        [
            ("twins 0 1", -1),
            ("overload machine 0", 1, -2),
            ("overload machine 0", 1, -3),
            ("overload machine 1", 2, 3),
        ],
    ),
    "mirror": Draft(
        shop([("m", 2)], [("m", 3)], problem="open-shop"), 5, ["precedes 0 1 0"], [("mirror", 1), ("windows", -1)]
    ),
    "before": Draft(shop([("m", 2)], [("n", 3)], operators=1), 5, ["before 0 1"], BOTH_ORDERS),
    "apart": Draft(shop(no_wait(("m", 1), ("n", 2)), no_wait(("m", 2), ("n", 1))), 4, ["apart 0 1 -2 1"], BOTH_ORDERS),
    "rank": Draft(
        shop([("m", 2)], [("m", 3)], problem="permutation-flow-shop"),
        5,
        ["ahead 0 1", "rank 0 1"],
        [("windows", -1), ("windows", 1, 2), ("windows", 1, -2)],
    ),
    "sequence": Draft(
        shop(
            [("m", 2)],
            [("m", 3)],
            setups=[Setup(from_family=a, to_family=b, time=1) for a, b in [("J1", "J2"), ("J2", "J1")]],
        ),
        6,
        ["next 0 1 0", "next 1 0 0", "first 0 0", "first 1 0"],
        [("windows", -1), ("windows", -2), ("sequence", 2, 3), ("sequence", 1, 4), ("sequence", -3, -4)],
    ),
    "changeover": Draft(
        shop(
            [("m", 2)],
            [("m", 3)],
            setups=[Setup(from_family=a, to_family=b, time=1) for a, b in [("J1", "J2"), ("J2", "J1")]],
        ),
        6,
        [],
        [("changeover 0",)],
    ),
    "tour": Draft(shop(no_wait(("m", 1), ("n", 2)), no_wait(("m", 2), ("n", 1))), 4, [], [("tour 0",)]),
    "a break": Draft(
        shop([("m", 2)], [("m", 3)], breaks=[Break(start=3, end=4, every=9)]), 6, [], [("overload machine 0",)]
    ),
}


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    return [solved(random_instance(seed, 6 + seed % 5), tmp_path_factory.mktemp("mixed")) for seed in range(120)]


def test_both_checkers_accept_the_certificates_of_random_shops(mixed):
    assert {seed: found for seed, each in enumerate(mixed) if any(found := each.complaints())} == {}


@pytest.mark.parametrize("name", DRAFTS)
def test_both_checkers_accept_a_certificate_that_shopsat_did_not_write(name, tmp_path):
    assert DRAFTS[name].write(tmp_path).complaints() == (None, None)


def test_those_certificates_use_every_meaning_and_reason_of_the_manual(mixed):
    manual = (ROOT / "docs" / "certificates.md").read_text()

    def listed(heading):
        cells = re.findall(rf"^\| {heading} \|.*?\n\n", manual, re.M | re.S)
        return {word for row in "".join(cells).splitlines() if row for word in re.findall(r"`(\w+)", row.split("|")[1])}

    meanings = [text for each in mixed for text in each.comments("variable")]
    meanings += [text for draft in DRAFTS.values() for text in draft.meanings]
    reasons = [text for each in mixed for text in each.comments("axiom")]
    reasons += [text for draft in DRAFTS.values() for text, *_ in draft.axioms]
    assert {text.split()[0] for text in meanings} == listed("Meaning")
    assert {text.split()[0] for text in reasons} == listed("Reason")


def test_a_recurring_decimal_stands_for_its_fraction(tmp_path):
    certificate = solved(shop([("m", 0.3333333333), ("n", 1)], [("m", 0.6666666667), ("n", 1)]), tmp_path)
    assert (certificate.tick(), certificate.verdicts()) == ("1/3", ACCEPTED)


def test_a_break_a_pause_and_a_maximum_lag_make_the_tick_finer(tmp_path):
    job = Job([Operation("m", 0.5, pausable=True, max_lag=1), Operation("n", 1.5)])
    certificate = solved(shop(job, [("n", 1)], breaks=[Break(start=1, end=2)]), tmp_path)
    assert (certificate.tick(), certificate.verdicts()) == ("1/10", ACCEPTED)


def test_the_second_checker_imports_only_the_standard_library():
    nodes = list(ast.walk(ast.parse(SCRIPT.read_text())))
    modules = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    modules += ["." * node.level + (node.module or "") for node in nodes if isinstance(node, ast.ImportFrom)]
    assert {module.split(".")[0] for module in modules} <= sys.stdlib_module_names - {"importlib"}


def test_the_command_prints_one_line_and_its_exit_code_is_the_verdict(tmp_path):
    def run():
        command = [sys.executable, "-I", "-S", SCRIPT, tmp_path / "instance.json", tmp_path]
        process = subprocess.run(command, capture_output=True, text=True, timeout=60)
        return process.returncode, len(process.stdout.splitlines()), process.stderr

    assert solved(PAIR, tmp_path).verdicts() == ACCEPTED
    assert run() == (0, 1, "")
    (tmp_path / "proof.lrat").unlink()
    assert run() == (1, 1, "")
    put(tmp_path / "instance.json", b'{"jobs": [\xff')
    assert run() == (1, 1, "")
