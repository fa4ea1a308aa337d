"""The variants of an instance that flags ask for: another problem or objective, operators, maximum lags."""

from dataclasses import replace
from fractions import Fraction
from math import floor

from shopsat.model.instance import PROBLEMS, Instance, Job, times_of
from shopsat.model.objectives import ObjectiveName
from shopsat.model.operation import choices_of, quickest
from shopsat.support.errors import InputError, shown, unknown
from shopsat.support.numbers import Number, as_decimal, as_time, decimal_places, exact

PROBLEM_NAMES = (*PROBLEMS, "flow-shop")


def varied(
    instance: Instance,
    problem: str | None = None,
    objective: ObjectiveName | None = None,
    operators: int | None = None,
    no_wait: bool = False,
    max_lag_factor: Number | None = None,
) -> Instance:
    """What is None stays as the instance has it."""
    if no_wait and max_lag_factor:
        raise InputError("--no-wait is --max-lag-factor 0; give only one of them")
    if problem is not None:
        instance = _as_problem(instance, problem)
    if no_wait or max_lag_factor is not None:
        instance = _with_max_lags(instance, max_lag_factor or 0)
    operators = instance.operators if operators is None else operators
    return replace(instance, objective=objective or instance.objective, operators=operators)


def require_equal_routes(instance: Instance) -> None:
    if job := _first_with_another_route(instance):
        raise InputError(
            f"not a flow shop: jobs {shown(instance.jobs[0].name)} and {shown(job.name)} have different routes; "
            "take it as a job shop"
        )


def orders_can_differ(instance: Instance) -> bool:
    """Whether it is a flow shop in which it could pay to let one job overtake another."""
    is_flow_shop = instance.problem == "job-shop" and _first_with_another_route(instance) is None
    is_flow_shop &= not any(operation.choices for operation in instance.jobs[0].operations)
    return is_flow_shop and len(instance.jobs) > 1 and len(instance.machines) > 2


def _first_with_another_route(instance: Instance) -> Job | None:
    def route(job: Job) -> list[set[str]]:
        return [{choice.machine for choice in choices_of(operation)} for operation in job.operations]

    first = route(instance.jobs[0])
    return next((job for job in instance.jobs if route(job) != first), None)


def _as_problem(instance: Instance, problem: str) -> Instance:
    """The same jobs under another problem. A flow shop is a job shop whose routes are all equal."""
    if problem not in PROBLEM_NAMES:
        raise unknown("problem", problem, PROBLEM_NAMES)
    if problem == "flow-shop":
        require_equal_routes(instance)
    return replace(instance, problem="open-shop" if problem == "open-shop" else "job-shop")


def _with_max_lags(instance: Instance, factor: Number) -> Instance:
    """Replace each job's maximum lags by `factor` times its mean duration, but by no less than the minimum lag.

    The product is rounded down to the last decimal place that the instance's times use.
    """
    if instance.problem == "open-shop":
        raise InputError("an open shop has no time lags; leave out --no-wait and --max-lag-factor")
    exact_factor = exact(as_time(factor, "max-lag-factor"))
    step = Fraction(1, 10 ** max(map(decimal_places, set(times_of(instance)))))

    def limited(job: Job) -> Job:
        mean = Fraction(sum(exact(quickest(op).duration) for op in job.operations), len(job.operations))
        lag = as_decimal(floor(exact_factor * mean / step) * step)
        inner = [replace(op, max_lag=max(lag, op.min_lag)) for op in job.operations[:-1]]
        return replace(job, operations=[*inner, job.operations[-1]])

    return replace(instance, jobs=[limited(job) for job in instance.jobs])
