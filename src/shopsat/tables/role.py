"""What a column can mean, and what its heading suggests."""

import re
from collections.abc import Callable
from enum import StrEnum

from shopsat.tables.cells import Kind
from shopsat.tables.headings import Heading

POOL_HEADING = re.compile(r"pool (.+) \((\d{1,10})\)", re.S)
ONE_MACHINE_HEADING = "single machine"
ID_HEADING = "id of the step"
LABEL_HEADING = re.compile(r"(job|step) label: (.+)", re.S)


class Role(StrEnum):
    """A value is its name in `--column`."""

    JOB = "job"
    STEP = "step"
    ID = "id"
    OPERATION = "operation"
    MACHINE = "machine"
    ONE_MACHINE = "one-machine"
    CHOICES = "choices"
    ROUTE = "route"
    ALTERNATIVE = "alternative"
    ALTERNATIVE_DURATION = "alternative-duration"
    MACHINE_COUNT = "machine-count"
    DURATION = "duration"
    PER_PIECE = "per-piece"
    RATE = "rate"
    QUANTITY = "quantity"
    BASE_QUANTITY = "base-quantity"
    SETUP = "setup"
    UNIT = "unit"
    MIN_LAG = "min-lag"
    MAX_LAG = "max-lag"
    QUEUE = "queue"
    NEEDS = "needs"
    POOL = "pool"
    FAMILY = "family"
    PAUSABLE = "pausable"
    START = "start"
    END = "end"
    RELEASE = "release"
    DEADLINE = "deadline"
    DUE = "due"
    WEIGHT = "weight"
    AFTER = "after"
    BEFORE = "before"
    STATUS = "status"
    DONE = "done"
    PROGRESS = "progress"
    REMAINING = "remaining"
    MADE = "made"
    ACTUAL_MACHINE = "actual-machine"
    OBJECTIVE = "objective"
    OTHER = "other"


TIMES = (
    Role.DURATION,
    Role.PER_PIECE,
    Role.SETUP,
    Role.ALTERNATIVE_DURATION,
    Role.MIN_LAG,
    Role.MAX_LAG,
    Role.QUEUE,
    Role.REMAINING,
)
MOMENTS = (Role.RELEASE, Role.DEADLINE, Role.DUE, Role.START, Role.END)
PLACES = ("machine", "centre", "resource", "area")
JOBS = ("job", "order", "batch", "part", "material", "project")
LABELS = ("id", "number", "name")


def suggested(heading: Heading, kind: Kind) -> Role | None:
    """From the heading and the kind of the values. The columns beside it may yet say otherwise."""
    if POOL_HEADING.fullmatch(heading.text):
        return Role.POOL
    if heading.text == ONE_MACHINE_HEADING:
        return Role.ONE_MACHINE
    if heading.text == ID_HEADING:
        return Role.ID
    if LABEL_HEADING.fullmatch(heading.text):
        return Role.OTHER
    judges: tuple[Callable[[Heading, Kind], Role | None], ...] = (_aside, _link, _state, _moment, _amount, _label)
    return next(filter(None, (judge(heading, kind) for judge in judges)), None)


def _aside(heading: Heading, kind: Kind) -> Role | None:
    has = heading.has
    if heading.is_only("objective"):
        return Role.OBJECTIVE
    if has("late") and has("money", "weight"):
        return Role.WEIGHT
    is_size = has("measure") and not (heading.is_timed or has("batch", "quantity", "person"))
    is_price = has("money") and not (has("order", "quantity") and kind == "text") and not has("time", "duration")
    is_past = has("actual") and not has("start", "end") and (heading.is_timed or has("quantity"))
    return Role.OTHER if is_size or is_price or is_past else None


def _link(heading: Heading, kind: Kind) -> Role | None:
    has = heading.has
    if kind == "date" or heading.is_timed or has("lag", "queue"):
        return None
    if has("predecessor") or (has("after") and (kind == "text" or not has("start", "release"))):
        return Role.AFTER
    return Role.BEFORE if has("successor") or heading.is_only("before") else None


