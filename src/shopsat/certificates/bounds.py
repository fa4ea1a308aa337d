"""What a result claims of each rank of the objective."""

from fractions import Fraction
from typing import NamedTuple

from shopsat.model.checker.measures import terms_of, values_of
from shopsat.model.checker.verdict import runs_in
from shopsat.model.instance import Instance
from shopsat.model.objective import parse_objective
from shopsat.model.result import Result, in_steps
from shopsat.model.stated_features import step_of
from shopsat.support.errors import InputError
from shopsat.support.numbers import Exact, Time, exact, stands_for, written


class Bound(NamedTuple):
    """No schedule has less in a rank, and at most `earlier` in those before it. With None, there is no schedule."""

    value: Time | Fraction | None
    earlier: tuple[Exact, ...] = ()
    is_met: bool = False  # by the result's schedule


def bounds_of(instance: Instance, result: Result) -> list[Bound]:
    """For the first rank, and each later one of which it claims something. Its schedule, if any, must be valid.

    Raises InputError for a result that contradicts itself.
    """
    if result.status == "infeasible":
        return [Bound(None)]
    first, *later = result.lower_bounds or [None]
    if None not in (first, result.lower_bound) and first != result.lower_bound:
        raise InputError("the result's lower_bounds do not begin with its lower_bound")
    stated = [first or result.lower_bound or 0, *(bound or 0 for bound in later)]
    if not result.schedule:
        if any(bound > 0 for bound in stated[1:]):
            raise InputError("the result bounds a later rank, but has no schedule")
        return [Bound(stated[0])]
    values = values_of(instance, terms_of(instance, runs_in(instance, result.schedule)))
    if result.lower_bounds is not None and len(stated) != len(values):
        raise InputError(f"the result has {len(stated)} lower bounds, but the objective has {len(values)} ranks")
    bounds: list[Bound] = []
    for rank, (value, bound) in enumerate(zip(values, [*stated, *[0] * len(values)], strict=False)):
        is_met = stands_for(bound, value)
        if exact(bound) > value and not is_met:
            raise InputError(f"the lower bound {written(bound)} is above its own schedule's {written(value)}")
        is_met |= result.status == "optimal"
        if not all(each.is_met for each in bounds):
            if bound > 0:
                raise InputError(f"the result bounds rank {rank + 1}, though it leaves an earlier one open")
            continue
        bounds.append(Bound(Fraction(value) if is_met else bound, tuple(values[:rank]), is_met))
    return bounds


def needs_proof(bound: Bound) -> bool:
    """No term is below 0. The first rank has a proof all the same."""
    return not bound.earlier or (bound.value or 0) > 0


def sentence_of(instance: Instance, bound: Bound) -> str:
    """Without its full stop."""
    label, grid = parse_objective(instance.objective).ranks[len(bound.earlier)].label, in_steps(step_of(instance))
    if bound.value is None:
        return f"No schedule exists{grid}"
    if bound.is_met:
        return f"{'Under that, the' if bound.earlier else 'The'} {label} {written(bound.value)} is optimal{grid}"
    return f"{'Under that, no' if bound.earlier else 'No'} schedule{grid} has a {label} below {written(bound.value)}"
