"""What flags add to an instance of any layout: a clock, setups, breaks, shifts and the present.

The modules that read tables are loaded only when one of these asks for them.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from datetime import date, datetime
from functools import partial
from typing import TYPE_CHECKING, Any

from shopsat.instances.sources import Input, name_of, sheets_in
from shopsat.model.clock import UNIT_NAMES, UNITS
from shopsat.model.instance import Instance
from shopsat.model.result import Result
from shopsat.support.errors import InputError, Notify, located, unknown
from shopsat.support.numbers import Number
from shopsat.tables.guidance import DATES, Columns, Dates, Guidance, listed, roles_in

if TYPE_CHECKING:
    from shopsat.tables.sheet import Sheet


REPLANNING = ("old", "change_price", "tolerance", "freeze", "promise")
"""The arguments of `read` that only the second day has."""


def guidance_of(
    columns: Columns | None,
    ignore: str | Iterable[str] | None,
    origin: date | str | None,
    unit: str | None,
    dates: Dates | None,
) -> Guidance:
    for what, given, known in (("unit", unit, UNITS), ("order of dates", dates, DATES)):
        if given is not None and given not in known:
            raise unknown(what, given, known)
    start = None if origin is None else _date(origin, "--origin", dates)
    return Guidance(roles_in(columns), listed(ignore), start, unit=UNITS.get(unit or ""), dates=dates)


def with_clock(instance: Instance, guidance: Guidance) -> Instance:
    """A table has taken the guidance in already."""
    if not instance.provenance.reading and (guidance.roles or guidance.ignored):
        raise InputError("is no table, so --column and --ignore have nothing to correct")
    unit = instance.unit if instance.provenance.reading else UNIT_NAMES.get(guidance.unit or 0, instance.unit)
    origin = guidance.origin or instance.origin or (guidance.latest_origin if unit else None)
    return (
        instance if (origin, unit) == (instance.origin, instance.unit) else replace(instance, origin=origin, unit=unit)
    )


def _date(given: date | str, what: str, order: Dates | None) -> datetime:
    from shopsat.tables.dates import date_in

    return date_in(given, what, order)


class Additions:
    """Tells the guidance what the table's reader must know of them."""

    def __init__(
        self,
        guidance: Guidance,
        encoding: str | None,
        notify: Callable[[Input, str], None],
        setups: Input | None,
        breaks: Input | None,
        shifts: str | None,
        now: Number | date | str | None,
        keep: Input | Result | None,
        old: Input | Result | None,
        **replanning: Any,
    ) -> None:
        self._guidance, self._encoding, self._notify = guidance, encoding, notify
        self._setups, self._breaks, self._shifts, self._now, self._keep = setups, breaks, shifts, now, keep
        self._old, self._replanning = old, replanning
        self._earlier = self._read_earlier()
        guidance.latest_origin = (self._earlier and self._earlier.origin) or self._date_of_now()
        if setups is not None:
            from shopsat.tables import beside

            with located(name_of(setups)):
                self._setup_tables = beside.setup_tables(self._sheets(setups), partial(notify, setups))
            guidance.families = [name for table in self._setup_tables for name in table.families]

    def with_rules(self, instance: Instance) -> Instance:
        if self._setups is not None:
            instance = self._with_setups(instance, self._setups)
        if self._breaks is not None:
            instance = self._with_breaks(instance, self._breaks)
        if self._shifts is not None:
            from shopsat.tables.shifts import breaks_between

            with located("--shifts"):
                instance = replace(instance, breaks=[*instance.breaks, *breaks_between(self._shifts, instance.clock)])
        return instance

    def carried_on(self, instance: Instance, notify: Notify) -> Instance:
        if self._now is not None:
            from shopsat.tables.dates import moment_in

            instance = replace(instance, now=moment_in(self._now, "--now", instance.clock, self._guidance.dates))
        if self._keep is None or self._earlier is None:
            return self._at_present(instance, notify)
        if self._now is None and not instance.now:
            raise InputError("--keep needs --now, the time up to which the old plan was followed")
        from shopsat.instances.earlier_plan import carried_on

        if instance.provenance.floor and instance.provenance.floor.is_complete:
            notify("--keep believes the old plan, and not the progress that this table reports; replan believes that")
        with located("keep" if isinstance(self._keep, Result) else name_of(self._keep)):
            return carried_on(instance, self._earlier)

    def _at_present(self, instance: Instance, notify: Notify) -> Instance:
        floor, has_now = instance.provenance.floor, self._now is not None or bool(instance.now)
        if self._earlier is None and not (floor and floor.binds(has_now)):
            return instance
        from shopsat.instances.second_day.present import Replanning, at_present

        how = None if self._earlier is None else Replanning(self._earlier, **self._replanning)
        instance, notices = at_present(instance, how)
        for notice in notices:
            notify(notice)
        return instance

    def _read_earlier(self) -> Result | None:
        if self._keep is not None and self._old is not None:
            raise InputError("--keep and the old plan of replan are two ways to plan again; leave out --keep")
        for name in (name for name, value in self._replanning.items() if value is not None and self._old is None):
            raise InputError(f"--{name.replace('_', '-')} needs --old, the plan that was made before")
        if (given := self._old if self._keep is None else self._keep) is None:
            return None
        from shopsat.instances.result_files import result_in

        return result_in(given)

    def _date_of_now(self) -> datetime | None:
        if not isinstance(self._now, str | date):
            return None
        from shopsat.tables.dates import is_date

        return _date(self._now, "--now", self._guidance.dates) if is_date(self._now) else None

    def _sheets(self, source: Input) -> "list[Sheet]":
        return sheets_in(source, self._encoding, partial(self._notify, source))

    def _with_setups(self, instance: Instance, source: Input) -> Instance:
        from shopsat.tables.beside import setups_in

        if instance.setups:
            self._notify(source, "these setups replace those of the instance")
        with located(name_of(source)):
            return replace(instance, setups=setups_in(self._setup_tables, instance, partial(self._notify, source)))

    def _with_breaks(self, instance: Instance, source: Input) -> Instance:
        from shopsat.tables.beside import breaks_in

        with located(name_of(source)):
            found = breaks_in(self._sheets(source), instance, self._guidance, partial(self._notify, source))
            return replace(instance, breaks=[*instance.breaks, *found])
