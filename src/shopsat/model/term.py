"""A term is one measure of a schedule. Each is a file in model/terms, and one of that name in cpp/formulation/terms."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Protocol, Self, TypeVar

from shopsat.model.schedule import Schedule
from shopsat.model.shop_data import ShopData


class Integers(Protocol):
    """A list of a formula's integers."""

    def __sub__(self, shifts: Sequence[int], /) -> Self: ...


Some = TypeVar("Some", bound=Integers)


class Measures(Protocol[Some]):
    """What a formula offers to a term, which so needs to know nothing of clauses."""

    @property
    def shop(self) -> ShopData: ...

    def at(self, ops: list[int], mark: int) -> Some:
        """That point of each operation."""

    def completions(self) -> Some:
        """By job: an integer that is at least its completion."""

    def some_ends(self) -> Some:
        """By job: an integer that is at most its completion."""

    def leads(self) -> tuple[Some, list[int]]:
        """Integers, each with its job. Those of one job add up to at least its lead."""

    def moves(self) -> Some:
        """For each planned operation: an integer that is 1 if it has changed, and else may be 0."""

    def setup_totals(self) -> Some:
        """By machine: an integer that is at least the sum of its setups."""

    def negated(self, integers: Some) -> Some:
        """For each, an integer that is at least its negative."""

    def clipped(self, integers: Some, least: int, most: int | None = None) -> Some:
        """For each, an integer that is at least the nearest value to it from `least` to `most`."""

    def greatest(self, integers: Some, lowest: int) -> Some:
        """One integer that is at least all of these, and at least `lowest`."""


class Term(ABC):
    """It is also a feature of the shops in which it is in play. Its name is that of its file."""

    label: str  # of its value, in a summary
    regular: bool  # whether it never gains from a later start, while every machine keeps its sequence
    dated = False  # whether it reads the due dates
    weighted = False  # whether it reads the weights
    planned = False  # whether it reads the planned starts and machines, and the tolerance
    pulls = False  # whether it gains from drawing a job's operations together, as a maximum lag would
    timed = True  # whether its value is a time
    kept_by_windows = False  # whether no schedule within the latest completions passes the limit
    bit: int  # as a feature

    @property
    def name(self) -> str:
        return type(self).__module__.rpartition(".")[2].replace("_", "-")

    @property
    def phrase(self) -> str:
        return f"the {self.label}"

    @property
    def as_rule(self) -> str:
        return f"{self.name} objective"

    def __reduce__(self) -> str:
        """Each is one object, in another process too."""
        return "TERM"

    @abstractmethod
    def value(self, shop: ShopData, schedule: Schedule, ends: Sequence[int]) -> int:
        """`ends` are the schedule's own, by operation."""

    def waits_until(self, shop: ShopData) -> int:
        """Past this time, it gains nothing from the clock being later."""
        return 0

    def latest_completions(self, shop: ShopData, earliest: Sequence[int], limit: int) -> list[int]:
        """By job, in a schedule of value at most `limit`. `earliest` are the earliest completions."""
        return [shop.horizon] * len(shop.jobs)

    @abstractmethod
    def costs(self, formula: Measures[Some], lowest: int) -> tuple[Some, list[int]]:
        """Integers and their weights, whose sum is at least the value. No question will be asked below `lowest`."""
