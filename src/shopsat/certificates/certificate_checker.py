"""`check_certificate`: the schedule and each axiom against the instance, and the proof against the axioms."""

from pathlib import Path

from shopsat import _native
from shopsat.certificates.bounds import Bound, bounds_of, needs_proof, sentence_of
from shopsat.certificates.folder import AXIOMS, PROOF, RESULT, files_of
from shopsat.certificates.stated_result import stated_result
from shopsat.certificates.statement import Statement
from shopsat.model.checker.verdict import check
from shopsat.model.instance import Instance
from shopsat.model.objective import parse_objective
from shopsat.model.result import ProofCheck, Result, in_steps
from shopsat.model.stated_features import step_of
from shopsat.support.errors import InputError, Notify, shown
from shopsat.support.files import PathLike
from shopsat.support.numbers import stands_for, written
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
        _require_files(folder, RESULT, AXIOMS, PROOF)
        bounds, claim = claim_of(instance, stated_result(instance, Path(folder, RESULT)))
        proved = list(filter(needs_proof, bounds))
        _require_files(folder, *(name for bound in proved for name in files_of(len(bound.earlier))))
    except InputError as error:
        return ProofCheck("invalid", str(error))
    sizes = []
    for value, earlier, _ in proved:
        try:
            statement = _native.Statement(Statement(instance, value, earlier))
            sizes.append(check_files(statement, Path(folder), threads, on_progress, len(earlier)))
        except _native.Rejected as rejection:
            return ProofCheck("invalid", f"in rank {len(earlier) + 1}: " * bool(earlier) + str(rejection))
    return ProofCheck("valid", f"{claim} {account(sizes)}")


def _require_files(folder: PathLike, *names: str) -> None:
    for name in names:
        if not Path(folder, name).is_file():
            raise InputError(f"the folder has no file {name}")


def claim_of(instance: Instance, result: Result) -> tuple[list[Bound], str]:
    """With sentences for them.

    Raises InputError for a result that its own schedule refutes, or that is about another objective or step.
    """
    label, step = parse_objective(instance.objective).ranks[0].label, step_of(instance)
    if result.objective not in (None, instance.objective):
        raise InputError(
            f"the result is for the objective {shown(result.objective)}, and the instance's is {instance.objective}"
        )
    if step and result.step is not None and not stands_for(result.step, step):
        raise InputError(f"the result is for a step of {written(result.step)}, and the instance's is {written(step)}")
    if result.status == "infeasible":
        return [Bound(None)], f"No schedule exists{in_steps(step)}, whatever its {label}."
    verdict = check(instance, result) if result.schedule or result.status != "unknown" else None
    if verdict is not None and verdict.violations:
        raise InputError(f"the schedule is wrong: {verdict.violations[0]}")
    bounds = bounds_of(instance, result)
    sentences = [sentence_of(instance, bound) for bound in bounds]
    if verdict is not None and not bounds[0].is_met:
        value, least = written(verdict.value or 0), written(bounds[0].value or 0)
        sentences[0] = f"The schedule has {label} {value}, and none{in_steps(step)} has less than {least}"
    return bounds, " ".join(f"{sentence}." for sentence in sentences)


def check_files(
    statement: _native.Statement, folder: Path, threads: int | None, on_progress: Notify | None = None, rank: int = 0
) -> tuple[int, int]:
    """The numbers of axioms and lemmas. Raises Rejected. Whatever `on_progress` raises ends the check."""
    progress, (axioms, proof) = _native.CheckProgress(), (folder / name for name in files_of(rank))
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


def account(sizes: list[tuple[int, int]]) -> str:
    axioms, lemmas = map(sum, zip(*sizes, strict=True))
    steps = f"{lemmas:,} lemma{'s' * (lemmas != 1)}"
    return f"The certificate has {axioms:,} axioms that hold in this shop, and refutes them in {steps}."
