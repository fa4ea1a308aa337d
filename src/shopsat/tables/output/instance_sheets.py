"""An instance as tables that read back as the same shop."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from shopsat.model.instance import Instance, Job
from shopsat.model.objective import parse_objective
from shopsat.model.operation import choices_of
from shopsat.support.errors import InputError, shown
from shopsat.tables import table_files
from shopsat.tables.candidates import instances_in
from shopsat.tables.guidance import Guidance
from shopsat.tables.role import ID_HEADING, ONE_MACHINE_HEADING
from shopsat.tables.sheet import Cell, Table, table_of
from shopsat.tables.sheets.plan_settings import STEP

_Record = dict[str, Cell]


class _Headings(NamedTuple):
    """Those that depend on the shop."""

    machine: str
    duration: str
    deadline: str
    due: str


def render(instance: Instance, extension: str) -> bytes:
    """The file is read back, since a table takes some names for more than names: "-", "saw/mill", "01" beside "1".

    Where ids or labels would be taken for more than they are, their headings are marked.
    """
    has_text = any(job.labels or any(op.id or op.labels for op in job.operations) for job in instance.jobs)
    for machine_heading, is_marked in product(("machine", ONE_MACHINE_HEADING), (False, True)[: 1 + has_text]):
        content = table_files.render(_tables(instance, machine_heading, is_marked, extension == ".xlsx"), extension)
        if (fault := _difference(instance, content, is_marked)) is None:
            return content
    raise InputError(f"a table would not read back as this shop, because {fault}; rename it, or use JSON")


def _difference(instance: Instance, content: bytes, is_marked: bool) -> str | None:
    try:
        sheets = table_files.sheets_of(content, None, lambda notice: None)
        build, _ = instances_in(sheets, Guidance(), lambda notice: None)[0]
        found = build()
    except InputError as error:
        return f"of this ({str(error).splitlines()[0]})"
    for job, other in zip(instance.jobs, [*found.jobs, *[None] * len(instance.jobs)], strict=False):
        if other is None or _meant(job) != _meant(other):
            return f"a name in job {shown(job.name)} has space around it, is like another, or stands for nothing"
        if not is_marked and _texts(job, job) != _texts(other, job):
            return "of its ids or labels"
    is_same = set(found.setups) == set(instance.setups) and found.breaks == instance.breaks
    return None if is_same and found.resources == instance.resources else "of a name in its setups, breaks or pools"


def _texts(job: Job, written: Job) -> list[object]:
    """Steps that were only numbered for the table do not count."""
    has_ids = any(operation.id for operation in written.operations)
    return [job.labels, *((has_ids and operation.id, operation.labels) for operation in job.operations)]


def _meant(job: Job) -> Job:
    """In a shop that a table can hold, these fields have no effect: it has no batches, and a job's last has no next."""
    if any(op.size != 1 or op.blocking or op.send_ahead for op in job.operations):
        job = replace(job, operations=[replace(op, size=1, blocking=False, send_ahead=None) for op in job.operations])
    return replace(job, after=sorted(job.after)) if len(job.after) > 1 else job


def _tables(instance: Instance, machine_heading: str, is_marked: bool, has_sheets: bool) -> list[Table]:
    unit = f" ({instance.unit})" if instance.unit else ""
    is_dated = parse_objective(instance.objective).dated
    is_hard = is_dated or any(job.deadline == 0 for job in instance.jobs)
    headings = _Headings(
        machine_heading,
        f"duration{unit}",
        "hard deadline" if is_hard else "deadline",
        "due" if is_dated else "soft due",
    )
    records = [record for job in instance.jobs for record in _records(instance, job, headings, is_marked)]
    _add_labels(instance, records, is_marked)
    if any(job.name.startswith(("#", "//")) for job in instance.jobs):  # in front, it would mark a comment
        records = [{"step": None} | record for record in records]
    pools = [_pool_heading(instance, pool) for pool in instance.resources]
    operations = table_of("operations", records, always=pools)
    settings = list(_settings(instance))
    if not has_sheets:
        return [Table(operations.name, [*settings, *operations.rows])]
    setups: list[_Record] = [
        {"machine": each.machine, "from": each.from_family, "to": each.to_family, "time": each.time}
        for each in instance.setups
    ]
    breaks: list[_Record] = [
        {"machine": each.machine, "start": each.start, "end": each.end, "every": each.every} for each in instance.breaks
    ]
    further = [
        table_of("setups", setups, always=("machine", "from")),
        table_of("breaks", breaks),
        Table("settings", [["setting", "value"], *settings]),
    ]
    return [operations, *(table for table in further if len(table.rows) > 1)]


def _add_labels(instance: Instance, records: list[_Record], is_marked: bool) -> None:
    owners = [(job, op) for job in instance.jobs for op in job.operations for _ in choices_of(op)]
    for kind, texts in (("job", [job.labels for job, _ in owners]), ("step", [op.labels for _, op in owners])):
        for name in dict.fromkeys(name for own in texts for name in own):
            heading = f"{kind} label: {name}" if is_marked or name in records[0] else name
            for record, own in zip(records, texts, strict=True):
                record[heading] = own.get(name)


def _settings(instance: Instance) -> Iterator[Sequence[Cell]]:
    problem = None if instance.problem == "job-shop" else instance.problem
    values = {"problem": problem, "operators": instance.operators, "now": instance.now, "origin": instance.origin}
    values[STEP] = instance.step
    return ([name, value] for name, value in values.items() if value)


def _pool_heading(instance: Instance, pool: str) -> str:
    return f"pool {pool} ({instance.resources[pool]})"


def _records(instance: Instance, job: Job, headings: _Headings, is_marked: bool) -> Iterator[_Record]:
    """The choices of an operation are rows of one step."""
    for step, operation in enumerate(job.operations, 1):
        for choice in choices_of(operation):
            yield {
                "job": job.name,
                "step": step if is_marked else operation.id or step,
                ID_HEADING: operation.id if is_marked else None,
                headings.machine: choice.machine,
                headings.duration: choice.duration,
                "release": job.release or None,
                headings.deadline: job.deadline,
                headings.due: job.due,
                "weight": None if job.weight == 1 else job.weight,
                "after": "; ".join(job.after) or None,
                "family": operation.family,
                "min_lag": operation.min_lag or None,
                "max_lag": operation.max_lag,
                "pausable": "yes" if operation.pausable else None,
                "fixed start": operation.start,
                **{_pool_heading(instance, pool): operation.needs.get(pool) for pool in instance.resources},
                "objective": None if instance.objective == "makespan" else instance.objective,
            }
