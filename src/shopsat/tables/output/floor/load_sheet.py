"""A row for each work centre, skill or person, and each day: the work, against the working time that there is."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from shopsat.analysis.load import CentreLoad, Load, PeopleLoad
from shopsat.model.clock import UNITS, Clock
from shopsat.support.numbers import Exact, Time, as_decimal
from shopsat.tables.sheet import Cell, Printout, Table

_SHARE = "load_percent"
_RARE = ("blocked", "unattended")  # they have a column only if there is any
_PLACES = 2  # of an hour
_MOST_ROWS = 100_000  # past that, only the periods with work have one


def load_sheet(load: Load, clock: Clock) -> Table:
    """It counts in hours if the plan has a unit. A period in which a centre is closed has no row."""

    def amount(time: Exact) -> Time:
        return as_decimal(round(Fraction(time * clock.unit, UNITS["hours"]), _PLACES) if clock.unit else time)

    names, periods = _periods(load, clock)
    whose = ["work_centre", "machines", *["skill", "person"] * bool(load.people)]
    uses = ["work", "setup", *(use for use in _RARE if any(any(getattr(each, use)) for each in load.centres))]
    amounts = [name + "_hours" * bool(clock.unit) for name in (*uses, "load", "available")]
    rows: list[Sequence[Cell]] = [[*whose, *names, *amounts, _SHARE]]
    shows_idle = (len(load.centres) + len(load.skills) + len(load.people)) * len(periods) <= _MOST_ROWS
    for cells, own in _owners(load):
        columns = [getattr(own, use, None) for use in uses]
        for place, (period, available) in enumerate(zip(periods, own.available, strict=True)):
            used = sum(column[place] for column in columns if column)
            if available and (used or shows_idle):
                times = [column and amount(column[place]) for column in columns] + [amount(used), amount(available)]
                rows.append([*cells[: len(whose)], *period, *times, round(100 * used / available)])
    return Table("load", rows, Printout(percentages=[_SHARE]))


def _owners(load: Load) -> Iterator[tuple[tuple[Cell, ...], CentreLoad | PeopleLoad]]:
    """Each with the cells that say whose a row is."""
    yield from (((each.name, len(each.machines), None, None), each) for each in load.centres)
    yield from (((None, None, each.name, None), each) for each in load.skills)
    yield from (((None, None, None, each.name), each) for each in load.people)


def _periods(load: Load, clock: Clock) -> tuple[list[str], list[list[Cell]]]:
    """The headings that say which period a row is for, and their cells."""
    dates = [date for bound in load.bounds[:-1] if (date := clock.date_at(bound))]
    if load.period != "period" and len(dates) == len(load.bounds) - 1:
        return [load.period, "weekday"], [[date.date().isoformat(), f"{date:%a}"] for date in dates]
    return ["from", "to"], [[as_decimal(start), as_decimal(end)] for start, end in pairwise(load.bounds)]
