"""An instance in whole numbers, with every way to run each operation."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from shopsat import Break, Instance, Job, Operation
from tools.brute_force.clock import Clock, occurrences
from tools.brute_force.costs import SCALE, Costs, whole
from tools.brute_force.grid import choices_of, grid_of, share_place
from tools.brute_force.way import OPERATORS, Crew, Way, crews

Route = tuple[Way, ...]
"""A way for each of a job's operations."""


class Absence(NamedTuple):
    start: int
    end: int
    amount: int


class _Option(NamedTuple):
    """What is known of a way before the grid is."""

    machine: str
    work: tuple[int, ...]
    crew: Crew
    holds: dict[str, int]
    breaks: tuple[Break, ...]


class Shop:
    def __init__(self, instance: Instance, finer: int = 1, shares_as_in: Instance | None = None) -> None:
        self.instance, self.costs = instance, Costs(instance.objective, instance.jobs)
        self.setups: dict[tuple[str | None, ...], int] = {
            (each.machine, each.from_family, each.to_family): whole(each.time) for each in instance.setups
        }
        self.travel = {(trip.from_machine, trip.to_machine): whole(trip.time) for trip in instance.travel}
        self.rooms = {machine: whole(room) for machine, room in instance.batches.items()}
        self.capacities = {person: 1 for people in instance.skills.values() for person in people}
        self.capacities |= {**instance.resources, **({OPERATORS: instance.operators} if instance.operators else {})}
        self._place = share_place(shares_as_in or instance)
        options = [[list(self._options(job, at)) for at in range(len(job.operations))] for job in instance.jobs]
        flat = [option for job in options for op in job for option in op]
        shares = [work for option in flat for work in option.work]
        self.grid = grid_of(instance, self.costs, finer, shares, {option.breaks for option in flat})
        self._clock = cache(lambda breaks: Clock(breaks, 2 * self.grid.until))
        self.away: dict[str, list[Absence]] = {}  # by pool: those with an amount
        for rest in instance.breaks:
            if rest.resource is not None and rest.amount:
                times = occurrences(rest, 2 * self.grid.until)
                self.away.setdefault(rest.resource, []).extend(Absence(*each, rest.amount) for each in times)
        self.ways = [
            [[self._way(job, at, option) for option in own] for at, own in enumerate(of_job)]
            for job, of_job in zip(instance.jobs, options, strict=True)
        ]

    def routes(self, job: int) -> Iterator[Route]:
        """It does not matter which of its people meets which need."""
        distinct = ({(way.machine, frozenset(way.holds)): way for way in own}.values() for own in self.ways[job])
        return product(*distinct)

    def setup(self, before: Way | None, after: Way) -> int:
        families = (before.family if before else None, after.family)
        return self.setups.get((after.machine, *families), self.setups.get((None, *families), 0))

    def lag(self, before: Way, after: Way) -> int:
        return before.min_lag + self.travel.get((before.machine, after.machine), 0)

    def fit_together(self, ways: Sequence[Way]) -> bool:
        """Whether these, which are on one machine, may be a batch."""
        alike = len({(way.family, way.duration) for way in ways}) == 1
        return len(ways) == 1 or (alike and sum(way.size for way in ways) <= self.rooms.get(ways[0].machine, -1))

    def _options(self, job: Job, position: int) -> Iterator[_Option]:
        op, skills = job.operations[position], self.instance.skills
        ahead = op.send_ahead, job.operations[position - 1].send_ahead if position else None
        named = {name: amount for name, amount in op.needs.items() if amount and name not in skills}
        for choice in choices_of(op):
            machine, duration, size = str(choice.machine), whole(choice.duration), whole(op.size)
            if size > self.rooms.get(machine, size):
                continue
            sent, last = (self._share(share or 1, duration) for share in ahead)
            work = (0, duration, sent, duration - last)
            if not duration:
                yield _Option(machine, work, {}, {}, ())
                continue
            for crew in crews(op.needs, skills):
                holds = {OPERATORS: 1, **named, **{person: 1 for team in crew.values() for person in team}}
                yield _Option(machine, work, crew, holds, self._breaks(machine, holds))

    def _share(self, share: object, duration: int) -> int:
        return -(-whole(share) * duration // (SCALE * self._place)) * self._place

    def _breaks(self, machine: str, holds: Mapping[str, int]) -> tuple[Break, ...]:
        return tuple(
            each
            for each in self.instance.breaks
            if (each.machine in (None, machine) if each.resource is None else each.resource in holds)
            and each.amount is None
        )

    def _way(self, job: Job, position: int, option: _Option) -> Way:
        op, duration = job.operations[position], option.work[1]
        fixed = None if op.start is None else whole(op.start)
        return Way(
            job=job.name,
            parts=job.after,
            machine=option.machine,
            family=op.family or job.name,
            duration=duration,
            size=whole(op.size),
            work=option.work,
            crew=option.crew,
            holds=option.holds,
            clock=self._clock(option.breaks),
            setup_clock=self._clock(self._breaks(option.machine, {})),
            pausable=op.pausable and bool(option.breaks),
            blocks=op.blocking and duration > 0 and position + 1 < len(job.operations),
            earliest=max(whole(job.release), whole(op.release), whole(self.instance.now) if fixed is None else fixed),
            fixed=fixed,
            deadline=None if job.deadline is None else whole(job.deadline),
            min_lag=whole(op.min_lag),
            max_lag=None if op.max_lag is None else whole(op.max_lag),
            as_planned=self._as_planned(op, option.machine),
        )

    def _as_planned(self, op: Operation, machine: str) -> range | None:
        if not (op.planned and self.costs.price["changes"]):
            return None
        start, tolerance = whole(op.planned["start"]), whole(self.instance.tolerance)
        on_its_machine = op.planned.get("machine", machine) == machine
        return range(start - tolerance, start + tolerance + 1) if on_its_machine else range(0)
