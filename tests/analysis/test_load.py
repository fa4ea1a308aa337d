from dataclasses import replace
from datetime import datetime
from random import Random

import pytest

from shopsat import Break, Choice, Job, Operation, Setup
from shopsat.analysis.calendar import Calendars
from shopsat.analysis.centres import centres_of
from shopsat.analysis.load import load_of
from shopsat.analysis.timetable import Timetable
from tests.helpers import result_with, shop

NIGHTS = Break(start=16, end=24, every=24)


def is_break(breaks, hour):
    passed = ((hour - each.start, each) for each in breaks if hour >= each.start)
    return any((time % each.every if each.every else time) < each.end - each.start for time, each in passed)


def load(instance, *starts):
    return load_of(Timetable(instance, result_with(*starts).schedule))


@pytest.mark.parametrize("seed", range(20))
def test_a_calendar_counts_what_a_walk_through_every_hour_does(seed):
    draw = Random(seed).randint
    breaks = [Break(start=(at := draw(0, 20)), end=at + draw(1, 2), every=every) for every in (6, 9)[: draw(0, 2)]]
    breaks += [Break(start=(at := draw(0, 60)), end=at + draw(0, 9)) for _ in range(draw(0, 3))]
    calendar, hours = Calendars(breaks)["saw"], [hour for hour in range(120) if not is_break(breaks, hour)]
    assert [calendar.worked(time) for time in range(120)] == [sum(hour < time for hour in hours) for time in range(120)]
    assert [calendar.latest_start(3, hour + 1) for hour in hours[2:]] == hours[:-2]


def test_a_far_break_is_not_walked_to():
    calendar = Calendars([Break(start=1, end=2, every=2), Break(start=10**12, end=10**12 + 4)])["saw"]
    assert calendar.worked(10**12 + 6) == 10**12 // 2 + 1


def test_work_and_setups_are_split_at_midnight():
    jobs = [Job([Operation("saw", 5)], "a"), Job([Operation("saw", 4, pausable=True)], "b")]
    setups = [Setup(from_family="a", to_family="b", time=3)]
    instance = shop(*jobs, setups=setups, breaks=[NIGHTS], origin=datetime(2027, 3, 22, 10), unit="hours")
    found = load(instance, [0], [15])  # the setup runs from 22:00 to 01:00, and b works 1 h before the break
    assert (found.period, found.bounds) == ("day", [0, 14, 38])
    assert found.centres[0][2:5] == ([5, 4], [2, 1], [14, 16])


def test_a_centre_has_the_hours_of_all_its_machines():
    breaks = [NIGHTS, Break(machine="saw 2", start=24, end=30)]
    found = load(shop([("saw 1", 6)], [("saw 2", 3)], [("drill", 1)], breaks=breaks), [0], [30], [0])
    assert found.bounds == [0, 24, 48]
    assert found.centres[1][:5] == ("saw", ("saw 1", "saw 2"), [6, 3], [0, 0], [32, 26])


@pytest.mark.parametrize(("duration", "period"), [(7, 1), (930, 50), (0, 1)])
def test_a_plan_without_a_calendar_gets_a_round_period(duration, period):
    assert load(shop([("saw", duration)]), [0]).bounds[1] == period


def test_a_plan_of_years_is_counted_in_weeks_that_begin_on_monday():
    found = load(shop([("saw", 500)], origin=datetime(2027, 3, 24), unit="days"), [0])
    assert (found.period, found.bounds[:3]) == ("week", [0, 5, 12])


@pytest.mark.parametrize(
    ("machines", "centres"),
    [
        (["saw 10", "saw 2", "drill"], [("drill", ("drill",)), ("saw", ("saw 2", "saw 10"))]),
        (["M1", "M2", "oven"], [("M1", ("M1",)), ("M2", ("M2",)), ("oven", ("oven",))]),
        (["Anlage 1", "Anlage 2"], [("Anlage 1", ("Anlage 1",)), ("Anlage 2", ("Anlage 2",))]),
    ],
)
def test_machines_are_alike_only_if_their_names_say_what_they_are(machines, centres):
    assert centres_of(shop([(machine, 1) for machine in machines])) == centres


def test_the_table_names_a_centre_before_the_choices_do():
    instance = shop(Job([Operation(choices=[Choice(machine, 1) for machine in ("Haas", "Mazak", "Okuma", "Weiler")])]))
    named = replace(instance, provenance=instance.provenance._replace(centres=(("mills", ("Haas", "Mazak")),)))
    assert centres_of(named) == [("Okuma / Weiler", ("Okuma", "Weiler")), ("mills", ("Haas", "Mazak"))]
