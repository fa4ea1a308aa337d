"""A machine does not work during its breaks: neither at an operation nor at a setup."""

import numpy as np

from shopsat.encodings.calendar import Calendar
from shopsat.encodings.clauses import FALSE, Array, Clauses, array, for_each, listed
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.pairs import machine_rows

_FAMILY = "breaks"


def add_breaks(encoding: Encoding) -> None:
    """The other rules count the clock, which is never less than working time. So these clauses only add to theirs."""
    until = max(int(encoding.end.high.max()), 0)
    for number, choices, rows in machine_rows(encoding.shop):
        if breaks := encoding.shop.resources[number].breaks:
            machine = _Machine(encoding, Calendar(breaks, until), array(choices))
            machine.add_starts()
            machine.add_pauses()
            machine.add_gaps(rows)
            if number in encoding.successions:
                machine.add_successions(encoding.successions[number], encoding.pairs.shortcuts[number])


class _Machine:
    def __init__(self, encoding: Encoding, working: Calendar, choices: Array) -> None:
        self._encoding, self._working, self._choices = encoding, working, choices
        self._duration = array(encoding.shop.choices.duration)

    def add_starts(self) -> None:
        """For each break: a start that would run into it is past its end. And the first setup takes working time."""
        encoding, working, rows = self._encoding, self._working, self._choices
        start = encoding.start[encoding.op[rows]]
        lead = np.where(encoding.pauses[rows], 0, self._duration[rows] - 1)
        set_up = rows[encoding.pairs.first_idle[rows] > 0]
        encoding.add(
            _FAMILY,
            for_each(
                np.searchsorted(working.end, start.low, "right"),
                np.searchsorted(working.start, start.high + lead, "right") - 1,
                lambda k, rest: (
                    *encoding.unless_chosen(rows[k]),
                    -start[k].at_least(working.start[rest] - lead[k]),
                    start[k].at_least(working.end[rest]),
                ),
            ),
            listed(
                *encoding.unless_chosen(set_up),
                encoding.start[encoding.op[set_up]].at_least(working.after(0, encoding.pairs.first_idle[set_up])),
            ),
        )

    def add_pauses(self) -> None:
        """start >= t -> end >= after(t, duration); and start <= t -> end <= after(t, duration)."""
        encoding, after = self._encoding, self._working.after
        rows = self._choices[encoding.pauses[self._choices]]
        start, end, work = encoding.start[encoding.op[rows]], encoding.end[encoding.op[rows]], self._duration[rows]
        encoding.add(
            _FAMILY,
            for_each(
                start.low,
                start.high,
                lambda k, t: (
                    *encoding.unless_chosen(rows[k]),
                    -start[k].at_least(t),
                    end[k].at_least(after(t, work[k])),
                ),
            ),
            for_each(
                start.low,
                start.high,
                lambda k, t: (
                    *encoding.unless_chosen(rows[k]),
                    start[k].at_least(t + 1),
                    -end[k].at_least(after(t, work[k]) + 1),
                ),
            ),
        )

    def add_gaps(self, rows: slice) -> None:
        encoding, pairs = self._encoding, self._encoding.pairs
        encoding.add(
            _FAMILY,
            self._followed(pairs.a[rows], pairs.b[rows], pairs.gap_after_a[rows], encoding.a_first[rows]),
            self._followed(pairs.b[rows], pairs.a[rows], pairs.gap_after_b[rows], encoding.b_first[rows]),
        )

    def add_successions(self, first: int, setup: Array) -> None:
        """`first` is the first variable of the table of successions, whose last row is from the start of time."""
        encoding, rows, size = self._encoding, self._choices, len(self._choices)
        a, b = np.nonzero(~np.eye(size, dtype=bool))
        opening = encoding.start[encoding.op[rows]].at_least(self._working.after(0, setup[-1]))
        encoding.add(
            _FAMILY,
            self._followed(rows[a], rows[b], self._duration[rows[a]] + setup[a, b], first + a * size + b),
            listed(-(first + size * size + np.arange(size)), opening),
        )

    def _followed(self, a: Array, b: Array, gap: Array, when: Array) -> Clauses:
        """when, and both chosen -> b starts `gap` of working time after a; where a break can fall into the gap."""
        encoding, after = self._encoding, self._working.after
        start_a, start_b = encoding.start[encoding.op[a]], encoding.start[encoding.op[b]]
        needed = (when != FALSE) & (encoding.pauses[a] | (gap > self._duration[a]))
        return for_each(
            start_a.low,
            np.where(needed, start_a.high, start_a.low - 1),
            lambda k, t: (
                *encoding.unless_chosen(a[k]),
                *encoding.unless_chosen(b[k]),
                -when[k],
                -start_a[k].at_least(t),
                start_b[k].at_least(after(t, gap[k])),
            ),
        )
