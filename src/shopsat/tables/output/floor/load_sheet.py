"""A row for each work centre and day: its work and its setups, against the working time that it has."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from shopsat.analysis.load import Load
from shopsat.model.clock import UNITS, Clock
from shopsat.support.numbers import Exact, Time, as_decimal
from shopsat.tables.sheet import Cell, Printout, Table

_SHARE = "load_percent"
_PLACES = 2  # of an hour
_MOST_ROWS = 100_000  # past that, only the periods with work have one


def load_sheet(load: Load, clock: Clock) -> Table:
    """It counts in hours if the plan has a unit. A period in which a centre is closed has no row."""

    def amount(time: Exact) -> Time:
        return as_decimal(round(Fraction(time * clock.unit, UNITS["hours"]), _PLACES) if clock.unit else time)

    names, periods = _periods(load, clock)
    amounts = [name + "_hours" * bool(clock.unit) for name in ("work", "setup", "load", "available")]
    rows: list[Sequence[Cell]] = [["work_centre", "machines", *names, *amounts, _SHARE]]
    shows_idle = len(load.centres) * len(periods) <= _MOST_ROWS
    for centre in load.centres:
        for period, work, setup, available in zip(periods, centre.work, centre.setup, centre.available, strict=True):
            if available and (work or setup or shows_idle):
                times = map(amount, (work, setup, work + setup, available))
                rows.append(
                    [centre.name, len(centre.machines), *period, *times, round(100 * (work + setup) / available)]
                )
    return Table("load", rows, Printout(percentages=[_SHARE]))


def _periods(load: Load, clock: Clock) -> tuple[list[str], list[list[Cell]]]:
    """The headings that say which period a row is for, and their cells."""
    dates = [date for bound in load.bounds[:-1] if (date := clock.date_at(bound))]
    if load.period != "period" and len(dates) == len(load.bounds) - 1:
        return [load.period, "weekday"], [[date.date().isoformat(), f"{date:%a}"] for date in dates]
    return ["from", "to"], [[as_decimal(start), as_decimal(end)] for start, end in pairwise(load.bounds)]
