"""The variants of an instance that flags ask for: another problem or objective, operators, lags, due dates."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from math import floor

from shopsat.model.instance import (
    PROBLEM_NAMES,
    Instance,
    Job,
    as_stored,
    first_with_another_route,
    last_place,
    require_equal_routes,
)
from shopsat.model.objective import parse_objective
from shopsat.model.operation import Operation, quickest
from shopsat.support.errors import InputError, unknown
from shopsat.support.numbers import Exact, Number, as_decimal, as_time, exact


def varied(
    instance: Instance,
    problem: str | None = None,
    objective: str | None = None,
    operators: int | None = None,
    no_wait: bool = False,
    max_lag_factor: Number | None = None,
    due_factor: Number | None = None,
    pausable: bool = False,
    step: Number | None = None,
    blocking: bool = False,
) -> Instance:
    """What is None stays as the instance has it."""
    if no_wait and max_lag_factor:
        raise InputError("--no-wait is --max-lag-factor 0; give only one of them")
    if problem is not None:
        instance = _as_problem(instance, problem)
    if no_wait or max_lag_factor is not None:
        instance = _with_max_lags(instance, max_lag_factor or 0)
    if due_factor is not None:
        instance = _with_due_dates(instance, due_factor)
    if pausable:
        instance = _with_operations(instance, lambda operation: replace(operation, pausable=True))
    if blocking:
        if instance.problem == "open-shop":
            raise InputError("blocking needs a job's order, which an open shop does not have; leave out --blocking")
        instance = _with_operations(instance, lambda operation: replace(operation, blocking=True))
        if reported := instance.provenance.floor:
            provenance = instance.provenance._replace(floor=reported._replace(all_block=True))
            instance = replace(instance, provenance=provenance)
    if objective is not None and parse_objective(objective).dated and all(job.due is None for job in instance.jobs):
        raise InputError(
            f"--objective {objective} needs due dates, and no job has one (a deadline is none); "
            "give jobs a 'due' in JSON, or use --due-factor"
        )
    operators = instance.operators if operators is None else operators
    step = instance.step if step is None else step
    if (objective, operators, step) == (None, instance.operators, instance.step):
        return instance
    return replace(instance, objective=objective or instance.objective, operators=operators, step=step)


def orders_can_differ(instance: Instance) -> bool:
    """Whether it is a flow shop in which it could pay to let one job overtake another."""
    is_flow_shop = instance.problem == "job-shop" and first_with_another_route(instance.jobs) is None
    is_flow_shop &= not any(operation.choices for operation in instance.jobs[0].operations)
    return is_flow_shop and len(instance.jobs) > 1 and len(instance.machines) > 2


def _as_problem(instance: Instance, problem: str) -> Instance:
    """The same jobs under another problem."""
    if problem not in PROBLEM_NAMES:
        raise unknown("problem", problem, PROBLEM_NAMES)
    if problem == "flow-shop":
        require_equal_routes(instance.jobs)
    return replace(instance, problem=as_stored(problem))


def _with_operations(instance: Instance, changed: Callable[[Operation], Operation]) -> Instance:
    return replace(instance, jobs=[replace(job, operations=[*map(changed, job.operations)]) for job in instance.jobs])


def _least_work(job: Job) -> Exact:
    return sum(exact(quickest(operation).duration) for operation in job.operations)


def _with_due_dates(instance: Instance, factor: Number) -> Instance:
    """Each job is due `factor` times its least total duration after its release, rounded down as a lag is."""
    exact_factor, place = exact(as_time(factor, "due-factor")), last_place(instance)

    def dated(job: Job) -> Job:
        return replace(job, due=as_decimal(exact(job.release) + exact_factor * _least_work(job) // place * place))

    return replace(instance, jobs=list(map(dated, instance.jobs)))


def _with_max_lags(instance: Instance, factor: Number) -> Instance:
    """Replace each job's maximum lags by `factor` times its mean duration, but by no less than the minimum lag.

    The product is rounded down to the last decimal place that the instance's times use.
    """
    if instance.problem == "open-shop":
        raise InputError("an open shop has no time lags; leave out --no-wait and --max-lag-factor")
    exact_factor = exact(as_time(factor, "max-lag-factor"))
    place = last_place(instance)

    def limited(job: Job) -> Job:
        mean = Fraction(_least_work(job), len(job.operations))
        lag = as_decimal(floor(exact_factor * mean / place) * place)
        inner = [replace(op, max_lag=max(lag, op.min_lag)) for op in job.operations[:-1]]
        return replace(job, operations=[*inner, job.operations[-1]])

    return replace(instance, jobs=[limited(job) for job in instance.jobs])
