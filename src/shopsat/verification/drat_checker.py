"""Checks a clausal proof with the native checker, which has no code in common with the engines."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import chain

from shopsat import _native
from shopsat.encodings.dimacs_reader import formula_clauses, parsed, pieces_of
from shopsat.model.result import ProofCheck
from shopsat.reports.text import counted
from shopsat.support.errors import located
from shopsat.support.files import PathLike, label
from shopsat.support.threads import cores

_MOST_THREADS = 4  # each holds the whole formula
_POLL = 0.05
_TEXT = bytes(range(32, 127)) + b"\t\r\n"


def check_proof(formula: PathLike, proof: PathLike, *, threads: int | None = None) -> ProofCheck:
    """Check that a DRAT proof, in text or binary, refutes a DIMACS CNF file. Either may be compressed."""
    with Checkers(_native.Stop(), threads) as checkers:
        checkers.add_formula(formula_clauses(formula))
        with located(label(proof)):
            return checkers.check(pieces_of(proof))


class Checkers(ThreadPoolExecutor):
    """Several checkers that read the same formula and proof, and share out the lemmas."""

    def __init__(self, stop: _native.Stop, threads: int | None = None) -> None:
        shares = max(1, min(threads or cores(), _MOST_THREADS))
        super().__init__(shares)
        self._stop = stop
        self._checkers = [_native.ProofChecker(share, shares) for share in range(shares)]

    def add_formula(self, clauses: Iterable[bytes]) -> None:
        for piece in clauses:
            self._all(_native.ProofChecker.add_formula, piece)

    def check(self, proof: Iterable[bytes]) -> ProofCheck:
        """`proof` is the file's bytes, in pieces."""
        pieces = iter(proof)
        first = next(pieces, b"")
        binary = first[:1] == b"a" or (
            first[:1] == b"d" and bool(first[:200].partition(b"\nc")[0].translate(None, _TEXT))
        )
        reader = _native.DimacsReader(_native.Syntax.BINARY_PROOF if binary else _native.Syntax.TEXT_PROOF)
        for steps in parsed(reader, chain([first], pieces)):
            self._all(_native.ProofChecker.add_proof, steps)
            states = {checker.state for checker in self._checkers}
            if _native.ProofState.FALSE_LEMMA in states or _native.ProofState.OPEN not in states:
                break
        return self._verdict()

    def _all(self, method: Callable[[_native.ProofChecker, bytes], None], piece: bytes) -> None:
        futures = [self.submit(method, checker, piece) for checker in self._checkers]
        try:
            while not self._stop.requested:
                if not wait(futures, _POLL).not_done:
                    for future in futures:
                        future.result()
                    return
            raise _native.Stopped
        except BaseException:
            for checker in self._checkers:
                checker.abandon()
            raise

    def _verdict(self) -> ProofCheck:
        checkers, state = self._checkers, _native.ProofState
        if false := [checker.lemmas for checker in checkers if checker.state is state.FALSE_LEMMA]:
            return ProofCheck(
                "invalid", f"lemma {min(false):,} does not follow from the formula and the lemmas before it"
            )
        lemmas = max(checker.lemmas for checker in checkers)
        if all(checker.state is state.VALID for checker in checkers):
            return ProofCheck("valid", f"unit propagation refutes the formula after {counted(lemmas, 'lemma')}")
        if any(checker.state is state.NEEDS_RAT for checker in checkers):
            first = min(checker.first_rat for checker in checkers if checker.first_rat)
            return ProofCheck(
                "beyond", f"lemma {first:,} needs the RAT rule, more than unit propagation; use a full DRAT checker"
            )
        return ProofCheck(
            "invalid", f"the proof ends after {lemmas:,} lemmas without a contradiction; it may be cut short"
        )
