"""Random rules for how a job moves on: releases of operations, travel, overlap and blocking."""

from decimal import Decimal
from itertools import product
from random import Random
from typing import Any

from shopsat import Instance, Operation, Travel
from tools.random_rules.edits import edited

_SHARES = tuple(map(Decimal, ("0.01", "0.1", "0.25", "0.3", "0.5", "0.5", "0.75", "0.9", "1")))


def with_releases(instance: Instance, random: Random, unit: Any) -> Instance:
    def release(op: Operation, position: int) -> dict[str, Any]:
        is_late = op.start is None or random.random() < 0.2
        return {"release": random.randint(0, 9 + 6 * position) * unit} if is_late and random.random() < 0.6 else {}

    return edited(instance, release)


def with_travel(instance: Instance, random: Random, unit: Any) -> Instance:
    """Also from a machine to itself, and to one that the shop lacks. A twin is as far as its original, or not."""
    longest, machines = random.choice((2, 5, 9)), sorted(instance.machines)
    original = machines[-1] if random.random() < 0.5 else "twin"
    times = {pair: random.randint(0, longest) for pair in product([*machines, "yard"], repeat=2)}
    listed = {pair for pair in times if random.random() < (0.15 if "yard" in pair else 0.7)}
    like = {pair: tuple(original if each == "twin" else each for each in pair) for pair in times}
    travel = [
        Travel(from_machine=pair[0], to_machine=pair[1], time=times[same] * unit)
        for pair, same in like.items()
        if same in listed
    ]

    def allowance(op: Operation, position: int) -> dict[str, Any]:
        spare = random.choice((0, longest // 2, longest, longest, longest)) * unit
        return {} if op.max_lag is None else {"max_lag": op.max_lag + spare}

    return edited(instance, allowance, travel=travel)


def with_overlap(instance: Instance, random: Random, unit: Any) -> Instance:
    """Most shares of a duration must be rounded."""
    return edited(instance, lambda op, position: {"send_ahead": random.choice((*_SHARES, None, None))})


def with_blocking(instance: Instance, random: Random, unit: Any) -> Instance:
    """In most shops the jobs begin on one machine, and have a reason to stay there: a lag, or a slow next machine."""
    chance, is_line = random.choice((0.7, 1, 1)), random.random() < 0.6 and instance.problem == "job-shop"
    line = [machine for machine in instance.machines if machine not in instance.batches]

    def blocking(op: Operation, position: int) -> dict[str, Any]:
        fields: dict[str, Any] = {"blocking": random.random() < chance}
        if is_line and op.machine in line and random.random() < 0.85:
            fields["machine"] = line[position % len(line)]
        if op.max_lag is None and random.random() < 0.25:
            fields["min_lag"] = random.randint(1, 5) * unit
        return fields

    return edited(instance, blocking)
