"""Operations that could not run even with the shop to themselves."""

from collections.abc import Iterator, Sequence

from shopsat.model.breaks import Break, by_resource
from shopsat.model.checker.people import Away
from shopsat.model.checker.working_time import WorkingTime, WorkingTimes
from shopsat.model.crews import Shortage, shortage
from shopsat.model.instance import Instance, Job
from shopsat.model.openings import Spare, first_opening
from shopsat.model.operation import Choice, Operation
from shopsat.model.result import Conflict
from shopsat.model.rosters import Rosters
from shopsat.reports import unmet_needs as sentences
from shopsat.support.numbers import Exact, exact

_MOST_CREWS = 1000  # with more to try, an operation is taken to fit


def unmet_needs(instance: Instance) -> Iterator[Conflict]:
    hours, known = _Hours(instance), dict[object, Shortage | None]()
    for job in instance.jobs:
        for position, operation in enumerate(job.operations):
            if operation.needs and operation.needs not in known:
                known[operation.needs] = shortage(operation, instance)
            if operation.needs and (short := known[operation.needs]):
                if all(way.duration for way in instance.ways(operation)):
                    why, names = sentences.too_few(instance, job, position, short), short.people or tuple(short.needs)
                    yield Conflict(jobs=(job.name,), minimal=True, resources=names, explanation=why)
            elif instance.breaks and operation.start is None and not hours.fits(job, operation):
                yield hours.conflict(job, position)


class _Hours:
    def __init__(self, instance: Instance) -> None:
        self._instance, self._rosters, self._pools = instance, Rosters(instance), instance.pools
        self._all = _Calendars(instance.breaks)
        self._recurring = _Calendars([each for each in instance.breaks if each.every])
        self._has_absences = any(each.resource is not None for each in instance.breaks)
        self._longest: dict[object, Exact] = {}  # that is known to fit again and again

    def fits(self, job: Job, operation: Operation) -> bool:
        """Nearly every operation is no longer than one of its kind before it, and is done with at once."""
        ways, recurring = self._instance.ways(operation), self._recurring
        needs = operation.needs if self._has_absences else None
        for way in ways:
            kind, length = (recurring.working[way.machine], needs, operation.pausable), exact(way.duration)
            if length <= self._longest.get(kind, 0):
                return True
            if self._fits_on(recurring, operation, way.machine, length, recurring.steady):
                self._longest[kind] = length
                return True
        ready = max(map(exact, (job.release, operation.release, self._instance.now)))
        return any(self._fits_on(self._all, operation, way.machine, exact(way.duration), ready) for way in ways)

    def _fits_on(self, within: "_Calendars", operation: Operation, machine: str, length: Exact, ready: Exact) -> bool:
        for tried, crew in enumerate(self._rosters.crews(operation)):
            if tried > _MOST_CREWS:
                return True
            if crew is not None:
                held = self._rosters.held(operation, crew)
                spares = [
                    Spare(self._pools[pool] - held[pool], within.away[pool]) for pool in held & within.away.keys()
                ]
                working = within.working.of(machine, held)
                if first_opening(working, ready, length, operation.pausable, spares, in_doubt=(ready, ready)):
                    return True
        return False

    def conflict(self, job: Job, position: int) -> Conflict:
        """It blames the machines alone if it can, then whole absences, and at last those with an amount."""
        instance, operation = self._instance, job.operations[position]
        ways, working = instance.ways(operation), self._recurring.working
        machines = tuple(way.machine for way in ways)
        needed = [
            each for name, amount in operation.needs.items() if amount for each in instance.skills.get(name, [name])
        ]
        crews = [self._rosters.held(operation, crew) for crew in self._rosters.crews(operation) if crew is not None]
        alone = [_longest(working[way.machine], operation, way) for way in ways]
        together = [max(_longest(working.of(way.machine, held), operation, way) for held in crews) for way in ways]

        def is_too_long(longest: Sequence[Exact]) -> bool:
            return all(exact(way.duration) > most for way, most in zip(ways, longest, strict=True))

        names: list[str] = []
        if is_too_long(alone):
            why = sentences.no_gap(job, position, ways, alone)
        elif is_too_long(together):
            names = [name for name in dict.fromkeys(needed) if name in working.absences]
            why = sentences.no_common_hours(instance, job, position, names, together)
        else:
            names = [name for name in dict.fromkeys(needed) if name in self._recurring.away or name in working.absences]
            why = sentences.never_present(
                instance, job, position, [name for name in names if name in self._recurring.away]
            )
        breaks = tuple(
            place
            for place, each in enumerate(instance.breaks)
            if each.every and (each.resource in names if each.resource else each.machine in (None, *machines))
        )
        return Conflict(
            jobs=(job.name,), minimal=True, machines=machines, resources=tuple(names), breaks=breaks, explanation=why
        )


class _Calendars:
    def __init__(self, breaks: Sequence[Break]) -> None:
        self.working = WorkingTimes(breaks)
        self.away = {pool: Away(own) for pool, own in by_resource(breaks, partial=True).items()}
        self.steady = max((exact(each.start) for each in breaks), default=0)  # by then all have begun


def _longest(working: WorkingTime, operation: Operation, way: Choice) -> Exact:
    """How much of its work fits, once all of the breaks have begun."""
    if working.cycle is None or (operation.pausable and working.cycle.work):
        return exact(way.duration)
    return working.cycle.longest
