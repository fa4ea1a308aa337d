"""Setups: in the gaps between pairs, and where a detour is shorter, between consecutive operations."""

from bisect import bisect_left

import numpy as np

from shopsat.encodings.cardinality import at_most
from shopsat.encodings.clauses import FALSE, Array, array, listed
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.gates import any_of
from shopsat.encodings.integers.positional import Integers
from shopsat.encodings.pairs import Pairs, machine_rows
from shopsat.model.resource import NO_FAMILY
from shopsat.model.shop import Shop

_TALLIES = "setup tallies"


def widen_gaps(shop: Shop, pairs: Pairs) -> None:
    """Whatever runs between two operations, the time between them is at least the shortest way through setups."""
    for machine, choices, rows in machine_rows(shop):
        direct, shortest = _setup_matrices(shop, machine, choices, with_work=True)
        a, b = np.triu_indices(len(choices), 1)
        pairs.gap_after_a[rows] += shortest[a, b]
        pairs.gap_after_b[rows] += shortest[b, a]
        pairs.first_idle[choices] = shortest[-1]
        if _has_shortcut(direct, shortest):
            pairs.shortcuts[machine] = direct


def _has_shortcut(direct: Array, shortest: Array) -> bool:
    return bool(np.count_nonzero(direct > shortest) > np.count_nonzero(np.diagonal(direct > shortest)))


def _setup_matrices(shop: Shop, machine: int, choices: list[int], with_work: bool) -> tuple[Array, Array]:
    """The direct setups and the shortest ways, from row to column. The last row is from the start of time."""
    families, kind = np.unique([shop.family[shop.choices.op[choice]] for choice in choices], return_inverse=True)
    names = families.tolist()
    direct = array([[shop.setup(machine, before, after) for after in names] for before in [*names, NO_FAMILY]])
    duration = array([shop.choices.duration[choice] for choice in choices]) * with_work
    shortest = direct
    for via in range(len(names)):
        shortest = np.minimum(shortest, shortest[:, [via]] + duration[kind == via].min() + shortest[[via]])
    by_choice = np.ix_(np.append(kind, -1), kind)
    return direct[by_choice], shortest[by_choice]


def add_setups(encoding: Encoding) -> None:
    """What the disjuncts' gaps leave: first setups, a job's own return to a machine, and shortcuts."""
    pairs, start = encoding.pairs, encoding.on_machine
    late = np.flatnonzero(pairs.first_idle > start.low)
    set_up = encoding.at_least("setups", start[late], pairs.first_idle[late])
    encoding.add("setups", listed(*encoding.unless_chosen(late), set_up))
    own = np.flatnonzero(~encoding.free_pairs() & (pairs.gap_after_a > encoding.work[pairs.a]))
    a, b, gap = pairs.a[own], pairs.b[own], pairs.gap_after_a[own]
    if not encoding.rigid:
        encoding.in_turn("setups", a, b, gap, encoding.chosen[a], encoding.chosen[b])
    elif np.any(start.low[a] + gap > start.low[b]):
        encoding.add("setups", listed(FALSE))
    for machine, choices, rows in machine_rows(encoding.shop):
        if machine in pairs.shortcuts:
            _successions(encoding, machine, array(choices), rows, pairs.shortcuts[machine])


def _successions(encoding: Encoding, machine: int, choices: Array, rows: slice, setup: Array) -> None:
    """next(a, b) -> a is before b, by the full setup. Each that is chosen follows something; none is followed twice.

    The first member of a batch stands for it. The others follow nothing, and are not followed.
    """
    size, start = len(choices), encoding.on_machine[choices]
    joins, leaves = _batches(encoding, choices, rows)
    encoding.successions[machine] = first = encoding.variables.take("successions", (size + 1) * size)
    follows = first + np.arange((size + 1) * size).reshape(size + 1, size)
    before = np.full((size, size), FALSE)
    a, b = np.triu_indices(size, 1)
    before[a, b], before[b, a] = encoding.a_first[rows], encoding.b_first[rows]
    a, b = np.nonzero(before != FALSE)
    encoding.add("successions", listed(-follows[:-1].ravel(), before.ravel()))
    encoding.precede("successions", leaves[a], start[b], setup[a, b], follows[a, b])
    encoding.add(
        "successions",
        listed(-follows[-1], encoding.at_least("successions", start, setup[-1])),
        listed(*encoding.unless_chosen(choices), *joins, *follows),
        at_most(size, 1).copies(encoding.variables, "successions", first, size + 1),
        *(listed(-follows[a, b], -unchosen) for unchosen in encoding.unless_chosen(choices[a])),
        *(listed(-follows[a, b], -joined[a]) for joined in joins),
    )


