"""Adds rules 17 to 23 to a random shop, so that they bind."""

from collections.abc import Callable, Collection
from random import Random

from shopsat import Instance
from shopsat.support.numbers import Number
from tools.random_rules.batches import with_batches
from tools.random_rules.flow import with_blocking, with_overlap, with_releases, with_travel
from tools.random_rules.people import with_absences, with_partial_absences, with_skills

ADDED: dict[str, Callable[[Instance, Random, Number], Instance]] = {
    "batches": with_batches,
    "skills": with_skills,
    "absences": with_absences,
    "partial-absences": with_partial_absences,
    "operation-releases": with_releases,
    "travel": with_travel,
    "overlap": with_overlap,
    "blocking": with_blocking,
}
_IN_ORDER = {"travel", "overlap", "blocking"}
"""These need a job's order."""

_PARTNERS = {
    "batches": ("setups", "releases", "blocking", "-resources", "-open"),
    "skills": ("absences", "-choices", "-resources"),
    "absences": ("pausable", "skills"),
    "partial-absences": ("pausable", "breaks"),
    "travel": ("choices",),
    "overlap": ("pausable", "breaks"),
    "blocking": ("setups", "min-lags", "-choices", "-twins"),
}
"""Those with which a rule sets its traps, and with a minus those that often leave it nothing to decide."""
_TIGHT = ("deadlines", "under-way", "fixed-lags", "max-lags", "operators", "assembly", "one-order")


def completed(random: Random, forced: Collection[str]) -> list[str]:
    """What to force as well, so that the added rules have something to decide. Under "mixed" they come by chance."""
    words = set(forced)

    def force(word: str, chance: float = 1) -> None:
        if not words & {word.lstrip("-"), "-" + word.lstrip("-")} and random.random() < chance:
            words.add(word)

    for rule in sorted(_IN_ORDER) if "open" in words else ():
        force(f"-{rule}")
    force("-batches", "one-order" in words)
    if "mixed" in words:
        allowed = [rule for rule in ADDED if f"-{rule}" not in words]
        words.update(random.sample(allowed, min(random.choice((1, 2, 2, 3, 3, 4, 6)), len(allowed))))
    if not words & ADDED.keys():
        return list(forced)
    for rule, partners in _PARTNERS.items():
        for partner in partners if rule in words else ():
            force(partner, 0.4 * (partner not in ADDED or "mixed" in words))
    force("-open", bool(words & _IN_ORDER))
    force("-one-order", "batches" in words)
    for rule in _TIGHT:
        force(f"-{rule}", 0.5)
    force("flow-time", 0.4 * ("ranked" not in words))  # it feels every wait
    return sorted(words)


def outline_for(rules: Collection[str], random: Random, operations: int) -> tuple[int, int, int]:
    """How many machines, operations and jobs. People run short among many machines, and ovens fill among few."""
    is_spread = "skills" in rules or "partial-absences" in rules
    is_packed = "batches" in rules or "blocking" in rules
    machines = random.choice((2, 2, 3) if is_packed else (3, 4, 5) if is_spread else (2, 3, 3)) + operations // 8
    size = max(operations - (random.random() < 0.25), 1)
    jobs = random.randint(2, max(2, (size + 1) // 2)) if _IN_ORDER & set(rules) else random.randint(3, max(3, size - 1))
    return machines, size, min(jobs, size)


def with_rules(instance: Instance, rules: Collection[str], random: Random, unit: Number) -> Instance:
    for rule, add in ADDED.items():
        if rule in rules:
            instance = add(instance, random, unit)
    return instance
