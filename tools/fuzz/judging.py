"""How an answer is held against the optimum."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from random import Random

import shopsat
from shopsat.model.scale import scale
from shopsat.solvers.run import Run
from shopsat.support.numbers import written
from tools import brute_force

Optimum = brute_force.Values | None
Trial = Callable[[shopsat.Instance, Optimum, Random], Iterator[str]]
"""Given an instance and its true optimum in each rank, yields whatever is wrong."""


PATIENCE = 5
"""Seconds for a SAT solver. Under lead-time, it may have to refute every mix of the jobs' starts."""


NODES = 30_000
"""For the brute force. It has the same trouble, and a few shops would take it hours."""


class Undecided(Exception):
    """A SAT solver ran out of time, and has claimed nothing that is wrong."""


def values_of(result: shopsat.Result | shopsat.Check) -> Optimum:
    return None if result.value is None else tuple(map(Fraction, result.values or [result.value]))


def _bounds_of(result: shopsat.Result) -> brute_force.Values:
    return tuple(map(Fraction, result.lower_bounds or [result.lower_bound or 0]))


def said(values: Sequence[brute_force.Exact] | None) -> str:
    return "none" if values is None else ", ".join(map(written, values))


def differs(who: str, result: shopsat.Result, optimum: Optimum) -> Iterator[str]:
    if (result.status, values_of(result)) != ("infeasible" if optimum is None else "optimal", optimum):
        yield f"{who} says {result.status} {said(values_of(result))}, but the optimum is {said(optimum)}"
    elif optimum is not None and _bounds_of(result) != optimum:
        yield f"{who} says optimal {said(optimum)}, with the lower bounds {said(_bounds_of(result))}"


def cut_short(who: str, result: shopsat.Result, optimum: Optimum) -> Iterator[str]:
    values, bounds = values_of(result), _bounds_of(result)
    if values is not None if optimum is None else not bounds <= optimum <= (values or optimum):
        yield f"{who} has {said(values)} and the bounds {said(bounds)}, but the optimum is {said(optimum)}"
    else:
        raise Undecided


def each_rank(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[Run]:
    """Each under the true values of those before it, and with no schedule to go on from."""
    shop = scale(instance)
    caps = [int(value / goal.unit) for value, goal in zip(optimum or (), shop.goals, strict=False)]
    for rank in range(max(len(caps), 1)):
        yield Run(instance, seed=random.randrange(100), shop=shop.minimising(rank, caps[:rank]))
