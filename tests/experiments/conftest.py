import json
import subprocess
import sys
from contextlib import ExitStack

import pytest
from distributed import Client

from tests.helpers import wait_until

LOOPBACK = ["--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]


class Cluster:
    """A real scheduler and its workers, each a process of its own with a folder of its own."""

    def __init__(self, folder, stack):
        self._folder, self._stack = folder, stack
        self.workers = []
        file = folder / "scheduler.json"
        self._start("scheduler", "--port=0", f"--scheduler-file={file}")
        wait_until(lambda: file.exists() and file.read_text().endswith("}"))
        self.address = json.loads(file.read_text())["address"]
        self.client = stack.enter_context(Client(self.address, set_as_default=False))

    def add_workers(self, total=2):
        while len([worker for worker in self.workers if worker.poll() is None]) < total:
            self.workers.append(self._start("worker", self.address, "--nthreads=1", "--no-nanny"))
        wait_until(lambda: len(self.client.nthreads()) == total)

    def busy(self):
        return sum(self.client.run(lambda dask_worker: dask_worker.state.executing_count).values())

    def kill_a_worker(self):
        worker = next(worker for worker in self.workers if worker.poll() is None)
        worker.kill()
        worker.wait()

    def _start(self, *arguments):
        command = [sys.executable, "-m", "dask", *arguments, *LOOPBACK]
        process = self._stack.enter_context(subprocess.Popen(command, cwd=self._folder, stderr=subprocess.DEVNULL))
        self._stack.callback(process.kill)
        return process


@pytest.fixture(scope="package")
def scheduler(tmp_path_factory):
    with ExitStack() as stack:
        yield Cluster(tmp_path_factory.mktemp("cluster"), stack)


@pytest.fixture
def cluster(scheduler):
    scheduler.add_workers()
    return scheduler
