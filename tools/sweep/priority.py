"""What tells one simple rule from another."""

from collections.abc import Callable
from typing import NamedTuple


class Priority(NamedTuple):
    key: Callable[[int, int], float]  # of a job and a position in it; the least goes first
    least_setup: bool = False  # whether the setup counts before the key
    whole_jobs: bool = False  # whether jobs are laid whole even where their operations could queue
