import json
import resource
import shutil
import signal
import subprocess
from dataclasses import replace

import pytest

from shopsat import InputError, Result, check, check_certificate, read, read_result, solve, verify, write
from tests.helpers import CASES, COMMAND, result_with, shop, shopsat_command, wait_until
from tools import peer
from tools.fuzz import fuzz, lazy_optimum

SHOP = read("tai_4x4_1")  # Taillard gives 193
FILES = ["axioms.cnf", "proof.lrat", "result.json"]


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.mark.native
@pytest.mark.parametrize("engine", ["auto", "lazy", "sat", "heavy"])
def test_any_engines_optimum_is_certified(tmp_path, engine):
    solve(SHOP, engine=engine, threads=1, certificate=tmp_path / "a" / "b")
    assert names_in(tmp_path / "a") == ["b"] and names_in(tmp_path / "a" / "b") == FILES
    assert check_certificate(SHOP, tmp_path / "a" / "b").explanation.startswith("The makespan 193 is optimal.")


@pytest.mark.native
@pytest.mark.parametrize(
    "path", sorted([*CASES.glob("*.json"), *CASES.glob("plants/*.json")]), ids=lambda path: path.stem
)
def test_each_small_case_is_certified(tmp_path, path):
    result = solve(read(path), certificate=tmp_path)
    assert check_certificate(read(path), tmp_path)
    assert read_result(tmp_path / "result.json").status == result.status in ("optimal", "infeasible")


@pytest.mark.native
def test_the_fuzzer_certifies_what_it_solves():
    assert fuzz(range(150), ["certificate"], 10, lazy_optimum)["infeasible"] > 10


@pytest.mark.threads
def test_cubes_on_two_threads_cover_the_whole_shop(tmp_path):
    instance = read("tai_5x5_3")
    assert solve(instance, threads=2, certificate=tmp_path).value == 323
    assert check_certificate(instance, tmp_path, threads=3)


def test_a_result_that_is_only_feasible_has_its_bound_certified(tmp_path):
    instance = read("ta21")
    result = solve(instance, time_limit=0.5, certificate=tmp_path)
    stored = read_result(tmp_path / "result.json")
    assert (stored.status, stored.value) == ("feasible", result.value)
    assert 1400 < stored.lower_bound <= 1642  # the published optimum
    assert f"none has less than {stored.lower_bound}" in check_certificate(instance, tmp_path).explanation


def test_a_bound_that_needs_no_search_is_one_axiom_however_large_the_shop(tmp_path):
    solve(read("ta71"), time_limit=0, certificate=tmp_path)
    assert (
        "none has less than 5464. The certificate has 2 axioms" in check_certificate(read("ta71"), tmp_path).explanation
    )


def test_verify_takes_the_certificate_by_default_and_can_leave_it(tmp_path):
    theirs = peer.solve(SHOP, "tuned")
    assert verify(SHOP, theirs).route == "certificate"
    (tmp_path / "mine.txt").write_text("stays")
    assert verify(SHOP, theirs, certificate=tmp_path)
    assert names_in(tmp_path) == sorted([*FILES, "mine.txt"])
    assert check_certificate(SHOP, tmp_path)
    with pytest.raises(InputError, match="a route of its own"):
        verify(SHOP, theirs, certificate=tmp_path, route="native")


def test_verify_proves_or_refutes_another_solvers_lower_bound(tmp_path):
    instance = shop([("a", 3), ("b", 3)], [("a", 3), ("b", 3)])
    loose = result_with([0, 3], [9, 12], lower_bound=9)
    assert verify(instance, loose, certificate=tmp_path / "true").route == "certificate"
    assert check_certificate(instance, tmp_path / "true")
    assert verify(instance, replace(loose, lower_bound=10), certificate=tmp_path / "false").better.value == 9
    assert verify(instance, Result(status="infeasible"), certificate=tmp_path / "false").verdict == "refuted"
    assert names_in(tmp_path) == ["true"]


def test_the_commands_exit_with_0_for_a_proof_and_1_for_none(tmp_path):
    folder = tmp_path / "certificate"
    solved = shopsat_command("solve", "tai_4x4_1", "--certificate", folder, "--verify")
    assert solved.returncode == 0 and "confirmed by a checked certificate" in solved.stdout
    assert shopsat_command("check-certificate", "tai_4x4_1", folder).returncode == 0
    assert shopsat_command("check-certificate", "tai_4x4_2", folder).returncode == 1
    (folder / "proof.lrat").unlink()
    assert (
        shopsat_command("check-certificate", "tai_4x4_1", folder).stdout
        == "invalid: the folder has no file proof.lrat\n"
    )
    shutil.rmtree(folder)
    assert shopsat_command("check-certificate", "tai_4x4_1", folder).returncode == 2


def test_a_file_in_the_folders_place_is_reported_before_the_search(written):
    with pytest.raises(InputError, match="is a file; a certificate is a folder"):
        solve(read("ta41"), certificate=written("text"))


def test_a_full_disk_leaves_the_schedule_and_no_certificate(tmp_path):
    def small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    command = [*COMMAND, "solve", "ta01", "--certificate", tmp_path / "proof", "-o", tmp_path / "best.json"]
    process = subprocess.run(command, preexec_fn=small_files, capture_output=True, text=True, timeout=120)
    assert process.returncode == 2 and "proof: no certificate was written: File too large" in process.stderr
    assert names_in(tmp_path) == ["best.json"]
    assert json.loads((tmp_path / "best.json").read_text())["value"] == 1231


def test_ctrl_c_leaves_the_schedule_and_the_certificate_that_was_there(tmp_path):
    solve(SHOP, certificate=tmp_path / "proof")
    write(read("ta41"), tmp_path / "shop.json")
    command = [
        *COMMAND,
        "solve",
        tmp_path / "shop.json",
        "--certificate",
        tmp_path / "proof",
        "-o",
        tmp_path / "best.json",
    ]
    with subprocess.Popen(
        command,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        wait_until((tmp_path / "best.json").exists)
        process.send_signal(signal.SIGINT)
        assert "with no certificate" in process.communicate(timeout=60)[1]
    assert check(read("ta41"), read_result(tmp_path / "best.json"))
    assert names_in(tmp_path / "proof") == FILES and check_certificate(SHOP, tmp_path / "proof")
