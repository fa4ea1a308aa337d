"""Holds the engines against brute force on small random instances, and shrinks any disagreement."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from random import Random

import shopsat
from shopsat.instances.layouts import own_json
from shopsat.support import exact_json
from tools.brute_force import TooLarge
from tools.fuzz.judging import Optimum, Undecided, values_of
from tools.fuzz.shrinking import shrunk
from tools.fuzz.trials import TRIALS
from tools.random_instances import random_instance

__all__ = ["TRIALS", "faults", "fuzz", "lazy_optimum", "sat_optimum", "shrunk"]


def faults(
    instance: shopsat.Instance, optimum: Optimum, trials: list[str], seed: int, counts: Counter[str] | None = None
) -> list[str]:
    found: list[str] = []
    for name in trials:
        try:
            found += TRIALS[name](instance, optimum, Random(seed))
        except (Undecided, TooLarge):
            if counts is not None:
                counts["undecided"] += 1
        except Exception as error:
            found.append(f"{name} raised {error!r}")
    return found


def sat_optimum(instance: shopsat.Instance) -> Optimum:
    return values_of(shopsat.solve(instance, engine="sat", settings={"warm_up": False}, explain=False))


def lazy_optimum(instance: shopsat.Instance) -> Optimum:
    return values_of(shopsat.solve(instance, engine="lazy", explain=False))


def fuzz(
    seeds: range,
    trials: list[str],
    operations: int,
    truth: Callable[[shopsat.Instance], Optimum],
    rules: str = "",
    sample: int | None = None,
) -> Counter[str]:
    """Counts the instances by kind. Raises AssertionError, with a shrunk instance, at the first disagreement.

    With `sample`, each instance gets only so many of the trials.
    """
    counts: Counter[str] = Counter()

    def wrong(seed: int, chosen: list[str], instance: shopsat.Instance) -> list[str]:
        try:
            return faults(instance, truth(instance), chosen, seed)
        except TooLarge:
            return []

    for seed in seeds:
        instance = random_instance(seed, operations, rules)
        try:
            optimum = truth(instance)
        except TooLarge:
            counts["too large"] += 1
            continue
        counts["infeasible" if optimum is None else "feasible"] += 1
        for name in Random(f"trials {seed}").sample(trials, min(sample, len(trials))) if sample else trials:
            if found := faults(instance, optimum, [name], seed, counts):
                small = shrunk(instance, partial(wrong, seed, [name]))
                lines = "\n".join(wrong(seed, [name], small) or found)
                document = exact_json.document(own_json.to_data(small))
                raise AssertionError(f"seed {seed}, trial {name}:\n{lines}\n{document}")
    return counts
