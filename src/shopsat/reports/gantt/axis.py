"""The ticks of a chart's axis of time."""

from datetime import datetime
from math import ceil, floor, log10

from shopsat.model.clock import Clock, since_monday

_DAY = 86_400
DATE_STEPS = (
    1,
    5,
    15,
    60,
    300,
    900,
    1800,
    3600,
    7200,
    10_800,
    21_600,
    43_200,
    *(_DAY * days for days in (1, 2, 7, 28, 364)),
)
"""In seconds."""
Ticks = list[tuple[float, str]]


def ticks(span: float, most: int, clock: Clock) -> Ticks:
    """Round times, with their text."""
    if clock.origin and clock.unit and (step := next((s for s in DATE_STEPS if span * clock.unit <= s * most), None)):
        lead = since_monday(clock.origin)
        counts = range(ceil(lead / step), floor((lead + span * clock.unit) / step) + 1)
        times = [(count * step - lead) / clock.unit for count in counts]
        return [(time, _label(date)) for time in times if (date := clock.date_at(time))]
    power = floor(log10(span / most))
    size = next(factor * 10.0**power for factor in (1, 2, 5, 10) if span / (factor * 10.0**power) <= most)
    return [(size * index, f"{size * index:.10g}") for index in range(floor(span / size + 1e-9) + 1)]


def _label(date: datetime) -> str:
    """Midnight names its day."""
    if date.second:
        return f"{date:%H:%M:%S}"
    return f"{date:%H:%M}" if date.hour or date.minute else f"{date:%a} {date.day} {date:%b}"
