"""A row per job or per operation, with a column for each machine; or the same, turned on its side."""

import re
from dataclasses import replace

from shopsat.model.clock import UNIT_NAMES
from shopsat.support.errors import shown
from shopsat.tables.cells import NOTHING
from shopsat.tables.column import Column
from shopsat.tables.grid import Grid
from shopsat.tables.guidance import Guidance, as_role, doubt
from shopsat.tables.headings import heading
from shopsat.tables.names import key_of
from shopsat.tables.notes import Notes, listing
from shopsat.tables.role import JOBS, LABELS, Role
from shopsat.tables.shapes.lists import joint_of, split
from shopsat.tables.shapes.shaped import MACHINE, NewColumn, Shaped, Work, rows_are_operations, unfolded

_OF_TIMES = frozenset(
    ("time", "duration", "setup", "run", "per", "piece", "filler", "seconds", "minutes", "hours", "days")
)
_NO_WORK = (*NOTHING, "0", "x", "X", "\u00d7", "\u221e", "inf")
_Machines = dict[str, dict[Role, Column]]  # by name: its column of durations, and perhaps one of setups


def unfold(grid: Grid, guidance: Guidance, notes: Notes) -> Shaped | None:
    grid = _turned(grid) if _is_on_its_side(grid) else grid
    machines = _machines(grid)
    used = [column for own in machines.values() for column in own.values()]
    route = next((column for column in grid.columns if column not in used and _is_route(column, machines)), None)
    if len(machines) < 2 or (route is None and _is_long(grid, used)):
        return None
    are_operations = rows_are_operations(grid, used)
    for column in () if are_operations else grid.with_role(Role.SETUP):
        if column not in used and not column.given and column.kind == "number":
            raise doubt(
                f"beside a column for each machine, {column.name} could be a step or belong to each",
                (as_role("setup", column), "it adds to each operation of its job"),
                (as_role("duration", column), "it is a machine like the others"),
            )
    roles = list(dict.fromkeys(role for own in machines.values() for role in own))
    work = []
    for row in range(grid.size):
        for step, name in enumerate(list(machines) if route is None else _route(route, row, machines)):
            own = machines[name]
            if own[Role.DURATION].cells[row] not in _NO_WORK:
                cells = [
                    (own.get(role, own[Role.DURATION]), _timed(own[role], row) if role in own else "") for role in roles
                ]
                work.append(Work(row, step, [(own[Role.DURATION], name), *cells]))
    first = next(iter(machines.values()))
    new = [
        NewColumn(heading(_of_times(first[role]) if role in first else ""), _role(grid, first.get(role), role))
        for role in roles
    ]
    if route is None and not are_operations and guidance.problem is None:
        notes.notify(
            f"each job visits the machines from left to right, {listing(list(machines))}; "
            "--problem open-shop frees that order, and --problem permutation-flow-shop keeps one order of the jobs"
        )
    shape = f"a row per {'operation' if are_operations else 'job'}, with a column for each machine"
    return Shaped(unfolded(grid, [*used, *filter(None, [route])], [MACHINE, *new], work), shape)


def _machines(grid: Grid) -> _Machines:
    found: _Machines = {}
    for column in grid.columns[1:] if _names_rows(grid) else grid.columns:
        if _holds_work(column):
            is_setup = column.role is Role.SETUP and (column.is_users or _label(column) != column.heading.text)
            own = found.setdefault(_label(column), {})
            if (role := Role.SETUP if is_setup else Role.DURATION) in own:
                raise grid.error(f"two columns give times for the machine {shown(_label(column))}; keep one")
            own[role] = column
    for name, own in list(found.items()):
        if Role.DURATION not in own:  # a machine such as "Prep"
            found[name] = {Role.DURATION: own[Role.SETUP]}
    return found


def _names_rows(grid: Grid) -> bool:
    first = grid.columns[0]
    return (
        first.kind != "number"
        or not first.heading.text
        or first.role is Role.JOB
        or first.heading.is_only(*LABELS)
        or first.whole_numbers == list(range(1, grid.size + 1))
    )


def _holds_work(column: Column) -> bool:
    """Whether it has times, under a heading that says nothing but where."""
    title = column.heading
    if column.kind != "number" and not (
        column.kind == "text"
        and 2 * sum(cell[0].isdigit() for cell in column.values) >= len(column.values)
        and not set(column.values).isdisjoint(_NO_WORK)
    ):
        return False
    if column.given:
        is_a_machines_setup = column.given is Role.SETUP and not title.is_only(*_OF_TIMES)
        return is_a_machines_setup or column.given in (Role.DURATION, Role.PER_PIECE)
    if title.has("total") or not title.text or title.is_only(*LABELS, "remark"):
        return False
    is_numbered = (
        any(word.isdigit() or (len(word) == 1 and word.isalpha()) for word, _ in title.words[1:]) and not title.is_timed
    )
    if column.role in (Role.MACHINE, Role.STEP, Role.OPERATION):
        return (
            is_numbered
            or not all(meanings for _, meanings in title.words)
            or any(word.isdigit() for word, _ in title.words)
        )
    if column.role in (Role.DURATION, Role.PER_PIECE, Role.SETUP):
        return (
            not title.is_only(*_OF_TIMES, "planned", "operation")
            or any(word.isdigit() for word, _ in title.words)
            or (
                len(title.words) < 3
                and title.has("run")
                and not title.has("time", "duration")
                and title.words[0][0].startswith(("machin", "usin", "mecan"))
            )
        )
    is_a_stage = column.role is Role.MIN_LAG and title.words[0][0].startswith(("dry", "cur", "cool", "trock", "sec"))
    return (
        column.role is None
        or is_a_stage
        or (column.role is Role.JOB and title.words[0][0] == "assembly")
        or (column.role is Role.DUE and title.words[0][0] == "shipping" and not title.has("date"))
    )


