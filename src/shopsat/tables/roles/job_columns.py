"""Which rows make one job."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from shopsat.tables.column import Column
from shopsat.tables.guidance import as_role, doubt, ignoring
from shopsat.tables.names import unified
from shopsat.tables.role import JOBS, LABELS, Role
from shopsat.tables.roles.roles import Roles, count_of_pairs, counts_steps, groups


def judge(roles: Roles) -> None:
    candidates = sorted(roles.suggested(Role.JOB), key=rank)
    if candidates and candidates[0].given:
        keys = sorted(candidates, key=roles.free.index)
    elif candidates:
        keys = _keys(roles, _without_numbers(roles, candidates))
    else:
        keys = _stand_in(roles)
    for column in keys:
        column.check_values()
        roles.give(column, Role.JOB)
    roles.put_aside(*(column for column in roles.free if column.role is Role.JOB))
    roles.jobs = _names(roles, keys)


def rank(column: Column) -> tuple[int, int]:
    """An order before a part, and then as a person would call it."""
    kind = next((place for place, meaning in enumerate(JOBS) if column.heading.has(meaning)), len(JOBS))
    return kind + column.heading.has("remark") * len(JOBS), label_rank(column)


def label_rank(column: Column) -> int:
    return next((place for place, meaning in enumerate(("name", "id", "number"), 1) if column.heading.has(meaning)), 0)


def _without_numbers(roles: Roles, candidates: list[Column]) -> list[Column]:
    """Beside another, an "Order" that counts from 1 is the step, and a "Batch" that is a number may be a size."""
    for column in list(candidates):
        others = [other for other in candidates if other is not column]
        if not others or not column.whole_numbers:
            continue
        keys = others[0].filled_down().cells
        if column.heading.has("order", "part") and not column.heading.has("job") and counts_steps(column, groups(keys)):
            _recast(roles, column, Role.STEP)
            roles.notes.notify(
                f"{others[0].name} was taken as the job, and {column.name} as the step; --column says otherwise"
            )
            candidates.remove(column)
        elif (
            column.heading.is_only("batch")
            and column.is_fixed_by(keys)
            and min(column.whole_numbers) > 1
            and max(column.whole_numbers) <= 5000
        ):
            _recast(roles, column, Role.QUANTITY)
            candidates.remove(column)
    return candidates


def _recast(roles: Roles, column: Column, role: Role) -> None:
    roles.free[roles.free.index(column)] = replace(column, given=role)


def _keys(roles: Roles, candidates: list[Column]) -> list[Column]:
    """The first, and those that divide its rows into several routes."""
    main, *others = candidates
    if not main.cells[0] and (filled := [column for column in others if column.cells[0]]):
        main, others = filled[0], filled[1:]
    for other in others:
        if (
            rank(other)[0] == rank(main)[0]
            and other.heading.has("id", "number")
            and main.heading.has("name") | (label_rank(main) == 0)
        ):
            same = (
                len(main.values)
                == len(other.values)
                == count_of_pairs(main.filled_down().cells, other.filled_down().cells)
            )
            main = main if same or not other.cells[0] else other
    keys = [main]
    for other in others:
        names = _joined(keys)
        is_description = any(rank(other)[0] == rank(key)[0] and not other.heading.has("id", "number") for key in keys)
        if (
            other is not main
            and not is_description
            and other.cells[0]
            and not other.is_fixed_by(names)
            and _divides(roles, names, main, other)
        ):
            keys.append(other)
    if len(keys) > 1:
        roles.notes.notify(
            f"each {keys[1].name} of one {main.name} is a job of its own; {as_role('job', main)} joins them"
        )
    return sorted(keys, key=roles.free.index)


def _divides(roles: Roles, names: Sequence[str], main: Column, other: Column) -> bool:
    finer = list(zip(names, other.filled_down().cells, strict=True))
    for step in roles.suggested(Role.STEP, Role.OPERATION):
        if step.kind == "number" and not step.is_fixed_by(finer):
            return count_of_pairs(finer, step.cells) > count_of_pairs(names, step.cells)
    if other.heading.has("material"):
        return False
    machines = roles.suggested(Role.MACHINE)[:1]
    revisits = any(count_of_pairs(finer, each.cells) > count_of_pairs(names, each.cells) for each in machines)
    if (
        revisits
        or (other.heading.has("part", "batch") and not main.heading.has("job"))
        or main.heading.has("part", "project")
    ):
        return True
    raise doubt(
        f"the rows of one {main.name} differ in {other.name}",
        (f"{as_role('job', main)} {as_role('job', other)}", f"each {other.name} is a job of its own"),
        (ignoring(other.handle), "they are steps of one job"),
    )


def _stand_in(roles: Roles) -> list[Column]:
    """Without a heading that says so, the job is the first column that names rows, or groups of them."""
    is_linked = bool(roles.suggested(Role.AFTER, Role.BEFORE))
    has_machine = bool(roles.suggested(Role.MACHINE, Role.CHOICES, Role.ONE_MACHINE))
    labels = [
        column
        for column in roles.free
        if column.cells[0] and column.role in (None, Role.OPERATION, Role.FAMILY, Role.OTHER, *[Role.STEP] * is_linked)
        and (column.kind == "text" or column.whole_numbers or is_linked) and not column.heading.has("money", "measure")
    ]  # fmt: skip
    grouping = [column for column in labels if 1 < len(column.values) < len(column.cells)]
    unknown = [
        column
        for column in grouping
        if column.role is None and (column is labels[0] or column.kind == "text" or column.heading.has(*LABELS))
    ]
    steps = [
        column for column in roles.free if column.role in (Role.STEP, Role.OPERATION, None) and column.kind == "number"
    ]
    for column in grouping:
        if any(step is not column and counts_steps(step, groups(column.filled_down().cells)) for step in steps) and (
            _is_blocked(column) or column is labels[0]
        ):
            return _guessed(roles, column)
    if unknown and not is_linked:
        column = next(filter(_is_blocked, unknown), unknown[0])
        if column is not unknown[0] and not has_machine:
            raise doubt(
                f"no heading says whether {unknown[0].name} or {column.name} is the job",
                *((as_role("job", each), f"it is {each.name}") for each in (unknown[0], column)),
            )
        return _guessed(roles, column)
    unique = [column for column in labels if len(column.values) == len(column.cells) and column.role is not Role.FAMILY]
    tasks = [column for column in labels if column.role is Role.OPERATION]
    if not is_linked and (named := [column for column in tasks if column.heading.words[0][0].startswith("task")]):
        return named[:1]
    if not (found := [column for column in unique if column.role is not Role.OTHER] or unique * is_linked):
        raise roles.missing(Role.JOB)
    roles.lists_tasks = is_linked
    return [next((column for column in found if column.kind == "text" and column in tasks), found[0])]


def _guessed(roles: Roles, column: Column) -> list[Column]:
    roles.notes.notify(f"the column {column.name} was taken as the job; --column job=HEADING names another")
    return [column]


def _is_blocked(column: Column) -> bool:
    """Whether the rows of each value stand together."""
    return sum(1 for _ in groupby(column.filled_down().cells)) == len(column.values)


def _joined(keys: Sequence[Column]) -> Sequence[str]:
    if len(keys) == 1:
        return keys[0].filled_down().cells
    return [" ".join(filter(None, parts)) for parts in zip(*(key.filled_down().cells for key in keys), strict=True)]


def _names(roles: Roles, keys: Sequence[Column]) -> Sequence[str]:
    """Two spellings are one job, unless each has its own steps."""
    names = _joined(keys)
    if not names[0]:
        raise keys[0].error(0, "is empty; expected a job's name, at least on its first row")
    notices: list[str] = []
    spelling = unified(names, "job", notices.append)
    merged = [spelling[name] for name in names]
    steps = [step.cells for step in roles.suggested(Role.STEP, Role.OPERATION)] if notices else []
    if any(count_of_pairs(merged, step) < count_of_pairs(names, step) for step in steps):
        return list(map(str, names))
    for notice in notices:
        roles.notes.notify(notice)
    return merged
