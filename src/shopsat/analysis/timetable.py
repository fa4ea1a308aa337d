"""A schedule with all that follows from its starts: the ends, each machine's order, the batches and the setups."""

from collections import defaultdict
from dataclasses import dataclass, field

from shopsat.analysis.absences import Absences
from shopsat.analysis.calendar import Calendars
from shopsat.analysis.transfers import Transfers
from shopsat.model.checker.runs import Run, SetupTimes
from shopsat.model.checker.verdict import runs_in
from shopsat.model.instance import Instance
from shopsat.model.result import Rows
from shopsat.support.numbers import Exact, exact, written


@dataclass(slots=True, eq=False)
class Step:
    """An operation in its place. A setup is done as late as it can be. The members of a batch all have its setup."""

    job: int
    run: Run
    setup: Exact = 0
    setup_start: Exact = 0
    before: "Step | None" = None  # on its machine; of a batch, the last to let go
    mates: "list[Step] | None" = field(default=None, repr=False)  # on a batch machine: its whole batch

    @property
    def batch(self) -> "list[Step]":
        """Those that have its machine together, with itself."""
        return self.mates or [self]

    @property
    def machine_free(self) -> Exact:
        """When the work before it lets go of its machine. A step that waits there for this one is not in its way."""
        if self.before is None or self.before.run.leaves == self.before.run.end:
            return self.before.run.end if self.before else 0
        own = self.job, self.run.position - 1
        return max(
            each.run.end if (each.job, each.run.position) == own else each.run.leaves for each in self.before.batch
        )


class Timetable:
    """The rows must be operations of the instance, each on a machine that can do it."""

    def __init__(self, instance: Instance, rows: Rows) -> None:
        self.instance, self.pools = instance, instance.pools
        self.calendars = Calendars(instance.breaks)
        self.transfers = Transfers(instance, self.calendars)
        self.runs = runs_in(instance, rows)
        self.jobs = [[Step(job, run, setup_start=run.start) for run in runs] for job, runs in enumerate(self.runs)]
        self.end = max((run.end for runs in self.runs for run in runs), default=0)
        self.absences = Absences(instance, self.end)
        self.people = [name for name, capacity in self.pools.items() if capacity == 1]  # and tools
        busy = (step for steps in self.jobs for step in steps if step.run.end > step.run.start)
        self.in_time_order = sorted(busy, key=lambda step: step.run.start)  # without those that take no time
        self.sequences: dict[str, list[Step]] = defaultdict(list)  # of a batch, only the last to let go
        setups = SetupTimes(instance.setups)
        for step in self.in_time_order:
            self._append(step, setups)

    def before_in_job(self, step: Step) -> Step | None:
        """An open shop has no such order."""
        has_one = step.run.position and self.instance.problem != "open-shop"
        return self.jobs[step.job][step.run.position - 1] if has_one else None

    def fill(self, step: Step) -> tuple[Exact, Exact]:
        """On a batch machine: the size of its whole batch, and the machine's capacity."""
        size = sum(exact(each.run.operation.size) for each in step.batch)
        return size, exact(self.instance.batches[step.run.machine])

    def _append(self, step: Step, setups: SetupTimes) -> None:
        run, sequence = step.run, self.sequences[step.run.machine]
        last = sequence[-1] if sequence else None
        if last is not None and last.mates and last.run.start == run.start:
            step.before, step.setup, step.setup_start, step.mates = (
                last.before,
                last.setup,
                last.setup_start,
                last.mates,
            )
            last.mates.append(step)
            sequence[-1] = step if run.leaves > last.run.leaves else last
            return
        step.before = last
        step.mates = [step] if run.machine in self.instance.batches else None
        sequence.append(step)
        if self.instance.setups:
            step.setup = setups.between(last.run if last else None, run)
            step.setup_start = self.calendars[run.machine].latest_start(step.setup, run.start)


def how_full(size: Exact, capacity: Exact) -> str:
    return f"{written(size)} of {written(capacity)}"
