"""A schedule in ticks. `Result.schedule` has the same in the user's names and unit."""

from collections.abc import Sequence
from typing import NamedTuple


class Schedule(NamedTuple):
    """When and where each operation runs."""

    start: Sequence[int]
    choice: Sequence[int]  # a row of the shop's choices
