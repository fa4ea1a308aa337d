"""A copy of what a model says. Only this file reads a model, and it refuses every field that it does not copy."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from shopsat.instances.pyjobshop.names import label_of, name_of
from shopsat.instances.pyjobshop.objects import KNOWN_VERSION, kind_of, require_only, whole
from shopsat.model.instance import check_size
from shopsat.support.errors import InputError

NEVER = 2**42
"""PyJobShop's `MAX_VALUE`, which stands for no limit."""

WEIGHTS = {
    "weight_makespan": "makespan",
    "weight_total_flow_time": "flow-time",
    "weight_total_tardiness": "tardiness",
    "weight_tardy_jobs": "late-jobs",
    "weight_max_tardiness": "max-tardiness",
}
"""The fields of an objective, each with our term."""

_RESOURCES = {
    "Machine": ("name", "breaks"),
    "Renewable": ("name", "breaks", "capacity"),
    "Consumable": ("name", "breaks", "capacity"),
}
_WINDOW = ("earliest_start", "latest_start", "earliest_end", "latest_end")
_TIMINGS = tuple(f"{a}_{how}_{b}" for how in ("before", "at") for a in ("end", "start") for b in ("start", "end"))

Setups = dict[tuple[int, int, int], int]  # by machine, task before and task after


class Resource(NamedTuple):
    label: str
    name: str
    kind: str
    capacity: int
    breaks: list[tuple[int, int]]


class Mode(NamedTuple):
    number: int
    task: int
    duration: int
    demands: dict[int, int]  # by resource; 1 of a machine


class Task(NamedTuple):
    label: str
    name: str
    job: int | None
    allow_breaks: bool
    allow_idle: bool
    modes: list[Mode]  # without those that demand more than there is
    earliest_start: int
    latest_start: int
    earliest_end: int
    latest_end: int


class Job(NamedTuple):
    label: str
    name: str
    weight: int
    release: int
    deadline: int
    due: int | None


class Timing(NamedTuple):
    """A point of the `first` task, plus the `delay`, is no later than a point of the `second`."""

    constraint: str
    first: int
    from_end: bool
    delay: int
    second: int
    to_end: bool


class SameSequence(NamedTuple):
    machines: tuple[int, int]
    tasks: tuple[list[int], list[int]]  # those at the same place correspond


class Problem(NamedTuple):
    jobs: list[Job]
    resources: list[Resource]
    tasks: list[Task]
    timings: list[Timing]
    setups: Setups
    same_sequences: list[SameSequence]
    weights: dict[str, int]  # those of the objective that are not 0
    blocking: Mapping[int, int] = {}  # the tasks that keep their machine, each with the one whose start frees it


def problem_in(model: Any) -> Problem:
    data = _validated(model)
    check_size(len(data.tasks), len(data.modes))
    require_only(data, ("jobs", "resources", "tasks", "modes", "constraints", "objective"), "it")
    require_only(data.constraints, (*_TIMINGS, "setup_times", "same_sequence"), "it")
    require_only(data.objective, tuple(WEIGHTS), "its objective")
    jobs = [_job(job, number) for number, job in enumerate(data.jobs)]
    resources = [_resource(resource, number) for number, resource in enumerate(data.resources)]
    listed = {task for job in data.jobs for task in job.tasks}
    tasks = [_task(task, number, number in listed) for number, task in enumerate(data.tasks)]
    if not tasks:
        raise InputError("it has no tasks")
    for number, given in enumerate(data.modes):
        mode = _mode(given, number, resources)
        if _is_possible(mode, resources):
            tasks[mode.task].modes.append(mode)
    return Problem(
        jobs,
        resources,
        tasks,
        [
            timing
            for kind in _TIMINGS
            for each in getattr(data.constraints, kind)
            for timing in _timings(each, kind, tasks)
        ],
        dict(map(_setup, data.constraints.setup_times)),
        [_same_sequence(each, data.modes) for each in data.constraints.same_sequence],
        {name: weight for name in WEIGHTS if (weight := whole(getattr(data.objective, name), name))},
    )


def _validated(model: Any) -> Any:
    """Making a `ProblemData` has PyJobShop check it. One that was given may have been changed since."""
    if (kind := kind_of(model)) not in ("Model", "ProblemData"):
        raise InputError(f"expected a Model or a ProblemData, found a {kind}")
    try:
        return model.data() if kind == "Model" else replace(model)
    except (TypeError, ValueError) as error:
        raise InputError(f"it is no valid model of PyJobShop {KNOWN_VERSION}: {error}") from None


