"""The pools, people and absences as the certificate checker reads them. Times are in ticks."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from shopsat.model.instance import Instance
from shopsat.support.numbers import Number

Rule = tuple[int, int, int]
"""A break's start, its end, and its interval or 0."""


class Pool(NamedTuple):
    """As in cpp/proof/checker/certificate/statement.hpp."""

    capacity: int
    needs: list[tuple[int, int]]
    absences: list[Rule]
    away: list[tuple[Rule, int]]
    same_hours: int


class Needs(NamedTuple):
    """Those of one operation. Pools and people go by their places."""

    named: dict[int, int]
    skills: list[tuple[int, list[int]]]  # how many, and of whom
    can_be_met: bool

    @property
    def candidates(self) -> set[int]:
        return {person for _, people in self.skills for person in people}


class Pools:
    def __init__(self, instance: Instance, ticks: Mapping[Number, int]) -> None:
        self._skills, self._capacities = instance.skills, list(instance.pools.values())
        self._places = {name: place for place, name in enumerate(instance.pools)}
        self._known: dict[Mapping[str, int], Needs] = {}
        self.absences: dict[int, list[tuple[Rule, int | None]]] = defaultdict(list)  # by pool, each with its amount
        for each in instance.breaks:
            if each.resource is not None and each.start < each.end and each.amount != 0:
                rule = ticks[each.start], ticks[each.end], ticks[each.every or 0]
                self.absences[self._places[each.resource]].append((rule, each.amount))

    def needs(self, stated: Mapping[str, int]) -> Needs:
        if stated not in self._known:
            places, wanted = self._places, {name: amount for name, amount in stated.items() if amount}
            named = {places[name]: amount for name, amount in wanted.items() if name in places}
            skills = [
                (amount, sorted({places[person] for person in self._skills[name]} - named.keys()))
                for name, amount in wanted.items()
                if name in self._skills
            ]
            suffice = all(amount <= self._capacities[pool] for pool, amount in named.items())
            self._known[stated] = Needs(named, skills, suffice and _has_crew(skills))
        return self._known[stated]

    def whole(self, pool: int) -> list[Rule]:
        return sorted({rule for rule, amount in self.absences.get(pool, ()) if amount is None})

    def rows(self, all_needs: Sequence[Needs], timed: Sequence[bool]) -> list[Pool]:
        """Without the absences of what no operation that takes time may hold."""
        users: dict[int, list[tuple[int, int]]] = defaultdict(list)
        held: set[int] = set()
        for op, needs in enumerate(all_needs):
            for pool, amount in needs.named.items():
                users[pool].append((op, amount))
            if timed[op]:
                held.update(needs.named, needs.candidates)
        first_with: dict[tuple[Rule, ...], int] = {}
        rows = []
        for pool, capacity in enumerate(self._capacities):
            whole = self.whole(pool) if pool in held else []
            away = [(rule, amount) for rule, amount in self.absences.get(pool, ()) if amount and pool in held]
            rows.append(Pool(capacity, users[pool], whole, away, first_with.setdefault(tuple(whole), pool)))
        return rows


def _has_crew(skills: list[tuple[int, list[int]]]) -> bool:
    serves: dict[int, int] = {}  # by person: the need

    def find_one(need: int, asked: set[int]) -> bool:
        """A free person, or one whose own need finds another."""
        asked.add(need)
        for person in sorted(skills[need][1], key=serves.__contains__):
            if person not in serves or (serves[person] not in asked and find_one(serves[person], asked)):
                serves[person] = need
                return True
        return False

    return all(find_one(need, set()) for need, (count, _) in enumerate(skills) for _ in range(count))
