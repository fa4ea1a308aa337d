"""How two plans of one shop differ."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from shopsat.analysis.outline import Entry, Outline
from shopsat.model.fields import NO_PEOPLE
from shopsat.model.floor import DONE, Report
from shopsat.model.instance import Instance
from shopsat.model.operation import Operation
from shopsat.model.terms import TERMS
from shopsat.support.numbers import Exact, Time, as_decimal


@dataclass(frozen=True, slots=True, kw_only=True)
class Move:
    """An operation in two plans. A plan that lacks it has None for its machine and its start, and no crew."""

    job: str
    operation: int
    id: str | None
    old_machine: str | None
    new_machine: str | None
    old_start: Time | None
    new_start: Time | None
    old_starts_at: datetime | None
    new_starts_at: datetime | None
    old_crew: Mapping[str, Sequence[str]] = field(default=NO_PEOPLE, hash=False)
    new_crew: Mapping[str, Sequence[str]] = field(default=NO_PEOPLE, hash=False)


@dataclass(frozen=True, slots=True)
class Change:
    """Of a term's value, or of a job's completion. A plan that lacks it has None."""

    name: str
    old: Time | None
    new: Time | None


Pair = tuple[Entry | None, Entry | None]


def pairs_of(old: Outline, new: Outline) -> list[Pair]:
    """Each operation that either has: first those of the shop, in its order. The mark of a finished step is none."""
    pairs = [(old.entries.get(key), new.entries.get(key)) for key in sorted(old.entries.keys() | new.entries.keys())]
    before, after = ({(each.job, each.id or each.operation): each for each in plan.gone} for plan in (old, new))
    pairs += [(before.get(key), after.get(key)) for key in before | after]
    return [pair for pair in pairs if not any(each and (each.id or "").endswith(DONE) for each in pair)]


def under_way(instance: Instance) -> set[tuple[str, int]]:
    """The job and the position of each operation that has begun. Its start is a fact, and no choice of a plan."""
    reports = instance.provenance.floor.reports if instance.provenance.floor else {}

    return {
        (job.name, position)
        for job in instance.jobs
        for position, operation in enumerate(job.operations)
        if _is_running(reports.get((job.name, operation.id or position))) or _is_past(instance, operation)
    }


def _is_running(report: Report | None) -> bool:
    return report is not None and report.state == "running"


def _is_past(instance: Instance, operation: Operation) -> bool:
    start = None if operation.planned else operation.start
    return start is not None and instance.now > 0 and start <= instance.now


def has_moved(old: Entry, new: Entry, tolerance: Exact) -> bool:
    is_elsewhere = old.machine != new.machine and None not in (old.machine, new.machine)
    return is_elsewhere or not -tolerance <= new.start - old.start <= tolerance


def has_other_crew(old: Entry, new: Entry) -> bool:
    """The order of names means nothing. A plan that names no crew has none to compare."""
    before, after = ({(skill, name) for skill, names in each.crew.items() for name in names} for each in (old, new))
    return bool(before and after) and before != after


def move_of(instance: Instance, old: Entry | None, new: Entry | None) -> Move:
    either, date_at = new or old, instance.clock.date_at
    assert either is not None
    return Move(
        job=either.job,
        operation=either.operation,
        id=either.id,
        old_machine=old.machine if old else None,
        new_machine=new.machine if new else None,
        old_start=as_decimal(old.start) if old else None,
        new_start=as_decimal(new.start) if new else None,
        old_starts_at=date_at(old.start) if old else None,
        new_starts_at=date_at(new.start) if new else None,
        old_crew=old.crew if old else NO_PEOPLE,
        new_crew=new.crew if new else NO_PEOPLE,
    )


def term_changes(old: Outline, new: Outline) -> list[Change]:
    """Of every term that either has, changed or not."""
    return [_change(name, old.terms, new.terms) for name in TERMS if name in old.terms or name in new.terms]


def completion_changes(old: Outline, new: Outline) -> list[Change]:
    before, after = old.completions, new.completions
    return [_change(job, before, after) for job in after | before if before.get(job) != after.get(job)]


def _change(name: str, old: dict[str, Exact], new: dict[str, Exact]) -> Change:
    return Change(name, *(as_decimal(each[name]) if name in each else None for each in (old, new)))
