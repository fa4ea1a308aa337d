"""`check_certificate`: the schedule and each axiom against the instance, and the proof against the axioms."""

from fractions import Fraction
from pathlib import Path

from shopsat import _native
from shopsat.certificates.folder import AXIOMS, PROOF, RESULT
from shopsat.certificates.stated_result import stated_result
from shopsat.certificates.statement import Statement
from shopsat.model.checker.measures import terms_of, values_of
from shopsat.model.checker.verdict import check, runs_in
from shopsat.model.instance import Instance
from shopsat.model.result import ProofCheck, Result, in_steps
from shopsat.model.stated_features import step_of
from shopsat.model.terms import TERMS
from shopsat.support.errors import InputError, Notify, shown
from shopsat.support.files import PathLike
from shopsat.support.numbers import Time, exact, stands_for, written
from shopsat.support.threads import cores, in_background

_MOST_THREADS = 32  # each holds the lemmas that are alive


def check_certificate(
    instance: Instance, folder: PathLike, *, threads: int | None = None, on_progress: Notify | None = None
) -> ProofCheck:
    """Check that the certificate in `folder` proves the claim of its own result, for this instance.

    For a result that is neither optimal nor infeasible, the claim is its lower bound. `on_progress` is given a short
    line about ten times a second.
    """
    if not Path(folder).is_dir():
        raise InputError(
            f"{folder}: there is no such folder; a certificate is a folder with {RESULT}, {AXIOMS} and {PROOF}"
        )
    try:
        for name in (RESULT, AXIOMS, PROOF):
            if not Path(folder, name).is_file():
                raise InputError(f"the folder has no file {name}")
        bound, claim = claim_of(instance, stated_result(instance, Path(folder, RESULT)))
    except InputError as error:
        return ProofCheck("invalid", str(error))
    try:
        axioms, lemmas = check_files(_native.Statement(Statement(instance, bound)), Path(folder), threads, on_progress)
    except _native.Rejected as rejection:
        return ProofCheck("invalid", str(rejection))
    return ProofCheck("valid", f"{claim} {account(axioms, lemmas)}")


def claim_of(instance: Instance, result: Result) -> tuple[Time | Fraction | None, str]:
    """The value below which there is said to be no schedule, or None for none at all; and that as a sentence.

    Raises InputError for a result that its own schedule refutes, or that is about another objective or step.
    """
    label, bound, step = TERMS[instance.objective].label, result.lower_bound or 0, step_of(instance)
    grid = in_steps(step)
    if result.objective not in (None, instance.objective):
        raise InputError(
            f"the result is for the objective {shown(result.objective)}, and the instance's is {instance.objective}"
        )
    if step and result.step is not None and not stands_for(result.step, step):
        raise InputError(f"the result is for a step of {written(result.step)}, and the instance's is {written(step)}")
    if result.status == "infeasible":
        return None, f"No schedule exists{grid}, whatever its {label}."
    if result.status == "unknown" and not result.schedule:
        return bound, f"No schedule{grid} has a {label} below {written(bound)}."
    if violations := check(instance, result).violations:
        raise InputError(f"the schedule is wrong: {violations[0]}")
    value = Fraction(values_of(instance, terms_of(instance, runs_in(instance, result.schedule)))[0])
    is_met = stands_for(bound, value)
    if exact(bound) > value and not is_met:
        raise InputError(f"the lower bound {written(bound)} is above its own schedule's {written(value)}")
    if result.status == "optimal" or is_met:
        return value, f"The {label} {written(value)} is optimal{grid}."
    return bound, f"The schedule has {label} {written(value)}, and none{grid} has less than {written(bound)}."


def check_files(
    statement: _native.Statement, folder: Path, threads: int | None, on_progress: Notify | None = None
) -> tuple[int, int]:
    """The numbers of axioms and lemmas. Raises Rejected. Whatever `on_progress` raises ends the check."""
    progress, axioms, proof = _native.CheckProgress(), folder / AXIOMS, folder / PROOF
    total = max(2 * axioms.stat().st_size + proof.stat().st_size, 1)

    def report() -> None:
        if on_progress is not None:
            on_progress(f"checking the certificate: {min(progress.done / total, 1):.0%}")

    shares = max(1, min(threads or cores(), _MOST_THREADS))
    try:
        return in_background(
            lambda: _native.check_certificate(statement, axioms, proof, shares, progress), progress.abandon, report
        )
    except ValueError as error:
        raise InputError(f"past a limit of the certificate checker: {error}") from None


def account(axioms: int, lemmas: int) -> str:
    steps = f"{lemmas:,} lemma{'s' * (lemmas != 1)}"
    return f"The certificate has {axioms:,} axioms that hold in this shop, and refutes them in {steps}."
