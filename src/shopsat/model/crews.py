"""Who can meet an operation's needs. Nobody meets two at once, so a crew is a matching of people to skills."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from shopsat.model.instance import Instance
from shopsat.model.operation import Operation


class Shortage(NamedTuple):
    """Needs that can never be met together."""

    needs: dict[str, int]
    available: int
    people: tuple[str, ...] = ()  # who they are, unless a pool is short


def candidates_for(operation: Operation, instance: Instance) -> dict[str, list[str]]:
    """For each skill that it needs: those who have it, but for any whom it needs by name."""
    needs, skills = operation.needs, instance.skills
    return {
        skill: [person for person in skills[skill] if not needs.get(person)]
        for skill, amount in needs.items()
        if amount and skill in skills
    }


def crew_for(
    operation: Operation, instance: Instance, preferred: Mapping[str, Sequence[str]] | None = None
) -> dict[str, tuple[str, ...]] | None:
    """Some crew, with the preferred people where they can stay; or None if there is none."""
    candidates = candidates_for(operation, instance)
    matching = Matching(candidates, operation.needs, preferred or {})
    if matching.stuck:
        return None
    return {skill: matching.crew(skill) for skill in candidates}


def with_crew(operation: Operation, instance: Instance, crew: Mapping[str, Sequence[str]]) -> Operation:
    """It needs those people by name, in place of its skills."""
    needs = {name: amount for name, amount in operation.needs.items() if name not in instance.skills}
    return replace(operation, needs=needs | {person: 1 for people in crew.values() for person in people})


def shortage(operation: Operation, instance: Instance) -> Shortage | None:
    """With one, the operation can run only where it takes no time."""
    needs = operation.needs
    for name, amount in needs.items():
        if name not in instance.skills and amount > (capacity := instance.resources.get(name, 1)):
            return Shortage({name: amount}, capacity)
    if not (stuck := Matching(candidates_for(operation, instance), needs, {}).stuck):
        return None
    people = tuple(dict.fromkeys(person for skill in stuck for person in instance.skills[skill]))
    wanted = {name: amount for name, amount in needs.items() if amount and (name in stuck or name in people)}
    return Shortage(wanted, len(people), people)


class Matching:
    """By augmenting paths. If a need stays open, `stuck` has skills that together want more people than have them."""

    def __init__(
        self, candidates: Mapping[str, Sequence[str]], needs: Mapping[str, int], preferred: Mapping[str, Sequence[str]]
    ) -> None:
        self._candidates = candidates
        self._serves: dict[str, str] = {}  # by person: the skill
        self.stuck: list[str] = []
        for skill, people in candidates.items():
            free = [each for each in dict.fromkeys(preferred.get(skill, ())) if each not in self._serves]
            self._serves |= dict.fromkeys([each for each in free if each in people][: needs[skill]], skill)
        for skill in candidates:
            if not all(self._add_to(skill) for _ in range(needs[skill] - len(self.crew(skill)))):
                return

    def crew(self, skill: str) -> tuple[str, ...]:
        return tuple(person for person in self._candidates[skill] if self._serves.get(person) == skill)

    def _add_to(self, wanting: str) -> bool:
        loses: dict[str, tuple[str, str] | None] = {wanting: None}  # by skill: whom it gives up, and to which
        reached = [wanting]
        for skill in reached:
            for person in self._candidates[skill]:
                if (served := self._serves.get(person)) is None:
                    change: tuple[str, str] | None = person, skill
                    while change is not None:
                        self._serves[change[0]] = change[1]
                        change = loses[change[1]]
                    return True
                if served not in loses:
                    loses[served] = person, skill
                    reached.append(served)
        self.stuck = reached
        return False
