"""A schedule with all that follows from its starts: the ends, each machine's order, and the setups."""

from collections import defaultdict
from dataclasses import dataclass

from shopsat.analysis.calendar import Calendars
from shopsat.model.checker.runs import Run, SetupTimes
from shopsat.model.checker.verdict import runs_in
from shopsat.model.instance import Instance
from shopsat.model.result import Rows
from shopsat.support.numbers import Exact


@dataclass(slots=True, eq=False)
class Step:
    """An operation in its place. A setup is done as late as it can be."""

    job: int
    run: Run
    setup: Exact = 0
    setup_start: Exact = 0
    before: "Step | None" = None  # on its machine


class Timetable:
    """The rows must be operations of the instance, each on a machine that can do it."""

    def __init__(self, instance: Instance, rows: Rows) -> None:
        self.instance = instance
        self.calendars = Calendars(instance.breaks)
        self.runs = runs_in(instance, rows)
        self.jobs = [[Step(job, run, setup_start=run.start) for run in runs] for job, runs in enumerate(self.runs)]
        busy = (step for steps in self.jobs for step in steps if step.run.end > step.run.start)
        self.in_time_order = sorted(busy, key=lambda step: step.run.start)  # without those that take no time
        self.sequences: dict[str, list[Step]] = defaultdict(list)
        setups = SetupTimes(instance.setups)
        for step in self.in_time_order:
            sequence = self.sequences[step.run.machine]
            step.before = sequence[-1] if sequence else None
            sequence.append(step)
            if instance.setups:
                step.setup = setups.between(step.before.run if step.before else None, step.run)
                step.setup_start = self.calendars[step.run.machine].latest_start(step.setup, step.run.start)
