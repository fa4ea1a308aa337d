"""While a pool or a person is wholly away, an operation that holds it does not work."""

from collections import defaultdict

import numpy as np

from shopsat.encodings.calendar import Calendar
from shopsat.encodings.clauses import TRUE, Array, array, listed
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.gates import any_of
from shopsat.encodings.holdings import Breaks, Holdings, Keepers, keepers
from shopsat.encodings.limits import TooLargeError
from shopsat.encodings.working_time import keep_out, time_points, working_starts
from shopsat.model.resource import Need

_FAMILY = "absences"
_MOST_MIXES = 2000  # of calendars, in the whole shop; each is worked out, and has its staircases

Mix = frozenset[int]
"""Calendars by number."""


def add_absences(encoding: Encoding, held: Holdings) -> None:
    """Comes before the machines' breaks, which then leave the points of those that may rest for a person alone."""
    calendars = keepers(encoding, _FAMILY, encoding.shop, held)
    for breaks, own in calendars.items():
        _lie_between(encoding, Calendar(breaks, encoding.until), own)
    resting = np.intersect1d(encoding.op[encoding.pauses], [op for own in calendars.values() for op in own.op])
    if len(resting):
        encoding.keep_machines(resting, encoding.end[resting])
        _rest_together(encoding, resting, calendars)
        for mark, points in encoding.points.items():
            encoding.points[mark] = points._replace(untimed=np.setdiff1d(points.untimed, encoding.choices_of(resting)))


def _lie_between(encoding: Encoding, calendar: Calendar, own: Keepers) -> None:
    """One that may not pause meets each calendar on its own."""
    choices = encoding.choices_of(own.op)
    choices = choices[(encoding.work[choices] > 0) & ~encoding.pauses[choices]]
    ops = encoding.op[choices]
    unless = [*encoding.unless_chosen(choices), -own.literal[np.searchsorted(own.op, ops)]]
    keep_out(encoding, _FAMILY, encoding.start[ops], encoding.work[choices], calendar, unless)


def _rest_together(encoding: Encoding, ops: Array, calendars: dict[Breaks, Keepers]) -> None:
    """One that may pause counts in the working time that its machine, its pools and its crew have in common.

    A *way* is a choice with one of the mixes of calendars that a crew can give it.
    """
    shop, breaks_of = encoding.shop, list(calendars)
    keeps: dict[int, dict[int, int]] = defaultdict(dict)  # by operation and calendar: the literal
    for number, own in enumerate(calendars.values()):
        for op, literal in zip(own.op.tolist(), own.literal.tolist(), strict=True):
            keeps[op][number] = literal
    numbers = {breaks: number for number, breaks in enumerate(calendars)}
    calendar_of = [frozenset([numbers[each.breaks]] if each.breaks in numbers else ()) for each in shop.resources]
    needs: dict[int, list[Need]] = defaultdict(list)
    for need in shop.needs:
        needs[need.op].append(need)
    ways: dict[tuple[Breaks, Mix], list[list[int]]] = defaultdict(list)  # each is a choice, and its conditions
    for op in ops.tolist():
        certain = frozenset(number for number, literal in keeps[op].items() if literal == TRUE)
        for mix in _mixes(certain, needs[op], calendar_of):
            conditions = [each if number in mix else -each for number, each in keeps[op].items() if each != TRUE]
            for choice in shop.choices_of[op]:
                if shop.choices.duration[choice]:
                    ways[shop.machine_of(choice).breaks, mix].append([choice, *conditions])
        _require_few(len(ways))
    for (breaks, mix), rows in ways.items():
        joint = {*breaks, *(rest for number in mix for rest in breaks_of[number])}
        _count_in(encoding, Calendar(tuple(joint), encoding.until), rows)


def _mixes(certain: Mix, needs: list[Need], calendar_of: list[Mix]) -> list[Mix]:
    """Each seat adds the calendar of one of its people. `calendar_of` is by resource, and empty for one without."""
    mixes = [certain]
    for need in needs:
        calendars = list(dict.fromkeys(calendar_of[person] for person in need.people))
        for _ in range(need.seats):
            mixes = list(dict.fromkeys(mix | calendar for mix in mixes for calendar in calendars))
            _require_few(len(mixes))
    return mixes


def _require_few(mixes: int) -> None:
    if mixes > _MOST_MIXES:
        raise TooLargeError(f"over {_MOST_MIXES:,} mixes of working hours in the crews of pausable operations")


def _count_in(encoding: Encoding, calendar: Calendar, ways: list[list[int]]) -> None:
    """A way is taken if it is chosen and its conditions hold. Then its start and its points follow the calendar."""
    width = max(map(len, ways))
    choices, *conditions = array([way + [TRUE] * (width - len(way)) for way in ways]).T
    taken = encoding.chosen[choices]
    if conditions:
        taken = encoding.fresh(_FAMILY, len(choices))
        encoding.add(_FAMILY, listed(*encoding.unless_chosen(choices), *(-each for each in conditions), taken))
    ops, of_way = np.unique(encoding.op[choices], return_inverse=True)
    worked = working_starts(encoding, _FAMILY, calendar, ops)
    when = any_of(encoding, _FAMILY, of_way, taken, len(ops))
    encoding.follow(_FAMILY, worked, encoding.start[ops], calendar.clock, when)
    time_points(encoding, _FAMILY, calendar, choices, worked[of_way], taken)
