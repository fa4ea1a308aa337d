"""The columns beyond job, machine and duration. What is not understood and could matter stops the reading."""

from dataclasses import replace
from itertools import pairwise

from shopsat.model.objective import parse_objective
from shopsat.support.errors import shown
from shopsat.tables.cells import CLOCK, NOTHING
from shopsat.tables.column import Column
from shopsat.tables.guidance import as_role, doubt, ignoring
from shopsat.tables.names import all_listed_in, key_of
from shopsat.tables.notes import listing
from shopsat.tables.numerals import rough
from shopsat.tables.role import LABEL_HEADING, LABELS, Role
from shopsat.tables.roles.progress_columns import is_actual
from shopsat.tables.roles.roles import Roles
from shopsat.tables.roles.state_columns import state_of

_SEVERAL = (Role.MIN_LAG, Role.QUEUE, Role.NEEDS, Role.POOL, Role.AFTER, Role.BEFORE, Role.STATUS, Role.DONE)
_SINGLE = (Role.MAX_LAG, Role.PAUSABLE, Role.PROGRESS, Role.MACHINE_COUNT, Role.OBJECTIVE, Role.ID)
_WAYS = {
    "number": {
        Role.QUANTITY: "it counts pieces",
        Role.SETUP: "it adds to the duration",
        Role.MIN_LAG: "it is a wait before the job's next step",
        Role.RELEASE: "the job cannot start before it",
        Role.DUE: "the job is due then",
        Role.WEIGHT: "it is the job's weight",
        Role.STEP: "it orders the job's steps",
    },
    "date": {
        Role.RELEASE: "the job cannot start before it",
        Role.DUE: "the job is due then",
        Role.START: "the operation starts exactly then",
    },
}


def judge(roles: Roles) -> None:
    for role in _SEVERAL:
        for column in [column for column in roles.free if column.role is role]:
            roles.give(column, role)
    for role in _SINGLE:
        _give_one(roles, role, roles.suggested(role))
    _join_dates_and_times(roles)
    _starts_and_ends(roles)
    for role in (Role.RELEASE, Role.DEADLINE, Role.DUE):
        _give_one(roles, role, roles.suggested(role))
    _weights(roles)
    _family(roles)
    for column in list(roles.free):
        _left_over(roles, column)
    if unused := [
        column.name for column in roles.grid.columns if column.heading.text in _aside(roles) and column.values
    ]:
        names = listing(list(dict.fromkeys(unused)))
        which = f"the column {names} was" if len(unused) == 1 else f"the columns {names} were"
        roles.notes.notify(f"{which} not used in planning")


def objective_of(roles: Roles) -> str | None:
    """The flag's, or else the table's own."""
    stated = roles.one(Role.OBJECTIVE)
    return roles.guidance.objective or (stated.values[0] if stated else None)


def _aside(roles: Roles) -> set[str]:
    return {each.heading.text for each in roles.of[Role.OTHER] if not LABEL_HEADING.fullmatch(each.heading.text)}


def _give_one(roles: Roles, role: Role, found: list[Column]) -> None:
    if found:
        roles.give(roles.single(role, found), role)
        roles.put_aside(*(column for column in roles.free if column.role is role))


def _join_dates_and_times(roles: Roles) -> None:
    """A date in one column, and its time of day in the next."""
    for date, time in pairwise(list(roles.free)):
        is_time = time.values and all(map(CLOCK.fullmatch, time.values))
        if date.kind == "date" and date.role and is_time and time.role in (date.role, Role.DURATION, None):
            cells = [
                day if hour in NOTHING or day in NOTHING else f"{day} {hour.zfill(5)}"
                for day, hour in zip(date.cells, time.cells, strict=True)
            ]
            roles.free[roles.free.index(date)] = replace(date, cells=cells)
            roles.free.remove(time)


