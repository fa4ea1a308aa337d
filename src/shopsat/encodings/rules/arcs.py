"""A job's order, its lags, and the parts of an assembly."""

from shopsat.encodings.clauses import array
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.order import precedence


def add_arcs(encoding: Encoding) -> None:
    """from + lag <= to."""
    for family, arcs in (("job order", encoding.shop.arcs), ("maximum lags", encoding.shop.back_arcs)):
        before, leaves, lag, after, reaches = map(array, arcs)
        encoding.add(family, precedence(encoding.at(before, leaves), encoding.at(after, reaches), lag))
