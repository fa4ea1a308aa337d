"""Weekly working hours, such as "Mon-Fri 06:00-22:00, Sat 06:00-12:00", as the recurring breaks between them."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction

from shopsat.model.breaks import Break
from shopsat.model.clock import UNITS, Clock, since_monday
from shopsat.support.errors import InputError, shown
from shopsat.support.numbers import Exact, as_decimal
from shopsat.tables.headings import folded

Span = tuple[int, int]
"""In seconds from Monday 00:00. The end may lie in the next week."""

_DAY, _WEEK = UNITS["days"], UNITS["weeks"]
_DAYS = (
    "monday montag lunes lundi segunda lunedi maandag poniedzialek",
    "tuesday dienstag martes mardi terca martedi dinsdag wtorek",
    "wednesday mittwoch miercoles mercredi quarta mercoledi woensdag sroda",
    "thursday donnerstag jueves jeudi quinta giovedi donderdag czwartek",
    "friday freitag viernes vendredi sexta venerdi vrijdag piatek",
    "saturday samstag sabado samedi sabato zaterdag sobota",
    "sunday sonntag domingo dimanche domenica zondag niedziela",
)
_GROUPS = {"daily": range(7), "all": range(7), "everyday": range(7), "weekdays": range(5), "weekends": range(5, 7)}
_TIME = r"(\d\d?)(?:[:.h](\d\d)(?::00)?)?"
_HOURS = re.compile(rf"([^\d]*?)\s*{_TIME}\s*(?:-|\u2013|to)\s*{_TIME}\s*(?:[,;]|and|$|(?=\s*\w))")


def days_in(text: str) -> list[int]:
    """From 0 for Monday. None, if the text is no list of days."""
    days: list[int] = []
    for part in re.split(r"\s*[,;/+&]\s*|\s+and\s+", folded(text).strip(" ,;:")):
        ends = [_day(word) for word in re.split(r"\s*(?:-|\u2013|\bto\b|\bbis\b|\ba\b)\s*", part)]
        if (group := _GROUPS.get(part.replace(" ", ""))) is not None:
            days += group
        elif len(ends) > 2 or ends[0] is None or ends[-1] is None:
            return []
        else:
            days += [(ends[0] + step) % 7 for step in range((ends[-1] - ends[0]) % 7 + 1)]
    return days


def _day(word: str) -> int | None:
    word = word.rstrip(".")
    found = {
        day
        for day, names in enumerate(_DAYS)
        if any(name.startswith(word) for name in names.split()[: 2 if len(word) == 2 else None])
    }
    return found.pop() if len(word) > 1 and len(found) == 1 else None


def spans_in(text: str) -> list[Span]:
    """Hours without days of their own have those before them, or else all."""
    spans: list[Span] = []
    days, place, text = list(range(7)), 0, text.strip()
    while place < len(text) or not spans:
        match = _HOURS.match(text, place)
        if match and match[1].strip():
            days = days_in(match[1])
        start, end = (3600 * int(match[at]) + 60 * int(match[at + 1] or 0) for at in (2, 4)) if match else (0, 0)
        if not match or not days or max(start, end) > _DAY or max(int(match[at] or 0) for at in (3, 5)) > 59:
            raise InputError(
                f"expected days and hours, as in 'Mon-Fri 06:00-22:00, Sat 06:00-12:00'; found {shown(text[place:])}"
            )
        spans += [(day * _DAY + start, day * _DAY + end + _DAY * (end <= start)) for day in days]
        place = match.end()
    return spans


def gaps(spans: Sequence[Span]) -> list[Span]:
    """The rest of the week."""
    if not spans:
        raise InputError("the shifts leave no working time")
    found, free_from = [], max(end for _, end in spans) - _WEEK
    for start, end in sorted(spans):
        found += [(free_from % _WEEK, free_from % _WEEK + start - free_from)] * (start > free_from)
        free_from = max(free_from, end)
    return found


def breaks_between(shifts: str, clock: Clock) -> Iterator[Break]:
    return weekly(gaps(spans_in(shifts)), clock)


def weekly(spans: Sequence[Span], clock: Clock, machine: str | None = None) -> Iterator[Break]:
    """A break for each, every week."""
    origin, unit = clock
    if origin is None or unit is None:
        lacks = ["--origin DATE, for the start of the plan"] * (origin is None) + [
            "--unit, for that of its durations"
        ] * (unit is None)
        raise InputError(f"shifts need a plan with dates; give {', and '.join(lacks)}")
    begun = since_monday(origin)
    for start, end in spans:
        first = start - begun - _WEEK
        yield from from_time_zero(
            Fraction(first, unit), Fraction(first + end - start, unit), Fraction(_WEEK, unit), machine
        )


def from_time_zero(start: Exact, end: Exact, every: Exact | None, machine: str | None) -> Iterator[Break]:
    """What is left of a break that may begin before the plan does."""
    if start < 0 and every and start <= end:
        turns = -(start // every)
        start, end = start + turns * every, end + turns * every
        yield from from_time_zero(0, end - every, None, machine) if end > every else ()
    if start >= 0 or end > 0:
        yield Break(
            start=as_decimal(max(start, 0)),
            end=as_decimal(end),
            every=as_decimal(every) if every else None,
            machine=machine,
        )