def _batches(encoding: Encoding, choices: Array, rows: slice) -> tuple[list[Array], Integers]:
    """By choice: a column for "it is with an earlier one", if any can be; and when it and all with it have let go."""
    family, leaves = "successions", encoding.off_machine[choices]
    pairs = np.flatnonzero(encoding.together[rows] != FALSE)
    if not len(pairs):
        return [], leaves
    a, b = (places[pairs] for places in np.triu_indices(len(choices), 1))
    together = encoding.together[rows][pairs]
    joins = any_of(encoding, family, b, together, len(choices))
    if not np.isin(encoding.op[choices[b]], encoding.shop.blocking).any():
        return [joins], leaves
    last = encoding.integers(family, leaves.low, int(leaves.high.max()))
    encoding.precede(family, leaves, last, 0)
    encoding.precede(family, leaves[b], last[a], 0, together)
    return [joins], last


def add_totals(encoding: Encoding, most: int) -> Integers:
    """By machine: an integer that is at least the sum of its setups, which must not pass `most`."""
    shop, tables = encoding.shop, {}
    high = np.zeros(len(shop.machines), dtype=np.int64)
    for machine, choices, _ in machine_rows(shop):
        tables[machine] = _setup_matrices(shop, machine, choices, with_work=False)
        high[machine] = np.clip(most, 0, min(tables[machine][0].max(axis=0).sum(), shop.horizon))
    totals = encoding.integers(_TALLIES, 0, high)
    for machine, choices, rows in machine_rows(shop):
        if tables[machine][0].any():
            _add_tallies(encoding, machine, array(choices), rows, totals[[machine] * len(choices)], *tables[machine])
    return totals


def _add_tallies(
    encoding: Encoding, machine: int, choices: Array, rows: slice, total: Integers, direct: Array, least: Array
) -> None:
    """A choice's tally is the sum of the setups before it: a second clock, on which work takes no time."""
    tally, chosen, size = encoding.integers(_TALLIES, 0, total.high), encoding.chosen[choices], len(choices)
    encoding.precede(_TALLIES, tally, total, 0)
    encoding.add(_TALLIES, listed(-chosen, encoding.at_least(_TALLIES, tally, least[-1])))
    one, other = np.triu_indices(size, 1)
    for a, b, first in (one, other, encoding.a_first[rows]), (other, one, encoding.b_first[rows]):
        encoding.precede(_TALLIES, tally[a], tally[b], least[a, b], first, chosen[a], chosen[b])
    if not _has_shortcut(direct, least):
        return
    if machine not in encoding.successions:
        _successions(encoding, machine, choices, rows, direct)
    follows = encoding.successions[machine] + np.arange((size + 1) * size).reshape(size + 1, size)
    a, b = np.nonzero((direct > least)[:-1])
    encoding.precede(_TALLIES, tally[a], tally[b], direct[a, b], follows[a, b])
    encoding.add(_TALLIES, listed(-follows[-1], encoding.at_least(_TALLIES, tally, direct[-1])))


def succession(encoding: Encoding, before: int, after: int) -> int:
    """The variable for "`after` directly follows `before`", which is -1 for the start of time."""
    machine = encoding.shop.choices.machine[after]
    choices = encoding.shop.machines[machine]
    row = len(choices) if before < 0 else bisect_left(choices, before)
    return encoding.successions[machine] + row * len(choices) + bisect_left(choices, after)
