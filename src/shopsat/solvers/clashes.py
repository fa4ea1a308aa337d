"""Why a shop has no schedule: a minimal set of jobs whose deadlines and maximum lags clash, and what would mend it."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import TypeVar

from shopsat import _native
from shopsat.model.feature import Feature, features
from shopsat.model.instance import Instance, Job, assembly_order
from shopsat.model.obstacles import short_pool
from shopsat.model.operation import Choice, Operation, choices_of, quickest
from shopsat.model.result import Conflict
from shopsat.model.scaling import scale
from shopsat.model.stated import has_max_lags, job_without
from shopsat.reports.conflict import explanation, shortage
from shopsat.solvers.drivers import NoSchedule
from shopsat.solvers.engines.lazy import find_schedule
from shopsat.solvers.refusals import too_many_pairs
from shopsat.solvers.run import Run
from shopsat.support.numbers import Exact, as_decimal, exact

_Item = TypeVar("_Item")
_Limit = tuple[str, Feature]  # a job's name, and its deadline or its maximum lags
SUPPORTS = features(
    "JOB_SHOP OPEN_SHOP MAKESPAN FLOW_TIME RELEASES DEADLINES MIN_LAGS MAX_LAGS SETUPS OPERATORS CHOICES "
    "ASSEMBLY RESOURCES"
)
"""Of these, only deadlines, maximum lags and a need past its pool can leave a shop without a schedule."""

_QUICK = 2000  # conflicts
_Resource = tuple[str, str]  # "machine", "pool" or "operators", and its name
_Link = tuple[str, str]  # a job, and one of its parts


def obstacles(instance: Instance) -> Iterator[Conflict]:
    """For each operation that cannot run at all. These take no search."""
    for job in instance.jobs:
        for position, operation in enumerate(job.operations):
            if quickest(operation).duration and (pool := short_pool(operation, instance.resources)) is not None:
                why = shortage(instance, job, position, pool)
                yield Conflict(jobs=(job.name,), minimal=True, resources=(pool,), explanation=why)


class Clash:
    """For a shop that is known to be infeasible. Its fields say what is known so far, should `narrow` be stopped."""

    def __init__(self, instance: Instance, stop: _native.Stop) -> None:
        self._instance = replace(instance, objective="makespan")
        self._stop = stop
        self._jobs = [job.name for job in instance.jobs if _limits([job])]
        self._minimal = False
        self._limits: list[_Limit] | None = None
        self._links: list[_Link] = []
        self._resources: list[_Resource] = []
        self._delay: Exact | None = None
        self._delay_known = False

    def narrow(self) -> None:
        """Raises Stopped. A first pass gives up on hard questions, so that a stop leaves the set as small as can be."""
        _shrink(self._jobs, lambda jobs: self._none_fits(self._keeping(self._limits_of(jobs)), _QUICK))
        _shrink(self._jobs, lambda jobs: self._none_fits(self._keeping(self._limits_of(jobs))), 1)
        self._minimal = True
        self._find_delay()
        limits = self._limits_of(self._jobs)
        _shrink(limits, lambda kept: self._none_fits(self._keeping(kept)))
        self._limits = limits
        shop = self._keeping(limits)
        links = [(job.name, part) for job in shop.jobs for part in job.after]
        _shrink(links, lambda kept: self._none_fits(_linked(shop, kept)))
        self._links, shop = links, _linked(shop, links)
        resources = [("operators", "")] * (shop.operators is not None) + [("pool", name) for name in shop.resources]
        resources += [("machine", name) for name in shop.machines]
        _shrink(resources, lambda kept: self._none_fits(_contending_for(shop, kept)))
        self._resources = resources

    def conflict(self) -> Conflict:
        jobs = tuple(self._jobs)
        limits = self._limits_of(jobs) if self._limits is None else self._limits
        found = Conflict(
            jobs=jobs,
            minimal=self._minimal,
            deadlines=tuple(job for job, rule in limits if rule == Feature.DEADLINES),
            max_lags=tuple(job for job, rule in limits if rule == Feature.MAX_LAGS),
            machines=tuple(name for kind, name in self._resources if kind == "machine"),
            operators=("operators", "") in self._resources,
            resources=tuple(name for kind, name in self._resources if kind == "pool"),
            after=tuple(self._links),
            delay=None if self._delay is None else as_decimal(self._delay),
        )
        return replace(found, explanation=explanation(self._instance, found, self._delay_known))

    def _limits_of(self, names: Collection[str]) -> list[_Limit]:
        chosen = set(names)
        return _limits([job for job in self._instance.jobs if job.name in chosen])

    def _keeping(self, limits: Collection[_Limit]) -> Instance:
        """Every other limit is lifted. A job with none could run after all the rest, and so is left out, unless
        it is a part of one that stays. Where there are setups it stays too, since running it between two others may
        shorten theirs."""
        kept = set(limits)
        bound = _with_parts(self._instance, {name for name, _ in kept})
        jobs = [
            job_without(job, [rule for rule in (Feature.DEADLINES, Feature.MAX_LAGS) if (job.name, rule) not in kept])
            for job in self._instance.jobs
            if job.name in bound or self._instance.setups or not kept
        ]
        return replace(self._instance, jobs=jobs)

    def _none_fits(self, instance: Instance, conflicts: int | None = None) -> bool:
        """False also where the budget ran out."""
        if not _limits(instance.jobs):
            return False
        run = Run(instance, stop=self._stop)
        run.begin()
        run.poll()
        if run.schedule is not None or run.closed:
            return run.schedule is None
        if too_many_pairs(run):
            if conflicts is None:
                raise _native.Stopped
            return False
        return find_schedule(run, run.limit, conflicts) is NoSchedule.REFUTED

    def _find_delay(self) -> None:
        """By halving. The least delay is a whole number of ticks, and no deadline past the horizon binds."""
        shop = self._keeping(self._limits_of(self._jobs))
        scaled = scale(shop)
        low, high = 0, scaled.horizon  # too little, and enough if any is
        if not self._none_fits(_delayed(shop, high * scaled.tick)):
            while high - low > 1:
                middle = min(2 * low + 1, (low + high) // 2)
                low, high = (middle, high) if self._none_fits(_delayed(shop, middle * scaled.tick)) else (low, middle)
            self._delay = high * scaled.tick
        self._delay_known = True


def _limits(jobs: Sequence[Job]) -> list[_Limit]:
    deadlines = [(job.name, Feature.DEADLINES) for job in jobs if job.deadline is not None]
    return [(job.name, Feature.MAX_LAGS) for job in jobs if has_max_lags(job)] + deadlines


def _shrink(items: list[_Item], still_clash: Callable[[list[_Item]], bool], size: int | None = None) -> None:
    """Drop items while the rest still clash: halves first, and at last one by one."""
    size = size or len(items)
    while size := (size + 1) // 2:
        first = 0
        while first < len(items):
            if still_clash(rest := items[:first] + items[first + size :]):
                items[:] = rest
            else:
                first += size
        if size == 1:
            return


def _delayed(instance: Instance, delay: Exact) -> Instance:
    def later(job: Job) -> Job:
        return job if job.deadline is None else replace(job, deadline=as_decimal(exact(job.deadline) + delay))

    return replace(instance, jobs=list(map(later, instance.jobs)))


def _with_parts(instance: Instance, names: set[str]) -> set[str]:
    for index in reversed(assembly_order(instance.jobs)):
        if instance.jobs[index].name in names:
            names.update(instance.jobs[index].after)
    return names


def _linked(instance: Instance, links: Collection[_Link]) -> Instance:
    kept = set(links)
    return replace(
        instance,
        jobs=[replace(job, after=[part for part in job.after if (job.name, part) in kept]) for job in instance.jobs],
    )


def _contending_for(instance: Instance, resources: Collection[_Resource]) -> Instance:
    """Each choice of any other machine gets one of its own, with no setup. Any other pool has enough for all."""
    kept = set(resources)
    unused = "~" * max(map(len, instance.machines))
    numbers = count()

    def apart(operation: Operation) -> Operation:
        choices = [
            Choice(each.machine if ("machine", each.machine) in kept else f"{unused} {next(numbers)}", each.duration)
            for each in choices_of(operation)
        ]
        needs = {pool: amount for pool, amount in operation.needs.items() if ("pool", pool) in kept}
        return replace(operation, machine=None, duration=None, choices=choices, needs=needs)

    machines = [name for kind, name in kept if kind == "machine"]
    setups = {
        (each.from_family, each.to_family, machine): replace(each, machine=machine)
        for each in instance.setups
        if each.machine is None
        for machine in machines
    }
    setups |= {(each.from_family, each.to_family, each.machine): each for each in instance.setups if each.machine}
    return replace(
        instance,
        jobs=[replace(job, operations=list(map(apart, job.operations))) for job in instance.jobs],
        operators=instance.operators if ("operators", "") in kept else None,
        setups=list(setups.values()),
    )
