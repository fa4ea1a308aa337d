"""`verify`: check a result's schedule, and prove its claim anew."""

from collections.abc import Iterable
from fractions import Fraction
from pathlib import Path
from typing import Literal, get_args

from shopsat.encodings.integers.names import IntegerEncoding, require_known
from shopsat.encodings.limits import MAX_CLAUSES
from shopsat.instances.answers import AnyResult, answer_in
from shopsat.model.checker.measures import terms_of, values_of
from shopsat.model.checker.verdict import check, require_schedule, runs_in
from shopsat.model.instance import Instance
from shopsat.model.result import Result, Verification, in_steps
from shopsat.model.stated_features import step_of
from shopsat.solvers.supervision import deadline_after, supervise
from shopsat.support.errors import InputError, Notify, unknown
from shopsat.support.files import PathLike, check_writable, writing
from shopsat.support.numbers import Exact, Time, exact, in_units, stands_for, written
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
    bound: Time | Fraction | None = None if result.status == "infeasible" else result.lower_bound or 0
    optimal = False
    if result.schedule:
        violations = faults or check(instance, result).violations
        value = (
            None
            if violations
            else Fraction(values_of(instance, terms_of(instance, runs_in(instance, result.schedule)))[0])
        )
        early = _judge_schedule(result, violations, value, in_steps(step_of(instance)))
        if early is not None and not (early and proves_bound):
            return early
        if optimal := early is None and bound is not None:
            bound = value
    elif result.status == "unknown" and (not proves_bound or result.lower_bound is None):
        return Verification("undecided", None, "The result has no schedule and makes no claim.")

    _require_claimed_grid(instance, result)
    claim = Claim(instance, result, bound, optimal, threads or cores())
    formula = (
        ByFormula(claim, route, integers or "order", max_clauses)
        if with_formula or (max_clauses != MAX_CLAUSES and certificate is None)
        else None
    )
    if certificate is None and (argument := arithmetic.refute(instance, claim.run.shop, claim.limit)):
        text = "".join(f"{line}\n" for line in (f"{claim.sentence}.", argument.summary, *argument.details))
        _leave(folder, {"arithmetic.txt": [text.encode()]})
        return Verification("confirmed", "arithmetic", f"{claim.sentence}. {argument.summary}")
    if formula is None:
        return by_certificate(claim, result, certificate, deadline, on_progress or (lambda line: None))
    supervise(formula.work, claim.run.stop, deadline)
    verification = formula.verification
    _leave(folder, formula.evidence if verification else {})
    return verification


def _leave(folder: Path | None, evidence: dict[str, Iterable[bytes]]) -> None:
    if folder is not None:
        for name, pieces in evidence.items():
            with writing(folder / name) as stream:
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


def _judge_schedule(result: Result, violations: tuple[str, ...], value: Exact | None, grid: str) -> Verification | None:
    """What the schedule settles by itself."""
    if value is None:
        broken = Verification("refuted", "checker", f"The schedule or its value is wrong{grid}.", violations)
        return None if result.status == "infeasible" else broken
    if result.status == "infeasible":
        return Verification(
            "refuted", "checker", f"The result says infeasible, but its own schedule is valid{grid}.", (), result
        )
    bound = result.lower_bound
    if bound is not None and stands_for(bound, value):
        return None
    if bound is not None and exact(bound) > value:
        above = f"The lower bound {written(bound)} is above its own schedule's {written(value)}{grid}."
        return Verification("refuted", "checker", above)
    if result.status == "optimal":
        return None
    rest = "It is not claimed to be optimal" + "; its lower bound is not checked" * (bound is not None)
    return Verification("confirmed", "checker", f"The schedule is valid{grid}, with value {written(value)}. {rest}.")
