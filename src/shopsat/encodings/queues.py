"""The operations that take turns on one machine, or in one job of an open shop, and the literals of their order."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from shopsat.encodings.clauses import FALSE, Array, array
from shopsat.encodings.encoding import Encoding
from shopsat.model.feature import features

_SUPPORTS = features(
    "JOB_SHOP OPEN_SHOP PERMUTATION ANY_OBJECTIVE ANY_RESOURCE_WITH_CALENDAR ANY_ARC ANY_WINDOW STEP "
    "SKILLS ABSENCES PARTIAL_ABSENCES OPERATION_RELEASES TRAVEL OVERLAP BLOCKING BATCHES"
)
_MOST_OPERATIONS = 30  # what is said of a queue grows at least with the cube


class Queue(NamedTuple):
    ops: Array
    before: Array  # at [i, j], the literal for "ops[i] ends before ops[j] starts". Its negation stands at [j, i].


def queues(encoding: Encoding) -> Iterator[Queue]:
    """Those of three operations or more. An operation that has a choice, or takes no time, is in none.

    Nor is a machine on which two such operations may share a batch.
    """
    shop, pairs, rows = encoding.shop, encoding.pairs, np.flatnonzero(encoding.certain_pairs())
    if encoding.rigid or not shop.features <= _SUPPORTS:
        return
    a, b = encoding.op[pairs.a[rows]], encoding.op[pairs.b[rows]]
    machine, job = array(shop.choices.machine), array(shop.job_of)
    for of_a, of_b in (machine[pairs.a[rows]], machine[pairs.b[rows]]), (job[a], job[b]):
        inside = np.flatnonzero(of_a == of_b)
        inside = inside[np.argsort(of_a[inside], kind="stable")]
        for own in np.split(inside, np.flatnonzero(np.diff(of_a[inside])) + 1):
            ops, (one, other) = _numbered(a[own], b[own])
            if 3 <= len(ops) <= _MOST_OPERATIONS and 2 * len(own) == len(ops) * (len(ops) - 1):
                before = np.full((len(ops), len(ops)), FALSE)
                before[one, other], before[other, one] = encoding.a_first[rows[own]], encoding.b_first[rows[own]]
                yield Queue(ops, before)


def _numbered(a: Array, b: Array) -> tuple[Array, Array]:
    """The operations of these pairs, and the pairs as two rows of places among them."""
    ops, places = np.unique(np.append(a, b), return_inverse=True)
    return ops, places.reshape(2, len(a))
