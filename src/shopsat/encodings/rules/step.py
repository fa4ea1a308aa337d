"""Every start is a multiple of the step."""

from shopsat.encodings.clauses import for_each
from shopsat.encodings.encoding import Encoding


def add_step(encoding: Encoding) -> None:
    """For every n: start > (n - 1) * step -> start >= n * step."""
    start, step = encoding.start, encoding.shop.step
    encoding.add(
        "step",
        for_each(
            -(-start.low // step),
            -(-start.high // step),
            lambda k, n: (-start[k].at_least((n - 1) * step + 1), start[k].at_least(n * step)),
        ),
    )
