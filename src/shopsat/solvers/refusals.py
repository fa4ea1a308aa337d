"""Why an engine cannot take a shop, and which engine can."""

from shopsat.model.rules import rules_of
from shopsat.solvers.run import Run

MAX_PAIRS = 5_000_000
"""The kernel takes about 400 bytes for each pair of operations."""


def unsupported(run: Run, *features: str) -> str | None:
    """The refusal, if the instance has any of the features: a rule by its name, a problem or an objective."""
    instance = run.instance
    present = [
        *rules_of(instance),
        f"{instance.problem}s".replace("-", " "),
        f"the {instance.objective}".replace("-", " "),
    ]
    found = [feature for feature in features if feature in present]
    return f"it does not handle {' or '.join(found)}; use --engine lazy, which handles every rule" if found else None


def too_large(size: int, what: str, limit: int) -> str | None:
    return None if size <= limit else f"it has {size:,} {what}, more than the limit of {limit:,}; use --engine auto"


def too_many_pairs(run: Run, limit: int = MAX_PAIRS) -> str | None:
    return too_large(run.shop.pair_count, "pairs of operations to order", limit)
