"""Why an engine cannot take a shop, and which engine can."""

from shopsat.model.feature import Features, labels
from shopsat.solvers.run import Run

MAX_PAIRS = 5_000_000
"""The kernel takes about 400 bytes for each pair of operations."""


def unsupported(run: Run, supported: Features) -> str | None:
    """The refusal, if the instance states any other feature."""
    missing = run.stated - supported
    return f"it does not handle {labels(missing)}; use --engine lazy, which handles every rule" if missing else None


def too_large(size: int, what: str, limit: int) -> str | None:
    return None if size <= limit else f"it has {size:,} {what}, more than the limit of {limit:,}; use --engine auto"


def too_many_pairs(run: Run, limit: int = MAX_PAIRS) -> str | None:
    return too_large(run.shop.pair_count, "pairs of operations to order", limit)
