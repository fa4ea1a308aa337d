"""The rows below a header, with their time columns read."""

from collections.abc import Iterator, Sequence
from itertools import islice

from shopsat.instances.tables.numbers import Times
from shopsat.instances.tables.sheet import Header, Row
from shopsat.support.errors import InputError, Notify, shown
from shopsat.support.numbers import Time, as_time

_NOTHING = ("", "-", "\u2013", "\u2014", "n/a", "N/A", "NA", "none", "None", "null", "NULL", "NaN", "nan")


class Body:
    def __init__(self, header: Header, most_rows: int | None = None) -> None:
        """It takes one row more than `most_rows`, for the caller to notice."""
        self.header = header
        self.rows: list[Row] = list(islice(header.body(), most_rows and most_rows + 1))

    def texts(self, column: str) -> list[str]:
        """Empty ones, for a column that is not there."""
        place = self.header.columns.get(column)
        return [""] * len(self.rows) if place is None else [cells[place] for _, cells in self.rows]

    def distinct(self, columns: Sequence[str]) -> Iterator[tuple[str, int | None]]:
        """What `Times` wants to see."""
        for column in filter(self.header.columns.__contains__, columns):
            unit = self.header.unit(column)
            yield from ((cell, unit) for cell in set(self.texts(column)) if cell not in _NOTHING)

    def times(self, column: str, reader: Times) -> list[Time | None]:
        cells = self.texts(column)
        unit = self.header.unit(column) if column in self.header.columns else None
        values: dict[str, Time | None] = dict.fromkeys(_NOTHING)
        for cell in dict.fromkeys(cells):
            try:
                if cell not in values:
                    values[cell] = as_time(reader.read(cell, unit), column.replace("_", " "))
            except InputError as error:
                raise self.error(cells.index(cell), column, error) from None
        return [values[cell] for cell in cells]

    def error(self, index: int, column: str, message: object) -> InputError:
        return self.header.error(self.rows[index][0], column, message)


def times_reader(notify: Notify, *parts: tuple[Body, Sequence[str]], unit: int | None = None) -> Times:
    """One for the given columns of several tables, so that they share a unit."""
    cells = [cell for body, columns in parts for cell in body.distinct(columns)]
    for body, columns in parts:
        for column in columns:
            if column in body.header.columns and body.header.has_strange_unit(column):
                heading = shown(body.header.cells[body.header.columns[column]])
                notify(f"the unit of {heading} is not known, so its numbers were not converted")
    return Times(cells, parts[0][0].header.sheet.separator, notify, unit)
