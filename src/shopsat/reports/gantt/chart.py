"""What every kind of chart shows: a bar for each operation, in the lanes of a view."""

import re
from collections.abc import Sequence
from functools import cached_property

from shopsat.analysis.centres import natural
from shopsat.analysis.timetable import Timetable
from shopsat.model.checker.verdict import Check, check
from shopsat.model.checker.working_time import WorkingTimes
from shopsat.model.instance import Instance
from shopsat.model.objective import parse_objective
from shopsat.model.resource import MACHINE, POOL
from shopsat.model.result import Result, in_steps
from shopsat.model.rows import assign_operators
from shopsat.model.stated_features import step_of
from shopsat.reports.gantt import axis, shading
from shopsat.reports.gantt.bars import VIEWS, Bar, Interval, View
from shopsat.reports.gantt.critical_path import mark_critical_path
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
        instance = instance.provenance.unpromised or instance
        self.instance, self.clock = instance, instance.clock
        machines = sorted(instance.machines, key=natural) if _numbered(instance.machines) else instance.machines
        self.machines = list(map(printable, machines))
        self.jobs = [printable(job.name) for job in instance.jobs]
        self.timetable = Timetable(instance, result.schedule)
        self.working = WorkingTimes(instance.breaks)
        self.machine_lanes = {name: number for number, name in enumerate(machines)}
        self.bars = _bars(self.timetable, self.machine_lanes)
        mark_moves(self.timetable, self.working, self.bars, self.machine_lanes)
        self._add_operators()
        resources = resource_uses(instance, self.bars, machines)
        self._add_setups([use for use in resources if use.kind == MACHINE])
        self.pools = [use for use in resources if use.kind == POOL]
        # Under any other objective, an operation may start where it does by choice, and not because it was held up.
        self.has_critical_path = parse_objective(instance.objective).regular
        if self.has_critical_path:
            mark_critical_path(instance, self.bars, resources)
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
        self.title = _title(instance, result, verdict)

    def is_near(self, time: Exact) -> bool:
        """Whether a mark at that time is drawn. A far one would squeeze the schedule into a corner."""
        return 2 * time <= 3 * self.makespan

    @cached_property
    def _rests(self) -> list[list[Interval]]:
        rests = {name: shading.rests(own, self.until) for name, own in self.working.items()}
        return [rests.get(name, rests[None]) for name in (*self.machine_lanes, None)]

    @property
    def views(self) -> tuple[View, ...]:
        return VIEWS if self.instance.operators else VIEWS[:2]

    def lanes(self, view: View) -> list[str]:
        if view == "operator":
            return [f"operator {number}" for number in range(1 + max(bar.operator or 0 for bar in self.bars))]
        return self.jobs if view == "job" else [f"machine {name}" if name.isdigit() else name for name in self.machines]

    def keys(self, view: View) -> list[str]:
        return self.machines if view == "job" else self.jobs

    def rests(self, view: View, lane: int) -> list[Interval]:
        """A machine's breaks; in any other lane, those of all machines."""
        return self._rests[lane if view == "machine" else -1]

    def has_rests(self, view: View) -> bool:
        return any(self._rests if view == "machine" else self._rests[-1:])

    def last_lanes(self, view: View) -> dict[int, int]:
        """By job: the lane of its last operation, in which its deadline and due date are marked."""
        last = {bar.job: bar for bar in sorted(self.bars, key=lambda bar: bar.end) if bar.lane(view) is not None}
        return {job: bar.lane(view) or 0 for job, bar in last.items()}

    def ticks(self, most: int) -> axis.Ticks:
        return axis.ticks(self.span, most, self.clock)

    def _add_setups(self, machines: Sequence[ResourceUse]) -> None:
        for machine in machines:
            free: Exact = 0
            for hold in machine.holds:
                bar = self.bars[hold.bar]
                step = self.timetable.jobs[bar.job][bar.position]
                bar.setup = step.setup
                shading.place(bar, self.working[machine.name], step.run.operation.pausable, free)
                free = hold.until

    def _add_operators(self) -> None:
        """Anew, since another solver's result may name none; ours gets the same ones again."""
        if self.instance.operators:
            busy = [bar for bar in self.bars if bar.end > bar.start]
            for bar, operator in zip(busy, assign_operators([(bar.start, bar.end) for bar in busy]), strict=True):
                bar.operator = operator


def short_labels(names: list[str]) -> list[str]:
    """For bars too narrow for a name: its number, if each has one of its own, or else its place from 1."""
    numbers = [re.sub(r"\D", "", name).lstrip("0") or "0" for name in names]
    if _numbered(names) and len(set(numbers)) == len(names) and max(map(len, numbers)) <= 4:
        return numbers
    return [str(place + 1) for place in range(len(names))]


def _numbered(names: Sequence[str]) -> bool:
    return all(re.search(r"[0-9]", name) for name in names)


def _title(instance: Instance, result: Result, verdict: Check) -> str:
    ranks = zip(parse_objective(instance.objective).ranks, verdict.values or [verdict.value or 0], strict=True)
    values = ", ".join(f"{rank.label}{' =' * rank.is_sum} {written(value)}" for rank, value in ranks)
    optimal = f", optimal{in_steps(result.step or step_of(instance))}" * (result.status == "optimal")
    begins = f"; {instance.unit} from {instance.clock.moment(0)}" * instance.clock.has_dates
    return printable(f"{instance.name}: " * bool(instance.name) + values + optimal + begins)


def _bars(timetable: Timetable, machines: dict[str, int]) -> list[Bar]:
    """Job by job."""
    return [
        Bar(job, run.position, machines[run.machine], run.start, run.end)
        for job, runs in enumerate(timetable.runs)
        for run in runs
    ]
