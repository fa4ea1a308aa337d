"""`verify`: check a result's schedule, and prove its claim anew."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Literal, get_args

from shopsat.certificates.bounds import bounds_of, needs_proof
from shopsat.encodings.integers.names import IntegerEncoding, require_known
from shopsat.encodings.limits import MAX_CLAUSES
from shopsat.instances.answers import AnyResult, answer_in
from shopsat.model.checker.verdict import Check, check, require_schedule
from shopsat.model.instance import Instance
from shopsat.model.result import Result, Verification, in_steps
from shopsat.model.scale import scale
from shopsat.model.stated_features import step_of
from shopsat.solvers.supervision import deadline_after, supervise
from shopsat.support.errors import InputError, Notify, unknown
from shopsat.support.files import PathLike, check_writable, writing
from shopsat.support.numbers import in_units, written
from shopsat.support.threads import cores
from shopsat.verification import arithmetic
from shopsat.verification.by_certificate import by_certificate
from shopsat.verification.by_formula import ByFormula
from shopsat.verification.claims import Claim

Route = Literal["auto", "native", "pysat"]
ROUTES: tuple[Route, ...] = get_args(Route)


def verify(
    instance: Instance,
    result: AnyResult,
    *,
    time_limit: float | None = None,
    certificate: PathLike | None = None,
    proof: PathLike | None = None,
    route: Route = "auto",
    integers: IntegerEncoding | None = None,
    threads: int | None = None,
    max_clauses: int = MAX_CLAUSES,
    on_progress: Notify | None = None,
) -> Verification:
    """Check the schedule and its value, then prove a claim of "optimal" or "infeasible" anew, or refute it.

    No search is trusted: the claim is confirmed by arithmetic, or by a certificate that passed its checker.
    `certificate` is a folder in which to leave one; a lower bound is then proved too. `on_progress` is given a short
    line about ten times a second.

    If the instance was read from a PyJobShop model, the result may be PyJobShop's. Its lower bound is always proved.

    With `proof`, a folder for the evidence, or with a `route`, `integers` or `max_clauses`, a DRAT proof of the CNF
    encoding takes the place of the certificate. Its integers are in the order encoding, unless `integers` says.
    """
    deadline = deadline_after(time_limit)
    if route not in ROUTES:
        raise unknown("route", route, ROUTES)
    require_known(integers or "order")
    with_formula = proof is not None or route != "auto" or integers is not None
    if with_formula and certificate is not None:
        raise InputError("a certificate is a route of its own; ask for it without --proof, --route and --integers")
    folder = None if proof is None else _prepared(Path(proof))
    result, faults, claims_bound = answer_in(instance, result)
    proves_bound = claims_bound or certificate is not None
    require_schedule(result)
    if result.schedule:
        if (early := _judge_schedule(instance, result, faults, proves_bound)) is not None:
            return early
    elif result.status == "unknown" and (not proves_bound or result.lower_bound is None):
        return Verification("undecided", None, "The result has no schedule and makes no claim.")

    _require_claimed_grid(instance, result)
    bounds = [bound for bound in bounds_of(instance, result) if proves_bound or bound.is_met or not bound.earlier]
    shop = scale(instance)
    claims = [Claim(instance, result, bound, shop, threads or cores()) for bound in filter(needs_proof, bounds)]
    report = on_progress or (lambda line: None)
    if certificate is not None:
        return by_certificate(claims, result, certificate, deadline, report)
    found = []
    for claim in claims:
        formula = (
            ByFormula(claim, route, integers or "order", max_clauses)
            if with_formula or max_clauses != MAX_CLAUSES
            else None
        )
        found.append(_by_any_route(claim, result, formula, folder, deadline, report))
        if not found[-1]:
            return found[-1]
    return replace(found[-1], explanation=" ".join(each.explanation for each in found))


def _by_any_route(
    claim: Claim, result: Result, formula: ByFormula | None, folder: Path | None, deadline: float, report: Notify
) -> Verification:
    run = claim.run
    if argument := arithmetic.refute(run.instance, run.shop, claim.limit):
        text = "".join(f"{line}\n" for line in (f"{claim.sentence}.", argument.summary, *argument.details))
        _leave(folder, run.shop.rank, {"arithmetic.txt": [text.encode()]})
        return Verification("confirmed", "arithmetic", f"{claim.sentence}. {argument.summary}")
    if formula is None:
        return by_certificate([claim], result, None, deadline, report)
    supervise(formula.work, run.stop, deadline)
    verification = formula.verification
    _leave(folder, run.shop.rank, formula.evidence if verification else {})
    return verification


def _leave(folder: Path | None, rank: int, evidence: dict[str, Iterable[bytes]]) -> None:
    """A later rank's files have its number, as in formula-2.cnf."""
    if folder is not None:
        for name, pieces in evidence.items():
            with writing(folder / name.replace(".", f"-{rank + 1}." if rank else ".")) as stream:
                stream.writelines(pieces)


def _prepared(folder: Path) -> Path:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot be made a folder: {error.strerror}") from None
    check_writable(folder / "formula.cnf")
    return folder


def _require_claimed_grid(instance: Instance, result: Result) -> None:
    """A proof on the instance's grid says nothing of starts that lie between its steps."""
    if (step := step_of(instance)) and result.step is not None and in_units(result.step, step).denominator > 1:
        claimed = written(result.step)
        raise InputError(
            f"the claim is for a step of {claimed}, but the instance's is {written(step)}; pass --step {claimed}"
        )


def _judge_schedule(
    instance: Instance, result: Result, faults: tuple[str, ...], proves_bound: bool
) -> Verification | None:
    """What the schedule settles by itself."""
    grid, verdict = in_steps(step_of(instance)), Check(faults, None) if faults else check(instance, result)
    if not verdict:
        broken = Verification("refuted", "checker", f"The schedule or its value is wrong{grid}.", verdict.violations)
        return None if result.status == "infeasible" else broken
    if result.status == "infeasible":
        return Verification(
            "refuted", "checker", f"The result says infeasible, but its own schedule is valid{grid}.", (), result
        )
    try:
        first, *_ = bounds_of(instance, result)
    except InputError as fault:
        return Verification("refuted", "checker", f"T{str(fault)[1:]}{grid}.")
    if proves_bound or (first.is_met and (result.status == "optimal" or result.lower_bound is not None)):
        return None
    rest = "It is not claimed to be optimal" + "; its lower bound is not checked" * (result.lower_bound is not None)
    values = ", ".join(map(written, verdict.values or [verdict.value or 0]))
    return Verification("confirmed", "checker", f"The schedule is valid{grid}, with value {values}. {rest}.")
