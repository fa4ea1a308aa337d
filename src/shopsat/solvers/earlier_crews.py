"""Gives operations the crews that they had in the earlier plan, wherever that changes no time.

No term counts a change of crew, so a search swaps people freely. The floor would rather that it did not.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from shopsat.model.breaks import by_resource
from shopsat.model.checker.people import Away, crew_faults
from shopsat.model.checker.runs import Run, run_of
from shopsat.model.checker.working_time import WorkingTimes
from shopsat.model.fields import People
from shopsat.model.instance import Instance
from shopsat.model.openings import Spare, first_opening
from shopsat.model.operation import Operation
from shopsat.model.result import Result, Rows, ScheduledOperation
from shopsat.model.rosters import Crew
from shopsat.model.rows import matched
from shopsat.support.numbers import exact


def with_earlier_crews(instance: Instance, rows: Rows, earlier: Result) -> Rows:
    old = matched(instance, earlier.schedule)
    crews = {at: was.crew for at, row in enumerate(rows) if (was := old.get((row.job, row.operation))) and was.crew}
    restored = _restored(instance, rows, crews) if crews else {}

    def changed(at: int, row: ScheduledOperation) -> ScheduledOperation:
        operation = instance.jobs[row.job].operations[row.operation]
        crew = {**restored.get(at, row.crew), **(_by_name(operation, crews[at]) if row.end != row.start else {})}
        return replace(row, crew=People(crew, "crew")) if crew else row

    return tuple(changed(at, row) if at in crews else row for at, row in enumerate(rows))


def _by_name(operation: Operation, crew: Crew) -> Crew:
    """Work that keeps its crew needs those people by name. Its row still says in which skill each serves."""
    needs = operation.needs
    named = {skill: [*filter(needs.get, people)] for skill, people in crew.items() if not needs.get(skill)}
    return {skill: people for skill, people in named.items() if people}


def _restored(instance: Instance, rows: Rows, crews: dict[int, Crew]) -> dict[int, Crew]:
    """By row. All go back at once, since two may have swapped. Those that then meet on a person stay as they are."""
    working = WorkingTimes(instance.breaks)
    away = {name: Away(own) for name, own in by_resource(instance.breaks, partial=True).items()}

    def run_with(row: ScheduledOperation, crew: Crew) -> Run:
        return run_of(instance.jobs[row.job], row.operation, exact(row.start), row.machine, working, crew)

    def is_as_good(run: Run, found: Run) -> bool:
        if any(crew_faults(instance, run.operation, run.crew)) or run.stretches() != found.stretches():
            return False
        spares = [Spare(0, away[person]) for people in run.crew.values() for person in people if person in away]
        span = first_opening(run.working, run.start, run.duration, run.operation.pausable, spares)
        return span == (found.start, found.end)

    found = {at: run_with(row, row.crew) for at, row in enumerate(rows)}
    wished = {
        at: run
        for at, crew in crews.items()
        if rows[at].crew and rows[at].crew != crew and is_as_good(run := run_with(rows[at], crew), found[at])
    }
    people = set(instance.people)
    while meeting := set(_meeting(found | wished, people)) & wished.keys():
        wished = {at: run for at, run in wished.items() if at not in meeting}
    return {at: {skill: run.crew[skill] for skill in rows[at].crew} for at, run in wished.items()}


def _meeting(runs: dict[int, Run], people: set[str]) -> Iterator[int]:
    busy: dict[str, list[int]] = defaultdict(list)
    for at in sorted(runs, key=lambda at: runs[at].start):
        for person in people.intersection(runs[at].holds):
            busy[person] = [other for other in busy[person] if runs[other].end > runs[at].start] + [at]
            yield from busy[person] if len(busy[person]) > 1 else ()
