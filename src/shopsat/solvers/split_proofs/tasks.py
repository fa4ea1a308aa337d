"""A worker's side of a split proof: `lazy` searches under a cube for a while."""

import os
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from shopsat import _native
from shopsat.cluster.connection import cancellation, require_version
from shopsat.model.schedule import Schedule
from shopsat.model.shop import Shop
from shopsat.solvers.engines.lazy import LazySettings
from shopsat.solvers.split_proofs.cubes import Attempt, Cube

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
    certified: bool = False


class Records(NamedTuple):
    """A piece of a certificate's draft."""

    author: str
    number: int  # among the author's pieces, which must be taken in order
    data: bytes


@dataclass
class Findings:
    """The cube is replaced by `parts`. They cover all of it that is better than the best schedule, given or found."""

    schedule: Schedule | None = None
    parts: list[Cube] = field(default_factory=list)
    counts: dict[str, int] = field(default_factory=dict)
    seconds: float = 0
    records: Records | None = None
    bound: int = 0  # for the whole shop


class _Searcher:
    """It outlives a task, so that what it learnt in one cube serves the next."""

    def __init__(self, proof: Proof) -> None:
        self.name = proof.name
        self.shop = _native.Shop(proof.shop)
        self._outbox = _native.Outbox() if proof.certified else None
        self._author, self._pieces = os.urandom(8).hex(), count()
        self.search = _native.LazySearch(
            self.shop, proof.limit, proof.settings, proof.seed, _native.Stop(), self._outbox
        )
        self.limit = proof.limit
        self.best: Schedule | None = None

    def improve_on(self, schedule: Schedule) -> None:
        schedule = _native.retimed(self.shop, schedule)
        if (value := self.shop.value(schedule)) <= self.limit or self.best is None:
            self.best, self.limit = schedule, min(self.limit, value - 1)
            self.search.restrict(self.limit)
            self.search.guide(schedule)

    def records(self) -> Records | None:
        self.search.flush()
        return None if self._outbox is None else Records(self._author, next(self._pieces), self._outbox.take())


_searchers: dict[int, _Searcher] = {}  # by thread


def conquer(proof: Proof, cube: Cube, best: Schedule | None, conflicts: int) -> Findings:
    with _task(proof, best) as (searcher, findings):
        known, cancelled = searcher.best, cancellation()
        attempt, parts = Attempt(searcher.search, cube, lambda: searcher.limit, searcher.improve_on), None
        while parts is None:
            parts = attempt.step(min(conflicts, _SLICE), conflicts)
            if parts is None and (searcher.best is not known or cancelled()):
                parts = [cube]  # the others should hear of a new schedule soon
        findings.parts = parts
    return findings


def ascend(proof: Proof, limit: int, best: Schedule | None) -> Findings:
    """Try to refute all values up to `limit`, in the whole shop."""
    with _task(proof, best) as (searcher, findings):
        limit = min(limit, searcher.limit)
        answer = searcher.search.probe(limit, _SLICE)
        if answer is _native.Answer.FOUND:
            searcher.improve_on(searcher.search.schedule())
        findings.bound = limit + 1 if answer is _native.Answer.REFUTED else 0
    return findings


@contextmanager
def _task(proof: Proof, best: Schedule | None) -> Iterator[tuple[_Searcher, Findings]]:
    """It hands back the best schedule that it knows, on which its refutation may rest, even if that is not new."""
    require_version(proof.version)
    started = time.perf_counter()
    searcher = _searchers.get(threading.get_ident())
    if searcher is None or searcher.name != proof.name:
        searcher = _searchers[threading.get_ident()] = _Searcher(proof)
    findings, before = Findings(), searcher.search.statistics()
    if best is not None:
        searcher.improve_on(best)
    yield searcher, findings
    findings.records = searcher.records()
    findings.schedule = None if searcher.best == best else searcher.best
    findings.counts = {name: number - before[name] for name, number in searcher.search.statistics().items()}
    findings.seconds = time.perf_counter() - started


def forget(name: str) -> None:
    """Free the memory of a proof that is over."""
    for thread in [thread for thread, searcher in list(_searchers.items()) if searcher.name == name]:
        _searchers.pop(thread, None)
