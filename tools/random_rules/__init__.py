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
IN_ORDER = {"travel", "overlap", "blocking"}
"""These need a job's order."""
BY_PEOPLE = {"skills", "absences", "partial-absences"}

_PARTNERS = {
    "batches": ("setups", "releases", "blocking"),
    "skills": ("absences",),
    "absences": ("pausable", "skills"),
    "partial-absences": ("pausable", "breaks"),
    "travel": ("choices",),
    "overlap": ("pausable", "breaks"),
    "blocking": ("setups",),
}
"""Those with which a rule sets its traps."""
_TIGHT = ("deadlines", "under-way", "fixed-lags", "max-lags", "operators", "assembly", "one-order")


def completed(random: Random, forced: Collection[str]) -> list[str]:
    """What to force as well, so that the added rules have something to decide. Under "mixed" they come by chance."""
    words = set(forced)

    def force(word: str, chance: float = 1) -> None:
        if not words & {word.lstrip("-"), "-" + word.lstrip("-")} and random.random() < chance:
            words.add(word)

    for rule in sorted(IN_ORDER) if "open" in words else ():
        force(f"-{rule}")
    force("-batches", "one-order" in words)
    if "mixed" in words:
        allowed = [rule for rule in ADDED if f"-{rule}" not in words]
        words.update(random.sample(allowed, min(random.choice((1, 2, 2, 3, 3, 4, 6)), len(allowed))))
    if not words & ADDED.keys():
        return list(forced)
    for rule, partners in _PARTNERS.items():
        for partner in partners if rule in words else ():
            force(partner, 0.35 * (partner not in ADDED or "mixed" in words))
    force("-open", bool(words & IN_ORDER))
    force("-one-order", "batches" in words)
    for rule in _TIGHT:
        force(f"-{rule}", 0.5)
    return sorted(words)


def with_rules(instance: Instance, rules: Collection[str], random: Random, unit: Number) -> Instance:
    for rule, add in ADDED.items():
        if rule in rules:
            instance = add(instance, random, unit)
    return instance
