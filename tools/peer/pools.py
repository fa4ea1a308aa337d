"""Pools, people and the operators, as cumulative constraints."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from shopsat.encodings.calendar import occurrences
from shopsat.model.resource import NO_SKILL, OPERATORS, POOL, Resource
from shopsat.model.shop import Shop
from tools.peer.builder import Literals
from tools.peer.calendar import Breaks, Calendars, stretches
from tools.peer.operations import Mode, Operations

_MOST_COMBINED = 4
"""With more skills than this, only each alone and all together get a bound."""


class _Use(NamedTuple):
    op: int
    amount: int
    present: Literals


class _Absence(NamedTuple):
    start: int
    end: int
    amount: int


def add_pools(ops: Operations) -> None:
    chosen: dict[int, list[_Use]] = defaultdict(list)
    for op, people in ops.crews.holds.items():
        for person, holds in people.items():
            chosen[person].append(_Use(op, 1, [holds]))
    for number, pool, users, amounts in ops.shop.usages(OPERATORS, POOL):
        uses = [_Use(op, amount, []) for op, amount in zip(users, amounts, strict=True)] + chosen[number]
        absences = _absences(ops, ops.calendars, pool, uses) if ops.calendars and pool.away else {}
        _cumulative(ops, uses, absences.pop(frozenset(), []), pool.capacity)
        for resting, own in absences.items():
            _cumulative(ops, list(_at_work(ops, uses, resting)), own, pool.capacity)
    for team in _teams(ops.shop):
        _bound_a_team(ops, team)


def _cumulative(ops: Operations, uses: list[_Use], absences: list[_Absence], capacity: int) -> None:
    model = ops.model
    intervals = [
        model.interval_if(ops.start[op], ops.size[op], ops.end[op], present) if present else ops.whole[op]
        for op, _, present in uses
    ]
    intervals += [model.new_fixed_size_interval_var(start, end - start, "") for start, end, _ in absences]
    if uses:
        model.add_cumulative(intervals, [each.amount for each in uses] + [each.amount for each in absences], capacity)


def _modes(ops: Operations, op: int) -> list[Mode]:
    return [mode for row in ops.shop.choices_of[op] for mode in ops.modes(row)]


def _absences(
    ops: Operations, calendars: Calendars, pool: Resource, uses: list[_Use]
) -> dict[frozenset[Breaks], list[_Absence]]:
    """The stretches in which some are away, by the calendars that rest then. Work in those needs nobody."""
    away = np.zeros_like(calendars.times)
    for rest, amount in pool.away:
        for start, end, _ in zip(*occurrences([rest], ops.shop.horizon), strict=True):
            away[start:end] += amount
    hours = list({mode.breaks for use in uses for mode in _modes(ops, use.op)})
    table = np.column_stack([np.minimum(away, pool.capacity), *map(calendars.works, hours)])
    found = defaultdict(list)
    for start, end in stretches(table):
        amount, *works = table[start].tolist()
        if amount:
            resting = frozenset(each for each, does in zip(hours, works, strict=True) if not does)
            found[resting].append(_Absence(start, end, amount))
    return found


def _at_work(ops: Operations, uses: list[_Use], resting: frozenset[Breaks]) -> Iterator[_Use]:
    for use in uses:
        modes = _modes(ops, use.op)
        working = [mode for mode in modes if mode.breaks not in resting]
        if len(working) == len(modes):
            yield use
        elif working:
            counts = ops.model.new_bool_var("")
            for mode in working:
                ops.model.add_bool_or([counts]).only_enforce_if([*mode.condition, *use.present])
            yield use._replace(present=[counts])


def _teams(shop: Shop) -> set[frozenset[int]]:
    """For sets of skills, all who have one of them."""
    skills: dict[int, set[int]] = defaultdict(set)
    for among, skill in zip(shop.requirements.among, shop.requirements.skill, strict=True) if shop.needs else ():
        if skill != NO_SKILL:
            skills[skill].update(among)
    sizes = range(1, len(skills) + 1) if len(skills) <= _MOST_COMBINED else (1, len(skills))
    return {frozenset[int]().union(*some) for size in sizes for some in combinations(skills.values(), size)}


def _bound_a_team(ops: Operations, people: frozenset[int]) -> None:
    """It is implied: the seats that only these people can take are no more than they are (Young et al. 2017)."""
    seats: Counter[int] = Counter()
    for op, amount, among, _, _ in zip(*ops.shop.requirements, strict=True):
        if people.issuperset(among):
            seats[op] += amount
    if seats.total() > len(people) > 1:
        _cumulative(ops, [_Use(op, amount, []) for op, amount in seats.items()], [], len(people))
