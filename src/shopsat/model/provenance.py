"""How an instance came to be what it is."""

from typing import NamedTuple


class Provenance(NamedTuple):
    notices: tuple[str, ...] = ()
    reading: str = ""  # of a table, in one line
    details: tuple[tuple[str, str], ...] = ()  # of that reading, each with a label
    due_as_deadline: bool = False  # whether its deadlines were a table's due dates
    centres: tuple[tuple[str, tuple[str, ...]], ...] = ()  # names that stand for several machines, each with them
