"""An operation on one of its machines, with one of its crews."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, product

from tools.brute_force.clock import Clock

START, END, SENT, LAST_SHARE = range(4)
"""The points of an operation. At the third its share has gone ahead, and at the fourth its last share begins."""

OPERATORS = ""
"""Their name as a pool."""

Crew = Mapping[str, tuple[str, ...]]


@dataclass(eq=False, slots=True, kw_only=True)
class Way:
    job: str
    parts: Sequence[str]
    machine: str
    family: str | None
    duration: int
    size: int
    work: tuple[int, ...]  # that is done by each point
    crew: Crew
    holds: Mapping[str, int]
    clock: Clock  # of its machine and all that it holds
    setup_clock: Clock
    pausable: bool
    blocks: bool
    earliest: int
    fixed: int | None
    deadline: int | None
    min_lag: int
    max_lag: int | None
    as_planned: range | None  # the starts that are no change

    def time(self, point: int, start: int) -> int:
        work = self.work[point]
        if not (self.pausable and work):
            return start + work
        return (
            self.clock.after(self.clock.worked(start) + work) if point == LAST_SHARE else self.clock.done(start, work)
        )

    def start_for(self, point: int, time: int) -> int:
        """The least start with which the point comes at `time` or later."""
        work, clock = self.work[point], self.clock
        if not (self.pausable and work):
            return time - work
        return clock.after(clock.worked(time) - work if point == LAST_SHARE else clock.worked(time - 1) + 1 - work)

    def fit(self, start: int) -> int:
        """The first start from then on that the breaks allow."""
        return self.clock.fit(start, 1 if self.pausable else self.duration)


def crews(needs: Mapping[str, int], skills: Mapping[str, Sequence[str]]) -> Iterator[Crew]:
    """Nobody meets two needs."""
    named = [name for name, amount in needs.items() if amount and name not in skills]
    wanted = [name for name, amount in needs.items() if amount and name in skills]
    for teams in product(*(combinations(sorted(skills[skill]), needs[skill]) for skill in wanted)):
        everyone = [*named, *(person for team in teams for person in team)]
        if len(set(everyone)) == len(everyone):
            yield dict(zip(wanted, teams, strict=True))
