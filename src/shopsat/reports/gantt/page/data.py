"""What the page's script draws from; `script/data.js` reads it.

Nothing is stated for each pair of two things, such as a job and a break, so the page grows in proportion to the plan.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC

from shopsat.analysis.load import PeopleLoad, load_of
from shopsat.analysis.wording import length
from shopsat.model.clock import since_monday
from shopsat.reports.gantt import palette, shading
from shopsat.reports.gantt.axis import DATE_STEPS
from shopsat.reports.gantt.bars import Bar, Batch, Interval
from shopsat.reports.gantt.chart import Chart, short_labels
from shopsat.reports.gantt.details import details, fullness
from shopsat.reports.gantt.resource_use import Level, ResourceUse
from shopsat.reports.text import printable
from shopsat.support.numbers import Exact

_MOST_RESTS = 100_000  # in all calendars together; the page can zoom in on more than a picture shows

Data = dict[str, object]


def data_of(chart: Chart) -> Data:
    places = {pool.name: place for place, pool in enumerate(chart.pools)}
    return {
        "span": chart.span,
        "now": float(chart.now),
        "unit": chart.clock.unit,
        "clock": _clock(chart),
        "colours": [
            [palette.fill(key), palette.stripe(key)] for key in range(max(map(len, (chart.jobs, chart.machines))))
        ],
        "lanes": {view: [[lane.kind, lane.owner, lane.name] for lane in chart.owners(view)] for view in chart.views},
        "jobs": _jobs(chart),
        "machines": {"name": chart.machines, "label": short_labels(chart.machines)},
        "bars": _bars(chart),
        "batches": _batches(chart),
        "pools": [[pool.label, [_level(pool, level) for level in pool.levels]] for pool in chart.pools],
        "poolsIn": {view: [places[pool.name] for pool in chart.pools_in(view)] for view in chart.views},
        **_calendars(chart),
        "load": _load(chart),
    }


def tooltips_of(chart: Chart) -> Iterator[str]:
    """Of each bar, and then of each level of each pool."""
    yield from ("\n".join(details(chart, bar)) for bar in chart.bars)
    yield from ("\n".join(pool.details(level, chart.clock)) for pool in chart.pools for level in pool.levels)


def _clock(chart: Chart) -> Data | None:
    if (origin := chart.clock.origin) is None:
        return None
    epoch = origin.replace(tzinfo=UTC).timestamp()  # so that the page shows the plan's own time of day
    return {"epoch": epoch, "sinceMonday": since_monday(origin), "steps": DATE_STEPS}


def _jobs(chart: Chart) -> Data:
    """A column for each field."""
    jobs = range(len(chart.jobs))
    return {
        "name": chart.jobs,
        "label": short_labels(chart.jobs),
        "text": [_searchable(job.labels.values()) for job in chart.instance.jobs],
        "due": [float(chart.dues[job]) if job in chart.dues else None for job in jobs],
        "deadline": [float(chart.deadlines[job]) if job in chart.deadlines else None for job in jobs],
        "lateBy": [length(chart.late[job], chart.instance.unit) if job in chart.late else None for job in jobs],
        "costliest": list(chart.late),
    }


def _bars(chart: Chart) -> Data:
    """A column for each field."""
    bars = chart.bars
    operations = [operation for job in chart.instance.jobs for operation in job.operations]
    return {
        "job": [bar.job for bar in bars],
        "machine": [bar.machine for bar in bars],
        "operator": [bar.operator for bar in bars],
        "start": _floats(bar.start for bar in bars),
        "end": _floats(bar.end for bar in bars),
        "pieces": [_intervals(bar.pieces) for bar in bars],
        "setups": [_intervals(bar.setup_pieces) for bar in bars],
        "critical": [int(bar.critical) for bar in bars],
        "isNew": [int(bar.is_new) for bar in bars],
        "was": [bar.was and [bar.was.machine, float(bar.was.start), float(bar.was.end)] for bar in bars],
        "text": [
            _searchable([each.id, *each.labels.values(), *_crew(chart, bar)])
            for bar, each in zip(bars, operations, strict=True)
        ],
        "people": _sparse(bar.people for bar in bars),
        "tier": _sparse(bar.tier for bar in bars),
        "travel": _sparse(float(bar.travel) for bar in bars),
        "leaves": _sparse(bar.leaves > bar.end and float(bar.leaves) for bar in bars),
    }


def _crew(chart: Chart, bar: Bar) -> Iterator[str]:
    return (chart.people[person] for person in bar.people)


def _sparse(column: Iterable[object]) -> dict[int, object]:
    """By the bar's place, for a field that most plans leave empty."""
    return {place: value for place, value in enumerate(column) if value}


def _batches(chart: Chart) -> list[object]:
    """How full each is, and for each member its bar's place and its layer."""
    members: dict[Batch, list[object]] = defaultdict(list)
    for place, bar in enumerate(chart.bars):
        if bar.batch:
            members[bar.batch].append([place, *bar.layer])
    return [[fullness(batch), own] for batch, own in members.items()]


def _level(pool: ResourceUse, level: Level) -> list[float]:
    """With the shares that are in use and away, and whether nothing is left."""
    shares = ((level.held - level.resting) / pool.capacity, level.away / pool.capacity)
    return [float(level.start), float(level.end), *shares, int(not pool.left(level))]


def _calendars(chart: Chart) -> Data:
    """Each calendar's breaks once. The first is that of all machines. People with the same hours share a list too."""
    working = chart.working
    names = {name: place for place, name in enumerate(dict.fromkeys([None, *working]))}
    most = max(_MOST_RESTS // len(names), shading.MOST_DRAWN)
    away = [tuple(chart.absences("person", person, _MOST_RESTS)) for person in range(len(chart.people))]
    hours = {own: place for place, own in enumerate(dict.fromkeys(away))}
    return {
        "absences": list(map(_intervals, hours)),
        "absencesOf": [hours[own] for own in away],
        "calendars": [_intervals(shading.rests(working[name], chart.until, most)) for name in names],
        "calendarOf": [names.get(machine, 0) for machine in chart.machine_lanes],
    }


def _load(chart: Chart) -> Data:
    load = load_of(chart.timetable)
    centres = [
        {
            "name": printable(centre.name),
            "machines": [chart.machine_lanes[machine] for machine in centre.machines if machine in chart.machine_lanes],
            "work": _floats(centre.work),
            "setup": _floats(centre.setup),
            "held": [float(sum(pair)) for pair in zip(centre.blocked, centre.unattended, strict=True)],
            "available": _floats(centre.available),
        }
        for centre in load.centres
    ]
    people = [_people_load("skill ", each) for each in load.skills] + [_people_load("", each) for each in load.people]
    return {"period": load.period, "bounds": _floats(load.bounds), "centres": centres, "people": people}


def _people_load(kind: str, load: PeopleLoad) -> Data:
    return {"name": kind + printable(load.name), "work": _floats(load.work), "available": _floats(load.available)}


def _searchable(texts: Iterable[str | None]) -> str:
    return "\n".join(printable(text) for text in texts if text)


def _floats(times: Iterable[Exact]) -> list[float]:
    return list(map(float, times))


def _intervals(intervals: Sequence[Interval]) -> list[list[float]] | None:
    return list(map(_floats, intervals)) or None
