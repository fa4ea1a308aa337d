"""A job's order and its lags."""

from shopsat.encodings.clauses import array
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.order import precedence


def add_precedences(encoding: Encoding) -> None:
    """end(before) + min_lag <= start(after) <= end(before) + max_lag."""
    arcs = encoding.shop.precedences
    end, start = encoding.end[array(arcs.before)], encoding.start[array(arcs.after)]
    encoding.add("job order", precedence(end, start, array(arcs.min_lag)))
    rows = [row for row, lag in enumerate(arcs.max_lag) if lag is not None]
    lags = array([lag for lag in arcs.max_lag if lag is not None])
    encoding.add("maximum lags", precedence(start[rows], end[rows], -lags))
