"""Where a step runs, and what that means for its job's next one."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from shopsat.instances.second_day.draft import Draft, Step
from shopsat.model.checker.working_time import WorkingTime
from shopsat.model.fields import NO_PEOPLE
from shopsat.model.openings import Span
from shopsat.model.rosters import Crew
from shopsat.model.scale_arcs import share_of
from shopsat.support.numbers import Exact, Number, exact


@dataclass(frozen=True, order=True, slots=True)
class Slot:
    end: Exact
    start: Exact
    machine: str
    duration: Exact
    hours: WorkingTime = field(compare=False)  # of the machine and all that the step holds
    crew: Crew = field(default=NO_PEOPLE, compare=False)

    @property
    def rests(self) -> bool:
        return self.end - self.start > self.duration

    def stretches(self) -> list[Span]:
        return list(stretches_within(self.hours, self.start, self.end))


Slots = dict[Step, Slot]  # in the order of their booking


class Handover(NamedTuple):
    """From a step to its job's next. Both times have the minimum lag in them, but not the travel."""

    sent: Exact
    end: Exact
    machine: str | None
    share: Number | None = None

    @classmethod
    def of(cls, draft: Draft, step: Step, slot: Slot, *, with_lag: bool = True) -> "Handover":
        lag = exact(step.operation.min_lag) * with_lag
        if (share := step.share) is None:
            return cls(slot.end + lag, slot.end + lag, slot.machine)
        sent = slot.hours.done(slot.start, share_of(slot.duration, share, draft.share_place))
        return cls(sent + lag, slot.end + lag, slot.machine, share)

    def earliest(self, draft: Draft, machine: str, duration: Exact, hours: WorkingTime | None) -> Exact:
        """The next step's start. It has `hours` only if it may rest."""
        travel = draft.travel(self.machine, machine)
        start, end = self.sent + travel, self.end + travel
        if self.share is None:
            return start
        ahead = duration - share_of(duration, self.share, draft.share_place)
        if hours is None or not ahead:
            return max(start, end - ahead)
        return hours.done(start, max(worked(hours, start, end) - ahead, 0))

    def slack(self, draft: Draft, slot: Slot) -> Exact:
        """How much longer the lag could be, with the next step in that slot."""
        slack = slot.start - self.sent
        if self.share is not None:
            ahead = slot.duration - share_of(slot.duration, self.share, draft.share_place)
            last_share = slot.hours.resumed(slot.hours.done(slot.start, ahead)) if ahead else slot.start
            slack = min(slack, last_share - self.end)
        return slack - draft.travel(self.machine, slot.machine)


def worked(working: WorkingTime, start: Exact, end: Exact) -> Exact:
    """The working time between the two. Before time 0, the recurring breaks are taken to have held as well."""
    if start < 0:
        usual = WorkingTime([each for each in working.breaks if each.every])
        shift = (
            (usual.steady - start) // usual.cycle.period * usual.cycle.period + usual.cycle.period
            if usual.cycle
            else -start
        )
        return worked(usual, start + shift, min(end, 0) + shift) + worked(working, 0, max(end, 0))
    return sum(last - first for first, last in stretches_within(working, start, end))


def stretches_within(working: WorkingTime, start: Exact, end: Exact) -> Iterator[Span]:
    for first, last in working.stretches(start):
        if first >= end:
            return
        yield first, end if last is None else min(last, end)
