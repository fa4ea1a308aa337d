"""A scheduling problem as the user states it. Each object is immutable and validated when it is made."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from datetime import datetime
from graphlib import CycleError, TopologicalSorter
from numbers import Integral
from typing import Literal, get_args

from shopsat.model.breaks import Break
from shopsat.model.clock import Clock, check_clock
from shopsat.model.consistency import check_consistency
from shopsat.model.fields import (
    NO_AMOUNTS,
    NO_BATCHES,
    NO_LABELS,
    NO_PEOPLE,
    Amounts,
    Capacities,
    as_labels,
    as_name,
    as_skills,
    tuple_of,
)
from shopsat.model.objective import parse_objective
from shopsat.model.operation import Choice, Operation, choices_of
from shopsat.model.provenance import Provenance
from shopsat.model.result import Result
from shopsat.model.travel import Travel, each_way_once
from shopsat.support import display
from shopsat.support.errors import InputError, located, shown, unknown
from shopsat.support.numbers import Exact, Number, as_number, as_time, last_place_of, written
from shopsat.support.objects import brief

Problem = Literal["job-shop", "open-shop", "permutation-flow-shop"]
PROBLEMS: tuple[Problem, ...] = get_args(Problem)
PROBLEM_NAMES = (*PROBLEMS, "flow-shop")
MAX_OPERATIONS = 200_000
MAX_CHOICES = 1_000_000

_store = object.__setattr__


@dataclass(frozen=True, slots=True)
class Job:
    """Operations that run one at a time, such as the steps of an order.

    Attributes:
        operations: In the order in which they run, unless the shop is an open one.
        name: An `Instance` calls unnamed jobs J1, J2 and so on.
        release: It starts at or after this time.
        deadline: It must end by this time.
        after: The names of its parts. It starts only when those jobs have ended.
        due: It may end after this time, at a cost.
        weight: Multiplies its cost.
        labels: Text that travels with it to results, work lists and charts. Equality ignores it.
    """

    operations: Sequence[Operation]
    name: str = ""
    _: KW_ONLY
    release: Number = 0
    deadline: Number | None = None
    after: Sequence[str] = ()
    due: Number | None = None
    weight: Number = 1
    labels: Mapping[str, str] = field(default=NO_LABELS, compare=False)

    __repr__ = brief

    def __post_init__(self) -> None:
        _store(self, "operations", tuple_of(Operation, self.operations, "operations"))
        if not self.operations:
            raise InputError("a job needs at least one operation")
        _store(self, "name", "" if self.name in ("", None) else as_name(self.name, "name"))
        _store(self, "release", as_time(self.release, "release"))
        if self.deadline is not None:
            _store(self, "deadline", as_time(self.deadline, "deadline"))
        if self.due is not None:
            _store(self, "due", as_number(self.due, "due"))
        _store(self, "weight", as_time(self.weight, "weight"))
        if self.labels is not NO_LABELS:
            _store(self, "labels", as_labels(self.labels))
        if ids := [operation.id for operation in self.operations if operation.id is not None]:
            _require_distinct(ids)
        if type(self.after) is not tuple or self.after:
            parts = [self.after] if isinstance(self.after, str) else tuple_of(object, self.after, "after")
            _store(self, "after", tuple(dict.fromkeys(as_name(part, "a job in after") for part in parts)))


@dataclass(frozen=True, slots=True, kw_only=True)
class Setup:
    """Idle time that a machine needs between consecutive operations of two families.

    Without `from_family` it precedes the machine's first operation. Without `machine` it holds for every machine
    that has no entry of its own for the pair.
    """

    from_family: str | None = None
    to_family: str
    time: Number
    machine: str | None = None

    def __post_init__(self) -> None:
        _store(self, "to_family", as_name(self.to_family, "to"))
        _store(self, "time", as_time(self.time, "time"))
        if self.from_family is not None:
            _store(self, "from_family", as_name(self.from_family, "from"))
        if self.machine is not None:
            _store(self, "machine", as_name(self.machine, "machine"))


@dataclass(frozen=True, slots=True)
class Instance:
    """A shop: its jobs and its rules. Two shops are equal if the fields from `jobs` to `tolerance` are.

    Attributes:
        jobs: The work to be done.
        problem: Whether a job's operations have a fixed order, and whether all machines take the jobs in one order.
        objective: What to minimise: a term, or ranks of sums such as `"tardiness, setup-time + 2*lead-time"`.
        operators: The most operations that may run at any time.
        setups: The time that machines need between families of operations.
        resources: The capacity of each pool.
        skills: For each skill, the people or tools that have it. Each of them is a pool of 1.
        batches: The capacity of each machine on which operations of one family and duration may run together.
        travel: The time that a job takes from one machine to the next.
        breaks: The times at which machines do not work, and at which people are away.
        now: No operation starts before this time, unless it has a `start`.
        step: Every start is a multiple of it, in a shop with breaks and pausable operations that also has maximum lags
            or a term that is not regular. The default is the last decimal place that the times use. In any other
            shop it has no effect.
        tolerance: How far from its `planned` start an operation may be, and not count among the `changes`.
        name: A label for summaries and charts.
        earlier: A plan that guides the search.
        origin: The date of time 0. With it, results speak in dates too. It needs a `unit`.
        unit: The unit of the times, such as `"hours"`.
        provenance: How it was read.
    """

    jobs: Sequence[Job]
    _: KW_ONLY
    problem: Problem = "job-shop"
    objective: str = "makespan"
    operators: int | None = None
    setups: Sequence[Setup] = ()
    resources: Mapping[str, int] = NO_AMOUNTS
    skills: Mapping[str, Sequence[str]] = NO_PEOPLE
    batches: Mapping[str, Number] = NO_BATCHES
    travel: Sequence[Travel] = ()
    breaks: Sequence[Break] = ()
    now: Number = 0
    step: Number | None = None
    tolerance: Number = 0
    name: str = field(default="", compare=False)
    earlier: Result | None = field(default=None, compare=False, repr=False)
    origin: datetime | None = field(default=None, compare=False)
    unit: str | None = field(default=None, compare=False)
    provenance: Provenance = field(default=Provenance(), compare=False, repr=False)

    def __post_init__(self) -> None:
        if self.problem not in PROBLEMS:
            raise unknown("problem", self.problem, PROBLEMS)
        _store(self, "objective", str(parse_objective(self.objective)))
        if self.operators is not None:
            if isinstance(self.operators, bool) or not isinstance(self.operators, Integral) or self.operators < 1:
                raise InputError(f"operators must be a whole number from 1, found {shown(self.operators)}")
            _store(self, "operators", int(self.operators))
        check_clock(self.origin, self.unit)
        _store(self, "name", self.name and as_name(self.name, "name"))
        _store(self, "jobs", _named(tuple_of(Job, self.jobs, "jobs")))
        _store(self, "setups", _without_repeats(tuple_of(Setup, self.setups, "setups")))
        _store(self, "resources", Amounts(self.resources, "resources"))
        _store(self, "skills", as_skills(self.skills))
        _store(self, "batches", Capacities(self.batches))
        _store(self, "travel", each_way_once(tuple_of(Travel, self.travel, "travel")))
        _store(self, "breaks", tuple_of(Break, self.breaks, "breaks"))
        _store(self, "now", as_time(self.now, "now"))
        _store(self, "tolerance", as_time(self.tolerance, "tolerance"))
        if self.step is not None:
            _store(self, "step", step := as_number(self.step, "step"))
            if step <= 0:
                raise InputError(
                    f"step must be above 0, found {written(step)}; leave it out for the last decimal place"
                )
        operations = [operation for job in self.jobs for operation in job.operations]
        check_size(len(operations), sum(len(operation.choices) for operation in operations))
        check_consistency(self)
        assembly_order(self.jobs)
        if self.problem == "permutation-flow-shop":
            _require_one_route(self.jobs)

    def __repr__(self) -> str:
        return f"<Instance {display.LINES['Instance'](self)}>"

    def _repr_html_(self) -> str:
        return display.PAGES["Instance"](self)

    @property
    def clock(self) -> Clock:
        return Clock.of(self.origin, self.unit)

    @property
    def machines(self) -> tuple[str, ...]:
        """The machines' names, in order of first use."""
        return tuple(
            dict.fromkeys([choice.machine for job in self.jobs for op in job.operations for choice in choices_of(op)])
        )

    @property
    def people(self) -> tuple[str, ...]:
        """The people and tools that have a skill, in order of first mention."""
        return tuple(dict.fromkeys(person for people in self.skills.values() for person in people))

    @property
    def pools(self) -> dict[str, int]:
        """The capacity of each pool: those of `resources`, and then the people who are not among them."""
        return {**self.resources, **{person: 1 for person in self.people if person not in self.resources}}

    def ways(self, operation: Operation) -> Sequence[Choice]:
        """An operation's choices, or its one machine, without any batch machine that is too small for it."""
        size, choices = operation.size, choices_of(operation)
        return [each for each in choices if size <= self.batches.get(each.machine, size)] if self.batches else choices


