"""An operation with a fixed start starts no later. Its window already begins there, and the others' at `now`."""

from shopsat.encodings.clauses import array, listed
from shopsat.encodings.encoding import Encoding


def add_fixed_starts(encoding: Encoding) -> None:
    fixed = encoding.shop.fixed_starts
    encoding.add("fixed starts", listed(-encoding.start[list(fixed)].at_least(array(list(fixed.values())) + 1)))
