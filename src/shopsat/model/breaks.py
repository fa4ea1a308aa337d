"""A time at which machines do not work or people are away, and the pattern that recurring ones make."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, lcm
from typing import NamedTuple

from shopsat.model.fields import as_amount, as_name
from shopsat.support.errors import InputError, shown
from shopsat.support.numbers import Exact, Number, as_time, exact, written
from shopsat.support.objects import brief

MAX_OCCURRENCES = 100_000
"""Of one machine's recurring breaks, before their pattern repeats."""

_store = object.__setattr__


@dataclass(frozen=True, slots=True, kw_only=True)
class Break:
    """From `start` to `end` a machine does not work, or a resource is away. One that names neither is for all machines.

    Attributes:
        machine: The machine that does not work.
        every: It recurs for ever at this interval.
        resource: The pool, person or tool that is away.
        amount: Only so many of the resource are away. Such an absence never makes an operation rest.
    """

    start: Number
    end: Number
    machine: str | None = None
    every: Number | None = None
    resource: str | None = None
    amount: int | None = None

    __repr__ = brief

    def __post_init__(self) -> None:
        _store(self, "start", as_time(self.start, "start"))
        _store(self, "end", as_time(self.end, "end"))
        if self.end < self.start:
            raise InputError(
                f"the break ends at {written(self.end)}, before its start at {written(self.start)}; "
                "for one past midnight, count on, as in 22 to 30"
            )
        if self.machine is not None:
            _store(self, "machine", as_name(self.machine, "machine"))
        if self.resource is not None:
            _store(self, "resource", as_name(self.resource, "resource"))
            if self.machine is not None:
                raise InputError("a break names either a machine or a resource; write one for each")
        if self.amount is not None:
            _store(self, "amount", as_amount(self.amount, "amount"))
            if self.resource is None:
                raise InputError("'amount' says how many of a pool are away; name the pool under 'resource'")
        if self.every is not None:
            _store(self, "every", every := as_time(self.every, "every"))
            length = exact(self.end) - exact(self.start)
            if exact(every) <= length and (self.amount is None or exact(every) < length or not length):
                raise InputError(
                    f"a break of {written(length)} every {written(every)} leaves no working time; "
                    "'every' counts from one start to the next"
                )

    def __str__(self) -> str:
        recurs = "" if self.every is None else f", every {written(self.every)}"
        return f"{self.subject} from {written(self.start)} to {written(self.end)}{recurs}"

    @property
    def subject(self) -> str:
        """As in "the absence of 'Anna'"."""
        whose = "" if self.machine is None else f" of machine {shown(self.machine)}"
        part = "" if self.amount is None else f"{self.amount} of "
        return f"the break{whose}" if self.resource is None else f"the absence of {part}{shown(self.resource)}"

    @property
    def is_empty(self) -> bool:
        return self.end == self.start or self.amount == 0


class Cycle(NamedTuple):
    """What a machine's recurring breaks leave, once all of them have begun."""

    period: Exact
    work: Exact  # in one period
    longest: Exact  # stretch between two breaks


def by_machine(breaks: Sequence[Break]) -> dict[str | None, list[Break]]:
    """All that hold for each machine that has any of its own, and under None for the rest. Empty ones are left out."""
    own: dict[str | None, list[Break]] = defaultdict(list, {None: []})
    for each in breaks:
        if each.resource is None:
            own[each.machine] += [each] * (not each.is_empty)
    return {machine: found if machine is None else found + own[None] for machine, found in own.items()}


def by_resource(breaks: Sequence[Break], *, partial: bool = False) -> dict[str, list[Break]]:
    """The whole absences of each that has any, or else those with an amount. Empty ones are left out."""
    own: dict[str, list[Break]] = {}
    for each in breaks:
        if each.resource is not None and (each.amount is not None) == partial and not each.is_empty:
            own.setdefault(each.resource, []).append(each)
    return own


def common_multiple(periods: Sequence[Exact]) -> Exact:
    multiple = Fraction(lcm(*(each.numerator for each in periods)), gcd(*(each.denominator for each in periods)))
    return multiple.numerator if multiple.denominator == 1 else multiple


def require_short_pattern(breaks: Sequence[Break]) -> None:
    recurring = {(each.start, each.end, exact(each.every)) for each in breaks if each.every and not each.is_empty}
    period = common_multiple([every for _, _, every in recurring]) if recurring else 0
    if (size := sum(period // every for _, _, every in recurring)) > MAX_OCCURRENCES:
        raise InputError(
            f"the pattern of recurring breaks repeats only after {size:,} of them, more than the limit of "
            f"{MAX_OCCURRENCES:,}; give them intervals that divide one week, or list the rare ones singly"
        )


def cycle_of(breaks: Sequence[Break], *, may_stop: bool = False) -> Cycle | None:
    """None if none recurs. Raises InputError if they take too long to repeat, or leave no working time and may not."""
    recurring = {(exact(each.start), exact(each.end), exact(each.every)) for each in breaks if each.every}
    if not recurring:
        return None
    require_short_pattern(breaks)
    period = common_multiple([every for _, _, every in recurring])
    rests = sorted(
        (start % every + turn * every, end - start)
        for start, end, every in recurring
        for turn in range(period // every)
    )
    free_from, stretches = max(start + length for start, length in rests) - period, []
    for start, length in rests:
        stretches.append(max(start - free_from, 0))
        free_from = max(free_from, start + length)
    if not (may_stop or any(stretches)):
        raise InputError("together the recurring breaks leave no working time; shorten or remove one")
    return Cycle(period, sum(stretches), max(stretches))
