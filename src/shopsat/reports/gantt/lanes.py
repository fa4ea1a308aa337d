"""The lanes of a view, and what lies in each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from shopsat.reports.gantt.bars import Bar, View


@dataclass(slots=True)
class Lane:
    kind: View  # of its owner
    owner: int
    name: str  # empty in the further lanes of a job whose steps overlap
    tier: int = 0
    bars: list[Bar] = field(default_factory=list)
    old_places: list[Bar] = field(default_factory=list)  # the bars that were here

    @property
    def follows_parts(self) -> bool:
        """Whether it shows blocking and travel, which take no people."""
        return self.kind in ("machine", "job")

    def whole_bars(self) -> Iterator[Sequence[Bar]]:
        """The members of each. On its machine, a batch is one bar."""
        if self.kind != "machine":
            return ((bar,) for bar in self.bars)
        return (bar.members for bar in self.bars if bar is bar.members[0])


def fill(lanes: Sequence[Lane], bars: Sequence[Bar]) -> None:
    """An old plan's crews are not known, so a person's lane has no old places."""
    found = {(lane.kind, lane.owner, lane.tier): lane for lane in lanes}
    for kind in dict.fromkeys(lane.kind for lane in lanes):
        for bar in bars:
            for owner in bar.owners(kind):
                if (lane := found.get((kind, owner, bar.tier * (kind == "job")))) is None:
                    continue
                lane.bars.append(bar)
                if bar.was and kind in ("job", "operator"):
                    lane.old_places.append(bar)
            if kind == "machine" and bar.was and bar.was.machine is not None:
                found[kind, bar.was.machine, 0].old_places.append(bar)
