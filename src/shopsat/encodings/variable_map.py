"""The comments at the top of a DIMACS file: the instance, and what each variable means. See docs/encoding.md.

Each line is `c`, a keyword, and numbers or JSON. The JSON is ASCII on one line, so no name can end a comment.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from shopsat.encodings.clauses import TRUE, array
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.integers.positional import Integers
from shopsat.instances.layouts import own_json
from shopsat.model.feature import features
from shopsat.model.instance import Instance
from shopsat.model.stated_features import features_of
from shopsat.support import exact_json
from shopsat.support.errors import InputError, located, shown
from shopsat.support.files import PathLike, label, reading
from shopsat.support.numbers import Time, as_decimal, written

VERSION = 6
_IN_VERSION_1 = features("JOB_SHOP OPEN_SHOP MAKESPAN FLOW_TIME RELEASES DEADLINES MIN_LAGS MAX_LAGS SETUPS OPERATORS")
_FROM_VERSION_5 = features("ANY_OBJECTIVE PLANNED") - features("ANY_JOB_COST")
_FROM_VERSION_6 = features("SKILLS ABSENCES PARTIAL_ABSENCES OPERATION_RELEASES TRAVEL OVERLAP BLOCKING BATCHES")
_MAGIC = "c shopsat-map"
_ROWS = 1 << 14
DAMAGED = "the variable map in its comments is damaged; run shopsat encode again"


@dataclass(frozen=True)
class VariableMap:
    """What `decode` needs."""

    instance: Instance
    weighted: bool
    variables: int
    bound: Time | None  # None if the formula admits an optimal schedule whenever there is one
    bounds_later: bool  # whether a rank after the first has a bound
    extended: bool  # whether the user added clauses
    start: Integers
    chosen: list[int]  # the literal of each choice of the operations that have several
    in_crew: list[int]  # the literal of each person whom a need of a skill may take
    cubes: int  # how many an iCNF file was written with


def comments(
    instance: Instance, encoding: Encoding, cost_offset: int | None, extended: bool, cubes: int = 0
) -> Iterator[str]:
    """`cost_offset` is given for a WCNF."""
    shop = encoding.shop
    data: dict[str, Any] = own_json.to_data(instance)
    jobs, setups = data.pop("jobs"), data.pop("setups", [])
    limits = [encoding.limit if rank == shop.rank else goal.cap for rank, goal in enumerate(shop.goals)]
    bounds = [
        None if limit is None or limit >= shop.worst_value else as_decimal(limit * goal.unit)
        for goal, limit in zip(shop.goals, limits, strict=True)
    ]
    formula: dict[str, object] = {
        "weighted": cost_offset is not None,
        "variables": encoding.variables.count,
        "tick": as_decimal(shop.tick),
        "bound": bounds[0],
        "extended": extended,
    }
    if len(bounds) > 1:
        formula["bounds"] = bounds
    if encoding.bases:
        formula["bases"] = list(encoding.bases)
    if cubes:
        formula["cubes"] = cubes
    yield f"{_MAGIC} {_least_version(instance, encoding)}\n"
    for keyword, items in (("formula", [formula]), ("instance", [data]), ("job", jobs), ("setup", setups)):
        yield from (f"c {keyword} {exact_json.dumps(item, ascii_only=True)}\n" for item in items)
    if cost_offset is not None and len(bounds) == 1:
        yield f"c cost offset {written(shop.amount(cost_offset))} scale {written(shop.unit)}\n"

    names = [f"{index} {position}" for index, job in enumerate(shop.jobs) for position in range(len(job))]
    start, pairs = encoding.start, encoding.pairs
    for name, first, low, high in zip(
        names, start.first.tolist(), start.low.tolist(), start.high.tolist(), strict=True
    ):
        yield f"c start {name} {first} {low} {high}\n"
    for choice in np.flatnonzero(encoding.chosen != TRUE).tolist():
        machine = exact_json.dumps(shop.machine_of(choice).name, ascii_only=True)
        yield f"c choice {names[shop.choices.op[choice]]} {encoding.chosen[choice]} {machine}\n"
    candidates = ((need, person) for need in shop.needs for person in need.people)
    for (need, person), literal in zip(candidates, encoding.in_crew.tolist(), strict=True):
        who = exact_json.dumps([shop.skill_names[need.skill], shop.resources[person].name], ascii_only=True)
        yield f"c crew {names[need.op]} {literal} {who}\n"
    certain = np.flatnonzero(encoding.certain_pairs())
    for rows in np.split(certain, range(_ROWS, len(certain), _ROWS)):
        columns = (
            column.tolist()
            for column in (encoding.op[pairs.a[rows]], encoding.op[pairs.b[rows]], encoding.a_first[rows])
        )
        yield "".join(f"c before {names[a]} {names[b]} {literal}\n" for a, b, literal in zip(*columns, strict=True))


def _least_version(instance: Instance, encoding: Encoding) -> int:
    """So that an earlier release still reads a map that needs no more than it knows."""
    operations = (operation for job in instance.jobs for operation in job.operations)
    if features_of(instance) & _FROM_VERSION_6 or any(
        op.blocking or op.send_ahead or op.size != 1 for op in operations
    ):
        return 6
    labelled = any(job.labels or any(op.id or op.labels for op in job.operations) for job in instance.jobs)
    if labelled or instance.tolerance or features_of(instance) & _FROM_VERSION_5:
        return 5
    if encoding.bases:
        return 4
    if instance.step is not None:
        return 3
    return 1 if features_of(instance) <= _IN_VERSION_1 and not instance.unit else 2


def read(path: PathLike) -> VariableMap:
    with located(label(path)):
        entries = _entries(path)
        try:
            (formula,), (rules,) = (map(exact_json.loads, entries[keyword]) for keyword in ("formula", "instance"))
            jobs, setups = (list(map(exact_json.loads, entries[keyword])) for keyword in ("job", "setup"))
            instance = own_json.from_data(rules | {"jobs": jobs, "setups": setups})
            _, _, first, low, high = array([list(map(int, line.split())) for line in entries["start"]]).T
            start = Integers(low, high, first, tuple(map(_base, formula.get("bases", ()))))
            found = VariableMap(
                instance,
                bool(formula["weighted"]),
                int(formula["variables"]),
                formula["bound"],
                any(bound is not None for bound in formula.get("bounds", ())[1:]),
                bool(formula["extended"]),
                start,
                [int(line.split()[2]) for line in entries["choice"]],
                [int(line.split()[2]) for line in entries["crew"]],
                int(formula.get("cubes", 0)),
            )
            past = start.digits[-1].first + start.digits[-1].high
            in_range = ((first > 0) & (low <= high) & (past <= found.variables + 1)).all()
            in_range &= all(0 < literal <= found.variables for literal in found.chosen + found.in_crew)
            if in_range and len(first) == sum(len(job.operations) for job in instance.jobs):
                return found
        except (ValueError, LookupError, TypeError, OverflowError):
            pass
        raise InputError(DAMAGED)


def _base(given: object) -> int:
    if (base := int(str(given))) < 2:
        raise ValueError(base)
    return base


def _entries(path: PathLike) -> dict[str, list[str]]:
    entries: dict[str, list[str]] = {
        keyword: [] for keyword in ("formula", "instance", "job", "setup", "start", "choice", "crew")
    }
    with reading(path) as stream:
        lines = (line.decode("utf-8-sig", errors="replace").strip() for line in stream)
        first = next((line for line in lines if line.startswith(_MAGIC) or line[:1] not in ("c", "")), "")
        if not first.startswith(_MAGIC):
            raise InputError("has no variable map; give the file that shopsat encode wrote, with its comments")
        if (version := first.removeprefix(_MAGIC).strip()) not in map(str, range(1, VERSION + 1)):
            cure = "upgrade shopsat" if version.isdecimal() else "the file was altered, so run shopsat encode again"
            raise InputError(f"its variable map has version {shown(version, 12)}, not 1 to {VERSION}; {cure}")
        for line in lines:
            if line[:1] not in ("c", ""):
                break
            keyword, _, rest = line[2:].partition(" ")
            if keyword in entries:
                entries[keyword].append(rest)
    return entries