def _job(job: Any, number: int) -> Job:
    label = label_of(job, "job", number)
    require_only(job, ("name", "tasks", "weight", "release_date", "deadline", "due_date"), label)
    weight, release, deadline = _numbers(job, ("weight", "release_date", "deadline"), label)
    due = None if job.due_date is None else whole(job.due_date, f"the due_date of {label}")
    return Job(label, name_of(job, "job", number), weight, release, deadline, due)


def _resource(resource: Any, number: int) -> Resource:
    kind = kind_of(resource) or type(resource).__name__
    label = label_of(resource, "resource", number)
    if kind not in _RESOURCES:
        raise InputError(f"{label} is of the kind {kind}, which shopsat cannot state")
    require_only(resource, _RESOURCES[kind], label)
    capacity = 1 if kind == "Machine" else whole(resource.capacity, f"the capacity of {label}")
    what = f"a time in the breaks of {label}"
    breaks = [(whole(start, what), whole(end, what)) for start, end in resource.breaks]
    return Resource(label, name_of(resource, kind.lower(), number), kind, capacity, breaks)


def _task(task: Any, number: int, is_listed: bool) -> Task:
    label = label_of(task, "task", number)
    require_only(task, ("name", "job", "allow_breaks", "allow_idle", *_WINDOW), label)
    if task.job is not None and not is_listed:
        raise InputError(f"{label} has job={task.job}, but is not among that job's tasks; add it there")
    window = _numbers(task, _WINDOW, label)
    allows = bool(task.allow_breaks), bool(task.allow_idle)
    return Task(label, name_of(task, "task", number), task.job, *allows, [], *window)


def _mode(mode: Any, number: int, resources: list[Resource]) -> Mode:
    label = label_of(mode, "mode", number)
    require_only(mode, ("name", "task", "resources", "duration", "demands"), label)
    demands = {}
    for used, demand in zip(mode.resources, mode.demands, strict=True):
        is_machine = resources[used].kind == "Machine"
        if is_machine and demand:
            raise InputError(f"{label} has demands on {resources[used].label}, which is a machine; leave them out")
        demands[int(used)] = 1 if is_machine else whole(demand, f"a demand of {label}")
    return Mode(number, mode.task, whole(mode.duration, f"the duration of {label}"), demands)


def _is_possible(mode: Mode, resources: list[Resource]) -> bool:
    """At duration 0, PyJobShop's checks call too great a demand infeasible, but its CP-SAT model allows it."""
    short = [resources[used] for used, demand in mode.demands.items() if demand > resources[used].capacity]
    if short and not mode.duration:
        raise InputError(f"mode {mode.number} has duration 0, and demands more than {short[0].label} has; remove it")
    return not short


def _timings(constraint: Any, kind: str, tasks: list[Task]) -> list[Timing]:
    """An equation is two of them."""
    require_only(constraint, ("task1", "task2", "delay"), kind)
    first, second, delay = _numbers(constraint, ("task1", "task2", "delay"), kind)
    if not (0 <= first < len(tasks) and 0 <= second < len(tasks)):
        raise InputError(f"{kind} joins the tasks {first} and {second}, but they count from 0 to {len(tasks) - 1}")
    label = f"{kind} from {tasks[first].label} to {tasks[second].label}"
    leaves, how, reaches = kind.split("_")
    forward = Timing(label, first, leaves == "end", delay, second, reaches == "end")
    backward = Timing(label, second, forward.to_end, -delay, first, forward.from_end)
    return [forward, backward] if how == "at" else [forward]


def _setup(setup: Any) -> tuple[tuple[int, int, int], int]:
    require_only(setup, ("machine", "task1", "task2", "duration"), "setup_times")
    return (setup.machine, setup.task1, setup.task2), whole(setup.duration, "a duration in setup_times")


def _same_sequence(constraint: Any, modes: list[Any]) -> SameSequence:
    require_only(constraint, ("machine1", "machine2", "tasks1", "tasks2"), "same_sequence")

    def tasks(machine: int, given: list[int] | None) -> list[int]:
        return sorted(mode.task for mode in modes if machine in mode.resources) if given is None else list(given)

    first, second = constraint.machine1, constraint.machine2
    return SameSequence((first, second), (tasks(first, constraint.tasks1), tasks(second, constraint.tasks2)))


def _numbers(thing: Any, names: tuple[str, ...], label: str) -> list[int]:
    return [whole(getattr(thing, name), f"the {name} of {label}") for name in names]
