"""What a task holds beside its machine: pools and people by name, and skills where its modes differ in people."""

from collections import Counter, defaultdict
from functools import cache

from shopsat.instances.pyjobshop.crews import Crew, seats_for
from shopsat.instances.pyjobshop.names import Names
from shopsat.instances.pyjobshop.problem import Mode, Problem, Task
from shopsat.instances.pyjobshop.resources import Resources
from shopsat.support.errors import InputError, located


class Needs:
    def __init__(
        self, problem: Problem, resources: Resources, pools: list[int], machine: dict[int, str], names: Names
    ) -> None:
        """`machine` is by mode."""
        self._problem, self._pools, self._machine, self._names = problem, set(pools), machine, names
        self._exclusive = set(filter(resources.is_exclusive, pools))
        self._name = resources.names
        self._seats_for = cache(seats_for)
        self._skill_of: dict[Crew, str] = {}
        self.crews: dict[int, dict[str, tuple[str, ...]]] = defaultdict(dict)
        """By mode."""
        self._of_skills = []
        for task in problem.tasks:
            with located(task.label):
                self._of_skills.append(self._skills_in(task))
        self._people = Crew().union(*self._skill_of)
        self.skills = {name: [self._name[each] for each in sorted(people)] for people, name in self._skill_of.items()}
        self.capacities = {
            self._name[pool]: problem.resources[pool].capacity for pool in pools if pool not in self._people
        }

    def of(self, number: int) -> dict[str, int]:
        first, *others = map(self._held, self._problem.tasks[number].modes)
        always = {used: amount for used, amount in first.items() if all(used in other for other in others)}
        named = {self._name[used]: 1 if used in self._people else amount for used, amount in always.items()}
        return named | self._of_skills[number]

    def _held(self, mode: Mode) -> dict[int, int]:
        return {used: amount for used, amount in mode.demands.items() if amount and used in self._pools}

    def _skills_in(self, task: Task) -> dict[str, int]:
        if not (people := self._varying(task)):
            return {}
        crew_of = {mode.number: Crew(people.intersection(self._held(mode))) for mode in task.modes}
        by_machine = defaultdict(set)
        for number, crew in crew_of.items():
            by_machine[self._machine[number]].add(crew)
        crews = frozenset(crew_of.values())
        is_free = all(each == crews for each in by_machine.values())
        if not is_free or (found := self._seats_for(crews)) is None:
            raise InputError(
                f"only some of its modes hold {self._problem.resources[min(people)].label}; shopsat can state that if "
                "they are all the crews that some skills allow, on each of its machines, and the crew changes no time"
            )
        skills, seated = list(map(self._skill, found[0])), found[1]
        for mode in (mode for mode in task.modes if mode.duration):
            own = self.crews[mode.number]
            for skill, person in zip(skills, seated[crew_of[mode.number]], strict=True):
                own[skill] = (*own.get(skill, ()), self._name[person])
        return dict(Counter(skills))

    def _varying(self, task: Task) -> set[int]:
        """The people whom only some of its modes hold."""
        first, *others = task.modes
        people = set()
        for mode in others:
            ours, theirs = self._held(first), self._held(mode)
            people |= (ours.keys() ^ theirs.keys()) & self._exclusive
            for pool in sorted((ours.keys() | theirs.keys()) - self._exclusive):
                if ours.get(pool) != theirs.get(pool):
                    raise InputError(
                        f"its modes {first.number} and {mode.number} have different demands on "
                        f"{self._problem.resources[pool].label}; in shopsat all choices need the same of a pool"
                    )
        return people

    def _skill(self, people: Crew) -> str:
        if people not in self._skill_of:
            self._skill_of[people] = self._names.new(f"skill {len(self._skill_of)}")
        return self._skill_of[people]
