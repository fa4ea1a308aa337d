"""Between a plan's times, which are numbers, and the calendar."""

from datetime import datetime, timedelta
from fractions import Fraction
from typing import NamedTuple

from shopsat.support.errors import InputError, shown, unknown
from shopsat.support.numbers import Exact, Number, exact, written

UNITS: dict[str, int] = {"seconds": 1, "minutes": 60, "hours": 3600, "days": 86_400, "weeks": 604_800}
UNIT_NAMES = {seconds: name for name, seconds in UNITS.items()}

_MICROSECOND = timedelta(microseconds=1)


class Clock(NamedTuple):
    """Time 0 is the `origin`. A day has 24 hours, whatever daylight saving does."""

    origin: datetime | None = None
    unit: int | None = None  # in seconds

    @classmethod
    def of(cls, origin: datetime | None, unit: str | None) -> "Clock":
        return cls(origin, UNITS.get(unit or ""))

    @property
    def has_dates(self) -> bool:
        return self.origin is not None and self.unit is not None

    def date_at(self, time: Number | Fraction) -> datetime | None:
        """None in a plan without dates, and past the year 9999."""
        if self.origin is None or self.unit is None:
            return None
        try:
            seconds = (time if isinstance(time, Fraction) else exact(time)) * self.unit
            return self.origin + round(seconds * 10**6) * _MICROSECOND
        except OverflowError:
            return None

    def time_at(self, date: datetime) -> Exact:
        """A date without a time zone is in that of the other."""
        if self.origin is None or self.unit is None:
            lacks = "--origin DATE" if self.origin is None else "--unit, for the unit of its durations"
            raise InputError(f"this plan has no dates, so {spoken(date)} has no place in it; give {lacks}")
        zone = date.tzinfo or self.origin.tzinfo
        span = date.replace(tzinfo=zone) - self.origin.replace(tzinfo=self.origin.tzinfo or zone)
        time = Fraction(span // _MICROSECOND, self.unit * 10**6)
        return time.numerator if time.denominator == 1 else time

    def moment(self, time: Number | Fraction) -> str:
        """For a person: a date if the plan has dates, and else the number."""
        return written(time) if (date := self.date_at(time)) is None else spoken(date)


def spoken(date: datetime) -> str:
    return f"{date:%a} {date.replace(tzinfo=None).isoformat(' ', 'seconds' if date.second else 'minutes')}"


def check_clock(origin: object, unit: object) -> None:
    if unit is not None and (not isinstance(unit, str) or unit not in UNITS):
        raise unknown("unit", unit, UNITS)
    if origin is not None and not isinstance(origin, datetime):
        raise InputError(f"origin must be a datetime, found {shown(origin)}")
    if origin is not None and unit is None:
        raise InputError("an origin needs the unit of the durations, and they name none; give it, as in --unit hours")


def since_monday(date: datetime) -> int:
    """In seconds."""
    return date.weekday() * UNITS["days"] + date.hour * 3600 + date.minute * 60 + date.second
