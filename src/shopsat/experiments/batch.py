"""The one runner: each subject with each engine and seed, in Dask's workers or one after the other in this process."""

import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import Any

from shopsat import __version__, _native
from shopsat.cluster.connection import Client, cancellation, lost, require_version, slots
from shopsat.experiments.records import FAILED, REFUSED, Journal, Record
from shopsat.experiments.subjects import Subject
from shopsat.model.result import Result, in_steps
from shopsat.reports.text import printable
from shopsat.solvers.engines.sat.child import child_process
from shopsat.support.errors import InputError, SolverError, shown
from shopsat.support.numbers import written
from shopsat.verification.comparison import Entrant, Outcome, outcome_of

_POLL = 0.2  # seconds between two looks at whether a run is still wanted
_REUSE_WITHIN = 3.0  # seconds; for a shorter run, a new process and its imports could cost more than the run


@dataclass(frozen=True)
class Trial:
    """One run that is planned."""

    subject: Subject
    entrant: Entrant
    seed: int
    threads: int
    time_limit: float | None

    def record(self, outcome: Outcome | None = None) -> Record:
        blank = Record(
            case=printable(self.subject.name),
            engine=self.entrant.engine,
            seed=self.seed,
            status=REFUSED if outcome and outcome.refusal else FAILED,
            settings=printable(":".join(map("=".join, sorted(self.entrant.settings.items())))),
            threads=self.threads,
            time_limit=self.time_limit,
            family=printable(self.subject.family),
            digest=self.subject.digest,
        )
        if outcome is None or (result := outcome.result) is None:
            return replace(blank, message=printable(outcome.refusal or outcome.failure or "") if outcome else "")
        counts: dict[str, Any] = {name: result.statistics.get(name) for name in ("nodes", "conflicts")}
        return replace(
            blank,
            status=result.status,
            value=result.value,
            lower_bound=result.lower_bound,
            seconds=result.seconds,
            message=_in_full(result),
            **counts,
        )


def _in_full(result: Result) -> str:
    """What a record's columns leave out of the claim."""
    lists = {"values": result.values, "lower bounds": result.lower_bounds}
    ranks = [f"{name} {', '.join(map(written, each))}" for name, each in lists.items() if each]
    return "; ".join(filter(None, [*ranks, in_steps(result.step).strip()]))


Performer = Callable[[Trial], Outcome]


def plan(
    subjects: Sequence[Subject], entrants: Sequence[Entrant], seeds: int, threads: int, time_limit: float | None
) -> list[Trial]:
    """Seed by seed, so that a batch that is cut short has seen every case."""
    time_limit = None if time_limit == float("inf") else time_limit
    trials = (
        Trial(subject, entrant, seed, threads, time_limit)
        for seed in range(seeds)
        for subject in subjects
        for entrant in entrants
    )
    return list({trial.record().key: trial for trial in trials}.values())


def solved(trial: Trial) -> Outcome:
    """The schedule has passed the checker, and is left behind."""
    outcome = outcome_of(trial.subject.instance, trial.entrant, trial.time_limit, trial.threads, trial.seed)
    return replace(outcome, result=outcome.result and replace(outcome.result, schedule=()))


def pending(trials: Sequence[Trial], journal: Journal) -> list[Trial]:
    """Those that the journal does not have yet."""
    digests = {record.case: record.digest for record in journal.records}
    done = {record.key for record in journal.records}
    for blank in map(Trial.record, trials):
        if digests.get(blank.case, blank.digest) != blank.digest:
            raise InputError(f"{journal.path}: has runs of another instance named {shown(blank.case)}; name a new file")
    return [trial for trial in trials if trial.record().key not in done]


def recorded(trials: Sequence[Trial], journal: Journal) -> list[Record]:
    """In the order of the plan."""
    records = {record.key: record for record in journal.records}
    return [records[key] for trial in trials if (key := trial.record().key) in records]


def run(
    trials: Iterable[Trial], journal: Journal, client: Client | None, perform: Performer = solved
) -> Iterator[Record]:
    """Yields each record once it is in the journal."""
    for trial, outcome in outcomes(trials, client, perform):
        journal.append(record := trial.record(outcome))
        yield record


def outcomes(trials: Iterable[Trial], client: Client | None, perform: Performer) -> Iterator[tuple[Trial, Outcome]]:
    """As they finish. Without a client it leaves the machine to one run at a time."""
    return ((trial, perform(trial)) for trial in trials) if client is None else _spread(iter(trials), client, perform)


def _spread(trials: Iterator[Trial], client: Client, perform: Performer) -> Iterator[tuple[Trial, Outcome]]:
    """Dask itself runs a lost worker's tasks again. Few are handed in ahead, since each carries its instance."""
    from distributed import as_completed

    running: dict[object, Trial] = {}
    finished = as_completed(loop=client.loop)  # type: ignore[no-untyped-call]
    while True:
        for trial in islice(trials, max(2 * slots(client) - len(running), 0)):
            future = client.submit(_isolated, __version__, partial(perform, trial), trial.entrant.label, pure=False)
            running[future] = trial
            finished.add(future)  # type: ignore[no-untyped-call]
        if not running:
            return
        future = next(finished)
        trial = running.pop(future)
        yield trial, Outcome(trial.entrant.label, failure="it killed its workers") if lost(future) else future.result()


def _isolated(version: str, work: Callable[[], Outcome], label: str) -> Outcome:
    """In a worker. A process of its own keeps a crash from the worker, and can be ended when the client is gone."""
    require_version(version)
    stop, cancelled, done = _native.Stop(), cancellation(), threading.Event()

    def watch() -> None:
        while not done.wait(_POLL):
            if cancelled():
                stop.request()

    threading.Thread(target=watch, daemon=True).start()
    try:
        with child_process(stop, print, _REUSE_WITHIN) as child:
            child.call(partial, work)
            outcome: Outcome = child.call("__call__")
            return outcome
    except (InputError, SolverError, MemoryError, _native.Stopped) as error:
        return Outcome(label, failure=str(error) or type(error).__name__)
    finally:
        done.set()