def _starts_and_ends(roles: Roles) -> None:
    """A start may be a job's release, an operation's fixed start, or part of an old plan. An end may be a due date."""
    starts, ends = roles.suggested(Role.START), roles.suggested(Role.END)
    has_steps = len(roles.rows_of) < len(roles.jobs)
    if not (roles.of[Role.DURATION] or roles.of[Role.PER_PIECE] or roles.of[Role.RATE]):
        roles.give(starts[0], Role.END)  # the two ends of the span that is the duration
        roles.give(ends[0], Role.END)
        roles.notes.notify(f"each duration is the time from {starts[0].name} to {ends[0].name}, which fix nothing else")
        return
    for column in starts:
        is_the_jobs = column.is_fixed_by(roles.jobs) and all(
            is_on_all_or_first(column, rows) for rows in roles.rows_of.values()
        )
        if column.given or column.heading.has("fixed") or is_actual(column):
            roles.give(column, Role.START)
        elif (
            has_steps and is_the_jobs and column.is_full | (column.kind == "date") and not roles.suggested(Role.RELEASE)
        ):
            roles.guess(column, Role.RELEASE, "the earliest start of each job")
        elif not column.is_full and not ends:
            roles.guess(column, Role.START, "the fixed start of its operation")
        elif ends and column.is_full and not (has_steps and is_the_jobs):
            roles.notes.notify(
                f"{column.name} and {ends[0].name} were taken as an old plan, which binds nothing; "
                f"{as_role('start', column)} fixes its starts"
            )
            roles.put_aside(
                column, *(end for end in ends if end in roles.free and not end.heading.has("actual", "done"))
            )
        elif column.heading.has("planned") and roles.suggested(Role.RELEASE):
            roles.put_aside(column)
    for column in [column for column in ends if column in roles.free]:
        if column.heading.has("actual", "done"):
            roles.give(column, Role.DONE)
        elif column.is_fixed_by(roles.jobs) and not roles.suggested(Role.DUE, Role.DEADLINE):
            roles.guess(column, Role.DUE, "the due date of each job")
        elif column.heading.has("planned"):
            roles.put_aside(column)


def is_on_all_or_first(column: Column, rows: list[int]) -> bool:
    return all(column.cells[row] for row in rows) or not any(column.cells[row] for row in rows[1:])


def _weights(roles: Roles) -> None:
    """A priority may count up or down, so it is a weight only on the user's word."""
    name = objective_of(roles)
    counts = name is not None and parse_objective(name).weighted
    found = roles.suggested(Role.WEIGHT)
    weights = [
        column for column in found if column.given or (column.heading.has("weight", "late") and column.kind == "number")
    ]
    if not counts:
        weights = [column for column in weights if column.given or column.is_fixed_by(roles.jobs)][:1]
    if counts and not weights and (ranked := [column for column in found if len(column.values) > 1]):
        ways = [(as_role("weight", ranked[0]), "a greater number counts for more")] * (ranked[0].kind == "number")
        raise doubt(
            f"the objective {name} weighs jobs, and {ranked[0].name} ranks them",
            *ways,
            (ignoring(ranked[0].handle), "all jobs count alike"),
        )
    _give_one(roles, Role.WEIGHT, weights)
    roles.put_aside(*(column for column in roles.free if column.role is Role.WEIGHT))


def _family(roles: Roles) -> None:
    """The column whose values the setups name, whatever its heading."""
    named = set(map(key_of, roles.guidance.families))
    found = roles.suggested(Role.FAMILY)
    if named and not (found and found[0].given):

        def matches(values: list[str]) -> int:
            return len(named & set(map(key_of, values)))

        labels = [
            *found,
            *roles.of[Role.OTHER],
            *(column for column in roles.free if column.role in (None, Role.OTHER)),
            *roles.of[Role.NEEDS],
            *roles.of[Role.OPERATION],
            *roles.of[Role.JOB],
        ]
        best = max(
            (column for column in labels if not LABEL_HEADING.fullmatch(column.heading.text)),
            key=lambda column: (matches(column.values), -len(column.values) * (column not in found)),
            default=None,
        )
        if (
            best is not None
            and best not in found
            and matches(best.values)
            > max([matches(list(roles.rows_of)), *(matches(column.values) for column in found)])
        ):
            roles.notes.notify(f"the setups name the values of {best.name}, which was therefore taken as the family")
            for own in (roles.free, roles.of[Role.OTHER]):
                own[:] = [column for column in own if column is not best]
            roles.of[Role.FAMILY].append(best)
            roles.put_aside(*found)
            return
        found = [best] if best in found else found[:1]
    _give_one(roles, Role.FAMILY, found if named else found[:1])
    roles.put_aside(*(column for column in roles.free if column.role is Role.FAMILY))


