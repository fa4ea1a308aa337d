"""What a table can be read from: a path, an open file, or rows that are in memory already."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Protocol

from shopsat.support.errors import Notify
from shopsat.support.files import Readable, is_readable, label, read_bytes

if TYPE_CHECKING:
    from shopsat.tables.sheet import Sheet


class Frame(Protocol):
    """A data frame of pandas or polars. Neither library is imported."""

    @property
    def columns(self) -> Any: ...


Tabular = Frame | Iterable[Mapping[Any, Any]]
Input = Readable | Tabular | Mapping[str, Any]


def name_of(source: Input) -> str:
    """What a message calls it."""
    return label(source) if is_readable(source) else "the data"


def sheets_in(source: Input, encoding: str | None, notify: Notify) -> "list[Sheet]":
    from shopsat.tables import frames, table_files

    return (
        table_files.sheets_of(read_bytes(source), encoding, notify) if is_readable(source) else frames.sheets_of(source)
    )
