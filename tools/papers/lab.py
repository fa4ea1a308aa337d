"""The runs behind an exhibit. All are one batch, so exhibits share the runs that they have in common."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from pathlib import Path
from typing import TypeVar

from shopsat import Result, check, read_result
from shopsat.cluster.connection import Client
from shopsat.experiments import batch
from shopsat.experiments.records import Key, Record, journal
from shopsat.experiments.subjects import Subject
from shopsat.instances.result_files import write_result
from shopsat.support.errors import SolverError
from shopsat.verification.comparison import Entrant, Outcome
from tools.cases import measured

AUTO, PEER = "auto", "cp-sat"
_STEPS = 10  # a dichotomic step may take at most one in so many of a run's seconds

_Item = TypeVar("_Item")


@dataclass(frozen=True)
class Protocol:
    time_limit: float | None
    seeds: int = 1
    every: int = 1  # of each group of instances, take the first and then every so many


@dataclass
class Store:
    """The folder of the runs, and the workers that add to it."""

    folder: Path
    client: Callable[[], Client]
    again: str | None = None  # the engine whose stored runs are stale
    _renewed: set[Key] = field(default_factory=set)

    def records(self, trials: Sequence[batch.Trial]) -> list[Record]:
        self.folder.mkdir(parents=True, exist_ok=True)
        path = self.folder / "runs.csv"
        if stale := {trial.record().key for trial in trials if trial.entrant.engine == self.again} - self._renewed:
            with journal(path, without=stale):
                self._renewed |= stale
        return measured(trials, path, perform, self.client)

    def results(self, trials: Sequence[batch.Trial]) -> list[Result]:
        """With all their statistics, for which a batch's results have no columns. Each is kept as a file."""
        self.folder.mkdir(parents=True, exist_ok=True)

        def path(trial: batch.Trial) -> Path:
            return self.folder / (re.sub(r"[^\w.=]+", "-", " ".join(map(str, trial.record().key))) + ".json")

        left = [trial for trial in trials if trial.entrant.engine == self.again or not path(trial).exists()]
        for trial, outcome in batch.outcomes(left, self.client(), perform) if left else ():
            if outcome.result is None:
                raise SolverError(f"{trial.subject.name}: {outcome.failure or outcome.refusal}")
            write_result(outcome.result, path(trial))
        return [read_result(path(trial)) for trial in trials]


class Runs:
    """Records, by their case and by the engine as it was asked for."""

    def __init__(self, trials: Sequence[batch.Trial], records: Sequence[Record]) -> None:
        self._records: dict[tuple[str, str], list[Record]] = defaultdict(list)
        for trial, record in zip(trials, records, strict=True):
            self._records[trial.subject.name, trial.entrant.label].append(record)

    def of(self, subjects: Subject | Iterable[Subject], *engines: str) -> list[Record]:
        listed = [subjects] if isinstance(subjects, Subject) else subjects
        return [run for subject in listed for engine in engines for run in self._records[subject.name, engine]]


@dataclass(frozen=True)
class Lab:
    store: Store
    protocol: Protocol
    whole: bool = False

    def sample(self, group: Sequence[_Item]) -> list[_Item]:
        return list(group[:: self.protocol.every])

    def step(self, seconds: float) -> str:
        """The setting for a paper's cutoff of a dichotomic step. One step must not use up a short run."""
        return f"step_seconds={min(seconds, (self.protocol.time_limit or math.inf) / _STEPS):g}"

    def runs(self, subjects: Iterable[Subject], engines: Iterable[str] | Callable[[Subject], Iterable[str]]) -> Runs:
        trials = self._trials(subjects, engines if callable(engines) else lambda _: engines)
        return Runs(trials, self.store.records(trials))

    def results(self, subjects: Iterable[Subject], engine: str) -> list[Result]:
        """One for each subject, with the first seed."""
        return self.store.results([trial for trial in self._trials(subjects, lambda _: [engine]) if trial.seed == 0])

    def _trials(self, subjects: Iterable[Subject], engines: Callable[[Subject], Iterable[str]]) -> list[batch.Trial]:
        seeds, limit = self.protocol.seeds, self.protocol.time_limit
        plans = (batch.plan([each], list(map(_entrant, engines(each))), seeds, 1, limit) for each in subjects)
        return sorted(chain.from_iterable(plans), key=lambda trial: trial.seed)


def _entrant(label: str) -> Entrant:
    return Entrant(PEER, PEER, {}) if label == PEER else Entrant.parse(label)


def perform(trial: batch.Trial) -> Outcome:
    """In a worker: any engine, or the peer."""
    if trial.entrant.engine != PEER:
        return batch.solved(trial)
    from tools import peer

    instance = trial.subject.instance
    result = peer.solve(instance, peer.best_set_up(instance), trial.threads, trial.seed, trial.time_limit)
    if result.schedule and not (verdict := check(instance, result)):
        return Outcome(PEER, failure=str(verdict.violations[0]))
    return Outcome(PEER, replace(result, schedule=()))
