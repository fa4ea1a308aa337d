"""Each task as an operation, and the breaks and setups that go with them."""

from decimal import Decimal
from typing import Any

from shopsat.instances.pyjobshop.families import families_of
from shopsat.instances.pyjobshop.names import Names
from shopsat.instances.pyjobshop.needs import Needs
from shopsat.instances.pyjobshop.problem import Mode, Problem, Task
from shopsat.instances.pyjobshop.resources import Calendar, Resources
from shopsat.model.breaks import Break
from shopsat.model.fields import NO_AMOUNTS
from shopsat.model.instance import Setup
from shopsat.model.operation import Choice, Operation
from shopsat.support.errors import InputError, located


class Operations:
    def __init__(self, problem: Problem, resources: Resources, pools: list[int]) -> None:
        self._problem, self._resources, self._pools = problem, resources, pools
        self._name, self._names = resources.names, Names(resources.names)
        self._families = families_of(resources.setups, len(problem.tasks)) if resources.setups else []
        self.instant = Operation(self._names.new("no machine"), 0)
        """Stands for no task, and only marks a time."""
        self._made_up: dict[tuple[int, int, Calendar], str] = {}
        modes = [mode for task in problem.tasks for mode in task.modes]
        self.machine = {mode.number: self._machine(mode) for mode in modes}
        """By mode."""
        self._calendars = {self.machine[mode.number]: resources.machine_calendar(mode) for mode in modes}
        self.needs = Needs(problem, resources, pools, self.machine, self._names)

    def of(self, number: int, **fields: Any) -> Operation:
        task = self._problem.tasks[number]
        with located(task.label):
            return Operation(
                choices=self._choices(task),
                needs=self.needs.of(number) or NO_AMOUNTS,
                family=self._families[number] if self._families else None,
                pausable=task.allow_breaks,
                **fields,
            )

    def share(self, first: int, second: int, overlap: int) -> Decimal:
        """The `send_ahead` with which they overlap by just so much. The shorter one decides that."""
        length = min(self._resources.length(task) or 0 for task in (first, second))
        places = len(str(length)) + 1  # rounding its work up then undoes rounding the share down
        return Decimal((length - overlap) * 10**places // length).scaleb(-places).normalize()

    def breaks(self) -> list[Break]:
        calendars = self._calendars.items()
        own = [Break(start=start, end=end, machine=name) for name, calendar in calendars for start, end in calendar]
        away = [(self._name[pool], rest) for pool in self._pools for rest in self._problem.resources[pool].breaks]
        return own + [Break(start=start, end=end, resource=name) for name, (start, end) in away]

    def setups(self) -> list[Setup]:
        """A break from time 0 lies before every task, so no setup can meet it."""
        family, setups = self._families, []
        times = {(machine, family[a], family[b]): time for (machine, a, b), time in self._resources.setups.items()}
        for (machine, before, after), time in times.items():
            name = self._name[machine]
            if any(start for start, _ in self._calendars[name]):
                raise InputError(
                    f"{self._problem.resources[machine].label} has both setup_times and breaks: in PyJobShop a setup "
                    "may run during a break, and in shopsat it needs working time"
                )
            setups.append(Setup(from_family=before, to_family=after, time=time, machine=name))
        return setups

    def _machine(self, mode: Mode) -> str:
        if (machine := self._resources.machine_of.get(mode.number)) is not None:
            return self._name[machine]
        if mode.number < 0:
            return str(self.instant.machine)
        if (key := (mode.task, mode.duration, self._resources.machine_calendar(mode))) not in self._made_up:
            self._made_up[key] = self._names.new(f"for {self._problem.tasks[mode.task].name}")
        return self._made_up[key]

    def _choices(self, task: Task) -> list[Choice]:
        first: dict[str, Mode] = {}
        for mode in task.modes:
            if (other := first.setdefault(self.machine[mode.number], mode)).duration != mode.duration:
                raise InputError(
                    f"its modes {other.number} and {mode.number} take different times on one machine; "
                    "in shopsat each choice is another machine"
                )
        return [Choice(machine, mode.duration) for machine, mode in first.items()]
