"""The client's side of a split proof: it hands the open cubes to Dask's workers."""

import os
import queue
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from shopsat import __version__, _native
from shopsat.cluster.connection import Client, lost, slots
from shopsat.solvers.drivers import Ascent
from shopsat.solvers.engine import Engine
from shopsat.solvers.engines import local
from shopsat.solvers.engines.lazy import ENGINE, LazySettings
from shopsat.solvers.refusals import too_many_pairs
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Settings
from shopsat.solvers.split_proofs.cubes import Cube, OpenCubes
from shopsat.solvers.split_proofs.tasks import Findings, Proof, Records, ascend, conquer, forget
from shopsat.support.errors import SolverError

_POLL = 0.05  # seconds between two looks at the time limit
_WARM_UP_SLICES = 20
_CUBES_PER_ASCENT = 5  # tasks between two attempts to raise the bound, each a third as long
_MOST_LOSSES = 10  # of cubes whose workers die again and again


@dataclass(frozen=True, kw_only=True)
class SplitSettings(Settings):
    cube_conflicts: int = 3000  # more than within a process, since each task costs a round trip
    warm_up: bool = True


def engine_on(client: Client) -> Engine[SplitSettings]:
    return Engine(SplitSettings, partial(_search, client), ENGINE.supports, too_many_pairs, name="lazy")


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


class _Collector:
    """Puts the workers' records into the draft. Those behind one that was lost wait for ever, and prove nothing."""

    def __init__(self, run: Run, draft: _native.Draft, proof: Proof) -> None:
        _native.LazySearch(run.native, proof.limit, proof.settings, proof.seed, run.stop, draft)  # names the variables
        self._draft = draft
        self._authors: dict[str, int] = defaultdict(draft.enrol)
        self._next: dict[str, int] = defaultdict(int)
        self._waiting: dict[tuple[str, int], bytes] = {}

    def take(self, records: Records) -> None:
        author = records.author
        self._waiting[author, records.number] = records.data
        while (data := self._waiting.pop((author, self._next[author]), None)) is not None:
            self._draft.append(self._authors[author], data)
            self._next[author] += 1


class _Conquest:
    def __init__(self, client: Client, run: Run, conflicts: int) -> None:
        self._client, self._run = client, run
        name, certified = os.urandom(8).hex(), run.draft is not None
        self._proof = Proof(__version__, name, run.shop, run.limit, LazySettings(), run.seed, certified)
        self._collector = None if run.draft is None else _Collector(run, run.draft, self._proof)
        self._cubes = OpenCubes(run, conflicts)
        self._parent_of: dict[Cube, int] = {}  # the number of the finished task that left it
        self._running: dict[Any, Cube | None] = {}  # by future; None for an attempt to raise the bound
        self._ascent, self._next_ascent = Ascent(run), 0  # after so many cubes
        self._finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._losses = 0
        self._seconds: list[float] = []
        self._parents: list[float] = []
        run.record("cube_seconds", self._seconds)
        run.record("cube_parents", self._parents)

    def hand_out(self) -> None:
        """Twice as many as there are slots, so that a worker never waits for the client."""
        room = slots(self._client)
        conflicts = self._cubes.budget(2 * room)
        while len(self._running) < 2 * room and (cube := self._cubes.take()) is not None:
            self._submit(partial(conquer, self._proof, cube, self._run.schedule, conflicts), cube)
        if len(self._seconds) >= self._next_ascent and None not in self._running.values():
            self._next_ascent = len(self._seconds) + _CUBES_PER_ASCENT
            self._submit(partial(ascend, self._proof, self._ascent.limit(), self._run.schedule), None)

    def _submit(self, task: Callable[[], Findings], cube: Cube | None) -> None:
        future = self._client.submit(task, pure=False)
        self._running[future] = cube
        future.add_done_callback(self._finished.put)

    def take_in(self) -> None:
        while not self._run.finished and self._running:
            with suppress(queue.Empty):
                return self._record(self._finished.get(timeout=_POLL))
        return None

    def _record(self, future: Any) -> None:
        cube = self._running.pop(future)
        findings: Findings = Findings(parts=[cube or ()]) if lost(future) else future.result()
        self._losses += lost(future)
        if self._losses > _MOST_LOSSES:
            raise SolverError("the workers keep dying on this shop; they may be out of memory")
        if findings.schedule is not None:
            self._run.offer(findings.schedule)
        if self._collector is not None and findings.records is not None:
            self._collector.take(findings.records)
        if cube is None:
            self._run.count(findings.counts)
            self._run.raise_bound(findings.bound)
            self._ascent.learn(findings.bound > 0)
            return
        self._run.count(findings.counts | {"cubes": int(not findings.parts)})
        self._parents.append(self._parent_of.pop(cube, -1))
        self._parent_of |= dict.fromkeys(findings.parts, len(self._seconds))
        self._seconds.append(round(findings.seconds, 4))
        self._cubes.replace(findings.parts)

    def end(self) -> None:
        with suppress(Exception):  # the scheduler may be gone, and then there is nothing to free
            self._client.cancel(list(self._running))
            self._client.run(forget, self._proof.name, on_error="ignore")
