"""A schedule in ticks. `Result.schedule` has the same in the user's names and unit."""

from collections.abc import Sequence
from typing import NamedTuple


class Schedule(NamedTuple):
    """When each operation runs, and which resource meets each of its requirements.

    `choice` has a row of the shop's choices for each operation. Another requirement gets an entry after those only
    if it has several options. That entry is a place in the shop's `options`.
    """

    start: Sequence[int]
    choice: Sequence[int]
