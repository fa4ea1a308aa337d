"""A worker's side of a split proof: `lazy` searches under a cube for a while."""

import threading
import time
from dataclasses import dataclass, field

from shopsat import _native
from shopsat.experiments.cluster import cancellation, require_version
from shopsat.model.shop import Shop, Starts
from shopsat.solvers.cubes import Cube, halves
from shopsat.solvers.lazy import LazySettings

_SLICE = 1000  # conflicts between two looks at whether the cube is still wanted


@dataclass(frozen=True)
class Proof:
    """What all of its cubes share. Every search is built with `limit`, and so numbers the disjuncts alike."""

    version: str
    name: str
    shop: Shop
    limit: int
    settings: LazySettings
    seed: int


@dataclass
class Findings:
    """Unless the cube is `closed`, it is replaced by `parts`, which cover it."""

    closed: bool = False  # it has nothing better than the best schedule, be that the one given or `starts`
    starts: Starts | None = None
    parts: list[Cube] = field(default_factory=list)
    counts: dict[str, int] = field(default_factory=dict)
    seconds: float = 0


class _Searcher:
    """It outlives a task, so that what it learnt in one cube serves the next."""

    def __init__(self, proof: Proof) -> None:
        self.name = proof.name
        self.shop = _native.Shop(proof.shop)
        self.search = _native.LazySearch(self.shop, proof.limit, proof.settings, proof.seed, _native.Stop())
        self.limit = proof.limit
        self.best: Starts | None = None

    def improve_on(self, starts: Starts) -> None:
        if (value := self.shop.value(starts)) <= self.limit or self.best is None:
            self.best, self.limit = starts, min(self.limit, value - 1)
            self.search.restrict(self.limit)
            self.search.guide(starts)


_searchers: dict[int, _Searcher] = {}  # by thread


def conquer(proof: Proof, cube: Cube, best: Starts | None, conflicts: int) -> Findings:
    """It hands back the best schedule that it knows, on which its refutation may rest, even if that is not new."""
    require_version(proof.version)
    started, cancelled = time.perf_counter(), cancellation()
    searcher = _searchers.get(threading.get_ident())
    if searcher is None or searcher.name != proof.name:
        searcher = _searchers[threading.get_ident()] = _Searcher(proof)
    search, findings, before = searcher.search, Findings(), searcher.search.statistics()
    if best is not None:
        searcher.improve_on(best)
    improved = False
    while conflicts > 0 and not findings.closed and not cancelled():
        answer = search.probe_cube(cube, searcher.limit, min(conflicts, _SLICE))
        findings.closed = answer is _native.Answer.REFUTED
        if answer is _native.Answer.FOUND:
            searcher.improve_on(_native.shift_left(searcher.shop, search.schedule()))
            improved = True
        else:
            conflicts = 0 if improved else conflicts - _SLICE  # the others should hear of a new schedule soon
    if not findings.closed:
        findings.parts = [cube] if improved else halves(search, cube)
    findings.starts = None if searcher.best == best else searcher.best
    findings.counts = {name: number - before[name] for name, number in search.statistics().items()}
    findings.seconds = time.perf_counter() - started
    return findings


def forget(name: str) -> None:
    """Free the memory of a proof that is over."""
    for thread in [thread for thread, searcher in list(_searchers.items()) if searcher.name == name]:
        _searchers.pop(thread, None)
