"""The rules that an instance may have beyond machines and ordered jobs, by the names that messages use."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace

from shopsat.model.instance import Instance, Job, Operation


def lagged(job: Job) -> Iterator[Operation]:
    """The operations whose lags mean something."""
    return iter(job.operations[:-1])


def has_max_lags(job: Job) -> bool:
    return any(operation.max_lag is not None for operation in lagged(job))


_TESTS: dict[str, Callable[[Instance], bool]] = {
    "free routes": lambda instance: instance.problem == "open-shop",
    "flow-time objective": lambda instance: instance.objective == "flow-time",
    "releases": lambda instance: any(job.release for job in instance.jobs),
    "deadlines": lambda instance: any(job.deadline is not None for job in instance.jobs),
    "minimum lags": lambda instance: any(operation.min_lag for job in instance.jobs for operation in lagged(job)),
    "maximum lags": lambda instance: any(map(has_max_lags, instance.jobs)),
    "setup times": lambda instance: any(setup.time for setup in instance.setups),
    "operators": lambda instance: instance.operators is not None,
}
RULES = tuple(_TESTS)


def rules_of(instance: Instance) -> list[str]:
    return [name for name, test in _TESTS.items() if test(instance)]


def job_without(job: Job, rules: Collection[str]) -> Job:
    operations = job.operations
    if "maximum lags" in rules:
        operations = [
            operation if operation.max_lag is None else replace(operation, max_lag=None) for operation in operations
        ]
    if "minimum lags" in rules:
        operations = [replace(operation, min_lag=0) for operation in operations]
    release, deadline = 0 if "releases" in rules else job.release, None if "deadlines" in rules else job.deadline
    return replace(job, operations=operations, release=release, deadline=deadline)


def without(instance: Instance, rules: Collection[str]) -> Instance:
    return replace(
        instance,
        jobs=[job_without(job, rules) for job in instance.jobs],
        problem="job-shop" if "free routes" in rules else instance.problem,
        objective="makespan" if "flow-time objective" in rules else instance.objective,
        setups=() if "setup times" in rules else instance.setups,
        operators=None if "operators" in rules else instance.operators,
    )
