"""A shop's operations, resources and arcs, in ticks and flat lists. The operations are numbered job by job."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, pairwise
from typing import NamedTuple

from shopsat.model.arc import END, START, Arcs
from shopsat.model.resource import MACHINE, Need, Requirements, Resource, Rest, Setups, Usage


class Choices(NamedTuple):
    """A row for each way to run an operation, operation by operation. Without a choice, a row is its operation."""

    op: Sequence[int]
    machine: list[int]
    duration: list[int]


ANY_CHOICE, NO_CHOICE = -1, -2


class Slot(NamedTuple):
    """Where an operation was planned, and where it may be without counting as changed."""

    start: int
    earliest: int
    latest: int
    choice: int  # a row; ANY_CHOICE if no machine is named, and NO_CHOICE if it cannot take that one


@dataclass(frozen=True, eq=False, repr=False)
class ShopData:
    """All that a term may measure."""

    is_open: bool
    horizon: int  # if there is a schedule, an optimal one ends by then
    jobs: list[range]
    job_order: list[int]  # each after its parts; empty without assemblies
    release: list[int]
    deadline: list[int]  # the horizon for a job without one
    due: list[int]  # likewise, and if the objective does not read it
    has_due: list[bool]
    weight: list[int]
    step: int  # every start is a multiple of it
    now: int
    fixed_starts: dict[int, int]  # by operation
    planned: dict[int, Slot]  # likewise, if the objective reads it
    resources: list[Resource]  # without the pools that can never run short
    choices: Choices
    requirements: Requirements
    pausing: list[int]  # the choices that may rest during a break
    duration: list[int]  # by operation: the least
    family: list[int]  # 0 for all families that no setup names
    arcs: Arcs  # those that lead into an operation come before those that lead out of it
    back_arcs: Arcs  # against that order, as a maximum lag is
    releases: dict[int, int]  # by operation
    travel: dict[tuple[int, int], int]  # by the two machines
    least_travel: dict[int, int]  # by the operation after which it depends on the choices; the arcs have this much
    shares: dict[int, list[int]]  # for SENT and LAST_SHARE, by choice: the work before that point; or empty
    blocking: list[int]  # the operations that keep their machine until the next one starts, if they take time
    sizes: list[int]  # by operation; empty without batches
    batch_kind: dict[int, int]  # by choice: those of one kind may run together, as far as there is room

    def earliest(self, op: int) -> int:
        return max(self.release[self.job_of[op]], self.fixed_starts.get(op, self.now), self.releases.get(op, 0))

    def work_until(self, choice: int, mark: int) -> int:
        """The work before a point. All of it is done when the operation lets go of a resource."""
        return 0 if mark == START else self.choices.duration[choice] if mark >= END else self.shares[mark][choice]

    def detour(self, choice: int, next_choice: int) -> int:
        """The travel from an operation to its job's next one, beyond what the arcs between them have."""
        op, machine = self.choices.op[choice], self.choices.machine
        if op not in self.least_travel:
            return 0
        return self.travel.get((machine[choice], machine[next_choice]), 0) - self.least_travel[op]

    def setup(self, machine: int, before: int, after: int) -> int:
        """The setup between two families on a machine."""
        setups = self.resources[machine].setups
        return setups.time(before, after) if setups else 0

    def choice_on(self, op: int, machine: str | None) -> int | None:
        return next((row for row in self.choices_of[op] if self.machine_of(row).name == machine), None)

    def machine_of(self, choice: int) -> Resource:
        return self.resources[self.choices.machine[choice]]

    def finals(self, job: range) -> range:
        """The operations of a job that may be the last to end."""
        return job if self.is_open else job[-1:]

    def usages(self, *kinds: int) -> list[Usage]:
        """Kind by kind, for any kinds but machines."""
        found = {
            number: Usage(number, resource, [], [])
            for kind in kinds
            for number, resource in enumerate(self.resources)
            if resource.kind == kind
        }
        for op, amount, among, _, _ in zip(*self.requirements, strict=True) if found else ():
            if len(among) == 1 and (usage := found.get(among[0])):
                place = bisect_left(usage.ops, op)
                usage.ops.insert(place, op)
                usage.amounts.insert(place, amount)
        return list(found.values())

    @property
    def all_breaks(self) -> set[Rest]:
        """With the absences of either kind."""
        calendars = {id(resource.breaks): resource.breaks for resource in self.resources}
        return {away.rest for resource in self.resources for away in resource.away}.union(*calendars.values())

    @property
    def setup_tables(self) -> list[Setups]:
        """Each once, with those that they share."""
        own = [resource.setups for resource in self.resources if resource.setups]
        return list(dict.fromkeys([*own, *(setups.shared for setups in own if setups.shared)]))

    @cached_property
    def options(self) -> list[int]:
        """The resource of each: first the choices' machines, and then those of each further requirement."""
        return [*self.choices.machine, *chain.from_iterable(self.requirements.among)]

    @cached_property
    def needs(self) -> list[Need]:
        """In the order of their entries."""
        found: list[Need] = []
        entry, option = len(self.duration), len(self.choices.op)
        for op, _, among, skill, _ in zip(*self.requirements, strict=True):
            if len(among) > 1:
                if found and found[-1][:2] == (op, skill):
                    found[-1] = found[-1]._replace(seats=found[-1].seats + 1)
                else:
                    found.append(Need(op, skill, 1, entry, option, among))
                entry += 1
            option += len(among)
        return found

    @cached_property
    def job_of(self) -> list[int]:
        return [index for index, job in enumerate(self.jobs) for _ in job]

    @cached_property
    def choices_of(self) -> list[range]:
        """By operation: its rows."""
        firsts = [bisect_left(self.choices.op, op) for op in range(len(self.duration) + 1)]
        return [range(*pair) for pair in pairwise(firsts)]

    @cached_property
    def machine_names(self) -> list[str]:
        return [resource.name for resource in self.resources if resource.kind == MACHINE]

    @cached_property
    def machines(self) -> list[list[int]]:
        """The choices that occupy each machine: those of duration 0 do not."""
        machines: list[list[int]] = [[] for _ in self.machine_names]
        for choice, machine in enumerate(self.choices.machine):
            if self.choices.duration[choice]:
                machines[machine].append(choice)
        return machines
