"""A table of setups: a row for each, or a matrix with the family before down the side and the one after on top."""

from collections.abc import Iterator, Sequence
from itertools import islice

from shopsat.instances.tables.body import Body, times_reader
from shopsat.instances.tables.numbers import Times
from shopsat.instances.tables.sheet import Header, Sheet, Table, best_header, is_complete, plain
from shopsat.instances.tables.vocabulary import SETUPS, SETUPS_REQUIRED
from shopsat.model.instance import Instance, Setup
from shopsat.support.errors import InputError, Notify, shown
from shopsat.support.numbers import written

_START = ("start", "initial", "idle", "none", "")  # how a matrix may name the row of a machine's first setup


class SetupTable:
    def __init__(self, header: Header, is_matrix: bool) -> None:
        self.body = Body(header)
        self._is_matrix = is_matrix
        self.time_columns = [name for name in header.columns if name != "from"] if is_matrix else ["time"]

    def setups(self, reader: Times, notify: Notify) -> list[Setup]:
        found: dict[tuple[str | None, ...], Setup] = {}
        for index, column, setup in self._of_matrix(reader) if self._is_matrix else self._of_rows(reader, notify):
            first = found.setdefault((setup.machine, setup.from_family, setup.to_family), setup)
            if first.time != setup.time:
                raise self.body.error(index, column, f"an earlier row gives this setup the time {written(first.time)}")
        return list(found.values())

    def _of_rows(self, reader: Times, notify: Notify) -> Iterator[tuple[int, str, Setup]]:
        body = self.body
        body.header.report_unused(notify)
        rows = zip(body.texts("from"), body.texts("to"), body.texts("machine"), body.times("time", reader), strict=True)
        for index, (before, after, machine, time) in enumerate(rows):
            if not after or time is None:
                raise body.error(
                    index, "time" if after else "to", "is empty; expected a " + ("time" if after else "family")
                )
            yield index, "time", Setup(from_family=before or None, to_family=after, time=time, machine=machine or None)

    def _of_matrix(self, reader: Times) -> Iterator[tuple[int, str, Setup]]:
        header = self.body.header
        families = {column: header.cells[header.columns[column]] for column in self.time_columns}
        befores = [
            None if plain(name) in _START and name not in families.values() else name
            for name in self.body.texts("from")
        ]
        for column, after in families.items():
            for index, (before, time) in enumerate(zip(befores, self.body.times(column, reader), strict=True)):
                if time:
                    yield index, column, Setup(from_family=before, to_family=after, time=time)


def table_in(sheet: Sheet) -> SetupTable | None:
    if is_complete(header := best_header(sheet, SETUPS, SETUPS_REQUIRED), SETUPS_REQUIRED):
        return SetupTable(header, is_matrix=False)
    sides = {cells[0] for _, cells in sheet.rows()}
    for number, cells in islice(sheet.rows(), 10):
        tops = {f"setup {place}": place for place, cell in enumerate(cells) if place and cell}
        if len(tops) > 1 and all(cells[place] in sides for place in tops.values()):
            return SetupTable(_MatrixHeader(sheet, number, cells, {"from": 0} | tops), is_matrix=True)
    return None


class _MatrixHeader(Header):
    def unit(self, column: str) -> int | None:
        return None  # its headings are families, whatever they end in


def of_file(sheets: Sequence[Sheet], notify: Notify, unit: int | None) -> list[Setup]:
    """`unit` is the instance's, in seconds, if it is known."""
    if not (tables := list(filter(None, map(table_in, sheets)))):
        first = next((cells for sheet in sheets for _, cells in sheet.rows()), [])
        raise InputError(
            "expected a header with the columns from, to and time, or a matrix with the same families down the side "
            f"and on top; found {shown(', '.join(first))}"
        )
    reader = times_reader(notify, *((table.body, table.time_columns) for table in tables), unit=unit)
    return [setup for table in tables for setup in table.setups(reader, notify)]


def table_of(instance: Instance) -> Table:
    rows = ([setup.machine, setup.from_family, setup.to_family, setup.time] for setup in instance.setups)
    return Table("setups", [["machine", "from", "to", "time"], *rows])
