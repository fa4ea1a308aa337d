"""Why a shop has no schedule: a minimal set of jobs whose limits clash, and what would mend it.

The set is found by deletion, as a minimal unsatisfiable subset is. Lifting a limit never takes a schedule away. So a
job that is needed for the clash once stays needed as the set shrinks, and one pass over the jobs is enough.
"""

from collections.abc import Callable, Collection
from dataclasses import replace
from typing import Any, TypeVar

from shopsat import _native
from shopsat.model.feature import Feature, features
from shopsat.model.instance import Instance, Job, assembly_order
from shopsat.model.objective import parse_objective
from shopsat.model.result import Conflict
from shopsat.model.scale import scale
from shopsat.model.shares import keeping_shares, share_place
from shopsat.model.stated_features import features_of, has_max_lags, job_without, step_of
from shopsat.reports.conflict import Causes, explanation
from shopsat.solvers.drivers import NoSchedule
from shopsat.solvers.engines.lazy import find_schedule
from shopsat.solvers.refusals import too_many_pairs
from shopsat.solvers.relaxed import Contended, contending_for, only_at, resources_of
from shopsat.solvers.run import Run
from shopsat.support.numbers import Exact, Number, as_decimal, exact

_Item = TypeVar("_Item")
_Limit = tuple[str, Feature]  # a job's name, and its deadline, its maximum lags or its fixed starts from now on
SUPPORTS = features(
    "JOB_SHOP OPEN_SHOP PERMUTATION ANY_OBJECTIVE RELEASES DEADLINES MIN_LAGS MAX_LAGS SETUPS OPERATORS "
    "CHOICES ASSEMBLY POOLS BREAKS NOW FIXED_STARTS STEP PAUSABLE DUE_DATES PLANNED "
    "SKILLS ABSENCES PARTIAL_ABSENCES OPERATION_RELEASES TRAVEL OVERLAP BLOCKING BATCHES"
)

_LIMITS = (Feature.MAX_LAGS, Feature.DEADLINES, Feature.FIXED_STARTS)
_HINDRANCES = features("BREAKS ABSENCES PARTIAL_ABSENCES BLOCKING")  # which may leave no schedule, even without limits
_QUICK = 2000  # conflicts
_Link = tuple[str, str]  # a job, and one of its parts


