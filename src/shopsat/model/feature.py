"""Every problem and rule by name, and the kinds that they and the terms fall into. The build writes them as C++."""

from enum import Enum

from shopsat.model.job_costs import JobCosts
from shopsat.model.term import Term
from shopsat.model.terms import TERMS


class Feature(Enum):
    """Whatever works on a shop declares the features that it supports, and refuses or sits out any other.

    A value is the display name. A second name, where there is one, is for a list of one shop's rules.
    """

    JOB_SHOP = "job shops"
    OPEN_SHOP = "open shops", "free routes"
    PERMUTATION = "permutation flow shops", "one order"

    RELEASES = "releases"
    DEADLINES = "deadlines"
    MIN_LAGS = "minimum lags"
    MAX_LAGS = "maximum lags"
    SETUPS = "setup times"
    OPERATORS = "operators"
    CHOICES = "choices of machine"
    ASSEMBLY = "assemblies"
    POOLS = "resources"
    BREAKS = "breaks"
    PAUSABLE = "pausable operations"
    NOW = "a present time"
    FIXED_STARTS = "fixed starts"
    SKILLS = "skills"
    ABSENCES = "absences"
    PARTIAL_ABSENCES = "absences of part of a pool", "partial absences"
    OPERATION_RELEASES = "releases of operations"
    TRAVEL = "travel"
    OVERLAP = "overlap"
    BLOCKING = "blocking"
    BATCHES = "batches"
    STEP = "a step for the starts", "step"
    DUE_DATES = "due dates"
    WEIGHTS = "weights"
    PLANNED = "planned starts"
    SUMS = "sums of terms", "sum of terms"
    RANKS = "ranked objectives", "ranks"

    def __init__(self, phrase: str, as_rule: str = "") -> None:
        self.phrase = phrase
        self.as_rule = as_rule or phrase
        self.bit = len(TERMS) + len(type(self).__members__)


Features = frozenset[Feature | Term]

DECLARABLE: dict[str, Features] = {
    **{name.upper().replace("-", "_"): frozenset([term]) for name, term in TERMS.items()},
    **{feature.name: frozenset([feature]) for feature in Feature},
}
"""Each feature and term, and then the kinds."""


def features(names: str) -> Features:
    """A declaration, as in "JOB_SHOP MAKESPAN ANY_ARC". There is no word for everything, on purpose."""
    return frozenset().union(*(DECLARABLE[name] for name in names.split()))


# A part that declares a kind reads the shop only through that idea. So a rule may join a kind only if scaling turns it
# wholly into shapes that the kind's members already give.
DECLARABLE["ANY_JOB_COST"] = features("WEIGHTS") | {term for term in TERMS.values() if isinstance(term, JobCosts)}
DECLARABLE["ANY_OBJECTIVE"] = features("WEIGHTS SUMS RANKS") | set(TERMS.values())
DECLARABLE["ANY_RESOURCE"] = features("CHOICES SETUPS POOLS OPERATORS")
DECLARABLE["ANY_RESOURCE_WITH_CALENDAR"] = features("ANY_RESOURCE BREAKS")
DECLARABLE["ANY_ARC"] = features("MIN_LAGS MAX_LAGS ASSEMBLY")
DECLARABLE["ANY_WINDOW"] = features("RELEASES DEADLINES NOW FIXED_STARTS")


def in_order(members: Features) -> list[Feature | Term]:
    return sorted(members, key=lambda feature: feature.bit)


def labels(members: Features) -> str:
    return " or ".join(feature.phrase for feature in in_order(members))


def from_bits(bits: int) -> Features:
    """For what a native search declares."""
    everything: list[Feature | Term] = [*TERMS.values(), *Feature]
    return frozenset(feature for feature in everything if bits >> feature.bit & 1)
