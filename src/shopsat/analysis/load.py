"""The load of each work centre and person, period by period, against their working time: `load_of(Timetable(...))`."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import count
from typing import NamedTuple

from shopsat.analysis.calendar import Calendar, Calendars
from shopsat.analysis.centres import Centre, centres_of
from shopsat.analysis.timetable import Timetable
from shopsat.model.breaks import Break
from shopsat.model.clock import UNITS, since_monday
from shopsat.model.instance import Instance
from shopsat.support.numbers import Exact, as_decimal, exact

_MOST_PERIODS = 400
_ROUND_PERIODS = 20  # the most, where the shop has no period of its own


class CentreLoad(NamedTuple):
    """By period, for its machines together. All is working time, in the plan's unit."""

    name: str
    machines: tuple[str, ...]
    work: list[Exact]
    setup: list[Exact]
    available: list[Exact]
    blocked: list[Exact]
    unattended: list[Exact]  # held by an operation that rests for its people


class PeopleLoad(NamedTuple):
    """By period, for one person, or for all who have a skill, whatever they work at."""

    name: str
    people: tuple[str, ...]
    work: list[Exact]
    available: list[Exact]  # present, and the plant not closed


class Load(NamedTuple):
    period: str  # "day", "week", or "period" for any other length
    bounds: list[Exact]  # period i lasts from bounds[i] to bounds[i + 1]; the first begins with the plan
    centres: list[CentreLoad]
    skills: list[PeopleLoad]
    people: list[PeopleLoad]


def load_of(timetable: Timetable) -> Load:
    instance, steps = timetable.instance, timetable.in_time_order
    begin = min([exact(instance.now), *(step.setup_start for step in steps)])
    end = max([begin, *(step.run.leaves for step in steps)])
    period, length, offset = next(_periods(instance, end - begin))
    first = (begin + offset) // length + 1
    last = max(-(-(end + offset) // length), first)
    bounds = [begin, *(_plain(number * length - offset) for number in range(first, last + 1))]
    centres = [_centre_load(timetable, centre, bounds) for centre in centres_of(instance)]
    people = _people_loads(timetable, bounds)
    skills = [_together(skill, [people[name] for name in names]) for skill, names in instance.skills.items() if names]
    return Load(period, bounds, centres, skills, list(people.values()))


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
    """A batch counts once."""
    load = CentreLoad(centre.name, centre.machines, *(_zeros(bounds) for _ in range(5)))
    for machine in centre.machines:
        calendar = timetable.calendars[machine]
        _spread(load.available, bounds, calendar, bounds[0], bounds[-1])
        for step in timetable.sequences.get(machine, ()):
            run = step.run
            _spread(load.work, bounds, joint := timetable.calendars.of(run), run.start, run.end)
            _spread(load.setup, bounds, calendar, step.setup_start, run.start)
            _spread(load.blocked, bounds, calendar, run.end, run.leaves)
            if joint is not calendar and run.end - run.start > run.duration:
                _spread(load.unattended, bounds, calendar, run.start, run.end)
                _spread(load.unattended, bounds, joint, run.start, run.end, sign=-1)
    return load


def _people_loads(timetable: Timetable, bounds: list[Exact]) -> dict[str, PeopleLoad]:
    """Of those who have a skill or an absence."""
    instance = timetable.instance
    names = dict.fromkeys([*instance.people, *(name for name in timetable.people if name in timetable.absences)])
    loads = {name: PeopleLoad(name, (name,), _zeros(bounds), _zeros(bounds)) for name in names}
    hours = Calendars([_whole(each, bounds[-1]) for each in instance.breaks if not each.is_empty] if names else ())
    for name, load in loads.items():
        _spread(load.available, bounds, hours.joint(None, [name]), bounds[0], bounds[-1])
    for run in (step.run for step in timetable.in_time_order if loads):
        for name in loads.keys() & run.holds:
            _spread(loads[name].work, bounds, timetable.calendars.of(run), run.start, run.end)
    return loads


def _whole(rest: Break, until: Exact) -> Break:
    """From one person, an absence with an amount takes as much as a whole one. Only it may recur without a gap."""
    if rest.every is not None and exact(rest.every) == exact(rest.end) - exact(rest.start):
        return replace(rest, amount=None, every=None, end=as_decimal(max(until, exact(rest.end))))
    return replace(rest, amount=None)


def _together(name: str, loads: Sequence[PeopleLoad]) -> PeopleLoad:
    def total(lists: Iterable[list[Exact]]) -> list[Exact]:
        return [sum(times) for times in zip(*lists, strict=True)]

    people = tuple(each.name for each in loads)
    return PeopleLoad(name, people, total(each.work for each in loads), total(each.available for each in loads))


def _zeros(bounds: list[Exact]) -> list[Exact]:
    return [0] * (len(bounds) - 1)


def _spread(
    totals: list[Exact], bounds: list[Exact], calendar: Calendar, start: Exact, end: Exact, sign: int = 1
) -> None:
    """Add the working time of a stretch to the periods that it lies in."""
    while start < end:
        place = bisect_right(bounds, start) - 1
        reach = min(end, bounds[place + 1])
        totals[place] += sign * calendar.between(start, reach)
        start = reach