def require_instance(given: object) -> None:
    if not isinstance(given, Instance):
        raise InputError(
            f"expected an Instance, found {shown(given)}; shopsat.read makes one from a file, a name or a model"
        )


def times_of(instance: Instance) -> Iterator[Number]:
    """Every time in the instance that means something under its objective."""
    objective = parse_objective(instance.objective)
    if objective.dated:
        yield from (job.due or 0 for job in instance.jobs)
    if objective.planned:
        yield instance.tolerance
        yield from (op.planned["start"] for job in instance.jobs for op in job.operations if op.planned)
    yield from times_of_rules(instance)


def times_of_rules(instance: Instance) -> Iterator[Number]:
    """Those that mean something under any objective: the lags of a job's last operation do not."""
    for job in instance.jobs:
        yield job.release
        yield job.deadline or 0
        yield from [operation.release for operation in job.operations if operation.release]
        yield from [operation.start for operation in job.operations if operation.start]
        yield from [choice.duration for operation in job.operations for choice in choices_of(operation)]
        for operation in job.operations[:-1]:
            yield operation.min_lag
            yield operation.max_lag or 0
    yield from [each.time for each in instance.setups]
    yield from [each.time for each in instance.travel]
    for each in instance.breaks:
        yield from (each.start, each.end, each.every or 0)
    yield instance.now


