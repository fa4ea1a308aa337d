"""A time at which machines do not work, and the pattern that recurring ones make."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, lcm
from typing import NamedTuple

from shopsat.model.fields import as_name
from shopsat.support.errors import InputError, shown
from shopsat.support.numbers import Exact, Number, as_time, exact, written

MAX_OCCURRENCES = 100_000
"""Of one machine's recurring breaks, before their pattern repeats."""

_store = object.__setattr__


@dataclass(frozen=True, slots=True, kw_only=True)
class Break:
    """From `start` to `end` the `machine` does not work; without one, none does. It recurs for ever with `every`."""

    start: Number
    end: Number
    machine: str | None = None
    every: Number | None = None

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
        if self.every is not None:
            _store(self, "every", every := as_time(self.every, "every"))
            if exact(every) <= (length := exact(self.end) - exact(self.start)):
                raise InputError(
                    f"a break of {written(length)} every {written(every)} leaves no working time; "
                    "'every' counts from one start to the next"
                )

    def __str__(self) -> str:
        whose = "" if self.machine is None else f" of machine {shown(self.machine)}"
        recurs = "" if self.every is None else f", every {written(self.every)}"
        return f"the break{whose} from {written(self.start)} to {written(self.end)}{recurs}"


class Cycle(NamedTuple):
    """What a machine's recurring breaks leave, once all of them have begun."""

    period: Exact
    work: Exact  # in one period
    longest: Exact  # stretch between two breaks


def by_machine(breaks: Sequence[Break]) -> dict[str | None, list[Break]]:
    """All that hold for each machine that has any of its own, and under None for the rest. Empty ones are left out."""
    own: dict[str | None, list[Break]] = defaultdict(list, {None: []})
    for each in breaks:
        own[each.machine] += [each] * (each.end > each.start)
    return {machine: found if machine is None else found + own[None] for machine, found in own.items()}


def common_multiple(periods: Sequence[Exact]) -> Exact:
    multiple = Fraction(lcm(*(each.numerator for each in periods)), gcd(*(each.denominator for each in periods)))
    return multiple.numerator if multiple.denominator == 1 else multiple


def cycle_of(breaks: Sequence[Break]) -> Cycle | None:
    """None if none recurs. Raises InputError if they leave no working time, or take too long to repeat."""
    recurring = [(exact(each.start), exact(each.end), exact(each.every)) for each in breaks if each.every]
    if not recurring:
        return None
    period = common_multiple([every for _, _, every in recurring])
    if (size := sum(period // every for _, _, every in recurring)) > MAX_OCCURRENCES:
        raise InputError(
            f"the pattern of recurring breaks repeats only after {size:,} of them, more than the limit of "
            f"{MAX_OCCURRENCES:,}; give them intervals that divide one week, or list the rare ones singly"
        )
    rests = sorted(
        (start % every + turn * every, end - start)
        for start, end, every in recurring
        for turn in range(period // every)
    )
    free_from, stretches = max(start + length for start, length in rests) - period, []
    for start, length in rests:
        stretches.append(max(start - free_from, 0))
        free_from = max(free_from, start + length)
    if not any(stretches):
        raise InputError("together the recurring breaks leave no working time; shorten or remove one")
    return Cycle(period, sum(stretches), max(stretches))
