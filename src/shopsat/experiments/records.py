"""A batch's results: a CSV file with a line for each finished run, which survives being cut off at any moment."""

import os
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import astuple, dataclass, fields
from decimal import Decimal
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from shopsat import __version__
from shopsat.model.result import STATUSES
from shopsat.support.errors import InputError, located, shown
from shopsat.support.files import PathLike, check_writable, read_bytes, text_of, write_bytes
from shopsat.support.numbers import Time, as_number
from shopsat.support.system import WINDOWS, try_lock
from shopsat.tables import delimited
from shopsat.tables.sheet import Table

REFUSED, FAILED = "refused", "failed"


class Key(NamedTuple):
    """What makes two runs the same."""

    case: str
    engine: str
    settings: str
    seed: int
    threads: int
    time_limit: float | None


@dataclass(frozen=True, kw_only=True)
class Record:
    """Its fields are the file's columns. `status` is a result's, or says that the run was refused or failed."""

    case: str
    engine: str
    seed: int
    status: str
    value: Time | None = None
    lower_bound: Time | None = None
    seconds: float | None = None
    nodes: int | None = None
    conflicts: int | None = None
    settings: str = ""  # as in name=value:name=value
    threads: int = 1
    time_limit: float | None = None
    family: str = ""
    digest: str = ""  # of the instance
    version: str = __version__
    message: str = ""

    @property
    def key(self) -> Key:
        return Key(self.case, self.engine, self.settings, self.seed, self.threads, self.time_limit)

    @property
    def label(self) -> str:
        return ":".join(filter(None, (self.engine, self.settings)))

    @property
    def proved(self) -> bool:
        return self.status in ("optimal", "infeasible")


COLUMNS = [field.name for field in fields(Record)]
_READERS: dict[str, Any] = (
    dict.fromkeys(("seed", "nodes", "conflicts", "threads"), int)
    | dict.fromkeys(("seconds", "time_limit"), float)
    | dict.fromkeys(("value", "lower_bound"), lambda cell: as_number(Decimal(cell), "value"))
)


def read_records(path: PathLike) -> list[Record]:
    """A last line that was cut short is left out."""
    with located(str(path)):
        return _parse(read_bytes(path))


class Journal:
    """Holds the file's records, and adds to both."""

    def __init__(self, path: Path, stream: BinaryIO, records: list[Record]) -> None:
        self.records = records
        self.path = path
        self._stream = stream

    def append(self, record: Record) -> None:
        try:
            self._stream.write(_lines([record]))
            self._stream.flush()
            os.fsync(self._stream.fileno())
        except OSError as error:
            raise InputError(f"{self.path}: cannot be written: {error.strerror}") from None
        self.records.append(record)


@contextmanager
def journal(path: Path, without: Collection[Key] = ()) -> Iterator[Journal]:
    """Keeps other batches off the file. Failed runs and those in `without` are taken out, to run again."""
    check_writable(path)
    if path.suffix.lower() != ".csv" or (path.exists() and not path.is_file()):
        raise InputError(f"{path}: a batch's results go to a file whose name ends in .csv")
    with _locked(path) as old:
        records = [record for record in read_records(path) if record.status != FAILED and record.key not in without]
        if WINDOWS:  # it replaces no file that is open, which keeps other batches off just as well
            old.close()
        write_bytes(path, _lines(records, header=True))
        with _locked(path) as stream:  # the file is a new one now
            yield Journal(path, stream, records)


@contextmanager
def _locked(path: Path) -> Iterator[BinaryIO]:
    try:
        stream = path.open("ab")
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None
    with stream:
        if not try_lock(stream):
            raise InputError(f"{path}: another batch is writing to it; wait for that, or name another file")
        yield stream


def _lines(records: Sequence[Record], header: bool = False) -> bytes:
    rows = [*[COLUMNS] * header, *map(astuple, records)]
    return delimited.text(Table("", list(rows)), ",").encode()


def _parse(data: bytes) -> list[Record]:
    whole, _, rest = data.rpartition(b"\n")
    if not whole and not ",".join(COLUMNS).encode().startswith(rest.strip()):
        whole = rest  # no header that was cut short: someone else's file
    rows = delimited.sheet_of(text_of(whole), ",").rows
    if not rows:
        return []
    header = rows[0][1]
    if header != COLUMNS:
        raise InputError(
            f"is not a batch's results: expected the columns {', '.join(COLUMNS)}; found {shown(', '.join(header))}"
        )
    records = []
    for number, cells in rows[1:]:
        try:
            values = {name: _READERS.get(name, str)(cell) for name, cell in zip(header, cells, strict=True) if cell}
            records.append(Record(**values))
        except (ValueError, TypeError, ArithmeticError):
            raise InputError(
                f"line {number}: expected a value of the right kind for each column, found {shown(','.join(cells))}"
            ) from None
        if records[-1].status not in (*STATUSES, REFUSED, FAILED):
            raise InputError(f"line {number}: unknown status {shown(records[-1].status)}")
    return records
