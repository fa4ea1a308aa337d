"""From its start to its end, an operation holds what it needs of each pool.

This is the time-indexed decomposition of the cumulative constraint: a variable for "it runs at t", and a count at each
t. Operations start and end only on ticks, so a pool that suffices at every tick always suffices.
"""

from shopsat.encodings.cardinality import weighted_at_most
from shopsat.encodings.clauses import for_each
from shopsat.encodings.encoding import Encoding
from shopsat.model.shop import Pool


def add_pool(encoding: Encoding, pool: Pool) -> None:
    """start <= t < end -> it runs at t. At each t, those that run need no more than the capacity."""
    start, end, size = encoding.start[pool.ops], encoding.end[pool.ops], len(pool.ops)
    origin = int(start.low.min())
    times = int(end.high.max()) - origin
    runs = encoding.variables.take("resources", times * size)
    encoding.add(
        "resources",
        for_each(
            start.low,
            end.high - 1,
            lambda k, t: (start[k].at_least(t + 1), -end[k].at_least(t + 1), runs + (t - origin) * size + k),
        ),
        weighted_at_most(encoding.variables, "resources", runs, times, pool.amounts, pool.capacity),
    )
