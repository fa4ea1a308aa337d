"""From PyJobShop's result to ours, for the instance that its model was read as."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf
from numbers import Real
from typing import Any

from shopsat.instances.pyjobshop.objects import kind_of, require_only
from shopsat.model.checker.verdict import runs_in
from shopsat.model.fields import NO_PEOPLE, People
from shopsat.model.instance import Instance
from shopsat.model.provenance import ModelKey, TaskKey
from shopsat.model.result import Result, Rows, ScheduledOperation, Status
from shopsat.support.errors import InputError, unknown
from shopsat.support.numbers import Time, as_decimal, as_number, exact, written

_STATUSES: dict[str, Status] = {
    "OPTIMAL": "optimal",
    "FEASIBLE": "feasible",
    "INFEASIBLE": "infeasible",
    "TIME_LIMIT": "unknown",
    "UNKNOWN": "unknown",
}
_TASK_FIELDS = ("mode", "resources", "start", "end", "idle", "breaks", "present")
_ROUNDING = 1e-6  # every objective is whole, but comes as a float


def result_of(instance: Instance, given: Any) -> tuple[Result, tuple[str, ...]]:
    """With a sentence for each thing that it says wrongly, and that our result has no place for."""
    if (kind := kind_of(given)) not in ("Result", "Solution"):
        raise InputError(f"expected a Result or a Solution, found a {kind}")
    key = _key(instance)
    tasks = given.tasks if kind == "Solution" else given.best.tasks
    claims = Result(status="feasible" if tasks else "unknown") if kind == "Solution" else _claims(given)
    if not tasks:
        if claims.status != "infeasible" and (claims.status != "unknown" or claims.value is not None):
            raise InputError(f"it has the status {given.status.name} and the objective {given.objective}, but no tasks")
        return replace(claims, objective=key.objective, value=None), ()
    if len(tasks) != len(key.tasks):
        raise InputError(f"it has {len(tasks):,} tasks, but the model has {len(key.tasks):,}; is it for another model?")
    rows = tuple(_row(instance, task, known) for task, known in zip(tasks, key.tasks, strict=True))
    rows = tuple(_with_idle_ends(instance, rows))
    faults = [fault for task, known in zip(tasks, key.tasks, strict=True) for fault in _mode_faults(task, known)]
    faults = faults or list(_time_faults(instance, key, tasks, rows))
    if kind == "Result" and claims.value is None:
        faults.append(f"the result has a schedule, but says that its objective is {given.objective}")
    schedule = sorted((*rows, *_marker_rows(instance, key, rows)), key=lambda row: (row.job, row.operation))
    return replace(claims, objective=key.objective, schedule=tuple(schedule)), tuple(faults)


def _key(instance: Instance) -> ModelKey:
    key = instance.provenance.model
    if key is None or key.jobs != tuple((job.name, len(job.operations)) for job in instance.jobs):
        fault = "was not read from a PyJobShop model" if key is None else "has other jobs than when it was read"
        raise InputError(f"its tasks cannot be found, since the instance {fault}; pass shopsat.read(model)")
    return key


def _claims(result: Any) -> Result:
    """A bound of 0 says nothing, and is what PyJobShop gives when it has none."""
    if (status := getattr(result.status, "name", result.status)) not in _STATUSES:
        raise unknown("status", status, _STATUSES)
    value = None if result.objective == inf else _number(result.objective, "objective")
    has_bound = status != "INFEASIBLE" and result.lower_bound not in (0, -inf)
    bound = _number(result.lower_bound, "lower_bound") if has_bound else None
    return Result(status=_STATUSES[status], value=value, lower_bound=bound, engine="PyJobShop")


def _number(value: object, what: str) -> Time:
    if isinstance(value, Real) and min(part := float(value) % 1, 1 - part) < _ROUNDING:
        value = round(value)
    return as_number(value, what)


def _row(instance: Instance, task: Any, known: TaskKey) -> ScheduledOperation:
    require_only(task, _TASK_FIELDS, known.label)
    start, end = (as_number(getattr(task, point), f"the {point} of {known.label}") for point in ("start", "end"))
    mode, name = known.modes.get(task.mode), instance.jobs[known.job].name
    machine, crew = (mode.machine, People(mode.crew)) if mode else (None, NO_PEOPLE)
    return ScheduledOperation(known.job, known.position, start, end, name, machine, crew=crew)


def _with_idle_ends(instance: Instance, rows: Rows) -> Iterator[ScheduledOperation]:
    """The end of a task that may be idle is the start of the next operation, which may stand for no task."""
    places = {(row.job, row.operation) for row in rows}
    for row in rows:
        operations, following = instance.jobs[row.job].operations, row.operation + 1
        yield replace(row, end=None) if operations[row.operation].blocking else row
        if operations[row.operation].blocking and (row.job, following) not in places:
            machine = operations[following].machine
            yield ScheduledOperation(row.job, following, row.end or 0, row.end, row.job_name, machine)


def _mode_faults(task: Any, known: TaskKey) -> Iterator[str]:
    if not task.present:
        yield f"{known.label} is absent, but is not optional"
    elif task.mode not in known.modes:
        yield f"{known.label} cannot run in mode {task.mode}; its modes are {', '.join(map(str, known.modes))}"
    elif sorted(task.resources) != (resources := sorted(known.modes[task.mode].resources)):
        yield f"{known.label} has the resources {list(task.resources)}, but its mode {task.mode} has {resources}"


def _time_faults(instance: Instance, key: ModelKey, tasks: list[Any], rows: Rows) -> Iterator[str]:
    """The checker works out each end for itself, and would not notice that the result has another."""
    runs = runs_in(instance, rows)
    for task, known in zip(tasks, key.tasks, strict=True):
        run = runs[known.job][known.position]
        rest, idle = run.end - run.start - run.duration, run.leaves - run.end
        if exact(as_number(task.end, "end")) != run.leaves:
            yield f"{known.label} starts at {task.start} and so ends at {written(run.leaves)}, not at {task.end}"
        elif task.idle != idle or task.breaks != rest:
            yield (
                f"{known.label} has idle={written(idle)} and breaks={written(rest)}, "
                f"but the result says idle={task.idle} and breaks={task.breaks}"
            )


def _marker_rows(instance: Instance, key: ModelKey, rows: Rows) -> Iterator[ScheduledOperation]:
    """Each is as early as it can be."""
    ends = [exact(0)] * len(instance.jobs)
    for row in rows:
        ends[row.job] = max(ends[row.job], exact(row.end or 0))
    for marker in key.markers:
        job, ready = instance.jobs[marker.job], max(ends[part] for part in marker.parts)
        for position, delay in enumerate(marker.delays):
            time = as_decimal(ready + delay)
            yield ScheduledOperation(marker.job, position, time, time, job.name, job.operations[position].machine)