def _left_over(roles: Roles, column: Column) -> None:
    if column.given not in (None, Role.OTHER):
        raise roles.grid.error(f"the column {column.name} cannot be the {column.given} in a table of this shape")
    if column.role is None:
        column.check_values()
        _check_is_no_machine(roles, column)
    if column.role is Role.OTHER or _is_harmless(roles, column):
        roles.put_aside(column)
    elif column.kind == "text":
        _left_over_text(roles, column)
    else:
        ways = [(as_role(role, column), meaning) for role, meaning in _WAYS[column.kind].items()]
        if column.role is Role.START:
            ways = [(as_role(role, column), meaning) for role, meaning in _WAYS["date"].items() if role is not Role.DUE]
        raise doubt(
            f"the column {column.name}, with values such as {shown(column.values[0])}, "
            "is not understood and could change the plan",
            (ignoring(column.handle), "it has no bearing"),
            *ways,
        )


def _check_is_no_machine(roles: Roles, column: Column) -> None:
    """A code that recurs from job to job, and tells rows of one machine apart, may name machines of one make."""
    if (machine := roles.one(Role.MACHINE)) is None or machine.given or not column.is_full:
        return
    is_code = all(any(map(str.isdigit, cell)) for cell in column.values) and not column.heading.is_timed
    is_finer = len(machine.values) < len(column.values) <= len(column.cells) / 2 and machine.is_fixed_by(column.cells)
    if is_code and is_finer and not column.is_fixed_by(roles.jobs):
        raise doubt(
            f"the rows of one {machine.name} differ in {column.name}",
            (as_role("machine", column), "each of its values is a machine"),
            (ignoring(column.handle), "it has no bearing"),
        )


def _is_harmless(roles: Roles, column: Column) -> bool:
    """A label, a running number, or nothing but zeros."""
    if column.kind == "date" or (column.kind == "text" and column.role is None):
        return False
    numbers = column.whole_numbers
    is_running = len(numbers) == len(column.cells) > 3 and all(a + 1 == b for a, b in pairwise(numbers))
    is_label = column.heading.has(*LABELS) and not column.heading.is_timed and column.role is None
    is_reference = (
        bool(numbers)
        and len({len(cell) for cell in column.values}) == 1
        and len(column.values[0]) > 5
        and column.role is None
        and not column.heading.is_timed
        and not column.heading.has("date")
    )
    is_zero = column.kind == "number" and not any(map(rough, column.values)) and ":" not in "".join(column.values)
    return is_running or is_label or is_reference or is_zero or column.kind == "empty" or column.role is Role.ROUTE


def _left_over_text(roles: Roles, column: Column) -> None:
    """Text matters if it is a status, or names other jobs or machines."""
    if column.role is not None:
        column.check_values()
        if column.role is Role.DURATION:
            return roles.put_aside(column)
        raise column.error(
            column.cells.index(column.values[0]),
            f"expected a time, found {shown(column.values[0])}; {ignoring(column.handle)} leaves the column out",
        )
    states = {state_of(cell) for cell in column.values[:50]}
    if None not in states and states & {"done", "cancelled"}:
        return roles.guess(column, Role.STATUS, "the status")
    machine = roles.one(Role.MACHINE)
    for own, ways in (
        (roles.jobs, {Role.AFTER: "the job waits for those", Role.BEFORE: "those wait for the job"}),
        (
            machine.cells if machine else (),
            {Role.ALTERNATIVE: "those can do the work too", Role.NEEDS: "the work holds those too"},
        ),
    ):
        known = set(map(key_of, set(own)))
        if (
            all(key_of(name) in known for cell in column.values[:50] for name in all_listed_in(cell, known))
            and own
            and any(
                cell not in NOTHING and key_of(cell) != key_of(name)
                for cell, name in zip(column.cells, own, strict=True)
            )
        ):
            found = f"the column {column.name} names other {'jobs' if own is roles.jobs else 'machines'}"
            raise doubt(
                found,
                *((as_role(role, column), meaning) for role, meaning in ways.items()),
                (ignoring(column.handle), "it has no bearing"),
            )
    return roles.put_aside(column)
