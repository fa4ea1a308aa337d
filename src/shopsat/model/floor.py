"""What the floor reports. It becomes rules only once the present is known. A time may lie before the origin."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from shopsat.support.numbers import Exact

DONE = " (done)"
"""Ends the id of an operation of no length that marks where a finished step ended."""

StepKey = tuple[str, str | int]
"""A job's name, with an operation's id or else its position."""


class Done(NamedTuple):
    """A finished step. It is no longer among the instance's operations."""

    job: str
    place: int  # in its job's whole route
    id: str | None
    machines: tuple[str, ...]  # it ran on one of them
    family: str
    start: Exact | None = None
    end: Exact | None = None


class Wait(NamedTuple):
    """The lags from a finished step to the operation of a job that comes next."""

    after: Done
    least: Exact = 0
    most: Exact | None = None
    position: int = 0
    blocks: bool = False  # whether the finished step keeps its machine until then


class Report(NamedTuple):
    """On one of the instance's operations. One that has only `started` is running, unless that start is yet to come."""

    state: Literal["waiting", "started", "running", "done"]
    start: Exact | None = None
    is_rest: bool = False  # whether the operation's duration is what is left of it
    machine: str | None = None


class Floor(NamedTuple):
    is_complete: bool = False  # whether an operation without a report has not started
    reports: Mapping[StepKey, Report] = {}
    done: tuple[Done, ...] = ()
    waits: Mapping[str, list[Wait]] = {}  # by job
    unbegun: frozenset[str] = frozenset()  # jobs of which nothing has started
    set_up: Mapping[str, str] = {}  # by machine, the family that it is said to be set up for
    has_only_starts: bool = False  # which are fixed starts too, and so need no present
    fault: str | None = None  # why its times could not be read
    all_block: bool = False  # whether every finished step keeps its machine until its job's next one starts

    def binds(self, has_now: bool) -> bool:
        """Whether it changes a shop that is solved with no old plan."""
        if self.set_up or any(report.start is not None and report.start < 0 for report in self.reports.values()):
            return True
        return has_now and self.is_complete and not self.has_only_starts
