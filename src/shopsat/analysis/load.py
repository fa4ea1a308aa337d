"""Each work centre's load, period by period, against the working time that it has: `load_of(Timetable(...))`."""

from bisect import bisect_right
from collections.abc import Iterator
from fractions import Fraction
from itertools import count, pairwise
from typing import NamedTuple

from shopsat.analysis.centres import Centre, centres_of
from shopsat.analysis.timetable import Timetable
from shopsat.model.clock import UNITS, since_monday
from shopsat.model.instance import Instance
from shopsat.support.numbers import Exact, exact

_MOST_PERIODS = 400
_ROUND_PERIODS = 20  # the most, where the shop has no period of its own


class CentreLoad(NamedTuple):
    """By period, for its machines together. All is working time, in the plan's unit."""

    name: str
    machines: tuple[str, ...]
    work: list[Exact]
    setup: list[Exact]
    available: list[Exact]


class Load(NamedTuple):
    period: str  # "day", "week", or "period" for any other length
    bounds: list[Exact]  # period i lasts from bounds[i] to bounds[i + 1]; the first begins with the plan
    centres: list[CentreLoad]


def load_of(timetable: Timetable) -> Load:
    instance, steps = timetable.instance, timetable.in_time_order
    begin = min([exact(instance.now), *(step.setup_start for step in steps)])
    end = max([begin, *(step.run.end for step in steps)])
    period, length, offset = next(_periods(instance, end - begin))
    first = (begin + offset) // length + 1
    last = max(-(-(end + offset) // length), first)
    bounds = [begin, *(_plain(number * length - offset) for number in range(first, last + 1))]
    return Load(period, bounds, [_centre_load(timetable, centre, bounds) for centre in centres_of(instance)])


def _periods(instance: Instance, span: Exact) -> Iterator[tuple[str, Exact, Exact]]:
    """Those that would do, the best first: each one's name, its length, and how much of one has passed at time 0."""
    if unit := instance.clock.unit:
        passed = Fraction(since_monday(instance.origin) if instance.origin else 0, unit)
        for name in ("day", "week"):
            length = Fraction(UNITS[f"{name}s"], unit)
            if span <= _MOST_PERIODS * length and (length >= 1 or name == "week"):
                yield name, length, passed
    for every in sorted({exact(each.every) for each in instance.breaks if each.every}):
        if every < span <= _MOST_PERIODS * every:
            yield "period", every, 0
    for power in count(0 if span >= 1 or not span else -len(str(span.denominator))):
        for digit in (1, 2, 5):
            if span <= _ROUND_PERIODS * (length := digit * Fraction(10) ** power):
                yield "period", length, 0


def _plain(time: Exact) -> Exact:
    return time.numerator if time.denominator == 1 else time


def _centre_load(timetable: Timetable, centre: Centre, bounds: list[Exact]) -> CentreLoad:
    zeros: list[Exact] = [0] * (len(bounds) - 1)
    load = CentreLoad(centre.name, centre.machines, zeros.copy(), zeros.copy(), zeros)
    for machine in centre.machines:
        worked = timetable.calendars[machine].worked
        marks = [worked(bound) for bound in bounds]
        for place, (low, high) in enumerate(pairwise(marks)):
            load.available[place] += high - low
        for step in timetable.sequences.get(machine, ()):
            start = worked(step.run.start)
            _spread(load.work, marks, start, worked(step.run.end))
            _spread(load.setup, marks, max(start - step.setup, marks[0]), start)
    return load


def _spread(totals: list[Exact], marks: list[Exact], start: Exact, end: Exact) -> None:
    """Add a stretch to the periods that it lies in. It and the `marks` between them count working time from 0."""
    place = bisect_right(marks, start) - 1
    while start < end:
        reach = min(end, marks[place + 1])
        totals[place] += reach - start
        start, place = reach, place + 1
