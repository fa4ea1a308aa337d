"""Random skills and absences."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from math import prod
from random import Random
from typing import Any

from shopsat import Break, InputError, Instance, Operation
from shopsat.model.operation import choices_of
from shopsat.support.numbers import Number
from tools.brute_force.way import crews
from tools.random_rules.edits import edited

_PEOPLE = ("Anna", "Ben", "Cleo", "Dev")
_MOST_WAYS = 150
"""To choose the machines and crews of a shop that is small enough for the brute force."""


def with_skills(instance: Instance, random: Random, unit: Number) -> Instance:
    """People with several skills, twins, needs of 2, and people who are needed by name too. A few needs are in vain."""
    operations = [op for job in instance.jobs for op in job.operations]
    is_large = len(operations) > 7
    ways = prod(len(choices_of(op)) for op in operations)
    people = _PEOPLE[: random.choice((2, 2, 2, 3, 3, 3 + is_large))]
    skills = {
        skill: random.sample(people, len(people) if random.random() < 0.45 else random.randint(1, len(people)))
        for skill in ("welding", "milling", "lifting")[: random.choice((1, 1, 2, 2, 2, 3))]
    }
    known = [person for person in people if any(person in own for own in skills.values())]
    if random.random() < 0.04:
        skills["forgotten"] = []

    def needs(op: Operation, position: int) -> dict[str, Any]:
        nonlocal ways
        wanted = {
            skill: random.choice((1, 1, 1, 1, 1, 1, 2, 2, 2, 0)) for skill in random.sample(list(skills), len(skills))
        }
        wanted = dict(list(wanted.items())[: random.choice((0, 1, 1, 1, 1, 1, 1, 2, 2, 2))])
        if random.random() < 0.2:
            wanted[random.choice(known)] = random.choice((1, 1, 1, 1, 1, 0))
        teams = len({frozenset(chain(*crew.values())) for crew in crews(wanted, skills)})
        is_too_many = teams > 1 and ways * teams > _MOST_WAYS and not is_large
        if is_too_many or (not teams and random.random() < 0.97):
            return needs(op, position)
        ways *= teams or 1
        return {"needs": {**op.needs, **wanted}}

    listed = {person: 1 for person in known if random.random() < 0.1}
    return edited(instance, needs, skills=skills, resources={**instance.resources, **listed})


def with_absences(instance: Instance, random: Random, unit: Number) -> Instance:
    """Single ones and shifts. Those of two people may leave them no time in common."""

    def absence(resource: str) -> Break:
        every = random.choice((None, None, None, None, 12, 24) + (8, 12) * _all_pause(instance))
        length = random.randint(0, 9 if every in (None, 24) else 6 if _all_pause(instance) else 3)
        return _rest(random.randint(0, 12), length, every, unit, resource=resource)

    return _with_breaks(instance, random, absence, (1, 1, 2))


def with_partial_absences(instance: Instance, random: Random, unit: Number) -> Instance:
    """They may overlap, take the whole pool or more, and last for ever."""
    if not instance.resources and random.random() < 0.7:
        instance = _with_a_pool(instance, random, (2, 3, 3, 4))

    def absence(resource: str) -> Break:
        every, capacity = random.choice((None, None, None, None, 12, 24, 24)), instance.pools.get(resource, 2)
        length = every if every and random.random() < 0.05 else random.randint(1, 3 if every == 12 else 10)
        amount = random.choice((0, capacity + 1)) if random.random() < 0.1 else random.randint(1, capacity)
        return _rest(random.randint(0, 12), length, every, unit, resource=resource, amount=amount)

    return _with_breaks(instance, random, absence, (2, 3))


def _all_pause(instance: Instance) -> bool:
    return all(op.pausable for job in instance.jobs for op in job.operations if op.needs)


def _rest(start: int, length: int, every: int | None, unit: Any, **whose: Any) -> Break:
    return Break(start=start * unit, end=(start + length) * unit, every=every and every * unit, **whose)


def _with_a_pool(instance: Instance, random: Random, capacities: tuple[int, ...]) -> Instance:
    capacity = random.choice(capacities)

    def needs(op: Operation, position: int) -> dict[str, Any]:
        return {"needs": {**op.needs, "rigger": min(random.choice((0, 1, 1, 1, 2)), capacity)}}

    return edited(instance, needs, resources={**instance.resources, "rigger": capacity})


def _with_breaks(
    instance: Instance, random: Random, absence: Callable[[str], Break], capacities: tuple[int, ...]
) -> Instance:
    """At times all people share one, and so stay twins."""
    if not instance.pools:
        instance = _with_a_pool(instance, random, capacities)
    for _ in range(random.choice((1, 2, 2, 3))):
        rest = absence(random.choice(list(instance.pools)))
        is_shared = rest.resource in instance.people and random.random() < 0.3
        rests = [replace(rest, resource=person) for person in instance.people] if is_shared else [rest]
        with suppress(InputError):  # someone would never work
            instance = replace(instance, breaks=[*instance.breaks, *rests])
    return instance
