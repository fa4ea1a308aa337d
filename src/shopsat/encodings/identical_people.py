"""The symmetry among people who have the same skills and hours, and whom nobody needs by name.

They can swap all their work. So only the schedules that take them into use in order are kept, as with machines.
"""

from collections import defaultdict
from functools import partial

from shopsat.encodings.clauses import array, listed
from shopsat.encodings.encoding import Encoding
from shopsat.model.feature import features
from shopsat.model.resource import POOL
from shopsat.model.schedule import Schedule
from shopsat.model.shop import Shop

_SUPPORTS = features(
    "JOB_SHOP OPEN_SHOP PERMUTATION ANY_OBJECTIVE ANY_RESOURCE_WITH_CALENDAR ANY_ARC ANY_WINDOW STEP "
    "SKILLS ABSENCES PARTIAL_ABSENCES OPERATION_RELEASES TRAVEL OVERLAP BLOCKING BATCHES"
)
_MOST_ORDERED = 40  # needs; once each person has met one, the clauses say nothing more


def break_identical_people(encoding: Encoding) -> None:
    """A need takes a person only if it, or a longer one, takes the person before (Law and Lee 2004)."""
    shop = encoding.shop
    if not (shop.needs and shop.features <= _SUPPORTS):
        return
    candidates = [(number, person) for number, need in enumerate(shop.needs) for person in need.people]
    literal = dict(zip(candidates, encoding.in_crew.tolist(), strict=True))
    for needs, people in _alike(shop):
        takes = array([[literal[need, person] for person in people] for need in needs[:_MOST_ORDERED]])
        for row, need in enumerate(needs[:_MOST_ORDERED]):
            earlier = takes[: row + (shop.needs[need].seats > 1)]
            encoding.add("symmetry", listed(-takes[row, 1:], *earlier[:, :-1]))
        encoding.orientations.append(partial(_renamed, shop, needs, people))


def _alike(shop: Shop) -> list[tuple[tuple[int, ...], list[int]]]:
    """The needs, the longest first, and the people who are alike in them."""
    needs_of = defaultdict(list)
    for number, need in sorted(enumerate(shop.needs), key=lambda item: -shop.duration[item[1].op]):
        for person in need.people:
            needs_of[person].append(number)
    alike = defaultdict(list)
    for number, pool, named_by, _ in shop.usages(POOL):
        if number in needs_of and not named_by:
            alike[tuple(needs_of[number]), pool.breaks, pool.away].append(number)
    return [(needs, people) for (needs, *_), people in alike.items() if len(people) > 1]


def _renamed(shop: Shop, needs: tuple[int, ...], people: list[int], schedule: Schedule) -> Schedule:
    """With the people in the order of their first use."""
    choice, places = list(schedule.choice), dict[int, int]()
    for need in (shop.needs[number] for number in needs):
        for seat in range(need.seats):
            if (person := shop.options[choice[need.first_entry + seat]]) in people:
                choice[need.first_entry + seat] = need.option(seat, people[places.setdefault(person, len(places))])
    return schedule._replace(choice=choice)
