"""Outputs that fail: a full disk, a closed pipe, a folder that vanishes."""

import json
import os
import re
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

from shopsat import Verification, check, read, read_result, solve, write_result
from shopsat.cli import run
from tests.helpers import CASES, COMMAND, wait_until

needs_a_full_disk = pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no /dev/full")
PRINTING = [
    ["solve", "tai_4x4_1"],
    ["solve", "tai_4x4_1", "--json"],
    ["check", "tai_4x4_1", "best.json"],
    ["verify", "tai_4x4_1", "best.json"],
    ["gantt", "tai_4x4_1", "best.json"],
    ["info", "tai_4x4_1"],
    ["--help"],
]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    write_result(solve(read("tai_4x4_1")), "best.json")


def ended(arguments, **streams):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.run([*COMMAND, *arguments], text=True, timeout=100, **pipes | streams)


@needs_a_full_disk
@pytest.mark.parametrize("arguments", PRINTING, ids=" ".join)
def test_a_full_disk_exits_with_2_and_one_message(arguments):
    with Path("/dev/full").open("w") as full:
        process = ended(arguments, stdout=full)
    assert process.stderr == "Error: standard output: cannot be written: No space left on device\n"
    assert process.returncode == 2


@pytest.mark.parametrize("arguments", [*PRINTING[2:], ["convert", "ta01", "-o", "/dev/stdout"]], ids=" ".join)
def test_a_closed_pipe_ends_the_command_by_sigpipe_without_a_word(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "w") as pipe:  # noqa: PTH123
        process = ended(arguments, stdout=pipe)
    assert (process.returncode, process.stderr) == (-signal.SIGPIPE, "")


def test_a_standard_output_that_is_closed_exits_with_2():
    process = subprocess.run(["sh", "-c", '"$@" >&-', "sh", *COMMAND, *PRINTING[4]], capture_output=True, text=True)
    assert (process.returncode, process.stderr.split(": ")[:2]) == (2, ["Error", "standard output"])


@needs_a_full_disk
def test_the_files_are_written_though_nothing_can_be_printed():
    with Path("/dev/full").open("w") as full:
        assert ended(["solve", "ta001", "--time-limit=0", "--json"], stderr=full).returncode == 0  # it has a notice
        assert ended(["solve", "tai_4x4_1", "-o", "new.csv", "--gantt", "new.svg"], stdout=full).returncode == 2
    assert check(read("tai_4x4_1"), read_result("new.csv")).value == 193
    assert "makespan 193" in Path("new.svg").read_text()


def test_the_result_and_the_chart_are_saved_elsewhere_if_their_folder_vanishes():
    Path("out").mkdir()
    arguments = [*COMMAND, "solve", "ta41", "-o", "out/best.csv", "--gantt", "out/chart.svg"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        wait_until(Path("out/best.csv").exists)
        Path("out").rename("gone")
        process.terminate()
        printed, complaints = process.communicate(timeout=50)
    result, chart = re.findall(r"was saved as (\S+\.(?:csv|svg))", complaints.splitlines()[-1])
    assert f"makespan     {check(read('ta41'), read_result(result)).value}\n" in printed
    assert (process.returncode, Path(chart).read_text()[:4]) == (2, "<svg")


def test_a_result_that_can_be_saved_nowhere_is_printed(monkeypatch, capsys):
    def solving(*arguments, **options):
        shutil.rmtree("out")
        return solve(*arguments, **options)

    Path("out").mkdir()
    monkeypatch.setattr("shopsat.cli.solve.solve", solving)
    monkeypatch.setattr("tempfile.tempdir", "out")
    assert run(["solve", "tai_4x4_1", "-o", "out/best.json"]) == 2
    printed, complaints = capsys.readouterr()
    assert json.loads(printed)["value"] == 193
    assert "nor could the result be saved" in complaints


@pytest.mark.parametrize(
    ("instance", "status"), [("tai_5x5_1", "optimal"), (CASES / "deadlines-clash.json", "infeasible")]
)
def test_the_output_is_final_before_the_verifying_starts(monkeypatch, instance, status):
    seen = []

    def verifying(*arguments, **options):
        seen.append(read_result("new.json").status)
        return Verification("confirmed", "checker", "")

    monkeypatch.setattr("shopsat.verification.verify.verify", verifying)
    run(["solve", str(instance), "--verify", "-o", "new.json"])
    assert seen == [status]
