"""Cube and conquer: the client's side. The open cubes cover all better schedules, until none is left."""

import os
import queue
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from shopsat import __version__
from shopsat.experiments.cluster import Client, lost, slots
from shopsat.experiments.cubes import Cube, Findings, Proof, conquer, forget
from shopsat.model.errors import SolverError
from shopsat.solvers import local
from shopsat.solvers.engines import Engine
from shopsat.solvers.lazy import LazySettings
from shopsat.solvers.refusals import too_many_pairs
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Settings

_POLL = 0.05  # seconds between two looks at the time limit
_HURRY = 10  # while workers are idle, a cube gets this many times fewer conflicts
_WARM_UP_SLICES = 20
_MOST_LOSSES = 10  # of cubes whose workers die again and again


@dataclass(frozen=True, kw_only=True)
class SplitSettings(Settings):
    cube_conflicts: int = 20_000  # after which a cube is split
    warm_up: bool = True


class _Open(NamedTuple):
    cube: Cube
    parent: int  # the number of the finished task that left it, or -1


def engine_on(client: Client) -> Engine[SplitSettings]:
    return Engine(SplitSettings, partial(_search, client), too_many_pairs, name="lazy")


def _search(client: Client, run: Run, settings: SplitSettings) -> None:
    if settings.warm_up:
        local.warm_up(run, _WARM_UP_SLICES)
    conquest = _Conquest(client, run, settings.cube_conflicts)
    try:
        while not run.finished:
            conquest.hand_out()
            conquest.take_in()
    finally:
        conquest.end()


class _Conquest:
    def __init__(self, client: Client, run: Run, conflicts: int) -> None:
        self._client, self._run, self._conflicts = client, run, conflicts
        self._proof = Proof(__version__, os.urandom(8).hex(), run.shop, run.limit, LazySettings(), run.seed)
        self._waiting = [_Open((), -1)]  # the deepest last, and taken first: the workers' clauses are about those
        self._running: dict[Any, _Open] = {}  # by future
        self._finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._losses = 0
        self._seconds: list[float] = []
        self._parents: list[float] = []
        run.record("cube_seconds", self._seconds)
        run.record("cube_parents", self._parents)

    def hand_out(self) -> None:
        """Twice as many as there are slots, so that a worker never waits for the client."""
        room = slots(self._client) if self._waiting else 0
        scarce = len(self._waiting) + len(self._running) < room
        conflicts = max(self._conflicts // _HURRY, 1) if scarce else self._conflicts
        while self._waiting and len(self._running) < 2 * room:
            item = self._waiting.pop()
            future = self._client.submit(
                partial(conquer, self._proof, item.cube, self._run.starts, conflicts), pure=False
            )
            self._running[future] = item
            future.add_done_callback(self._finished.put)

    def take_in(self) -> None:
        try:
            future = self._finished.get(timeout=_POLL)
        except queue.Empty:
            return None
        item, run = self._running.pop(future), self._run
        if lost(future):
            self._losses += 1
            if self._losses > _MOST_LOSSES:
                raise SolverError("the workers keep dying on this shop; they may be out of memory")
            return self._waiting.append(item)
        findings: Findings = future.result()
        if findings.starts is not None:
            run.offer(findings.starts)
        run.count(findings.counts | {"cubes": int(findings.closed)})
        self._waiting += [_Open(part, len(self._seconds)) for part in findings.parts]
        self._seconds.append(round(findings.seconds, 4))
        self._parents.append(item.parent)
        if not self._waiting and not self._running:
            run.raise_bound(run.limit + 1)
        return None

    def end(self) -> None:
        with suppress(Exception):  # the scheduler may be gone, and then there is nothing to free
            self._client.cancel(list(self._running))
            self._client.run(forget, self._proof.name, on_error="ignore")
