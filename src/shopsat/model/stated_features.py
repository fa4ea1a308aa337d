"""The features that an instance states, and the instance without some of them."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain
from operator import attrgetter
from typing import Any

from shopsat.model.breaks import Break
from shopsat.model.feature import Feature, Features, features, labels
from shopsat.model.instance import Instance, Job, last_place
from shopsat.model.objective import parse_objective
from shopsat.model.operation import Operation, choices_of, quickest
from shopsat.model.term import Term
from shopsat.support.errors import RefusalError
from shopsat.support.numbers import Exact, exact

PLAIN: Features = features("JOB_SHOP MAKESPAN")
"""What an instance has if it says nothing more."""

PASSIVE: Features = features("PAUSABLE STEP DUE_DATES WEIGHTS PLANNED")
"""These mean something only through breaks or an objective, so they alone are no reason to refuse a shop."""


def lagged(job: Job) -> Iterator[Operation]:
    """The operations whose lags mean something."""
    return iter(job.operations[:-1])


def has_max_lags(job: Job) -> bool:
    return any(operation.max_lag is not None for operation in lagged(job))


def _any_has(field: str, instance: Instance) -> bool:
    """Whether some operation does. A large shop is asked this often, so the loop is left to C."""
    return any(map(attrgetter(field), chain.from_iterable(map(attrgetter("operations"), instance.jobs))))


def _any_lagged_has(field: str, instance: Instance) -> bool:
    return _any_has(field, instance) and any(map(attrgetter(field), chain.from_iterable(map(lagged, instance.jobs))))


def _kind_of(rest: Break) -> Feature:
    if rest.resource is None:
        return Feature.BREAKS
    return Feature.ABSENCES if rest.amount is None else Feature.PARTIAL_ABSENCES


_PROBLEMS = {"job-shop": Feature.JOB_SHOP, "open-shop": Feature.OPEN_SHOP, "permutation-flow-shop": Feature.PERMUTATION}
_RULES: dict[Feature, Callable[[Instance], bool]] = {
    Feature.RELEASES: lambda instance: any(job.release for job in instance.jobs),
    Feature.DEADLINES: lambda instance: any(job.deadline is not None for job in instance.jobs),
    Feature.MIN_LAGS: partial(_any_lagged_has, "min_lag"),
    Feature.MAX_LAGS: lambda instance: any(map(has_max_lags, instance.jobs)),
    Feature.SETUPS: lambda instance: any(setup.time for setup in instance.setups),
    Feature.OPERATORS: lambda instance: instance.operators is not None,
    Feature.CHOICES: partial(_any_has, "choices"),
    Feature.ASSEMBLY: lambda instance: any(job.after for job in instance.jobs),
    Feature.POOLS: lambda instance: bool(instance.resources),
    Feature.BREAKS: lambda instance: Feature.BREAKS in map(_kind_of, instance.breaks),
    Feature.PAUSABLE: partial(_any_has, "pausable"),
    Feature.NOW: lambda instance: bool(instance.now),
    Feature.FIXED_STARTS: lambda instance: any(op.start is not None for job in instance.jobs for op in job.operations),
    Feature.SKILLS: lambda instance: bool(instance.skills),
    Feature.ABSENCES: lambda instance: Feature.ABSENCES in map(_kind_of, instance.breaks),
    Feature.PARTIAL_ABSENCES: lambda instance: Feature.PARTIAL_ABSENCES in map(_kind_of, instance.breaks),
    Feature.OPERATION_RELEASES: partial(_any_has, "release"),
    Feature.TRAVEL: lambda instance: bool(instance.travel),
    Feature.OVERLAP: partial(_any_lagged_has, "send_ahead"),
    Feature.BLOCKING: partial(_any_lagged_has, "blocking"),
    Feature.BATCHES: lambda instance: bool(instance.batches),
    Feature.STEP: lambda instance: instance.step is not None and step_of(instance) is not None,
    Feature.DUE_DATES: lambda instance: any(job.due is not None for job in instance.jobs),
    Feature.WEIGHTS: lambda instance: any(job.weight != 1 for job in instance.jobs),
    Feature.PLANNED: partial(_any_has, "planned"),
}

# The fields that lift each feature.
_Lifts = dict[Feature | Term, dict[str, Any]]
_OF_OPERATIONS: _Lifts = {
    Feature.MIN_LAGS: {"min_lag": 0},
    Feature.MAX_LAGS: {"max_lag": None},
    Feature.OPERATION_RELEASES: {"release": 0},
    Feature.OVERLAP: {"send_ahead": None},
    Feature.BLOCKING: {"blocking": False},
    Feature.BATCHES: {"size": 1},
    Feature.POOLS: {"needs": {}},
    Feature.PAUSABLE: {"pausable": False},
    Feature.FIXED_STARTS: {"start": None},
    Feature.PLANNED: {"planned": None},
}
_OF_JOBS: _Lifts = {
    Feature.RELEASES: {"release": 0},
    Feature.DEADLINES: {"deadline": None},
    Feature.ASSEMBLY: {"after": ()},
    Feature.DUE_DATES: {"due": None},
    Feature.WEIGHTS: {"weight": 1},
}
_OF_INSTANCES: _Lifts = {
    Feature.OPEN_SHOP: {"problem": "job-shop"},
    Feature.PERMUTATION: {"problem": "job-shop"},
    **{term: {"objective": "makespan"} for term in features("ANY_OBJECTIVE") - {Feature.WEIGHTS}},
    Feature.SETUPS: {"setups": ()},
    Feature.OPERATORS: {"operators": None},
    Feature.POOLS: {"resources": {}},
    Feature.SKILLS: {"skills": {}},
    Feature.TRAVEL: {"travel": ()},
    Feature.BATCHES: {"batches": {}},
    Feature.NOW: {"now": 0},
    Feature.STEP: {"step": None},
    Feature.PLANNED: {"tolerance": 0},
}


def step_of(instance: Instance) -> Exact | None:
    """What every start must be a multiple of; or None in a shop where a start may be any number.

    A maximum lag, or a term that is not regular, may make a pausable operation end just after a break. Then every
    finer step does better. So may a batch whose members keep different hours, and must end together.
    """
    if not (instance.breaks and _RULES[Feature.PAUSABLE](instance)):
        return None
    is_pulled = _RULES[Feature.MAX_LAGS](instance) or _may_rest_apart(instance)
    if parse_objective(instance.objective).regular and not is_pulled:
        return None
    return last_place(instance) if instance.step is None else exact(instance.step)


def _may_rest_apart(instance: Instance) -> bool:
    """Whether one member of a batch may rest while another works."""
    return bool(instance.batches and _RULES[Feature.ABSENCES](instance)) and any(
        op.pausable and op.needs and any(choice.machine in instance.batches for choice in choices_of(op))
        for job in instance.jobs
        for op in job.operations
    )


def has_rule(instance: Instance, rule: Feature) -> bool:
    return _RULES[rule](instance)


def rules_of(instance: Instance) -> list[Feature]:
    """Those that are neither its problem nor its objective."""
    return [feature for feature, is_stated in _RULES.items() if is_stated(instance)]


def features_of(instance: Instance) -> Features:
    objective = parse_objective(instance.objective)
    shapes = [Feature.SUMS] * any(rank.is_sum for rank in objective.ranks) + [Feature.RANKS] * (
        len(objective.ranks) > 1
    )
    return frozenset((_PROBLEMS[instance.problem], *objective.terms, *shapes, *rules_of(instance)))


def require_support(who: str, supported: Features, present: Features) -> None:
    if missing := present - supported:
        raise RefusalError(f"{who} does not handle {labels(missing)}")


def job_without(job: Job, lifted: Collection[Feature | Term]) -> Job:
    """Without its choices, an operation keeps its quickest machine."""
    changes = _changes(_OF_OPERATIONS, lifted)
    operations = [replace(operation, **changes) for operation in job.operations] if changes else job.operations
    if Feature.CHOICES in lifted:
        operations = [replace(op, choices=[quickest(op)]) if op.choices else op for op in operations]
    return replace(job, operations=operations, **_changes(_OF_JOBS, lifted))


def without(instance: Instance, lifted: Collection[Feature | Term]) -> Instance:
    """Pools and skills are lifted together, and with them their absences."""
    if Feature.POOLS in lifted or Feature.SKILLS in lifted:
        lifted = {*lifted, *features("POOLS SKILLS ABSENCES PARTIAL_ABSENCES")}
    jobs = [job_without(job, lifted) for job in instance.jobs]
    breaks = [each for each in instance.breaks if _kind_of(each) not in lifted]
    return replace(instance, jobs=jobs, breaks=breaks, **_changes(_OF_INSTANCES, lifted))


def _changes(lifts: _Lifts, lifted: Collection[Feature | Term]) -> dict[str, Any]:
    return {field: value for feature in lifted for field, value in lifts.get(feature, {}).items()}
