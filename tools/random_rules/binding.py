"""Whether a rule decides anything in a shop."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from shopsat import Choice, Instance, Operation
from tools import brute_force
from tools.random_rules.edits import edited

_NODES = 300


def _without_skills(instance: Instance) -> Instance:
    def needs(op: Operation, position: int) -> dict[str, Any]:
        return {"needs": {name: amount for name, amount in op.needs.items() if name not in instance.skills}}

    return edited(instance, needs)


def _without_batches(instance: Instance) -> Instance:
    def ways(op: Operation, position: int) -> dict[str, Any]:
        choices = [Choice(way.machine, way.duration) for way in instance.ways(op)]
        return {"machine": None, "duration": None, "choices": choices}

    return edited(instance, ways, batches={})


def _with_fields(**fields: object) -> Callable[[Instance], Instance]:
    return lambda instance: edited(instance, lambda op, position: fields)


LIFTS: dict[str, Callable[[Instance], Instance]] = {
    "batches": _without_batches,
    "skills": _without_skills,
    "absences": lambda shop: replace(shop, breaks=[b for b in shop.breaks if not b.resource or b.amount is not None]),
    "partial-absences": lambda shop: replace(shop, breaks=[each for each in shop.breaks if each.amount is None]),
    "operation-releases": _with_fields(release=0),
    "travel": lambda shop: replace(shop, travel=()),
    "overlap": _with_fields(send_ahead=None),
    "blocking": _with_fields(blocking=False),
}


def plainly_binds(instance: Instance, rule: str) -> bool:
    """Whether the brute force soon finds that the shop has a schedule, and another optimum than without the rule."""
    try:
        optimum = brute_force.optima(instance, patience=_NODES)
        return optimum is not None and optimum != brute_force.optima(LIFTS[rule](instance), patience=_NODES)
    except brute_force.TooLarge:
        return False
