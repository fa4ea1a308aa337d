"""An operation as a chart shows it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, get_args

from shopsat.support.numbers import Exact

View = Literal["machine", "job", "operator"]
VIEWS: tuple[View, ...] = get_args(View)
Interval = tuple[Exact, Exact]


class OldPlace(NamedTuple):
    """Where the old plan had a bar."""

    name: str  # of its machine
    machine: int | None  # None if the shop no longer has it
    start: Exact
    end: Exact


@dataclass(slots=True)
class Bar:
    job: int
    position: int
    machine: int
    start: Exact
    end: Exact
    operator: int | None = None
    setup: Exact = 0  # that its machine needs just before it
    critical: bool = False
    pieces: Sequence[Interval] = ()  # in which it works, if it pauses
    setup_pieces: Sequence[Interval] = ()
    set_up_at: Exact = 0  # when its machine was ready for it
    waited_since: Exact | None = None  # if a break held it up: from when on it could not have started sooner
    was: OldPlace | None = None  # if it has moved
    is_new: bool = False  # since the old plan

    def starts_as_soon_as(self, ready: Exact) -> bool:
        return (self.start if self.waited_since is None else self.waited_since) <= ready <= self.start

    def lane(self, view: View) -> int | None:
        return self.machine if view == "machine" else self.job if view == "job" else self.operator

    def old_lane(self, view: View) -> int | None:
        return None if self.was is None else self.was.machine if view == "machine" else self.lane(view)

    def key(self, view: View) -> int:
        """What its colour stands for: its job, but in a job's own lane its machine."""
        return self.machine if view == "job" else self.job
