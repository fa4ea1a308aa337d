"""What every kind of chart shows: a bar for each operation, in the lanes of a view."""

import re
from collections.abc import Sequence

from shopsat.model.checker.verdict import check, runs_in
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
from shopsat.reports.gantt.resource_use import ResourceUse, resource_uses
from shopsat.reports.lateness import late_jobs
from shopsat.reports.text import printable
from shopsat.support.errors import InputError
from shopsat.support.numbers import Exact, exact, written

_MOST_LISTED = 6  # choices or parts, in a bar's details


class Chart:
    """Raises InputError unless the result has a valid schedule. Names are safe to print, but not yet escaped."""

    def __init__(self, instance: Instance, result: Result) -> None:
        if not (verdict := check(instance, result)):
            raise InputError(f"there is no chart to draw: {verdict.violations[0]}")
        self.instance, self.clock = instance, instance.clock
        machines = sorted(instance.machines, key=_natural) if _numbered(instance.machines) else instance.machines
        self.machines = list(map(printable, machines))
        self.jobs = [printable(job.name) for job in instance.jobs]
        self.bars = _bars(instance, result, {name: number for number, name in enumerate(machines)})
        working = WorkingTimes(instance.breaks)
        self._add_operators()
        resources = resource_uses(instance, self.bars, machines)
        self._add_setups([use for use in resources if use.kind == MACHINE], working)
        self.pools = [use for use in resources if use.kind == POOL]
        mark_critical_path(instance, self.bars, resources)
        self.makespan = max(bar.end for bar in self.bars)
        deadlines = {index: exact(job.deadline) for index, job in enumerate(instance.jobs) if job.deadline is not None}
        # A far deadline would squeeze the schedule into a corner.
        self.deadlines = {job: time for job, time in deadlines.items() if 2 * time <= 3 * self.makespan}
        dues = {index: max(exact(job.due), 0) for index, job in enumerate(instance.jobs) if job.due is not None}
        self.dues = {job: time for job, time in dues.items() if 2 * time <= 3 * self.makespan}
        self.late = late_jobs(instance, result.schedule) if dues else {}
        self.now = exact(instance.now)
        until = max([self.makespan, self.now, *self.deadlines.values(), *self.dues.values()])
        self.span = float(until) or 1.0
        rests = {name: shading.rests(own, until) for name, own in working.items()}
        self._rests = [rests.get(name, rests[None]) for name in (*machines, None)]
        value = f"{parse_objective(instance.objective).ranks[0].label} {written(verdict.value or 0)}"
        optimal = f", optimal{in_steps(result.step or step_of(instance))}" * (result.status == "optimal")
        begins = f"; {instance.unit} from {self.clock.moment(0)}" * self.clock.has_dates
        self.title = printable(f"{instance.name}: " * bool(instance.name) + value + optimal + begins)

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

    def details(self, bar: Bar) -> list[str]:
        job, moment = self.instance.jobs[bar.job], self.clock.moment
        duration = sum(end - start for start, end in bar.pieces) or bar.end - bar.start
        lines = [
            f"{self.jobs[bar.job]}, step {bar.position + 1} of {len(job.operations)}",
            f"machine {self.machines[bar.machine]}" + f", operator {bar.operator}" * (bar.operator is not None),
            f"{moment(bar.start)} to {moment(bar.end)}, duration {written(duration)}"
            + f", in {len(bar.pieces)} pieces" * bool(bar.pieces),
        ]
        operation = job.operations[bar.position]
        others = [f"{printable(choice.machine)} ({written(choice.duration)})" for choice in operation.choices]
        lines += [f"chosen from {', '.join(others[:_MOST_LISTED])}" + ", ..." * (len(others) > _MOST_LISTED)] * bool(
            others
        )
        lines += [f"holds {amount} of {printable(pool)}" for pool, amount in operation.needs.items() if amount]
        lines += [
            f"after {printable(', '.join(job.after[:_MOST_LISTED]))}" + ", ..." * (len(job.after) > _MOST_LISTED)
        ] * bool(job.after)
        lines += [f"after a setup of {written(bar.setup)}"] * bool(bar.setup)
        lines += [f"deadline {moment(job.deadline or 0)}"] * (job.deadline is not None)
        lines += [
            f"due {moment(job.due or 0)}" + f", late by {written(self.late.get(bar.job, 0))}" * (bar.job in self.late)
        ] * (job.due is not None)
        lines += ["its start is fixed"] * (operation.start is not None)
        return lines + ["on the critical path"] * bar.critical

    def ticks(self, most: int) -> axis.Ticks:
        return axis.ticks(self.span, most, self.clock)

    def _add_setups(self, machines: Sequence[ResourceUse], working: WorkingTimes) -> None:
        times: dict[tuple[str | None, ...], Exact] = {
            (each.machine, each.from_family, each.to_family): exact(each.time) for each in self.instance.setups
        }
        for machine in machines:
            free: Exact = 0
            before = None
            for hold in machine.holds:
                bar = self.bars[hold.bar]
                job = self.instance.jobs[bar.job]
                operation = job.operations[bar.position]
                family = operation.family or job.name
                bar.setup = times.get((machine.name, before, family), times.get((None, before, family), 0))
                shading.place(bar, working[machine.name], operation.pausable, free)
                free, before = hold.until, family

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


def _natural(name: str) -> list[str]:
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", name)]


def _bars(instance: Instance, result: Result, machines: dict[str, int]) -> list[Bar]:
    """Job by job."""
    return [
        Bar(job, run.position, machines[run.machine], run.start, run.end)
        for job, runs in enumerate(runs_in(instance, result.schedule))
        for run in runs
    ]
