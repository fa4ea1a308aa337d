"""An arc leads from a point of one operation to a point of another."""

from typing import NamedTuple

LAST_SHARE, SENT, START, END = range(-4, 0)
"""A point is one of these marks, or the number of a resource: then it is when the operation lets go of that.

At SENT the share that it sends ahead is done. At LAST_SHARE it begins the share that the one before it sends last.
"""


class Arcs(NamedTuple):
    """In each row, the point `leaves` of operation `before`, plus `lag`, is at most the point `reaches` of `after`."""

    before: list[int]
    leaves: list[int]
    lag: list[int]
    after: list[int]
    reaches: list[int]

    @classmethod
    def between(cls, before: list[int], leaves: int, lag: list[int], after: list[int], reaches: int) -> "Arcs":
        """Rows that all have the same two marks."""
        return cls(before, [leaves] * len(lag), lag, after, [reaches] * len(lag))
