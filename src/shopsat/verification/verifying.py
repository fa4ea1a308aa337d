"""`verify`: check a result's schedule, and prove its claim anew."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from math import ceil
from pathlib import Path
from typing import Literal, get_args

import numpy as np

from shopsat.encodings.decoding import checked_result
from shopsat.encodings.dimacs_writing import dimacs
from shopsat.encodings.encoding import Encoding, TooLargeError
from shopsat.encodings.limits import MAX_CLAUSES
from shopsat.encodings.supported import SUPPORTS
from shopsat.model.checker.checking import check
from shopsat.model.feature import labels
from shopsat.model.instance import Instance
from shopsat.model.objectives import OBJECTIVES
from shopsat.model.result import Result, Verification
from shopsat.model.rows import schedule_in
from shopsat.model.schedule import Schedule
from shopsat.model.stated import require_support
from shopsat.solvers.drivers import NoSchedule
from shopsat.solvers.engines import lazy
from shopsat.solvers.run import Run
from shopsat.solvers.supervision import deadline_after, supervise
from shopsat.support.errors import InputError, SolverError, unknown
from shopsat.support.files import PathLike, check_writable, writing
from shopsat.support.numbers import Time, exact, written
from shopsat.verification import arithmetic, refutations
from shopsat.verification.proof_checking import Checkers

Route = Literal["auto", "native", "pysat"]
ROUTES: tuple[Route, ...] = get_args(Route)

_QUICK_SEARCH = 1000  # conflicts spent on a counterexample before the slower search for a proof


def verify(
    instance: Instance,
    result: Result,
    *,
    time_limit: float | None = None,
    proof: PathLike | None = None,
    route: Route = "auto",
    threads: int | None = None,
    max_clauses: int = MAX_CLAUSES,
) -> Verification:
    """Check the schedule and its value, then prove a claim of "optimal" or "infeasible" anew, or refute it.

    No search is trusted: the claim is confirmed by arithmetic, or by a DRAT proof of the CNF that passed the proof
    checker. `proof` is a folder in which to leave the evidence. `route` says who looks for the DRAT proof.
    """
    deadline = deadline_after(time_limit)
    if route not in ROUTES:
        raise unknown("route", route, ROUTES)
    folder = None if proof is None else _prepared(Path(proof))
    value = None
    if result.schedule or result.status in ("optimal", "feasible"):
        verdict = check(instance, result)
        if (early := _judge_schedule(result, verdict.violations, verdict.value)) is not None:
            return early
        value = None if result.status == "infeasible" else verdict.value
    elif result.status == "unknown":
        return Verification("undecided", None, "The result has no schedule and makes no claim.")

    task = _Task(instance, result, value, route, threads, max_clauses)
    supervise(task.work, task.run.stop, deadline)
    verification, evidence = task.outcome
    if folder is not None:
        for name, pieces in evidence.items():
            with writing(folder / name) as stream:
                stream.writelines(pieces)
    return verification


def _prepared(folder: Path) -> Path:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot be made a folder: {error.strerror}") from None
    check_writable(folder / "formula.cnf")
    return folder


def _judge_schedule(result: Result, violations: tuple[str, ...], value: Time | None) -> Verification | None:
    """What the schedule settles by itself."""
    if violations or value is None:
        broken = Verification("refuted", "checker", "The schedule or its value is wrong.", violations)
        return None if result.status == "infeasible" else broken
    if result.status == "infeasible":
        return Verification(
            "refuted", "checker", "The result says infeasible, but its own schedule is valid.", (), result
        )
    if result.lower_bound is not None and result.lower_bound > value:
        bound = written(result.lower_bound)
        return Verification(
            "refuted", "checker", f"The lower bound {bound} is above its own schedule's {written(value)}."
        )
    if result.status != "optimal" and result.lower_bound != value:
        rest = "It is not claimed to be optimal" + "; its lower bound is not checked" * (result.lower_bound is not None)
        return Verification("confirmed", "checker", f"The schedule is valid, with value {written(value)}. {rest}.")
    return None


class _Task:
    """Is there a schedule better than `value`; or with None, any schedule?"""

    def __init__(
        self,
        instance: Instance,
        result: Result,
        value: Time | None,
        route: Route,
        threads: int | None,
        max_clauses: int,
    ) -> None:
        self.run = run = Run(instance)
        require_support("verify", SUPPORTS, run.shop.features)
        shop, objective = run.shop, OBJECTIVES[instance.objective].label
        if route == "native" and not refutations.replayable(shop):
            raise InputError(
                f"the native route does not handle {labels(shop.features - refutations.REPLAYABLE)}; use --route pysat"
            )
        self._native = route != "pysat" and refutations.replayable(shop)
        self._threads, self._max_clauses = threads, max_clauses
        self._limit, self._claim, self._guide = shop.worst_value, "No schedule exists", None
        if value is not None:
            self._limit = min(self._limit, ceil(Fraction(exact(value)) / shop.unit) - 1)
            self._claim = f"The {objective} {written(value)} is optimal"
            self._guide = schedule_in(shop, result.schedule)
        self.outcome: tuple[Verification, dict[str, Iterable[bytes]]] = self._undecided("The time limit ran out.")

    def work(self) -> None:
        run = self.run
        if argument := arithmetic.refute(run.instance, run.shop, self._limit):
            text = "".join(f"{line}\n" for line in (f"{self._claim}.", argument.summary, *argument.details))
            confirmed = Verification("confirmed", "arithmetic", f"{self._claim}. {argument.summary}")
            self.outcome = confirmed, {"arithmetic.txt": [text.encode()]}
            return
        run.begin()
        if run.schedule is not None and run.limit < self._limit:
            self._refuted(run.schedule)
            return
        try:
            encoding = refutations.formula_for(run.shop, self._limit, self._max_clauses)
        except TooLargeError as error:
            self.outcome = self._undecided(f"No better schedule was found, and a proof needs {error.size}.")
            encoding = None
        answer = lazy.find_schedule(run, self._limit, _QUICK_SEARCH if encoding else None, self._guide)
        if not isinstance(answer, NoSchedule):
            self._refuted(answer)
        elif encoding is not None:
            self._prove(encoding)

    def _prove(self, encoding: Encoding) -> None:
        run = self.run
        found = refutations.by_lazy(run, encoding, self._guide) if self._native else refutations.by_pysat(run, encoding)
        if not isinstance(found, refutations.Refutation):
            self._refuted(found)
            return
        with Checkers(run.stop, self._threads) as checkers:
            checkers.add_formula(_clauses(encoding))
            checked = checkers.check(found.pieces)
        finder = "the native search" if self._native else f"PySAT's {refutations.PYSAT_SOLVER}"
        if not checked:
            raise SolverError(f"the checker rejects the proof from {finder}: {checked.explanation}")
        explanation = (
            f"{self._claim}. The CNF {'one step below it' if self._guide else 'of the instance'} has "
            f"{encoding.clause_count:,} clauses; {finder} found a proof, and the checker accepts it: "
            f"{checked.explanation}."
        )
        confirmed = Verification("confirmed", "native" if self._native else "pysat", explanation)
        self.outcome = confirmed, {"formula.cnf": dimacs(run.instance, encoding), "proof.drat": found.pieces}

    def _refuted(self, schedule: Schedule) -> None:
        run = self.run
        run.offer(schedule)
        better = checked_result(run.instance, run.shop, run.schedule or schedule, "verify")
        objective = OBJECTIVES[run.instance.objective].label
        explanation = f"There is a schedule with {objective} {written(better.value or 0)}."
        self.outcome = Verification("refuted", "schedule", explanation, (), better), {}

    def _undecided(self, reason: str) -> tuple[Verification, dict[str, Iterable[bytes]]]:
        return Verification("undecided", None, "The schedule is valid. " * bool(self._guide) + reason), {}


def _clauses(encoding: Encoding) -> Iterator[bytes]:
    """As the DIMACS reader would give them."""
    for clauses in encoding.clauses():
        yield from (np.pad(block, ((0, 0), (0, 1))).tobytes() for block in clauses.blocks())
