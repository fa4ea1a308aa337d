"""Which column names the machine, and which the people and tools."""

from shopsat.tables.column import Column
from shopsat.tables.guidance import as_role, doubt, ignoring
from shopsat.tables.role import PLACES, Role
from shopsat.tables.roles.job_columns import label_rank
from shopsat.tables.roles.roles import Roles, count_of_pairs, counts_steps

_MOST_ALIKE = 20  # machines that a count is likely to give


def judge(roles: Roles) -> None:
    candidates = sorted(roles.suggested(Role.MACHINE, Role.CHOICES, Role.ONE_MACHINE), key=_rank)
    for column in candidates:
        if len(candidates) > 1 and _is_count(column, candidates):
            roles.give(column, Role.MACHINE_COUNT)
    if candidates := [column for column in candidates if column in roles.free]:
        main = _finest(roles, candidates)
        roles.give(main, Role.MACHINE)
    else:
        _stand_in(roles)
    for column in [column for column in roles.free if column.role is Role.MACHINE]:
        _beside(roles, column)
    for column in roles.suggested(Role.ALTERNATIVE):
        roles.give(column, Role.ALTERNATIVE if roles.of[Role.MACHINE] else Role.MACHINE)


def _rank(column: Column) -> tuple[int, int]:
    kind = next((place for place, meaning in enumerate(PLACES) if column.heading.has(meaning)), len(PLACES))
    return kind + column.heading.has("remark") * len(PLACES), label_rank(column)


def _is_count(column: Column, candidates: list[Column]) -> bool:
    """As in "No. of machines", where "Machine no." names one."""
    words = [word for word, _ in column.heading.words]
    is_plural = (
        len(words) > 1
        and column.heading.first("number") == 0
        and words[-1].endswith(("s", "en", "i", "e"))
        and words[-1] not in ("machine", "maschine")
    )
    others = [other for other in candidates if other is not column]
    return is_plural and 0 < max(column.whole_numbers, default=0) <= _MOST_ALIKE and column.is_fixed_by(others[0].cells)


def _finest(roles: Roles, candidates: list[Column]) -> Column:
    """An id beats a description, and a machine its work centre."""
    if candidates[0].given:
        return roles.single(Role.MACHINE, candidates)
    main = next((column for column in candidates if column.is_full), candidates[0])
    for other in candidates:
        if (
            other is main
            or not other.is_full
            or count_of_pairs(main.cells, other.cells) == len(main.values) == len(other.values)
        ):
            continue
        is_id = (
            _rank(other)[0] == _rank(main)[0]
            and other.heading.has("id", "number")
            and not main.heading.has("id", "number")
        )
        is_finer = (
            main.is_fixed_by(other.cells)
            and other.heading.has("machine", "centre")
            and not other.heading.has("name", "remark")
        )
        main = (
            other if is_id or (is_finer and not (main.heading.has("machine") and other.heading.has("centre"))) else main
        )
    return main


def _beside(roles: Roles, column: Column) -> None:
    """For a second column that names a place."""
    main = roles.of[Role.MACHINE][0]
    is_description = column.heading.has("name", "remark") or (
        _rank(column)[0] == _rank(main)[0] and label_rank(column) < label_rank(main)
    )
    if (
        (main.given and main.heading.text and not column.heading.has("resource"))
        or (column.is_fixed_by(main.cells) and main.is_full and not column.heading.has("resource"))
        or is_description
    ):
        roles.put_aside(column)
    elif column.heading.has("resource"):
        is_copy = count_of_pairs(main.cells, column.cells) == len(column.values) == len(main.values)
        roles.give(column, Role.OTHER if is_copy else Role.NEEDS)
    elif column.heading.has("area") and main.kind == "text":
        roles.put_aside(column)
    else:
        raise doubt(
            f"the columns {main.name} and {column.name} both name a machine",
            (as_role("alternative", column), "either machine can do the work"),
            (as_role("needs", column), "the work holds both"),
            (ignoring(column.handle), f"only {main.name} counts"),
        )


def _stand_in(roles: Roles) -> None:
    """Without a heading that says so, the machine is what recurs from job to job, and varies within one."""
    if roles.suggested(Role.ALTERNATIVE):
        return
    has_steps = len(roles.rows_of) < len(roles.jobs)
    shared = [
        column
        for column in roles.free
        if column.is_full and count_of_pairs(roles.jobs, column.cells) > len(column.values)
        and not (has_steps and column.is_fixed_by(roles.jobs))
    ]  # fmt: skip
    for role, kind in (
        (None, "text"),
        (Role.NEEDS, "text"),
        (Role.OPERATION, "text"),
        (Role.STEP, "text"),
        (Role.NEEDS, "number"),
    ):
        found = [column for column in shared if (column.role, column.kind) == (role, kind) and not column.given]
        found = [column for column in found if role not in (Role.OPERATION, Role.STEP) or _are_words(column)]
        if found:
            same = all(
                count_of_pairs(found[0].cells, each.cells) == len(each.values) == len(found[0].values) for each in found
            )
            roles.guess(found[0] if same else roles.single(Role.MACHINE, found), Role.MACHINE, "the machine")
            return
    if found := roles.suggested(Role.NEEDS) or [column for column in roles.unknown("text") if has_steps]:
        roles.guess(roles.single(Role.MACHINE, found), Role.MACHINE, "the machine")
    elif has_steps or any(not counts_steps(column, roles.rows_of) for column in shared if column.role is None):
        raise roles.missing(Role.MACHINE)
    elif not roles.suggested(Role.AFTER, Role.BEFORE) or not roles.lists_tasks:
        roles.notes.notify("no column names a machine, so all jobs share one; --column machine=HEADING names it")
    else:
        roles.notes.notify("no column names a machine, so tasks may overlap freely; --column machine=HEADING names it")


def _are_words(column: Column) -> bool:
    """As in "cutting", where "O1" only counts."""
    return not all(any(map(str.isdigit, cell)) or len(cell) == 1 for cell in column.values)
