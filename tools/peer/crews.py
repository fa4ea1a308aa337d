"""Who serves in each need of a skill, and the hours that this gives an operation."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import combinations

from ortools.sat.python import cp_model

from shopsat.model.shop import Shop
from tools.peer.builder import Builder, Expression, Literals
from tools.peer.calendar import Breaks


class Crews:
    """A Boolean for each need and person, and not for each seat: the seats of a need are alike."""

    def __init__(self, model: Builder, shop: Shop, takes_time: Callable[[int], Expression]) -> None:
        self._shop = shop
        self._serves = [{person: model.new_bool_var("") for person in need.people} for need in shop.needs]
        self._seats: Counter[int] = Counter()
        roles: dict[tuple[int, int], list[cp_model.IntVar]] = defaultdict(list)
        for need, serves in zip(shop.needs, self._serves, strict=True):
            model.add(sum(serves.values()) == need.seats * takes_time(need.op))
            self._seats[need.op] += need.seats
            for person, literal in serves.items():
                roles[need.op, person].append(literal)
        self.holds: dict[int, dict[int, cp_model.IntVar]] = defaultdict(dict)  # by operation and person
        alike: dict[tuple[int, Breaks], list[cp_model.IntVar]] = defaultdict(list)
        for (op, person), literals in roles.items():
            self.holds[op][person] = holds = literals[0] if len(literals) == 1 else model.new_bool_var("")
            if len(literals) > 1:
                model.add(sum(literals) == holds)
            if breaks := shop.resources[person].breaks:
                alike[op, frozenset(breaks)].append(holds)
        self.hours: dict[int, dict[Breaks, cp_model.IntVar]] = defaultdict(dict)  # whether someone in it has those
        for (op, hours), literals in alike.items():
            self.hours[op][hours] = used = model.new_bool_var("")
            model.add_max_equality(used, literals)

    def joint_hours(self, op: int) -> Iterator[tuple[Literals, Breaks]]:
        """Each set of breaks that its crew may have between them, with the condition for that."""
        hours, seats = self.hours[op], self._seats[op]
        all_rest = bool(hours) and all(self._shop.resources[person].breaks for person in self.holds[op])
        for size in range(all_rest, min(len(hours), seats) + 1):
            for some in combinations(hours, size):
                others: Literals = [~used for each, used in hours.items() if each not in some and size < seats]
                yield [hours[each] for each in some] + others, Breaks().union(*some)

    def named(self, solver: cp_model.CpSolver) -> list[dict[str, list[str]]]:
        """By operation and skill."""
        shop = self._shop
        crews: list[dict[str, list[str]]] = [{} for _ in shop.duration]
        for need, serves in zip(shop.needs, self._serves, strict=True):
            people = (person for person, literal in serves.items() if solver.value(literal))
            crews[need.op][shop.skill_names[need.skill]] = [shop.resources[person].name for person in people]
        return crews

    def taken_in(self, choice: list[int]) -> Iterator[cp_model.IntVar]:
        """The Booleans that a schedule's `choice` makes true."""
        shop = self._shop
        for need, serves in zip(shop.needs, self._serves, strict=True):
            for seat in range(need.seats if shop.choices.duration[choice[need.op]] else 0):
                yield serves[shop.options[choice[need.first_entry + seat]]]
