"""DIMACS CNF and WCNF, as a stream of pieces of text."""

from collections.abc import Iterator
from typing import Literal, get_args

from shopsat import _native
from shopsat.encodings import variable_map
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.objectives.costs import soft_clauses
from shopsat.encodings.order import Integers
from shopsat.model.instance import Instance

Form = Literal["cnf", "wcnf", "old-wcnf"]
FORMS: tuple[Form, ...] = get_args(Form)


def dimacs(
    instance: Instance, encoding: Encoding, costs: Integers | None = None, *, old: bool = False, extended: bool = False
) -> Iterator[bytes]:
    """CNF; or with `costs`, WCNF whose cost is their sum above its least value. `old` is the form before 2022."""
    encoding.check_size()
    offset = None if costs is None else int(costs.low.sum())
    yield from (line.encode() for line in variable_map.comments(instance, encoding, offset, extended))
    variables, hard = encoding.variables.count, encoding.clause_count
    soft = None if costs is None else soft_clauses(costs)
    if soft is None:
        prefix = ""
        yield f"p cnf {variables} {hard}\n".encode()
    elif old:
        top = soft.count + 2
        prefix = f"{top} "
        yield f"p wcnf {variables} {hard + soft.count} {top}\n".encode()
    else:
        prefix = "h "
    for clauses in encoding.clauses():
        yield from (_native.dimacs_lines(block, prefix) for block in clauses.blocks())
    if soft is not None:
        yield from (_native.dimacs_lines(block, "1 ") for block in soft.blocks())
