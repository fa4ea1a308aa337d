"""Operations of one kind may run together on a batch machine, as far as it has room."""

import numpy as np

from shopsat.encodings.cardinality import weighted_at_most
from shopsat.encodings.clauses import FALSE, Array, array, listed
from shopsat.encodings.encoding import Encoding

_FAMILY = "batches"


def add_batches(encoding: Encoding) -> None:
    """A pair that fits has a third way beside its two orders: together -> both chosen, with equal starts and ends.

    Comes before the pairs' orders. Two of one job are never together, since they cannot start at once.
    """
    shop, pairs, kind = encoding.shop, encoding.pairs, encoding.batch_kinds()
    size, job = array(shop.sizes)[encoding.op], array(shop.job_of)[encoding.op]
    room = array([resource.room for resource in shop.resources])[encoding.machine]
    alike = (kind[pairs.a] == kind[pairs.b]) & (job[pairs.a] != job[pairs.b])
    encoding.together = encoding.fresh_where(_FAMILY, alike & (size[pairs.a] + size[pairs.b] <= room[pairs.a]))
    rows = np.flatnonzero(encoding.together != FALSE)
    a, b, together = pairs.a[rows], pairs.b[rows], encoding.together[rows]
    may_pause = np.where(encoding.pauses[a] | encoding.pauses[b], together, FALSE)
    for one, other in (a, b), (b, a):
        encoding.add(_FAMILY, *(listed(-together, -unchosen) for unchosen in encoding.unless_chosen(one)))
        for times, when in (encoding.start, together), (encoding.end, may_pause):
            encoding.precede(_FAMILY, times[encoding.op[one]], times[encoding.op[other]], 0, when)
    for number in np.unique(kind[a]).tolist():
        own = kind[a] == number
        _keep_to_room(encoding, a[own], b[own], together[own], size, int(room[a[own][0]]))


def _keep_to_room(encoding: Encoding, a: Array, b: Array, together: Array, size: Array, room: int) -> None:
    """For the pairs of one kind. Each choice has a count of itself and of those that it is together with."""
    counted = (size[a] > 0) & (size[b] > 0)
    members, places = np.unique([a[counted], b[counted]], return_inverse=True)
    if size[members].sum() <= room:
        return
    (a, b), count = places.reshape(2, -1), weighted_at_most(size[members].tolist(), room, "one batch")
    is_with = encoding.fresh(_FAMILY, count.size**2).reshape(count.size, count.size)
    encoding.add(
        _FAMILY,
        listed(np.diagonal(is_with)),
        listed(-together[counted], is_with[a, b]),
        listed(-together[counted], is_with[b, a]),
        count.copies(encoding.variables, _FAMILY, int(is_with[0, 0]), count.size),
    )
