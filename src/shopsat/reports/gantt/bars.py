"""An operation as a chart shows it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, get_args

from shopsat.support.numbers import Exact

View = Literal["machine", "job", "operator", "person"]
VIEWS: tuple[View, ...] = get_args(View)
Interval = tuple[Exact, Exact]


class OldPlace(NamedTuple):
    """Where the old plan had a bar."""

    name: str  # of its machine
    machine: int | None  # None if the shop no longer has it
    start: Exact
    end: Exact


@dataclass(slots=True, eq=False)
class Batch:
    """What a batch machine takes at once, even if that is one operation."""

    size: Exact
    capacity: Exact
    members: list["Bar"] = field(default_factory=list, repr=False)


@dataclass(slots=True)
class Bar:
    job: int
    position: int
    machine: int
    start: Exact
    end: Exact
    leaves: Exact  # its machine, which it blocks from its end until then
    operator: int | None = None
    people: Sequence[int] = ()
    tier: int = 0  # which of its job's lanes it lies in, where steps overlap
    travel: Exact = 0  # from the step before it
    batch: Batch | None = None
    layer: tuple[float, float] = (0, 1)  # of its batch's bar, from below: the share of the capacity that it fills
    setup: Exact = 0  # that its machine needs just before it
    critical: bool = False
    pieces: Sequence[Interval] = ()  # in which it works, if it pauses
    setup_pieces: Sequence[Interval] = ()
    set_up_at: Exact = 0  # when its machine was ready for it
    waited_since: Exact | None = None  # if a break held it up: from when on it could not have started sooner
    was: OldPlace | None = None  # if it has moved
    is_new: bool = False  # since the old plan

    @property
    def members(self) -> Sequence["Bar"]:
        """Of its batch, or else itself."""
        return self.batch.members if self.batch else (self,)

    @property
    def worked(self) -> Sequence[Interval]:
        return self.pieces or [(self.start, self.end)]

    @property
    def journey(self) -> Interval:
        """Like a setup, its travel is drawn as late as it can be."""
        return self.start - self.travel, self.start

    def starts_as_soon_as(self, ready: Exact) -> bool:
        return (self.start if self.waited_since is None else self.waited_since) <= ready <= self.start

    def owners(self, kind: View) -> Sequence[int]:
        """Its machine, its job, its operator or its people."""
        if kind == "person":
            return self.people
        owner = self.machine if kind == "machine" else self.job if kind == "job" else self.operator
        return () if owner is None else (owner,)

    def key(self, view: View) -> int:
        """What its colour stands for: its job, but in a job's own lane its machine."""
        return self.machine if view == "job" else self.job
