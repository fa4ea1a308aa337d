"""Why an engine cannot take a shop, and which engine can."""

from collections.abc import Callable

from shopsat.model.instance import Instance
from shopsat.solvers.run import Run

MAX_PAIRS = 5_000_000
"""The kernel takes about 400 bytes for each pair of operations."""


def _lags(instance: Instance) -> bool:
    return any(op.min_lag or op.max_lag is not None for job in instance.jobs for op in job.operations[:-1])


_FEATURES: dict[str, Callable[[Instance], bool]] = {
    "open shops": lambda instance: instance.problem == "open-shop",
    "job shops": lambda instance: instance.problem == "job-shop",
    "the makespan": lambda instance: instance.objective == "makespan",
    "the flow time": lambda instance: instance.objective == "flow-time",
    "operators": lambda instance: instance.operators is not None,
    "setup times": lambda instance: any(setup.time for setup in instance.setups),
    "time lags": _lags,
    "deadlines": lambda instance: any(job.deadline is not None for job in instance.jobs),
}


def unsupported(run: Run, *features: str) -> str | None:
    """The refusal, if the instance has any of the features."""
    found = [feature for feature in features if _FEATURES[feature](run.instance)]
    return f"it does not handle {' or '.join(found)}; use --engine lazy, which handles every rule" if found else None


def too_large(size: int, what: str, limit: int) -> str | None:
    return None if size <= limit else f"it has {size:,} {what}, more than the limit of {limit:,}; use --engine auto"


def too_many_pairs(run: Run, limit: int = MAX_PAIRS) -> str | None:
    return too_large(run.shop.pair_count, "pairs of operations to order", limit)