def _state(heading: Heading, kind: Kind) -> Role | None:
    has = heading.has
    if has("pausable"):
        return Role.PAUSABLE
    if has("status") and not has("material", *PLACES):
        return Role.STATUS
    if has("percent") and (has("done", "end", "run") or heading.is_only("percent")):
        return Role.PROGRESS
    if has("done", "cancelled") and kind != "date" and not (heading.is_timed or has("quantity", "part", "date")):
        return Role.DONE
    return None


def _moment(heading: Heading, kind: Kind) -> Role | None:
    has = heading.has
    if kind == "text" and has(*LABELS, "remark", *PLACES, "person", "tool", "quantity"):
        return None
    if has("queue") or (has("lag") and has("before")):
        return Role.QUEUE
    if has("lag") and kind != "date":
        return Role.MAX_LAG if has("most") else Role.MIN_LAG
    if has("deadline") or (has("latest") and not has("start")) or (has("due") and has("fixed")):
        return Role.DEADLINE
    if has("due") and not has("quantity", "start"):
        return Role.DUE
    if has("latest") or (has("earliest") and has("end")):
        return None
    if (has("release", "earliest") and not has("quantity")) or (has("start") and has("after", "from")):
        return Role.RELEASE
    if has("start", "end") or (has("done") and kind == "date"):
        return Role.START if has("start") else Role.END
    return Role.OTHER if kind == "date" and has("remark", "order") else None


def _amount(heading: Heading, kind: Kind) -> Role | None:
    has, counts = heading.has, kind != "text"
    if has("family") or (has("setup") and not counts and not heading.is_timed and not has("unit")):
        return Role.FAMILY
    if has("unit") and not counts:
        return Role.UNIT
    if has("weight", "priority"):
        return Role.WEIGHT
    if kind == "date" or not (counts or has("time", "duration")):
        return None
    if has("base") and not heading.is_timed:
        return Role.BASE_QUANTITY
    if _is_rate(heading):
        return Role.RATE
    if has("setup"):
        return Role.SETUP
    if heading.is_timed or (
        has("run", "piece") and heading.is_only("run", "per", "piece") and not _counts_pieces(heading)
    ):
        if has("alternative"):
            return Role.ALTERNATIVE_DURATION
        return Role.PER_PIECE if has("piece") or (has("per") and has("part", "quantity")) else Role.DURATION
    if has("quantity", "capacity") and has(*PLACES):
        return Role.MACHINE_COUNT
    if (has("quantity") and not has("person")) or _counts_pieces(heading) or (has("batch") and has("measure")):
        return Role.QUANTITY
    return None


def _counts_pieces(heading: Heading) -> bool:
    plural = ("pcs", "stuck", "stk", "pezzi", "pz", "adet", "szt", "uds", "pzas", "шт")
    return any(word in plural for word, _ in heading.words) and not heading.has("per", "run")


def _is_rate(heading: Heading) -> bool:
    """As in "pieces per hour", where "hours per piece" is none."""
    pieces, per = heading.first("piece", "quantity", "part", "rate"), heading.first("per")
    if pieces is None or per is None or heading.unit is None or heading.has("time", "duration"):
        return False
    unit = heading.first("seconds", "minutes", "hours", "days")
    return unit is not None and pieces < per < unit


def _label(heading: Heading, kind: Kind) -> Role | None:
    has = heading.has
    if kind == "date":
        return None
    if has("alternative") and (has(*PLACES) or heading.is_only("alternative")):
        return Role.ALTERNATIVE
    if has("person", "tool"):
        return Role.NEEDS
    if has("machine", "centre", "resource") or (has("area") and not has(*JOBS, "number", "operation")):
        return Role.MACHINE
    if has("step") or (has("operation") and has("order")):
        return Role.STEP
    if has("operation"):
        return Role.OPERATION
    if has("remark") and not has("job", "order"):
        return Role.OTHER
    if has(*JOBS) or (kind == "text" and has("piece") and heading.is_only("piece", *LABELS)):
        return Role.JOB
    return Role.ROUTE if has("route") else Role.OTHER if has("area") else None
