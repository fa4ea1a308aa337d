"""One integer as a function of another: it rises with it, and jumps at some points, as a clock with working time."""

from typing import NamedTuple

import numpy as np

from shopsat.encodings.clauses import Array, Cnf, for_each, spread
from shopsat.encodings.integers.bounds import at_least
from shopsat.encodings.integers.compact import add_precedence
from shopsat.encodings.integers.positional import Integers
from shopsat.encodings.limits import require_rows


class Staircase(NamedTuple):
    """From `begins[i]` until the next, it maps x to x + lift[i]. Both rise, and the first begins below any x."""

    begins: Array
    lift: Array

    def step(self, x: Array) -> Array:
        return np.searchsorted(self.begins, x, "right") - 1

    def of(self, x: Array) -> Array:
        return x + self.lift[self.step(x)]


def add_image(cnf: Cnf, family: str, x: Integers, y: Integers, stairs: Staircase, when: Array, exact: bool) -> None:
    """when -> y <= stairs.of(x); and if `exact`, it is no less either.

    The highest digits follow each other value by value, whichever step x is on. With one digit, that says it all.
    """
    top_x, top_y, place = x.digits[-1], y.digits[-1], x.places[-1]

    def image(k: Array, offset: Array) -> Array:
        return (stairs.of(x.low[k] + offset) - y.low[k]) // place

    cnf.add(
        family,
        for_each(
            0,
            top_x.high if exact else -1,
            lambda k, t: (-when[k], -top_x[k].at_least(t), top_y[k].at_least(image(k, t * place))),
        ),
        for_each(
            1,
            top_x.high + 1,
            lambda k, t: (-when[k], top_x[k].at_least(t), -top_y[k].at_least(image(k, t * place - 1) + 1)),
        ),
    )
    if x.bases:
        _add_steps(cnf, family, x, y, stairs, when, exact)


def _add_steps(cnf: Cnf, family: str, x: Integers, y: Integers, stairs: Staircase, when: Array, exact: bool) -> None:
    """From the beginning of a step on, y is lifted at least so far; and until its end, no further."""
    first, last = stairs.step(x.low), stairs.step(x.high)
    require_rows(int((last - first + 1).sum()) * len(x.bases), "carries between digits")
    k, step = spread(first, last)
    ends = np.append(stairs.begins[1:], x.high.max(initial=0) + 1)
    bounds = np.append(stairs.begins[step], ends[step])
    begun, ended = at_least(cnf, family, x[np.append(k, k)], bounds).reshape(2, -1)
    if exact:
        add_precedence(cnf, family, x[k], y[k], stairs.lift[step], (when[k], begun))
    add_precedence(cnf, family, y[k], x[k], -stairs.lift[step], (when[k], -ended))
