"""The cubes of a split proof, in the literals of the CNF, for a solver that is not ours.

The native search only says where to split. Every split is by one of the formula's variables, and both halves are kept,
even one that the search has refuted. So the cubes cover every model, whatever the search believes.
"""

from collections import deque

import numpy as np

from shopsat import _native
from shopsat.encodings.clauses import TRUE
from shopsat.encodings.encoding import Encoding
from shopsat.solvers.engines.lazy import ENGINE, LazySettings
from shopsat.solvers.split_proofs.cubes import Attempt, Cube

MOST_CUBES = 1_000_000

_SETTINGS = LazySettings(edge_finding=False, break_symmetry=False)  # so it finds hard what a SAT solver does
_CONFLICTS = 20  # spent on each cube, to learn where to split it

Literals = tuple[int, ...]


def cubes_of(encoding: Encoding, wanted: int) -> list[Literals]:
    """As many as are wanted, if the formula has the variables for that. Neighbours share most of their literals."""
    open_cubes, settled = _split_by_search(encoding, wanted)
    cubes = deque([*open_cubes, *settled])
    decisions, whole = _decisions(encoding), list[Literals]()
    while cubes and len(cubes) + len(whole) < wanted:
        cube = cubes.popleft()
        if variable := next((each for each in decisions if each not in cube and -each not in cube), None):
            cubes += [(*cube, variable), (*cube, -variable)]
        else:
            whole.append(cube)
    return sorted([*cubes, *whole])


def _split_by_search(encoding: Encoding, wanted: int) -> tuple[list[Literals], list[Literals]]:
    """The shortest cube first. Returns those that the search could split further, and those that it cannot."""
    if encoding.shop.hopeless or encoding.limit < 0 or not encoding.shop.features <= ENGINE.supports:
        return [], [()]
    search = _native.LazySearch(_native.Shop(encoding.shop), encoding.limit, _SETTINGS, 0, _native.Stop())
    literal = _literals(encoding, search)
    waiting, settled = deque[Cube]([()]), list[Cube]()
    while waiting and len(waiting) + len(settled) < wanted:
        cube = waiting.popleft()
        parts = Attempt(search, cube, lambda: encoding.limit, lambda _: None).step(_CONFLICTS, 0) or []
        if len(parts) == 2 and parts[0][-1] in literal:
            waiting += parts
        else:
            settled.append(cube)
    first, second = ([tuple(literal[view] for view in cube) for cube in cubes] for cubes in (waiting, settled))
    return first, second


def _literals(encoding: Encoding, search: _native.LazySearch) -> dict[int, int]:
    """By the native view of a Boolean, if the formula has it too. A view's opposite differs in the lowest bit."""
    disjuncts, pairs = encoding.disjunct_variables(), encoding.pairs
    row = {pair: index for index, pair in enumerate(zip(pairs.a.tolist(), pairs.b.tolist(), strict=True))}
    found = dict(zip(search.choice_views(), encoding.chosen.tolist(), strict=False))
    for view, (a, b, end) in zip(search.disjunct_views(), search.disjuncts(), strict=True):
        found[view] = disjuncts.get((a, b, end * encoding.rigid), TRUE)
    for a, b, a_first, b_first in search.optional_order_views():
        if (a, b) in row:
            found |= {a_first: int(encoding.a_first[row[a, b]]), b_first: int(encoding.b_first[row[a, b]])}
    variables = {view: each for view, each in found.items() if abs(each) != TRUE}
    return {view ^ side: -each if side else each for view, each in variables.items() for side in (0, 1)}


def _decisions(encoding: Encoding) -> list[int]:
    """For the cubes that are still wanted then: choices, orders from the longest pair on, crews and starts."""
    pairs, top = encoding.pairs, encoding.start.digits[-1]
    orders = encoding.a_first[np.argsort(-pairs.gap_after_a - pairs.gap_after_b, kind="stable")]
    literals = np.concatenate((encoding.chosen, orders, encoding.in_crew, top.at_least(top.high // 2 + 1)))
    return list(dict.fromkeys(literals[literals > TRUE].tolist()))
