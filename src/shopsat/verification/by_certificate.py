"""The route that has `lazy` write a certificate, and checks it."""

import time

from shopsat import _native
from shopsat.certificates.certificate_checker import account, check_files
from shopsat.model.result import Result, Verification
from shopsat.solvers.certifier import certifying
from shopsat.solvers.refusals import too_many_pairs
from shopsat.support.errors import Notify, SolverError
from shopsat.support.files import PathLike, write_errors
from shopsat.verification.claims import Claim


def by_certificate(
    claim: Claim, result: Result, target: PathLike | None, deadline: float, on_progress: Notify
) -> Verification:
    """Only a confirmation leaves the certificate in `target`."""
    run, started = claim.run, time.monotonic()

    def report(line: str) -> None:
        if time.monotonic() > deadline:
            raise _native.Stopped
        on_progress(line)

    with certifying(run, target) as certifier, write_errors(target or certifier.folder.parent):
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
                return (
                    claim.undecided("The shop is too large for a search.") if too_many_pairs(run) else claim.undecided()
                )
            statement = _native.Statement(certifier.statement(claim.limit))
            sizes = check_files(statement, certifier.folder, run.threads, report)
        except _native.Stopped:
            return claim.undecided()
        except _native.Rejected as rejection:
            raise SolverError(f"the checker rejects the certificate from the native search: {rejection}") from None
        if target is not None:
            certifier.deliver(result, target)
    return Verification("confirmed", "certificate", f"{claim.sentence}. {account(*sizes)}")
