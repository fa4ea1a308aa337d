"""A need of a skill takes so many of its people. Nobody meets two needs at once."""

from collections.abc import Iterator
from itertools import chain, combinations
from typing import NamedTuple

import numpy as np

from shopsat.encodings.cardinality import Count, at_least, at_most, weighted_at_most
from shopsat.encodings.clauses import FALSE, TRUE, Array, array, listed
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.gates import any_of
from shopsat.encodings.holdings import Holdings
from shopsat.encodings.limits import require_rows
from shopsat.encodings.pairs import pairs_within
from shopsat.encodings.starting_orders import Orders, count_running, starting_orders

_CREWS, _PEOPLE, _BOUNDS = "crews", "people", "skill bounds"

People = frozenset[int]


class _Bound(NamedTuple):
    """Some people as a pool."""

    places: Array  # of the operations that need any of them
    amounts: Array
    capacity: int
    counter: Count


def add_crews(encoding: Encoding, certain: Holdings) -> Holdings:
    """A literal for each need and each of its people, of which as many are true as it has seats.

    Returns the holdings, with one more row for each operation and each person whom it may take.
    """
    needs = encoding.shop.needs
    sizes = array([len(need.people) for need in needs])
    op, seats = (np.repeat(column, sizes) for column in array([(need.op, need.seats) for need in needs]).T)
    person, size = array([person for need in needs for person in need.people]), np.repeat(sizes, sizes)
    encoding.in_crew = np.zeros_like(op)
    for people, wanted in sorted({(len(need.people), need.seats) for need in needs}):
        rows = np.flatnonzero((size == people) & (seats == wanted))
        first = encoding.variables.take(_CREWS, len(rows))
        encoding.in_crew[rows] = first + np.arange(len(rows))
        for count in at_least(people, wanted), at_most(people, wanted):
            encoding.add(_CREWS, count.copies(encoding.variables, _CREWS, first, len(rows) // people))
    distinct, group = np.unique([op, person], axis=1, return_inverse=True)
    group = group.ravel()
    a, b = pairs_within(np.split(np.argsort(group, kind="stable"), np.cumsum(np.bincount(group))[:-1]))
    encoding.add(_CREWS, listed(-encoding.in_crew[a], -encoding.in_crew[b]))
    takes = any_of(encoding, _CREWS, group, encoding.in_crew, distinct.shape[1])
    return Holdings(*map(np.append, certain, (*distinct, np.ones_like(takes), takes)))


def add_people(encoding: Encoding, held: Holdings) -> None:
    """Two operations have one pair of orders for all the people of a team, whichever of them they share."""
    skills = list(dict.fromkeys(frozenset(need.people) for need in encoding.shop.needs))
    for team in _teams(skills):
        own = held.rows(np.flatnonzero(np.isin(held.resource, list(team))))
        ops = np.unique(own.op)
        require_rows(len(ops) ** 2, "pairs of operations that may share a person")
        bounds = list(_bounds(encoding, ops, own, _sets_of_skills([each for each in skills if each <= team], team)))
        too_much = np.zeros((len(ops), len(ops)), dtype=bool)
        for places, amounts, capacity, _ in bounds:
            too_much[np.ix_(places, places)] |= amounts[:, None] + amounts > capacity
        orders = starting_orders(encoding, _PEOPLE, ops, too_much)
        _one_at_a_time(encoding, own, np.searchsorted(ops, own.op), orders)
        for places, _, _, count in bounds:
            every = np.arange(len(places))
            count_running(encoding, _BOUNDS, orders.among(places), count, every, every, [])


def _one_at_a_time(encoding: Encoding, held: Holdings, place: Array, orders: Orders) -> None:
    """Both hold a person and take time -> one has ended when the other starts. Two that are sure to are a pool's."""
    by_person = [np.flatnonzero(held.resource == person) for person in np.unique(held.resource)]
    require_rows(sum(len(rows) ** 2 for rows in by_person) // 2, "pairs of operations, over all people")
    one, other = pairs_within(by_person)
    a, b = place[one], place[other]
    either_is_open = (held.literal[one] != TRUE) | (held.literal[other] != TRUE)
    wanted = either_is_open & (orders.first[a, b] != FALSE) & (orders.gone[a, b] != -orders.gone[b, a])
    one, other, a, b = (column[wanted] for column in (one, other, a, b))
    idle = [column for rows in (one, other) for column in encoding.unless_busy(held.op[rows])]
    encoding.add(_PEOPLE, listed(*idle, -held.literal[one], -held.literal[other], orders.gone[a, b], orders.gone[b, a]))


def _teams(skills: list[People]) -> list[People]:
    """Skills that have a person in common belong to one."""
    teams: list[People] = []
    for skill in skills:
        teams = [*(each for each in teams if not each & skill), skill.union(*(each for each in teams if each & skill))]
    return teams


def _sets_of_skills(skills: list[People], team: People) -> Iterator[People]:
    """The people of all skills, of each, and of each two that have a person in common."""
    seen = set()
    for people in chain([team], skills, (one | other for one, other in combinations(skills, 2) if one & other)):
        if people not in seen:
            seen.add(people)
            yield people


def _bounds(encoding: Encoding, ops: Array, held: Holdings, sets: Iterator[People]) -> Iterator[_Bound]:
    """What can be met only by some people needs no more of them than there are.

    That follows from the pairs, but only by the pigeonhole argument. The counters may take as many clauses as the
    orders do, beside about as many as the whole team's needs.
    """
    spare = 2 * len(ops) ** 2 * (encoding.precedence_size(encoding.start[ops]) + len(np.unique(held.resource)) + 1)
    for people in sets:
        named = held.op[(held.literal == TRUE) & np.isin(held.resource, list(people))]
        seats = [need.op for need in encoding.shop.needs if people.issuperset(need.people) for _ in range(need.seats)]
        needing, amounts = np.unique(np.append(named, seats), return_counts=True)
        if amounts.sum() > len(people):
            count = weighted_at_most(amounts.tolist(), len(people))
            if (spare := spare - count.size * (count.size + len(count.clauses))) < 0:
                return
            yield _Bound(np.searchsorted(ops, needing), amounts, len(people), count)
