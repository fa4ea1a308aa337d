"""The route that has `lazy` write a certificate, and checks it."""

import time

from shopsat import _native
from shopsat.certificates.certificate_checker import account, check_files
from shopsat.model.result import Result, Verification
from shopsat.solvers.certifier import Certifier, certifying
from shopsat.solvers.refusals import too_many_pairs
from shopsat.support.errors import Notify, SolverError
from shopsat.support.files import PathLike, write_errors
from shopsat.verification.claims import Claim


def by_certificate(
    claims: list[Claim], result: Result, target: PathLike | None, deadline: float, on_progress: Notify
) -> Verification:
    """Only a confirmation of them all leaves the certificate in `target`."""

    def report(line: str) -> None:
        if time.monotonic() > deadline:
            raise _native.Stopped
        on_progress(line)

    sizes = []
    with certifying(target) as made, write_errors(target or made.folder.parent):
        for claim in claims:
            outcome = _checked(claim, made.certifier(claim.run), deadline, report)
            if isinstance(outcome, Verification):
                return outcome
            sizes.append(outcome)
        if target is not None:
            made.deliver(result, target)
    sentences = " ".join(f"{claim.sentence}." for claim in claims)
    return Verification("confirmed", "certificate", f"{sentences} {account(sizes)}")


def _checked(claim: Claim, certifier: Certifier, deadline: float, report: Notify) -> Verification | tuple[int, int]:
    """The size of its proof; or the verdict, if there is none."""
    run, started = claim.run, time.monotonic()
    if (refuted := claim.refuted_at_once()) is not None:
        return refuted
    try:
        if not certifier.prove(
            claim.limit,
            claim.guide or run.guide,
            deadline,
            lambda: report(f"proving: {time.monotonic() - started:.1f} s"),
        ):
            if certifier.counterexample is not None:
                return claim.refuted(certifier.counterexample)
            return claim.undecided("The shop is too large for a search.") if too_many_pairs(run) else claim.undecided()
        statement = _native.Statement(certifier.statement(claim.limit))
        return check_files(statement, certifier.folder, run.threads, report, run.shop.rank)
    except _native.Stopped:
        return claim.undecided()
    except _native.Rejected as rejection:
        raise SolverError(f"the checker rejects the certificate from the native search: {rejection}") from None
