import csv
import json
import signal
import socket
import subprocess

import psutil
import pytest

from shopsat import SolverError, read
from shopsat.cluster.connection import LOCAL, connected
from shopsat.experiments import batch
from shopsat.experiments.records import journal
from shopsat.experiments.subjects import Subject
from shopsat.verification.comparison import Entrant
from tests.helpers import COMMAND, shopsat_command, wait_until
from tools import brute_force, fuzz
from tools.fuzz.proofs import split_on

pytestmark = pytest.mark.slow

TAILLARD_5X5 = [300, 262, 323, 310, 326, 312, 303, 300, 353, 326]


def rows(path):
    return list(csv.DictReader(path.read_text().splitlines())) if path.exists() else []


def started(*arguments):
    return subprocess.Popen([*COMMAND, *map(str, arguments)], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def bench(cluster, path):
    return started("bench", "tai_5x5_*", "--engines=lazy,light", "--seeds=3", "--cluster", cluster.address, "-o", path)


def assert_complete_and_right(process, path):
    assert (process.communicate(timeout=100)[0].split()[-1], process.returncode) == ("consistent", 0)
    found = sorted((row["case"], row["engine"], row["seed"], row["status"], int(row["value"])) for row in rows(path))
    assert found == sorted(
        (f"tai_5x5_{number}", engine, seed, "optimal", optimum)
        for number, optimum in enumerate(TAILLARD_5X5, 1)
        for engine in ("lazy", "light")
        for seed in "012"
    )


def test_a_batch_survives_the_loss_of_a_worker(cluster, tmp_path):
    with bench(cluster, path := tmp_path / "runs.csv") as process:
        wait_until(lambda: rows(path))
        cluster.kill_a_worker()
        assert len(rows(path)) < 60
        assert_complete_and_right(process, path)


def test_a_batch_resumes_after_its_client_is_killed(cluster, tmp_path):
    with bench(cluster, path := tmp_path / "runs.csv") as process:
        wait_until(lambda: rows(path))
        process.kill()
    before = path.read_bytes()
    assert len(rows(path)) < 60
    path.write_bytes(before + b"tai_5x5_9,lazy,2,opti")
    with bench(cluster, path) as process:
        assert_complete_and_right(process, path)
    assert path.read_bytes().startswith(before)


def test_a_crash_costs_that_run_alone(cluster, tmp_path):
    killer = Entrant.parse("sat:external=sh -c 'kill -9 $PPID'")
    trials = batch.plan([Subject("a", "a", read("tai_4x4_1"))], [killer, Entrant.parse("lazy")], 2, 1, None)
    with journal(tmp_path / "runs.csv") as kept:
        outcomes = sorted((record.status, record.value) for record in batch.run(trials, kept, cluster.client))
    assert outcomes == [("failed", None)] * 2 + [("optimal", 193)] * 2
    with journal(tmp_path / "runs.csv") as kept:
        assert batch.pending(trials, kept) == trials[::2]


def test_a_split_proof_survives_the_loss_of_a_worker(cluster):
    with started("solve", "ta02", "--cluster", cluster.address, "--json", "--set=cube_conflicts=1000") as process:
        wait_until(lambda: cluster.busy() == 2)
        cluster.kill_a_worker()
        assert process.poll() is None
        result = json.loads(process.communicate(timeout=100)[0])
    assert (result["status"], result["value"]) == ("optimal", 1244)
    assert result["statistics"]["cubes"] > 2


@pytest.mark.parametrize(
    ("arguments", "ending"),
    [
        (["solve", "ta41", "--set=cube_conflicts=1000000000", "--set=warm_up=off"], signal.SIGINT),
        (["solve", "ta41", "--set=cube_conflicts=1000000000", "--set=warm_up=off", "--time-limit=4"], 0),
        (["bench", "ta41"], signal.SIGKILL),
    ],
)
def test_the_workers_are_freed(cluster, tmp_path, monkeypatch, arguments, ending):
    monkeypatch.chdir(tmp_path)
    with started(*arguments, "--cluster", cluster.address) as process:
        wait_until(cluster.busy)
        process.send_signal(ending)
        assert ("feasible" in process.communicate(timeout=100)[0]) == (arguments[0] == "solve")
    wait_until(lambda: not cluster.busy())


def test_split_proofs_agree_with_brute_force_and_with_lazy(cluster, monkeypatch):
    monkeypatch.setitem(fuzz.TRIALS, "split", split_on(lambda: cluster.client))
    assert min(fuzz.fuzz(range(80), ["split"], 5, brute_force.optima).values()) > 5
    assert min(fuzz.fuzz(range(30), ["split"], 12, fuzz.lazy_optimum, "-flow-time,-operators").values()) > 2
    assert fuzz.fuzz(range(20), ["split"], 7, fuzz.lazy_optimum, "crowded")["feasible"] > 10


def test_a_worker_with_another_version_is_an_error(cluster):
    change = "import shopsat; shopsat.__version__ = {!r}".format
    ours = cluster.client.run(eval, "__import__('shopsat').__version__", {}).popitem()[1]
    cluster.client.run(exec, change("0.0.1"), {})
    try:
        with pytest.raises(SolverError, match=r"has shopsat 0\.0\.1"), connected(cluster.address, 0):
            pass
    finally:
        cluster.client.run(exec, change(ours), {})


def test_an_unreachable_scheduler_is_an_error():
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        process = shopsat_command("solve", "ta01", f"--cluster=tcp://127.0.0.1:{unused.getsockname()[1]}")
    assert (process.returncode, len(process.stderr.splitlines())) == (2, 1)
    assert "cannot reach a Dask scheduler" in process.stderr


def test_the_local_cluster_listens_on_loopback_only():
    with connected(LOCAL, 1):
        family = [psutil.Process(), *psutil.Process().children(recursive=True)]
        sockets = [each for process in family for each in process.net_connections() if each.status == "LISTEN"]
    assert {each.laddr.ip for each in sockets} == {"127.0.0.1"}
