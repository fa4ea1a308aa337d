"""The crews that could do an operation, but only one of those that keep the same hours."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import combinations_with_replacement
from typing import Any

from shopsat.model.crews import candidates_for
from shopsat.model.fields import NO_PEOPLE
from shopsat.model.instance import Instance
from shopsat.model.operation import Operation

Crew = Mapping[str, Sequence[str]]
_Kinds = dict[tuple[frozenset[str], int], list[str]]  # people, by which of the needed skills they have and their hours


class Rosters:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        absences = defaultdict(set)
        for each in instance.breaks:
            absences[each.resource].add((each.start, each.end, each.every, each.amount))
        numbers: dict[object, int] = {}
        self._hours = {name: numbers.setdefault(frozenset(absences[name]), len(numbers)) for name in instance.people}
        self._kinds: dict[Mapping[str, int], _Kinds] = {}

    def held(self, operation: Operation, crew: Crew = NO_PEOPLE) -> dict[str, int]:
        """Of each pool and person."""
        skills = self._instance.skills
        named = {name: amount for name, amount in operation.needs.items() if amount and name not in skills}
        return named | {person: 1 for people in crew.values() for person in people}

    def skills(self, operation: Operation) -> dict[str, int]:
        """How many it needs with each."""
        return {name: amount for name, amount in operation.needs.items() if amount and name in self._instance.skills}

    def crews(self, operation: Operation, order: Callable[[str], Any] | None = None) -> Iterator[Crew | None]:
        """Among equals, people are taken in that order. Each dead end gives None, so that a caller can give up."""
        if not (needs := self.skills(operation)):
            return iter([NO_PEOPLE])
        kinds = self._kinds_for(operation)
        return _crews([*needs.items()], {kind: sorted(kinds[kind], key=order) for kind in kinds} if order else kinds)

    def _kinds_for(self, operation: Operation) -> _Kinds:
        if operation.needs not in self._kinds:
            skills = defaultdict(set)
            for skill, people in candidates_for(operation, self._instance).items():
                for person in people:
                    skills[person].add(skill)
            kinds = self._kinds[operation.needs] = {}
            for person, own in skills.items():
                kinds.setdefault((frozenset(own), self._hours[person]), []).append(person)
        return self._kinds[operation.needs]


def _crews(needs: list[tuple[str, int]], left: _Kinds) -> Iterator[Crew | None]:
    (skill, amount), *others = needs
    able = [kind for kind, people in left.items() if people and skill in kind[0]]
    if sum(len(left[kind]) for kind in able) < amount:
        yield None
        return
    for counts in map(Counter, combinations_with_replacement(able, amount)):
        own = {skill: tuple(person for kind, count in counts.items() for person in left[kind][:count])}
        if len(own[skill]) < amount:
            yield None
        elif others:
            rest = {kind: people[counts[kind] :] for kind, people in left.items()}
            yield from (crew and {**own, **crew} for crew in _crews(others, rest))
        else:
            yield own
