"""A connection to Dask's workers: those of a running scheduler, or local ones that listen on loopback only."""

import logging
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from shopsat import __version__
from shopsat.support.errors import InputError, SolverError, shown
from shopsat.support.extras import require
from shopsat.support.system import shield_children
from shopsat.support.threads import in_background

Client = Any
"""distributed.Client, which has next to no annotations."""

LOCAL = "local"
_PATIENCE = 5  # seconds, for a scheduler to answer and again for its first worker
_LOOPBACK = "127.0.0.1"
# Sent as text, since a worker with another version may lack any module of this one.
_VERSION_QUERY = "__import__('shopsat').__version__"


@contextmanager
def connected(address: str, workers: int) -> Iterator[Client]:
    """`workers` is the number to start for the address `local`. Leaving cancels what is still running."""
    require("distributed", "running on several workers", "experiments")
    import dask

    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # its logs are tracebacks; failures are reported here
    with ExitStack() as stack:
        stack.enter_context(
            dask.config.set({"distributed.worker.profile.enabled": False, "logging.distributed": "critical"})
        )
        yield in_background(lambda: _start(workers, stack), lambda: None) if address == LOCAL else _join(address, stack)


def slots(client: Client) -> int:
    """How many tasks the workers can run at once."""
    try:
        return max(sum(client.nthreads().values()), 1)
    except (OSError, AttributeError):
        raise SolverError("the connection to the scheduler was lost") from None


def lost(future: Any) -> bool:
    """For a future that is done: whether its task was given up, having been on several workers as they died."""
    from distributed import KilledWorker

    if future.status == "cancelled":
        raise SolverError("the connection to the scheduler was lost")
    return future.status == "error" and isinstance(future.exception(), KilledWorker)


def require_version(version: str) -> None:
    """In a task: a worker may have joined since the check at the start."""
    if version != __version__:
        raise InputError(f"a worker has shopsat {__version__}, but the client has {version}; install the same on both")


def cancellation() -> Callable[[], bool]:
    """In a task: a test for whether its client has given it up or is gone. Dask cannot interrupt a task by itself."""
    from distributed import get_worker

    try:
        worker = get_worker()
    except ValueError:
        return lambda: False
    state = worker.state.tasks[worker.get_current_task()]
    return lambda: state.state == "cancelled" or worker.status.name in ("closing", "closed")


def _start(workers: int, stack: ExitStack) -> Client:
    """In a thread of its own, since the caller's must go on hearing Ctrl-C. The workers are ended by their client."""
    import distributed

    shield_children()
    dask: Any = distributed
    cluster = dask.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host=_LOOPBACK,
        scheduler_port=0,
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": f"{_LOOPBACK}:0"},
        worker_dashboard_address=f"{_LOOPBACK}:0",
        memory_limit=0,
        silence_logs=logging.CRITICAL,
    )
    return stack.enter_context(dask.Client(stack.enter_context(cluster), set_as_default=False))


def _join(address: str, stack: ExitStack) -> Client:
    import distributed

    dask: Any = distributed
    try:
        with warnings.catch_warnings(action="ignore"):
            client = stack.enter_context(dask.Client(address, timeout=_PATIENCE, set_as_default=False))
    except (ValueError, TypeError) as error:
        raise InputError(
            f"cannot use the cluster {shown(address)}: {error}; expected tcp://HOST:PORT, tls://HOST:PORT or local"
        ) from None
    except Exception as error:
        raise SolverError(f"cannot reach a Dask scheduler at {shown(address)}: {error}") from None
    try:
        client.wait_for_workers(1, timeout=_PATIENCE)
    except TimeoutError:
        raise SolverError(
            f"the scheduler at {address} has no workers; start some with: dask worker {address}"
        ) from None
    _check_versions(client, dask.__version__)
    return client


def _check_versions(client: Client, dask_version: str) -> None:
    ours = {"python": ".".join(map(str, sys.version_info[:2])), "distributed": dask_version}
    for worker, report in client.get_versions()["workers"].items():
        for name, version in ours.items():
            theirs = str(report["packages"].get(name))
            if not f"{theirs}.".startswith(f"{version}."):
                raise _mismatch(worker, name, theirs, version)
    for worker, found in client.run(eval, _VERSION_QUERY, {}, on_error="return").items():
        if found != __version__:
            raise _mismatch(worker, "shopsat", found if isinstance(found, str) else None, __version__)


def _mismatch(worker: str, name: str, theirs: str | None, ours: str) -> SolverError:
    has = f"has {name} {theirs}" if theirs else f"cannot import {name}"
    return SolverError(
        f"the worker {worker} {has}, but this is version {ours}; install the same version on every machine"
    )
