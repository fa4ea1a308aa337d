"""What every kind of chart shows: a bar for each operation, in the lanes of a view."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from itertools import pairwise

from shopsat.analysis.absences import Absences
from shopsat.analysis.centres import natural
from shopsat.analysis.timetable import Timetable
from shopsat.analysis.transfers import share_sent
from shopsat.analysis.wording import named
from shopsat.model.checker.verdict import Check, check
from shopsat.model.checker.working_time import WorkingTimes
from shopsat.model.instance import Instance
from shopsat.model.objective import parse_objective
from shopsat.model.resource import POOL
from shopsat.model.result import Result, in_steps
from shopsat.model.rows import assign_operators
from shopsat.model.stated_features import step_of
from shopsat.reports.gantt import axis, lanes, shading
from shopsat.reports.gantt.bars import VIEWS, Bar, Batch, Interval, View
from shopsat.reports.gantt.critical_path import mark_critical_path
from shopsat.reports.gantt.lanes import Lane
from shopsat.reports.gantt.moves import mark_moves
from shopsat.reports.gantt.resource_use import ResourceUse, resource_uses
from shopsat.reports.lateness import late_jobs
from shopsat.reports.text import printable
from shopsat.support.collector import without_collections
from shopsat.support.errors import InputError
from shopsat.support.numbers import Exact, exact, written


class Chart:
    """Raises InputError unless the result has a valid schedule. Names are safe to print, but not yet escaped."""

    @without_collections()
    def __init__(self, instance: Instance, result: Result) -> None:
        if not (verdict := check(instance, result)):
            raise InputError(f"there is no chart to draw: {verdict.violations[0]}")
        self.title = _title(instance, result, verdict)
        instance = instance.provenance.unpromised or instance
        self.instance, self.clock = instance, instance.clock
        machines = _in_lane_order(instance.machines)
        self.machines = list(map(printable, machines))
        self.jobs = [printable(job.name) for job in instance.jobs]
        self.timetable = Timetable(instance, result.schedule)
        self.working = WorkingTimes(instance.breaks)
        self.machine_lanes = {name: number for number, name in enumerate(machines)}
        self.people = list(map(printable, self.timetable.people))
        self.bars = _bars(self.timetable, self.machine_lanes, self.working)
        mark_moves(self.timetable, self.working, self.bars, self.machine_lanes)
        self._add_operators()
        resources = resource_uses(self.timetable, self.bars)
        self.pools = [use for use in resources if use.kind == POOL and use.name in instance.resources]
        # Under any other objective, an operation may start where it does by choice, and not because it was held up.
        self.has_critical_path = parse_objective(instance.objective).regular
        if self.has_critical_path:
            mark_critical_path(self.timetable, self.bars, resources)
        self.makespan = max(bar.end for bar in self.bars)
        deadlines = {index: exact(job.deadline) for index, job in enumerate(instance.jobs) if job.deadline is not None}
        self.deadlines = {job: time for job, time in deadlines.items() if self.is_near(time)}
        dues = {index: max(exact(job.due), 0) for index, job in enumerate(instance.jobs) if job.due is not None}
        self.dues = {job: time for job, time in dues.items() if self.is_near(time)}
        self.late = late_jobs(instance, result.schedule) if dues else {}
        self.now = exact(instance.now)
        old_ends = (bar.was.end for bar in self.bars if bar.was and self.is_near(bar.was.end))
        self.until = max([self.makespan, self.now, *self.deadlines.values(), *self.dues.values(), *old_ends])
        self.span = float(self.until) or 1.0
        self.lanes, self.absences = cache(self._lanes), cache(self._absences)

    def is_near(self, time: Exact) -> bool:
        """Whether a mark at that time is drawn. A far one would squeeze the schedule into a corner."""
        return 2 * time <= 3 * self.makespan

    @cached_property
    def _rests(self) -> list[list[Interval]]:
        rests = {name: shading.rests(own, self.until) for name, own in self.working.items()}
        return [rests.get(name, rests[None]) for name in (*self.machine_lanes, None)]

    @property
    def views(self) -> tuple[View, ...]:
        return views_of(self.instance)

    def owners(self, view: View) -> Iterator[Lane]:
        """Its lanes, still empty. Below the machines are the people who have skills."""
        if view == "machine":
            yield from (Lane(view, number, named("machine", name)) for number, name in enumerate(self.machines))
        elif view == "operator":
            count = 1 + max(bar.operator or 0 for bar in self.bars)
            yield from (Lane(view, number, f"operator {number}") for number in range(count))
        elif view == "job":
            tiers = {
                bar.job: bar.tier for bar in sorted((bar for bar in self.bars if bar.tier), key=lambda bar: bar.tier)
            }
            for job, name in enumerate(self.jobs):
                yield from (Lane(view, job, "" if tier else name, tier) for tier in range(tiers.get(job, 0) + 1))
        shown = {"machine": set(self.instance.people), "person": set(self.timetable.people)}.get(view, set())
        for number, name in enumerate(self.timetable.people):
            if name in shown:
                yield Lane("person", number, named("person", self.people[number]))

    def _lanes(self, view: View) -> list[Lane]:
        lanes.fill(own := list(self.owners(view)), self.bars)
        return own

    def bars_per_lane(self, view: View) -> float:
        """Without the people below the machines."""
        own = [lane for lane in self.lanes(view) if lane.kind == view]
        return max(sum(len(lane.bars) for lane in own), 1) / len(own)

    def pools_in(self, view: View) -> list[ResourceUse]:
        """Those that get a strip, since they have no lane."""
        with_lanes = {self.timetable.people[lane.owner] for lane in self.owners(view) if lane.kind == "person"}
        return [pool for pool in self.pools if pool.name not in with_lanes]

    def keys(self, view: View) -> list[str]:
        return self.machines if view == "job" else self.jobs

    def rests(self, kind: View, owner: int) -> list[Interval]:
        """A machine's breaks; in any other lane, those of all machines."""
        return self._rests[owner if kind == "machine" else -1]

    def has_rests(self, view: View) -> bool:
        return any(self._rests if view == "machine" else self._rests[-1:])

    def _absences(self, kind: View, owner: int, most: int = shading.MOST_DRAWN) -> list[Interval]:
        spans = self._away.too_few(self.timetable.people[owner]) if kind == "person" else []
        return [(start, min(end, self.until)) for start, end in spans] if len(spans) <= most else []

    @cached_property
    def _away(self) -> Absences:
        return Absences(self.instance, self.until)

    def has_absences(self, view: View) -> bool:
        in_lanes = any(self.absences(lane.kind, lane.owner) for lane in self.lanes(view))
        return in_lanes or any(pool.absences for pool in self.pools_in(view))

    def last_lanes(self, view: View) -> dict[int, int]:
        """By job: the place of the lane of its last operation, in which its deadline and due date are marked."""
        own = ((place, lane) for place, lane in enumerate(self.lanes(view)) if lane.kind == view)
        ends = sorted((bar.end, bar.position, place, bar.job) for place, lane in own for bar in lane.bars)
        return {job: place for _, _, place, job in ends}

    def ticks(self, most: int) -> axis.Ticks:
        return axis.ticks(self.span, most, self.clock)

    def _add_operators(self) -> None:
        """Anew, since another solver's result may name none; ours gets the same ones again."""
        if self.instance.operators:
            busy = [bar for bar in self.bars if bar.end > bar.start]
            for bar, operator in zip(busy, assign_operators([(bar.start, bar.end) for bar in busy]), strict=True):
                bar.operator = operator


