"""Who does the work that has begun. They are needed by name from then on, and are there whatever the shop says."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import filterfalse

from shopsat.instances.second_day.bookings import Bookings
from shopsat.instances.second_day.draft import Draft, Step
from shopsat.model.breaks import Break, by_resource
from shopsat.model.checker.people import Away, crew_faults
from shopsat.model.crews import with_crew
from shopsat.model.fields import NO_PEOPLE
from shopsat.model.rosters import Crew
from shopsat.support.errors import shown
from shopsat.support.numbers import Exact, as_decimal, exact


def likely_crews(draft: Draft, bookings: Bookings, step: Step, start: Exact) -> list[Crew]:
    """That of the old plan, if it names one. Otherwise any that could have begun the step."""
    if (crew := old_crew(draft, step)) is not None:
        return [crew]
    return bookings.crews(step, start) or [NO_PEOPLE]


def old_crew(draft: Draft, step: Step) -> Crew | None:
    """For the skills that it needs now. None unless the old plan names people for each."""
    crew = {skill: step.old.crew.get(skill, ()) if step.old else () for skill in draft.rosters.skills(step.operation)}
    people = [person for own in crew.values() for person in own]
    is_sound = len(set(filterfalse(step.operation.needs.get, people)) - draft.stated.skills.keys()) == len(people)
    return crew if is_sound and all(crew.values()) else None


def keep_crew(draft: Draft, step: Step, crew: Crew, *, takes_time: bool = True) -> None:
    if not draft.rosters.skills(step.operation):
        return
    if takes_time and any(crew_faults(draft.stated, step.operation, crew)):
        draft.tell("begun work has a crew that no longer meets its needs, and goes on all the same", step)
    elif takes_time and old_crew(draft, step) is None:
        people = ", ".join(shown(person) for own in crew.values() for person in own)
        draft.tell("nothing says who has begun a step, so a crew was taken", f"{step} ({people})")
    step.operation, step.crew = with_crew(step.operation, draft.stated, crew), crew
    gone = {person: 1 for own in crew.values() for person in own if person not in draft.pools}
    draft.resources |= gone
    draft.pools |= gone


def cut_absences(draft: Draft) -> None:
    """Where begun work needs more of a pool than is present, fewer are away for as long as it works."""
    if not (partial := by_resource(draft.breaks, partial=True)):
        return
    _, slots = Bookings.of_facts(draft)
    changes: dict[str, Counter[Exact]] = defaultdict(Counter)
    for step, slot in slots.items():
        for pool in partial.keys() & filter(step.operation.needs.get, step.operation.needs):
            for start, end in slot.stretches():
                changes[pool][start] += step.operation.needs[pool]
                changes[pool][end] -= step.operation.needs[pool]
    for pool in (pool for pool in partial if changes[pool]):
        levels = list(_levels(Away(partial[pool]), changes[pool], draft.pools[pool]))
        if any(away > idle and idle < draft.pools[pool] for _, _, away, idle in levels):
            draft.tell("begun work needs more of a pool than is present, and goes on all the same", shown(pool))
            draft.breaks = [each for each in draft.breaks if each.resource != pool or each.amount is None]
            draft.breaks += [
                Break(start=as_decimal(start), end=as_decimal(end), resource=pool, amount=min(away, idle))
                for start, end, away, idle in levels
                if min(away, idle)
            ]
            draft.breaks += [part for each in partial[pool] for part in _from(each, max(changes[pool]))]


def _levels(away: Away, changes: Counter[Exact], capacity: int) -> Iterator[tuple[Exact, Exact, int, int]]:
    """From time 0 to the last change: stretches, each with how many are away and how many are not at work."""
    time: Exact = 0
    for change in sorted(changes):
        while time < change:
            until = min(away.next_change(time) or change, change)
            yield time, until, away.at(time), capacity
            time = until
        capacity -= changes[change]


def _from(absence: Break, time: Exact) -> Iterator[Break]:
    """What is left of it."""
    start, end, every = exact(absence.start), exact(absence.end), exact(absence.every or 0)
    if every and start < time:
        shift = -((start - time) // every) * every
        yield replace(absence, start=as_decimal(start + shift), end=as_decimal(end + shift))
        start, end, absence = start + shift - every, end + shift - every, replace(absence, every=None)
    if end > time:
        yield replace(absence, start=as_decimal(max(start, time)), end=as_decimal(end))
