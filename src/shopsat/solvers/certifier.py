"""Certifies a run's bound: from what its searches wrote down, by one axiom, or by a search of its own."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path

from shopsat import _native
from shopsat.certificates.folder import RESULT, deliver, files_of, workshop
from shopsat.certificates.statement import Statement
from shopsat.instances.result_files import write_result
from shopsat.model.result import Result
from shopsat.model.schedule import Schedule
from shopsat.solvers.refutation import refute
from shopsat.solvers.run import Run
from shopsat.solvers.supervision import supervise
from shopsat.support.files import PathLike
from shopsat.support.threads import in_background


class Certifier:
    """A limit is a value up to which there is no schedule, in the shop's unit. Writing raises OSError."""

    def __init__(self, run: Run, folder: Path) -> None:
        self.folder = folder
        self._axioms, self._proof = (folder / name for name in files_of(run.shop.rank))
        self.counterexample: Schedule | None = None
        self.run = run
        self._drafts: list[_native.Draft] = []

    def draft(self) -> _native.Draft:
        """For searches that are built alike."""
        self._drafts.append(
            _native.Draft(self.run.native, self.folder / f"draft-{self.run.shop.rank}-{len(self._drafts)}")
        )
        return self._drafts[-1]

    def prove(
        self, limit: int, guide: Schedule | None, deadline: float, on_tick: Callable[[], None] = lambda: None
    ) -> bool:
        """Write the axioms and the proof. The deadline holds for the search alone."""
        if self._publish(limit, on_tick) or self._argue(limit):
            return True
        run = Run(self.run.instance, self.run.seed, self.run.threads, shop=self.run.shop)
        run.limit, run.guide, run.draft = limit, guide, self.draft()
        supervise(lambda: refute(run), run.stop, deadline, on_tick)
        self.counterexample = run.schedule
        return self._publish(limit, on_tick)

    def prove_most(self, below: int) -> int:
        """With no further search. Returns the limit."""
        written = max((draft.refuted() for draft in self._drafts), default=-1)
        first = min(_native.lower_bound(self.run.native) - 1, below - 1)
        limits = sorted({written, first, -1}, reverse=True)
        return next(limit for limit in limits if self._publish(limit) or self._argue(limit))

    def discard_drafts(self) -> None:
        for draft in self._drafts:
            draft.discard()

    def statement(self, limit: int) -> Statement:
        shop = self.run.shop
        bound = None if limit >= shop.worst_value else Fraction((limit + 1) * shop.unit)
        return Statement(self.run.instance, bound, [(goal.cap or 0) * goal.unit for goal in shop.goals[: shop.rank]])

    def _publish(self, limit: int, on_tick: Callable[[], None] = lambda: None) -> bool:
        for draft in self._drafts:
            draft.seal()
        proving = [draft for draft in self._drafts if draft.refuted() >= limit >= 0]
        if proving:
            stop, axioms = _native.Stop(), self._axioms
            axioms.write_text(self._opening())
            in_background(lambda: proving[0].publish(limit, axioms, self._proof, stop), stop.request, on_tick)
        return bool(proving)

    def _argue(self, limit: int) -> bool:
        """A bound that needs no search is one axiom. The checker says which reason gives it."""
        statement = self.statement(limit)
        native, axioms, proof = _native.Statement(statement), self._axioms, self._proof
        proof.write_text("3 0 1 2 0\n")
        for reason in _native.root_arguments(self.run.native):
            comments = f"c variable 1 value {statement.limit + 1}\nc axiom 1 windows\nc axiom 2 {reason}\n"
            axioms.write_text(f"{self._opening()}{comments}p cnf 1 2\n-1 0\n1 0\n")
            try:
                _native.check_certificate(native, axioms, proof, 1, _native.CheckProgress())
            except _native.Rejected:
                continue
            return True
        return False

    def _opening(self) -> str:
        return f"c The axioms of a shopsat certificate, format 1. Times are in ticks.\nc tick {self.run.shop.tick}\n"


class Certificate:
    """A folder in the making, with a certifier for each rank."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.certifiers: list[Certifier] = []

    def certifier(self, run: Run) -> Certifier:
        self.certifiers.append(Certifier(run, self.folder))
        return self.certifiers[-1]

    def deliver(self, result: Result, target: PathLike) -> None:
        self.discard_drafts()
        write_result(result, self.folder / RESULT)
        deliver(self.folder, target)

    def discard_drafts(self) -> None:
        for certifier in self.certifiers:
            certifier.discard_drafts()


@contextmanager
def certifying(target: PathLike | None) -> Iterator[Certificate]:
    """Whatever was not delivered is removed at the end."""
    with workshop(target) as folder:
        certificate = Certificate(folder)
        try:
            yield certificate
        finally:
            certificate.discard_drafts()
