"""A share of a job's time, and what it went to."""

from enum import StrEnum, auto
from typing import NamedTuple

from shopsat.analysis.timetable import Step
from shopsat.support.numbers import Exact


class Cause(StrEnum):
    WORKING = auto()
    RESTING = auto()  # during a break, with its work begun
    BREAK = auto()  # before its work begins
    DOWNTIME = auto()  # a single break of its machine alone, whether its work has begun or not
    UNATTENDED = auto()  # during a recurring absence, with its work begun
    OFF_SHIFT = auto()  # before its work begins
    ABSENCE = auto()  # a single one, whether its work has begun or not
    MACHINE = auto()
    BLOCKED = auto()
    BATCH = auto()  # for another member
    SETUP = auto()
    POOL = auto()
    SKILL = auto()
    OPERATOR = auto()
    PART = auto()
    MATERIAL = auto()
    LAG = auto()
    TRAVEL = auto()
    MAX_LAG = auto()
    FIXED_START = auto()
    ONE_ORDER = auto()
    GRID = auto()
    NOT_BEGUN = auto()  # by now
    EARLINESS = auto()
    LEAD_TIME = auto()
    OLD_PLAN = auto()
    REPLANNED = auto()  # in a plan that was made again, if the present and the old plan are not known
    SLACK = auto()
    # These may be a chief cause, but are no share of a job's time:
    OWN_WORK = auto()
    OVERDUE = auto()  # when the plan begins


class Share(NamedTuple):
    cause: Cause
    time: Exact
    step: Step  # that waits or works
    on: str | None = None  # the machine, the pool, the person, the skill or the part
    since: Exact = 0  # the time lies between this and `until`
    until: Exact = 0


def pooled(shares: list[Share]) -> list[Share]:
    """One for each cause and what it is on, where the last of them was. It has the step of the longest."""
    alike: dict[tuple[Cause, str | None], list[Share]] = {}
    for share in shares:
        alike[share.cause, share.on] = [*alike.pop((share.cause, share.on), ()), share]
    return [own[0] if len(own) == 1 else _sum(own) for own in alike.values()]


def _sum(shares: list[Share]) -> Share:
    longest = max(shares, key=lambda share: share.time)
    return longest._replace(time=sum(share.time for share in shares), since=shares[0].since, until=shares[-1].until)