def last_place(instance: Instance) -> Exact:
    """The last decimal place that its times use: 1, or a tenth, and so on."""
    return last_place_of(set(times_of(instance)))


def as_stored(problem: str) -> Problem:
    """A flow shop is a job shop whose routes are all equal."""
    return next((name for name in PROBLEMS if name == problem), "job-shop")


def first_with_another_route(jobs: Sequence[Job]) -> Job | None:
    def route(job: Job) -> list[set[str]]:
        return [{choice.machine for choice in choices_of(operation)} for operation in job.operations]

    first = route(jobs[0])
    return next((job for job in jobs if route(job) != first), None)


def require_equal_routes(jobs: Sequence[Job]) -> None:
    if job := first_with_another_route(jobs):
        raise InputError(
            f"not a flow shop: jobs {shown(jobs[0].name)} and {shown(job.name)} have different routes; "
            "take it as a job shop"
        )


def assembly_order(jobs: Sequence[Job]) -> list[int]:
    """The jobs' positions, each after its parts; or nothing, if no job has parts."""
    if not any(job.after for job in jobs):
        return []
    places = {job.name: index for index, job in enumerate(jobs)}
    for index, job in enumerate(jobs):
        for part in job.after:
            if part not in places:
                with located(f"jobs[{index}].after, of job {shown(job.name)}"):
                    raise unknown("job", part, places)
    try:
        return list(
            TopologicalSorter({places[job.name]: [places[part] for part in job.after] for job in jobs}).static_order()
        )
    except CycleError as error:
        cycle = error.args[1][::-1]
        chain = " after ".join(shown(jobs[index].name) for index in cycle[:20]) + " and so on" * (len(cycle) > 20)
        raise InputError(
            f"jobs[{cycle[0]}].after: a cycle, in which no job could start: {chain}; remove one link"
        ) from None


def check_size(operations: int, choices: int = 0, *, is_partial: bool = False) -> None:
    """Refuse a shop past the limit. Readers call this before they allocate, perhaps with a count that `is_partial`."""
    for size, what, limit in ((operations, "operations", MAX_OPERATIONS), (choices, "choices", MAX_CHOICES)):
        if size > limit:
            counted = "its" if is_partial else f"{size:,}"
            raise InputError(f"{counted} {what} are more than the limit of {limit:,}; split the shop into periods")


def _require_distinct(ids: list[str]) -> None:
    if len(set(ids)) < len(ids):
        twice = next(each for each, count in Counter(ids).items() if count > 1)
        raise InputError(f"two operations have the id {shown(twice)}; give each of a job's operations its own")


def _named(jobs: tuple[Job, ...]) -> tuple[Job, ...]:
    if not jobs:
        raise InputError("an instance needs at least one job")
    named = tuple(job if job.name else replace(job, name=f"J{index + 1}") for index, job in enumerate(jobs))
    seen: dict[str, int] = {}
    for index, job in enumerate(named):
        if (first := seen.setdefault(job.name, index)) != index:
            raise InputError(f"jobs[{first}] and jobs[{index}] are both named {shown(job.name)}; rename one")
    return named


def _without_repeats(setups: tuple[Setup, ...]) -> tuple[Setup, ...]:
    seen: dict[tuple[str | None, str | None, str], int] = {}
    for index, setup in enumerate(setups):
        first = seen.setdefault((setup.machine, setup.from_family, setup.to_family), index)
        if setups[first].time != setup.time:
            raise InputError(
                f"setups[{first}] and setups[{index}] give two times for one setup, "
                f"{written(setups[first].time)} and {written(setup.time)}; keep one"
            )
    return tuple(setups[index] for index in seen.values())


def _require_one_route(jobs: Sequence[Job]) -> None:
    require_equal_routes(jobs)
    if any(operation.choices for operation in jobs[0].operations):
        raise InputError(
            f"job {shown(jobs[0].name)} has a choice of machines, which a permutation flow shop cannot have; "
            "take it as a job shop"
        )
