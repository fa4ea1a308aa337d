"""The instance that a reading states, with an account of that reading."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from shopsat.model.breaks import Break
from shopsat.model.clock import UNIT_NAMES, spoken
from shopsat.model.instance import Instance, as_stored
from shopsat.model.provenance import Provenance
from shopsat.support.errors import InputError, located, shown
from shopsat.support.numbers import as_decimal
from shopsat.tables import shifts
from shopsat.tables.column import Column
from shopsat.tables.dates import date_in, moment_in
from shopsat.tables.headings import unit_named
from shopsat.tables.names import key_of
from shopsat.tables.reading import Reading
from shopsat.tables.role import MOMENTS, TIMES, Role
from shopsat.tables.roles.other_columns import objective_of
from shopsat.tables.sheets.plan_settings import STEP
from shopsat.tables.sheets.setup_table import setups_of
from shopsat.tables.times import Times
from shopsat.tables.to_instance.jobs import Jobs
from shopsat.tables.to_instance.operations import Operations

_COUNTS = (Role.QUANTITY, Role.MADE, Role.BASE_QUANTITY, Role.RATE, Role.WEIGHT)


def instance_of(reading: Reading) -> Instance:
    roles, settings = reading.roles, reading.settings.values
    times = _times(reading)
    operations = Operations(reading, times)
    builder = Jobs(reading, times, operations)
    jobs = builder.all()
    machines = {
        name: [name] for own in operations.machines.members.values() for name in own
    } | operations.machines.members
    families = {op.family or job.name for job in jobs for op in job.operations} if reading.setups else ()
    setups = setups_of(reading.setups, times, machines, families, roles.notes.notify)
    breaks = list(_breaks(reading, times, machines))
    for machine in operations.held_machines & ({each.machine for each in breaks} | {each.machine for each in setups}):
        raise InputError(
            f"the machine {shown(machine)} has breaks or setups, and is also held beside another machine, "
            "which a shop cannot state"
        )
    stated: dict[str, Any] = {"objective": name} if (name := objective_of(roles)) else {}
    return Instance(
        jobs,
        problem=as_stored(settings.get("problem", "")),
        operators=int(settings["operators"]) if "operators" in settings else None,
        setups=setups,
        resources=operations.needs.capacities,
        breaks=breaks,
        now=moment_in(settings["now"], "now", times.clock, roles.guidance.dates) if "now" in settings else 0,
        step=moment_in(settings[STEP], STEP, times.clock, None) if STEP in settings else None,
        origin=times.origin if times.unit else None,
        unit=UNIT_NAMES.get(times.unit or 0),
        provenance=_account(reading, times, builder.due_as_deadline)._replace(
            centres=_centres(machines), lists_tasks=roles.lists_tasks, floor=builder.reports.floor()
        ),
        **stated,
    )


def _centres(machines: Mapping[str, Sequence[str]]) -> tuple[tuple[str, tuple[str, ...]], ...]:
    return tuple((name, tuple(own)) for name, own in machines.items() if list(own) != [name])


def _times(reading: Reading) -> Times:
    of, guidance, settings = reading.roles.of, reading.roles.guidance, reading.settings.values
    if guidance.origin is None and "origin" in settings:
        guidance = replace(
            guidance, origin=date_in(settings["origin"], "the start of the plan", guidance.dates, _dates(reading))
        )
    guidance = replace(guidance, unit=guidance.unit or unit_named(settings.get("unit", "")))
    spans = [column for role in TIMES for column in of[role]]
    spans += [column for table in reading.setups for column in table.times]
    spans += [column for table in reading.downtimes for column in table.spans]
    moments = [column for role in MOMENTS for column in of[role]]
    moments += [column for table in reading.downtimes for column in table.moments]
    moments += [column for _, column in reading.machines.free_from]
    counts = [column for role in _COUNTS for column in of[role]]
    if of[Role.RATE] or (of[Role.END] and not any(column.unit for column in spans) and of[Role.END][0].kind == "date"):
        guidance = replace(
            guidance,
            unit=guidance.unit or next((column.unit for column in (*spans, *of[Role.RATE]) if column.unit), 60),
        )
    for column in (*spans, *moments, *counts):
        column.check_values()
    times = Times(spans, moments, guidance, reading.roles.notes.notify, counts)
    times.begin_at_first_of([*of[Role.RELEASE], *of[Role.START], *of[Role.END]])
    return times


def _dates(reading: Reading) -> list[str]:
    return [cell for role in MOMENTS for column in reading.roles.of[role] for cell in column.values]


def _breaks(reading: Reading, times: Times, machines: Mapping[str, Sequence[str]]) -> Iterator[Break]:
    for table in reading.downtimes:
        yield from table.breaks(times, machines)
    members = {key_of(name): own for name, own in machines.items()}
    for names, column in reading.machines.free_from:
        for name, time in zip(names.cells, times.moments(column), strict=True):
            if time and time > 0:
                yield from (
                    Break(start=0, end=as_decimal(time), machine=each) for each in members.get(key_of(name), ())
                )
    if text := reading.settings.values.get("shifts"):
        with located("the setting 'shifts'"):
            yield from shifts.breaks_between(text, times.clock)


def _account(reading: Reading, times: Times, due_as_deadline: bool) -> Provenance:
    roles, notes = reading.roles, reading.roles.notes
    named: list[tuple[str, Column]] = [
        ("deadline" if role is Role.DUE and due_as_deadline else str(role), column)
        for role in Role
        for column in roles.of[role]
        if column.heading.text
    ]
    shape = "a list of tasks" if roles.lists_tasks else reading.shape
    unit = (
        None
        if times.unit is None
        else f"times in {UNIT_NAMES[times.unit]}" + (f" from {spoken(times.origin)}" if times.origin else "")
    )
    used = ", ".join(
        role if key_of(role) == key_of(column.heading.text).replace("_", "-") else f"{role} {column.name}"
        for role, column in named
        if role != Role.OTHER
    )
    beside = [
        label.removeprefix("sheet ") for label, what in notes.lines if label.startswith("sheet") and what != "not used"
    ]
    sheets = f"with {', '.join(dict.fromkeys(beside))}" * bool(beside)
    left_out = f"{notes.rows_left_out:,} row{'s' * (notes.rows_left_out > 1)} left out" * bool(notes.rows_left_out)
    details = [("shape", shape + f", in {roles.grid.name}" * (roles.grid.sheet.name is not None))]
    details += [
        (f"column {column.name}", "not used in planning" if role == Role.OTHER else role) for role, column in named
    ]
    details += [*notes.lines, ("unit", unit or "none is named, so times are plain numbers")]
    return Provenance(
        (), "; ".join(filter(None, (shape, used, sheets, unit, left_out))), tuple(details), due_as_deadline
    )