def views_of(instance: Instance) -> tuple[View, ...]:
    has_lanes = {"operator": bool(instance.operators), "person": 1 in instance.pools.values()}
    return tuple(view for view in VIEWS if has_lanes.get(view, True))


def short_labels(names: list[str]) -> list[str]:
    """For bars too narrow for a name: its number, if each has one of its own, or else its place from 1."""
    numbers = [re.sub(r"\D", "", name).lstrip("0") or "0" for name in names]
    if _numbered(names) and len(set(numbers)) == len(names) and max(map(len, numbers)) <= 4:
        return numbers
    return [str(place + 1) for place in range(len(names))]


def _in_lane_order(machines: Sequence[str]) -> list[str]:
    """That of the instance, but those that differ only in a number lie together, in its order."""
    if _numbered(machines):
        return sorted(machines, key=natural)
    alike = defaultdict(list)
    for machine in machines:
        alike[re.sub(r"[0-9]+", "", machine)].append(machine)
    return [machine for own in alike.values() for machine in sorted(own, key=natural)]


def _numbered(names: Sequence[str]) -> bool:
    return all(re.search(r"[0-9]", name) for name in names)


def _title(instance: Instance, result: Result, verdict: Check) -> str:
    ranks = zip(parse_objective(instance.objective).ranks, verdict.values or [verdict.value or 0], strict=True)
    values = ", ".join(f"{rank.label}{' =' * rank.is_sum} {written(value)}" for rank, value in ranks)
    if instance.provenance.unpromised:
        values = f"{instance.provenance.promised} complete at {instance.clock.moment(verdict.value or 0)}"
    optimal = f", optimal{in_steps(result.step or step_of(instance))}" * (result.status == "optimal")
    begins = f"; {instance.unit} from {instance.clock.moment(0)}" * instance.clock.has_dates
    return printable(f"{instance.name}: " * bool(instance.name) + values + optimal + begins)


def _bars(timetable: Timetable, machines: dict[str, int], working: WorkingTimes) -> list[Bar]:
    """Job by job."""
    people = {name: number for number, name in enumerate(timetable.people)}
    jobs = [
        [Bar(job, run.position, machines[run.machine], run.start, run.end, run.leaves) for run in runs]
        for job, runs in enumerate(timetable.runs)
    ]
    for step in timetable.in_time_order:
        bar = jobs[step.job][step.run.position]
        shading.place(bar, step, working[step.run.machine])
        bar.people = [people[name] for name in step.run.holds if name in people] if people else ()
    for bars, runs in zip(jobs, timetable.runs, strict=True):
        for bar, pair in zip(bars[1:], pairwise(runs) if timetable.instance.travel else (), strict=False):
            bar.travel = timetable.transfers.travel(*pair)
        if any(map(share_sent, runs)):
            for bar, tier in zip(bars, assign_operators([(bar.start, bar.leaves) for bar in bars]), strict=True):
                bar.tier = tier
    for machine in timetable.instance.batches:
        for last in timetable.sequences.get(machine, ()):
            members = [(jobs[step.job][step.run.position], exact(step.run.operation.size)) for step in last.batch]
            _stack(Batch(*timetable.fill(last)), members)
    return [bar for bars in jobs for bar in bars]


def _stack(batch: Batch, members: Sequence[tuple[Bar, Exact]]) -> None:
    """Each has its size."""
    below: Exact = 0
    for bar, size in members:
        bar.batch, bar.layer = batch, (float(below / batch.capacity), float((below + size) / batch.capacity))
        batch.members.append(bar)
        below += size
