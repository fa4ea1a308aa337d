"""A machine does not work during its breaks: neither at an operation nor at a setup."""

from collections import defaultdict

import numpy as np

from shopsat.encodings.calendar import Calendar
from shopsat.encodings.clauses import TRUE, Array, array, listed
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.working_time import keep_out, time_points, working_starts
from shopsat.model.resource import Rest

_FAMILY = "breaks"


def add_breaks(encoding: Encoding) -> None:
    """Comes before the machines' rules, which then need not know of breaks. Machines of one calendar go together."""
    shop = encoding.shop
    machines: dict[tuple[Rest, ...], list[int]] = defaultdict(list)
    for number, own in enumerate(shop.machines):
        if own and shop.resources[number].breaks:
            machines[shop.resources[number].breaks].append(number)
    for breaks, numbers in machines.items():
        calendar = Calendar(breaks, encoding.until)
        choices = array([choice for number in numbers for choice in shop.machines[number]])
        _avoid_breaks(encoding, calendar, choices[~encoding.pauses[choices]])
        split = [n for n in numbers if shop.resources[n].setups or encoding.pauses[shop.machines[n]].any()]
        if split:
            _count_working_time(encoding, calendar, array([choice for n in split for choice in shop.machines[n]]))


def _avoid_breaks(encoding: Encoding, calendar: Calendar, choices: Array) -> None:
    start = encoding.start[encoding.op[choices]]
    keep_out(encoding, _FAMILY, start, encoding.work[choices], calendar, encoding.unless_chosen(choices))


def _count_working_time(encoding: Encoding, calendar: Calendar, choices: Array) -> None:
    """Where a break can split work or a setup, the machines see a start as the working time that has passed by then.

    There the gaps between operations are constants again. An operation that may pause ends after its last tick of work.
    """
    ops, of_choice = np.unique(encoding.op[choices], return_inverse=True)
    worked = working_starts(encoding, _FAMILY, calendar, ops)
    when = _any_chosen(encoding, ops, choices, of_choice)
    encoding.follow(_FAMILY, worked, encoding.start[ops], calendar.clock, when)
    encoding.on_machine = encoding.on_machine.replaced(choices, worked[of_choice])
    time_points(encoding, _FAMILY, calendar, choices, worked[of_choice], encoding.chosen[choices])
    _let_go(encoding, calendar, choices)


def _let_go(encoding: Encoding, calendar: Calendar, choices: Array) -> None:
    """One that may overstay gets an integer that is at least the working time that has passed when it lets go."""
    exact, staying = (choices[encoding.overstays[choices] == stays] for stays in (False, True))
    _, leads, of_choice = np.unique(encoding.op[staying], return_index=True, return_inverse=True)
    leaves = encoding.off_machine[staying[leads]]
    worked = encoding.integers(_FAMILY, calendar.worked(leaves.low), calendar.worked(leaves.high))
    encoding.stay_below(_FAMILY, worked, leaves, calendar.clock)
    off = encoding.off_machine.replaced(exact, encoding.on_machine[exact] + encoding.work[exact])
    encoding.off_machine = off.replaced(staying, worked[of_choice])


def _any_chosen(encoding: Encoding, ops: Array, choices: Array, of_choice: Array) -> Array:
    """By operation: a literal that is true if it takes one of these choices."""
    among = np.bincount(of_choice)
    some = among < np.bincount(encoding.op)[ops]
    literals = np.where(some, encoding.fresh_where(_FAMILY, some & (among > 1)), TRUE)
    alone = (among == 1)[of_choice]
    literals[of_choice[alone]] = encoding.chosen[choices[alone]]
    shared = some[of_choice] & ~alone
    encoding.add(_FAMILY, listed(-encoding.chosen[choices[shared]], literals[of_choice[shared]]))
    return literals
