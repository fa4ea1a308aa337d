"""A plan as the shop of today sees it. It may have been made for an earlier state of the shop, and on another clock."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from shopsat.model.checker.measures import MEASURES, terms_of
from shopsat.model.checker.runs import run_of
from shopsat.model.checker.verdict import runs_in
from shopsat.model.checker.working_time import WorkingTimes
from shopsat.model.clock import Clock
from shopsat.model.instance import Instance
from shopsat.model.old_plan import paired, rows_on
from shopsat.model.operation import choice_on
from shopsat.model.result import Result, ScheduledOperation
from shopsat.model.terms import TERMS
from shopsat.support.numbers import Exact, as_decimal, exact

_OF_COMPLETIONS = ("tardiness", "late-jobs", "max-tardiness", "earliness")


class Entry(NamedTuple):
    """A row, on the shop's clock."""

    job: str
    operation: int
    id: str | None
    machine: str | None
    start: Exact
    end: Exact | None
    crew: Mapping[str, Sequence[str]]


class Outline(NamedTuple):
    entries: dict[tuple[int, int], Entry]  # by the job and the position in the shop
    gone: list[Entry]  # of operations that the shop does not have
    completions: dict[str, Exact]  # by the job's name
    terms: dict[str, Exact]


def outline_of(instance: Instance, result: Result) -> Outline:
    working = WorkingTimes(instance.breaks)

    def entry(row: ScheduledOperation, job: str) -> Entry:
        end = None if row.end is None else exact(row.end)
        return Entry(job, row.operation, row.id, row.machine, exact(row.start), end, row.crew)

    pairing, entries = paired(instance, rows_on(instance.clock, result)), {}
    is_whole = not pairing.gone and len(pairing.rows) == sum(len(job.operations) for job in instance.jobs)
    for (index, position), row in pairing.rows.items():
        job = instance.jobs[index]
        own = entry(row, job.name)._replace(operation=position, id=job.operations[position].id or row.id)
        if choice_on(job.operations[position], row.machine) and own.start >= 0:
            run = run_of(job, position, own.start, row.machine, working, row.crew)
            own = own._replace(machine=row.machine or run.machine, end=run.end if own.end is None else own.end)
            is_whole &= (own.machine, own.end) == (run.machine, run.end)
        else:
            is_whole = False
        entries[index, position] = own
    gone = [entry(row, row.job_name or str(row.job)) for row in pairing.gone]
    completions: dict[str, Exact] = {}
    for each in (*entries.values(), *gone):
        if each.end is not None:
            completions[each.job] = max(each.end, completions.get(each.job, each.end))
    terms = _stated_terms(instance.clock, result)
    terms = terms | _true_terms(instance, entries) if is_whole else _rough_terms(instance, completions) | terms
    terms["makespan"] = max(completions.values(), default=0)
    return Outline(entries, gone, completions, terms)


def _stated_terms(clock: Clock, result: Result) -> dict[str, Exact]:
    """In the shop's unit. The makespan would depend on the origin too, and the rows give that."""
    unit = Clock.of(None, result.unit).unit
    factor = Fraction(unit, clock.unit) if unit and clock.unit else 1
    stated = {name: exact(value) for name, value in result.terms.items() if name in TERMS and name != "makespan"}
    return {name: value * factor if TERMS[name].timed else value for name, value in stated.items()}


def _true_terms(instance: Instance, entries: dict[tuple[int, int], Entry]) -> dict[str, Exact]:
    """For a plan that runs each operation as the shop would."""
    rows = tuple(
        ScheduledOperation(job, position, as_decimal(entry.start), machine=entry.machine, crew=entry.crew)
        for (job, position), entry in entries.items()
    )
    return terms_of(instance, runs_in(instance, rows))


def _rough_terms(instance: Instance, completions: dict[str, Exact]) -> dict[str, Exact]:
    """Those that the completions alone give, of the jobs that the shop still has."""
    ends = [(job, completions[job.name]) for job in instance.jobs if job.name in completions]
    has_dues = any(job.due is not None for job, _ in ends)
    return {name: MEASURES[name](instance, [], ends) for name in _OF_COMPLETIONS if has_dues}