class Clash:
    """For a shop that is known to be infeasible. Its fields say what is known so far, should `narrow` be stopped."""

    def __init__(self, instance: Instance, stop: _native.Stop) -> None:
        step = step_of(instance)  # a part of the shop may use fewer decimal places than the whole
        keeps_step = step and not parse_objective(instance.objective).regular  # such a term makes the step a rule
        objective = "makespan, 0*changes" if keeps_step else "makespan"
        self._instance = replace(instance, objective=objective, step=as_decimal(step) if step else None)
        self._stop = stop
        self._jobs = [job.name for job in instance.jobs if self._limits_in(job)]
        self._minimal = False
        self._breaks: list[int] = []
        self._causes = Causes()
        self._limits: list[_Limit] | None = None
        self._links: list[_Link] = []
        self._resources: list[Contended] = []
        self._delay: Exact | None = None
        self._delay_known = False

    def narrow(self) -> None:
        """Raises Stopped. A first pass gives up on hard questions, so that a stop leaves the set as small as can be."""
        if self._none_fits(self._keeping([])):
            self._narrow_without_limits()
            return
        _shrink(self._jobs, lambda jobs: self._none_fits(self._keeping(self._limits_of(jobs)), _QUICK))
        _shrink(self._jobs, lambda jobs: self._none_fits(self._keeping(self._limits_of(jobs))), 1)
        self._minimal = True
        self._find_delay()
        limits = self._limits_of(self._jobs)
        _shrink(limits, lambda kept: self._none_fits(self._keeping(kept)))
        self._limits = limits
        self._narrow_causes(self._keeping(limits))

    def _narrow_without_limits(self) -> None:
        """What has begun, recurring breaks, or a setup behind blocking allow no schedule."""
        free = self._keeping([])

        def only(names: Collection[str]) -> Instance:
            kept = _with_parts(free, set(names))
            return replace(free, jobs=[job for job in free.jobs if job.name in kept])

        # An assembly stands for its parts too. So it is tried first, or it would be blamed for one of them.
        order = dict.fromkeys([*reversed(assembly_order(free.jobs)), *range(len(free.jobs))])
        self._jobs, self._limits = [free.jobs[index].name for index in order], []
        _shrink(self._jobs, lambda names: bool(names) and self._none_fits(only(names)))
        self._minimal = True
        self._narrow_causes(only(self._jobs))

    def _narrow_causes(self, shop: Instance) -> None:
        def with_breaks(places: list[int]) -> Instance:
            return replace(shop, breaks=[self._instance.breaks[place] for place in places])

        breaks = list(range(len(shop.breaks)))
        _shrink(breaks, lambda kept: self._none_fits(with_breaks(kept)))
        self._breaks, shop = breaks, with_breaks(breaks)
        links = [(job.name, part) for job in shop.jobs for part in job.after]
        _shrink(links, lambda kept: self._none_fits(_linked(shop, kept)))
        self._links, shop = links, _linked(shop, links)
        self._causes.releases, shop = self._narrow_field(shop, "release", 0)
        self._causes.blocking, shop = self._narrow_field(shop, "blocking", False)
        travel = list(shop.travel)
        _shrink(travel, lambda kept: self._none_fits(replace(shop, travel=kept)))
        self._causes.travel, shop = travel, replace(shop, travel=travel)
        if shop.problem == "permutation-flow-shop":
            shop = replace(shop, problem="job-shop")
            self._causes.one_order = not self._none_fits(shop)
        if self._causes.one_order:
            return
        resources = resources_of(shop)
        _shrink(resources, lambda kept: self._none_fits(contending_for(shop, kept)))
        self._resources, self._causes.skills = resources, [name for kind, name in resources if kind == "skill"]

    def _narrow_field(self, shop: Instance, field: str, lifted: Any) -> tuple[list[tuple[str, int]], Instance]:
        """The operations that must keep it, and the shop in which only those do."""
        places = [(job.name, at) for job in shop.jobs for at, op in enumerate(job.operations) if getattr(op, field)]
        _shrink(places, lambda kept: self._none_fits(only_at(shop, kept, field, lifted)))
        return places, only_at(shop, places, field, lifted)

    def conflict(self) -> Conflict:
        named = set(self._jobs)
        jobs = tuple(job.name for job in self._instance.jobs if job.name in named)
        limits = self._limits_of(jobs) if self._limits is None else self._limits
        pools = [name for kind, name in self._resources if kind == "pool"]
        pools += [person for skill in self._causes.skills for person in self._instance.skills[skill]]
        found = Conflict(
            jobs=jobs,
            minimal=self._minimal,
            deadlines=tuple(job for job, rule in limits if rule == Feature.DEADLINES),
            max_lags=tuple(job for job, rule in limits if rule == Feature.MAX_LAGS),
            machines=tuple(name for kind, name in self._resources if kind == "machine"),
            operators=("operators", "") in self._resources,
            resources=tuple(dict.fromkeys(pools)),
            after=tuple(self._links),
            starts=tuple(job for job, rule in limits if rule == Feature.FIXED_STARTS),
            breaks=tuple(self._breaks),
            delay=None if self._delay is None else as_decimal(self._delay),
        )
        return replace(found, explanation=explanation(self._instance, found, self._delay_known, self._causes))

    def _limits_of(self, names: Collection[str]) -> list[_Limit]:
        chosen = set(names)
        return [(job.name, rule) for job in self._instance.jobs if job.name in chosen for rule in self._limits_in(job)]

    def _limits_in(self, job: Job) -> list[Feature]:
        """A start before now is a fact, and no limit: without it the operation would have to wait."""
        planned = any(op.start is not None and op.start >= self._instance.now for op in job.operations)
        has = (has_max_lags(job), job.deadline is not None, planned)
        return [rule for rule, stated in zip(_LIMITS, has, strict=True) if stated]

    def _keeping(self, limits: Collection[_Limit]) -> Instance:
        """Every other limit is lifted. A job with none could run after all the rest, and so is left out, unless it
        has begun or is a part of one that stays. Where there are setups it stays too, since running it between two
        others may shorten theirs; and where there are breaks, since it may fit only before they set in."""
        shop, kept = self._instance, set(limits)
        begun = {job.name for job in shop.jobs for op in job.operations if op.start is not None and op.start < shop.now}
        bound = _with_parts(shop, begun | {name for name, _ in kept})
        jobs = [
            _freed(job, [rule for rule in _LIMITS if (job.name, rule) not in kept], shop.now)
            for job in shop.jobs
            if job.name in bound or shop.setups or shop.breaks or not kept
        ]
        return replace(shop, jobs=jobs)

    def _none_fits(self, instance: Instance, conflicts: int | None = None) -> bool:
        """False also where the budget ran out."""
        if not features_of(instance) & {*_LIMITS, *_HINDRANCES}:
            return False
        run = Run(keeping_shares(instance, self._instance), stop=self._stop)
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
        scaled = scale(keeping_shares(shop, self._instance))
        place = share_place(self._instance) if Feature.OVERLAP in features_of(shop) else scaled.tick
        unit = place if scaled.tick % place else scaled.tick  # a finer deadline would round the shares differently
        low, high = 0, -(-scaled.horizon * scaled.tick // unit)  # too little, and enough if any is
        if not self._none_fits(_delayed(shop, high * unit)):
            while high - low > 1:
                middle = min(2 * low + 1, (low + high) // 2)
                low, high = (middle, high) if self._none_fits(_delayed(shop, middle * unit)) else (low, middle)
            self._delay = high * unit
        self._delay_known = True


def _freed(job: Job, lifted: list[Feature], now: Number) -> Job:
    free = job_without(job, lifted)
    operations = [
        replace(new, start=old.start) if old.start is not None and old.start < now else new
        for old, new in zip(job.operations, free.operations, strict=True)
    ]
    return replace(free, operations=operations)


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
