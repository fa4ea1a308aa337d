"""Which resources become machines, and which pools.

A mode may hold any number of resources, and stops for the breaks of all. An operation has one machine, which alone
has setups, sets the duration, and can be blocked. So those resources that need any of this are made machines first,
and then others that never share a mode with one. The rest are pools and people. A mode that is left without a machine
gets one of its own.
"""

from collections import defaultdict
from enum import Enum
from functools import cached_property

from shopsat.instances.pyjobshop.names import Names
from shopsat.instances.pyjobshop.problem import Mode, Problem, Setups
from shopsat.support.errors import InputError

Calendar = tuple[tuple[int, int], ...]  # breaks in order, of which no two touch


class Preference(Enum):
    """A model does not say which of a mode's resources are people. These are tried in turn, for the machines."""

    CHOSEN = "those that modes choose between, and then any `Machine`"
    CALLED_SO = "any `Machine`"
    TIMED = "only those that set a duration"


class Resources:
    def __init__(self, problem: Problem, preference: Preference) -> None:
        self._problem, self._preference, names = problem, preference, Names()
        self.names = [names.new(resource.name) for resource in problem.resources]
        self.modes: dict[int, list[Mode]] = defaultdict(list)
        """Those that hold some of each resource."""
        self._varying: set[int] = set()
        for task in problem.tasks:
            for mode in task.modes:
                for used in filter(mode.demands.get, mode.demands):
                    self.modes[used].append(mode)
            amounts = [{each for each in mode.demands.items() if each[1]} for mode in task.modes]
            self._varying.update(used for used, _ in set.union(*amounts) - set.intersection(*amounts))
        self._calendars: dict[tuple[int, ...], Calendar] = {}
        self._holdable = set(filter(self._is_pool, self.modes))
        self._refuse_consumables()
        self._refuse_instants()
        self.machine_of: dict[int, int] = {}
        """By mode, for those that have one."""
        self._choose_machines()
        self.machines = set(self.machine_of.values())
        self.pools = sorted(self._holdable - self.machines)
        self._refuse_idle_pools()

    @cached_property
    def setups(self) -> Setups:
        """Those that take time, and can occur."""
        users = {(used, mode.task) for used, modes in self.modes.items() for mode in modes}
        return {
            (machine, first, second): time
            for (machine, first, second), time in self._problem.setups.items()
            if time and first != second and (machine, first) in users and (machine, second) in users
        }

    def calendar(self, mode: Mode) -> Calendar:
        """The breaks of all its resources, even of those of which it demands nothing."""
        return self._calendar_of(list(mode.demands))

    def machine_calendar(self, mode: Mode, machine: int | None = None) -> Calendar:
        """Those of its breaks that are not the absences of a pool that it holds."""
        machine = self.machine_of.get(mode.number, machine)
        return self._calendar_of(
            [
                used
                for used, amount in mode.demands.items()
                if used == machine or not (amount and used in self._holdable)
            ]
        )

    def _calendar_of(self, some: list[int]) -> Calendar:
        resources = self._problem.resources
        resting = tuple(used for used in some if resources[used].breaks)
        if resting not in self._calendars:
            self._calendars[resting] = _merged([rest for used in resting for rest in resources[used].breaks])
        return self._calendars[resting]

    def length(self, task: int) -> int | None:
        """From its start to its end, if that is the same in every schedule."""
        given = self._problem.tasks[task]
        durations = {mode.duration for mode in given.modes}
        may_pause = given.allow_breaks and any(map(self.calendar, given.modes))
        return None if may_pause or len(durations) > 1 else durations.pop()

    def is_exclusive(self, used: int) -> bool:
        """Whether no two of its modes can run at once."""
        resource = self._problem.resources[used]
        return resource.kind != "Consumable" and all(
            2 * mode.demands[used] > resource.capacity for mode in self.modes[used]
        )

    @cached_property
    def _sequenced(self) -> dict[int, str]:
        """The machines on which the order of the tasks matters, each with the constraint that makes it so."""
        ordered = {machine: "same_sequence" for each in self._problem.same_sequences for machine in each.machines}
        return ordered | {machine: "setup_times" for machine, _, _ in self.setups}

    @cached_property
    def _blocked(self) -> set[int]:
        """Those that a task may keep from another, after its work is done."""
        modes = (mode for task in self._problem.blocking for mode in self._problem.tasks[task].modes)
        held = {used for mode in modes for used, amount in mode.demands.items() if amount}
        return set(filter(self._is_scarce, held))

    def _is_pool(self, used: int) -> bool:
        """One that cannot run short is left out, if it would keep modes from being choices and is no person."""
        is_person = self._preference is not Preference.CHOSEN and self.is_exclusive(used)
        is_needed = used not in self._varying or is_person or self._is_scarce(used)
        return is_needed and self._problem.resources[used].kind != "Consumable"

    def _is_scarce(self, used: int) -> bool:
        most: dict[int, int] = defaultdict(int)
        for mode in self.modes[used]:
            most[mode.task] = max(most[mode.task], mode.demands[used])
        return sum(most.values()) > self._problem.resources[used].capacity

    def _refuse_consumables(self) -> None:
        for used in self.modes:
            if (resource := self._problem.resources[used]).kind == "Consumable" and self._is_scarce(used):
                raise InputError(f"{resource.label} is a Consumable that can run out, which shopsat cannot state")

    def _refuse_idle_pools(self) -> None:
        for used in sorted(self._blocked - self.machines):
            task = next(mode.task for mode in self.modes[used] if mode.task in self._problem.blocking)
            raise InputError(
                f"{self._problem.tasks[task].label} has allow_idle=True, and keeps "
                f"{self._problem.resources[used].label} while it is idle; in shopsat it would keep only its one machine"
            )

    def _refuse_instants(self) -> None:
        """PyJobShop keeps a task of duration 0 out of breaks, and out of the other tasks of its machine. We do not."""
        resources, tasks = self._problem.resources, self._problem.tasks
        busy = {used: {mode.task for mode in modes if mode.duration} for used, modes in self.modes.items()}
        for mode in (mode for task in tasks for mode in task.modes if not mode.duration):
            for used in mode.demands:
                is_shared = resources[used].kind == "Machine" and (busy[used] - {mode.task} or used in self._sequenced)
                if is_shared or resources[used].breaks:
                    raise InputError(
                        f"{tasks[mode.task].label} has duration 0 on {resources[used].label}: in PyJobShop it waits "
                        f"for that resource's {'other tasks' if is_shared else 'breaks'}, and in shopsat it would not; "
                        "give it a mode without resources, if it need not wait"
                    )

    def _choose_machines(self) -> None:
        for used in sorted(filter(self._can_be_machine, self.modes), key=self._rank):
            modes, label = self.modes[used], self._problem.resources[used].label
            rival = next((self.machine_of[mode.number] for mode in modes if mode.number in self.machine_of), None)
            if rival is not None:
                fault = f"shares a mode with {self._problem.resources[rival].label}"
            elif len({self.machine_calendar(mode, used) for mode in modes}) > 1:
                fault = "has modes that stop for the breaks of different resources, which they do not hold as pools"
            else:
                self.machine_of.update((mode.number, used) for mode in modes)
                continue
            if used in self._sequenced:
                raise InputError(
                    f"{label} is in {self._sequenced[used]}, and also {fault}; "
                    "in shopsat only an operation's one machine has a sequence"
                )

    def _can_be_machine(self, used: int) -> bool:
        if used in self._sequenced or not self.is_exclusive(used):
            return used in self._sequenced
        is_called_so = self._problem.resources[used].kind == "Machine"
        return (
            used in self._blocked
            or {
                Preference.CHOSEN: is_called_so or used in self._varying,
                Preference.CALLED_SO: is_called_so,
                Preference.TIMED: self._fixes_duration(used) and not self._timed.isdisjoint(self._tasks_on(used)),
            }[self._preference]
        )

    @cached_property
    def _timed(self) -> set[int]:
        """The tasks whose modes differ in their duration."""
        tasks = enumerate(self._problem.tasks)
        return {number for number, task in tasks if len({mode.duration for mode in task.modes}) > 1}

    def _tasks_on(self, used: int) -> set[int]:
        return {mode.task for mode in self.modes[used]}

    def _fixes_duration(self, used: int) -> bool:
        return len({(mode.task, mode.duration) for mode in self.modes[used]}) == len(self._tasks_on(used))

    def _rank(self, used: int) -> tuple[int, ...]:
        """Last come those that serve a single job, as in an open shop."""
        jobs = {self._problem.tasks[task].job for task in self._tasks_on(used)}
        is_chosen = self._preference is Preference.CHOSEN and used in self._varying and self._is_scarce(used)
        urges = used in self._sequenced, used in self._blocked, self._fixes_duration(used), is_chosen
        return *(not urge for urge in urges), len(jobs) == 1 and None not in jobs, used


def _merged(breaks: list[tuple[int, int]]) -> Calendar:
    merged: list[tuple[int, int]] = []
    for start, end in sorted(breaks):
        if merged and start <= merged[-1][1]:
            start, end = merged[-1][0], max(end, merged.pop()[1])
        merged.append((start, end))
    return tuple(merged)
