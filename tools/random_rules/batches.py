"""Random batch machines, with operations that could share them."""

from collections import Counter
from decimal import Decimal
from random import Random
from typing import Any

from shopsat import Choice, Instance, Operation, Setup
from shopsat.model.operation import choices_of
from tools.random_rules.edits import edited


def with_batches(instance: Instance, random: Random, unit: Any) -> Instance:
    """The busiest machines become ovens. Most of their work gets one family and one duration, and some a size."""
    used = Counter(way.machine for job in instance.jobs for op in job.operations for way in choices_of(op))
    ovens = [machine for machine, _ in used.most_common(random.choice((1, 1, 2)))]
    if "twin" in used:
        ovens = list(dict.fromkeys([*ovens, "twin", max(used)]))
    measure = random.choice((None, None, 1, 1, 100, Decimal("0.5")))
    rooms = (1, 2, 2, 2, 3, 3) if measure is None else tuple(room * measure for room in (4, 5, 6, 9))
    usual = random.choice(rooms)
    batches = {oven: usual if random.random() < 0.7 else random.choice(rooms) for oven in ovens}
    duration = random.randint(2, 9) * unit

    def load(op: Operation, position: int) -> dict[str, Any]:
        machines = [way.machine for way in choices_of(op)]
        size = 1 if measure is None else random.choice((0, 1, 1, 2, 2, 2, 3, 3, 4, 5)) * measure
        size = min(size, max(batches.get(machine, size) for machine in machines))
        if not batches.keys() & machines:
            return {"size": size}
        is_usual = random.random() < 0.85
        ways = [
            Choice(way.machine, duration) if is_usual and way.duration and way.machine in batches else way
            for way in choices_of(op)
        ]
        choices = [Choice(way.machine, way.duration) for way in ways]
        family = random.choice(("p",) * 8 + ("q", op.family))
        return {"machine": None, "duration": None, "choices": choices, "size": size, "family": family}

    setups = list(instance.setups)
    if setups and not any(each.from_family == each.to_family == "p" for each in setups):
        setups.append(Setup(from_family="p", to_family="p", time=random.randint(0, 3) * unit))
    return edited(instance, load, batches=batches, setups=setups)
