"""What keeps a single operation from running at all, whatever the others do."""

from collections.abc import Mapping

from shopsat.model.operation import Operation


def short_pool(operation: Operation, resources: Mapping[str, int]) -> str | None:
    """A pool that has less than it needs. It can then run only where it takes no time."""
    return next((pool for pool, amount in operation.needs.items() if amount > resources[pool]), None)
