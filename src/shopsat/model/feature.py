"""Every problem, objective and rule, by name. The build runs this file alone, to write the C++ enum."""

from enum import Enum


class Feature(Enum):
    """Whatever works on a shop declares the features that it supports, and refuses or sits out any other.

    A value is the display name. A second name, where there is one, is for a list of one shop's rules.
    """

    JOB_SHOP = "job shops"
    OPEN_SHOP = "open shops", "free routes"
    PERMUTATION = "permutation flow shops", "one order"

    MAKESPAN = "the makespan"
    FLOW_TIME = "the flow time", "flow-time objective"
    TARDINESS = "the tardiness", "tardiness objective"
    LATE_JOBS = "the late jobs", "late-jobs objective"
    MAX_TARDINESS = "the maximum tardiness", "max-tardiness objective"

    RELEASES = "releases"
    DEADLINES = "deadlines"
    MIN_LAGS = "minimum lags"
    MAX_LAGS = "maximum lags"
    SETUPS = "setup times"
    OPERATORS = "operators"
    CHOICES = "choices of machine"
    ASSEMBLY = "assemblies"
    RESOURCES = "resources"
    BREAKS = "breaks"
    PAUSABLE = "pausable operations"
    NOW = "a present time"
    FIXED_STARTS = "fixed starts"
    STEP = "a step for the starts", "step"
    DUE_DATES = "due dates"
    WEIGHTS = "weights"

    def __init__(self, label: str, as_rule: str = "") -> None:
        self.label = label
        self.as_rule = as_rule or label
        self.bit = len(type(self).__members__)  # its value in C++


Features = frozenset[Feature]


def features(names: str) -> Features:
    """A declaration, as in "JOB_SHOP MAKESPAN". There is no word for all of them, on purpose."""
    return frozenset(Feature[name] for name in names.split())


def in_order(members: Features) -> list[Feature]:
    return sorted(members, key=lambda feature: feature.bit)


def labels(members: Features) -> str:
    return " or ".join(feature.label for feature in in_order(members))


def from_bits(bits: int) -> Features:
    """For what a native search declares."""
    return frozenset(feature for feature in Feature if bits >> feature.bit & 1)