def _is_long(grid: Grid, used: list[Column]) -> bool:
    """Whether it names its machines in a column after all, or repeats its jobs without saying which step is meant."""
    rest = [column for column in grid.columns if column not in used]
    if any(column.role in (Role.MACHINE, Role.CHOICES, Role.ONE_MACHINE, Role.ALTERNATIVE) for column in rest):
        return True
    if any(column.role is Role.DURATION and not column.heading.has("total") for column in rest):
        return True
    names = list(
        zip(*(column.cells for column in [each for each in rest if each.role is Role.JOB] or rest[:1]), strict=True)
    )
    return 2 * len(set(names)) <= len(names) > 0 and not rows_are_operations(grid, used)


def _label(column: Column) -> str:
    """Its heading, without the words that only say that it holds times."""
    text = re.sub(
        r"\s*[(\[][^()\[\]]*[)\]]",
        lambda match: "" if heading(f"x {match[0]}").is_timed else match[0],
        column.heading.text,
    )
    words = re.split(r"[\s_]+", text.strip())
    kept = [word for word in words if not (heading(word).is_only(*_OF_TIMES) and len(word) > 1 and word.isalpha())]
    return (
        " ".join(kept).strip(" -:,")
        if 0 < len(kept) < len(words) and not "".join(kept).isdigit()
        else text.strip() or column.heading.text
    )


def _of_times(column: Column) -> str:
    """What `_label` leaves out."""
    text = column.heading.text
    for word in _label(column).split():
        text = text.replace(word, "", 1)
    return text.strip(" _-:,") if heading(f"x {text}").is_timed else ""


def _timed(column: Column, row: int) -> str:
    """With its column's unit, since the next column may have another."""
    cell = column.cells[row]
    return (
        f"{cell} {UNIT_NAMES[column.unit]}"
        if column.unit and cell[-1:].isdigit() and ":" not in cell and not column.heading.clock and type(cell) is str
        else cell
    )


def _role(grid: Grid, column: Column | None, role: Role) -> Role:
    is_per_piece = column is not None and (
        column.role is Role.PER_PIECE or any(title.has("piece") and title.is_timed for title in grid.captions)
    )
    return Role.PER_PIECE if role is Role.DURATION and is_per_piece else role


def _is_route(column: Column, machines: _Machines) -> bool:
    joint = (
        joint_of(column)
        if column.kind != "empty" and column.role in (None, Role.ROUTE, Role.STEP, Role.MACHINE, Role.JOB)
        else None
    )
    return (
        joint is not None
        and len(machines) > 1
        and all(_named(part, machines) for part in split(column.values[0], joint))
    )


def _named(name: str, machines: _Machines) -> str | None:
    """The column that a route means: 2 stands for "M2" too."""
    return next((own for own in machines if key_of(name) in (key_of(own), re.sub(r"^\D+", "", own))), None)


def _route(route: Column, row: int, machines: _Machines) -> list[str]:
    names = split(route.cells[row], joint_of(route) or ",")
    if strange := [name for name in names if _named(name, machines) is None]:
        raise route.error(row, f"no column has the times of the machine {shown(strange[0])}")
    found = [_named(name, machines) or name for name in names]
    for name, own in machines.items():
        if name not in found and own[Role.DURATION].cells[row] not in _NO_WORK:
            raise route.error(row, f"leaves out the machine {shown(name)}, for which this row has a time")
    return found


def _is_on_its_side(grid: Grid) -> bool:
    """With a row per machine, and a column per job."""
    first, *rest = grid.columns
    if len(rest) < 2 or any(column.kind != "number" for column in rest) or len(first.values) < grid.size:
        return False
    machine, job = first.heading.first("machine", "centre", "resource"), first.heading.first(*JOBS)
    if machine is not None and job is not None:
        return machine < job
    are_jobs = all(
        column.heading.has(*JOBS) or re.fullmatch(r"J\s?\d+", column.heading.text)
        for column in rest
        if not column.heading.has("total")
    )
    return job is None and (are_jobs or (machine is not None and all(column.role is None for column in rest)))


def _turned(grid: Grid) -> Grid:
    first, *rest = grid.columns
    rest = [column for column in rest if not column.heading.has("total")]
    places = [column.places for column in rest if isinstance(column.places, int)]
    jobs = Column(
        heading(""),
        [column.heading.text for column in rest],
        grid.sheet,
        [grid.header_row] * len(rest),
        places,
        Role.JOB,
    )
    turned = [
        Column(
            heading(name),
            [column.cells[row] for column in rest],
            grid.sheet,
            [first.rows[row]] * len(rest),
            places,
            unit=heading(name).unit or first.unit,
        )
        for row, name in enumerate(first.cells)
    ]
    return replace(grid, columns=[jobs, *turned])
