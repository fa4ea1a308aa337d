"""A scheduling problem as the user states it. Each object is immutable and validated when it is made."""

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from numbers import Integral
from typing import Literal, TypeVar, get_args

from shopsat.model.objectives import OBJECTIVES, ObjectiveName
from shopsat.support.errors import InputError, shown, unknown
from shopsat.support.numbers import Number, as_time, written

Problem = Literal["job-shop", "open-shop"]
PROBLEMS: tuple[Problem, ...] = get_args(Problem)
MAX_OPERATIONS = 200_000

_PLAIN = 10**9
_T = TypeVar("_T")
_store = object.__setattr__


@dataclass(frozen=True, slots=True)
class Operation:
    """Work on one machine. The lags bound the wait from its end to the start of the job's next operation."""

    machine: str
    duration: Number
    _: KW_ONLY
    family: str | None = None
    min_lag: Number = 0
    max_lag: Number | None = None

    def __post_init__(self) -> None:
        machine, duration, min_lag = self.machine, self.duration, self.min_lag
        # Nearly every operation of a large shop needs no conversion, and this test is several times quicker.
        if not (type(machine) is str and machine and machine.isascii()):
            _store(self, "machine", _name(machine, "machine"))
        if not (type(duration) is type(min_lag) is int and 0 <= duration < _PLAIN and 0 <= min_lag < _PLAIN):
            _store(self, "duration", as_time(duration, "duration"))
            _store(self, "min_lag", as_time(min_lag, "min_lag"))
        if self.family is not None:
            _store(self, "family", _name(self.family, "family"))
        if self.max_lag is not None:
            max_lag = as_time(self.max_lag, "max_lag")
            _store(self, "max_lag", max_lag)
            if max_lag < self.min_lag:
                raise InputError(f"max_lag {written(max_lag)} is less than min_lag {written(self.min_lag)}")


@dataclass(frozen=True, slots=True)
class Job:
    """Operations that run one at a time, between a release and a deadline. An Instance names an unnamed job."""

    operations: Sequence[Operation]
    name: str = ""
    _: KW_ONLY
    release: Number = 0
    deadline: Number | None = None

    def __post_init__(self) -> None:
        _store(self, "operations", _tuple_of(Operation, self.operations, "operations"))
        if not self.operations:
            raise InputError("a job needs at least one operation")
        _store(self, "name", "" if self.name in ("", None) else _name(self.name, "name"))
        _store(self, "release", as_time(self.release, "release"))
        if self.deadline is not None:
            _store(self, "deadline", as_time(self.deadline, "deadline"))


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
        _store(self, "to_family", _name(self.to_family, "to"))
        _store(self, "time", as_time(self.time, "time"))
        if self.from_family is not None:
            _store(self, "from_family", _name(self.from_family, "from"))
        if self.machine is not None:
            _store(self, "machine", _name(self.machine, "machine"))


@dataclass(frozen=True, slots=True)
class Instance:
    """A job shop or an open shop. `name` is a label, and takes no part in comparisons."""

    jobs: Sequence[Job]
    _: KW_ONLY
    problem: Problem = "job-shop"
    objective: ObjectiveName = "makespan"
    operators: int | None = None
    setups: Sequence[Setup] = ()
    name: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        if self.problem not in PROBLEMS:
            raise unknown("problem", self.problem, PROBLEMS)
        if self.objective not in OBJECTIVES:
            raise unknown("objective", self.objective, OBJECTIVES)
        if self.operators is not None:
            if isinstance(self.operators, bool) or not isinstance(self.operators, Integral) or self.operators < 1:
                raise InputError(f"operators must be a whole number from 1, found {shown(self.operators)}")
            _store(self, "operators", int(self.operators))
        _store(self, "name", self.name and _name(self.name, "name"))
        _store(self, "jobs", _named(_tuple_of(Job, self.jobs, "jobs")))
        _store(self, "setups", _without_repeats(_tuple_of(Setup, self.setups, "setups")))
        check_size(sum(len(job.operations) for job in self.jobs))
        if self.problem == "open-shop":
            _refuse_lags(self.jobs)

    @property
    def machines(self) -> tuple[str, ...]:
        """The machines' names, in order of first use."""
        return tuple(dict.fromkeys(operation.machine for job in self.jobs for operation in job.operations))


def times_of(instance: Instance) -> Iterator[Number]:
    """Every time in the instance that means something: the lags of a job's last operation do not."""
    for job in instance.jobs:
        yield job.release
        yield job.deadline or 0
        for operation in job.operations:
            yield operation.duration
        for operation in job.operations[:-1]:
            yield operation.min_lag
            yield operation.max_lag or 0
    for setup in instance.setups:
        yield setup.time


def check_size(operations: int) -> None:
    """Refuse a shop past the limit. Readers call this before they allocate."""
    if operations > MAX_OPERATIONS:
        raise InputError(
            f"{operations:,} operations are more than the limit of {MAX_OPERATIONS:,}; split the shop into periods"
        )


def _name(value: object, what: str) -> str:
    if isinstance(value, str) and value:
        if not value.isascii() and any("\ud800" <= character <= "\udfff" for character in value):
            raise InputError(f"{what} {shown(value)} is not valid Unicode")
        return value
    if isinstance(value, Integral) and not isinstance(value, bool):
        return str(value)
    raise InputError(f"{what} must be a name or a whole number, found {shown(value)}")


def _tuple_of(kind: type[_T], items: Sequence[_T], what: str) -> tuple[_T, ...]:
    try:
        members = tuple(items)
    except TypeError:
        raise InputError(f"{what} must be a list, found {shown(items)}") from None
    for member in members:
        if not isinstance(member, kind):
            raise InputError(f"{what} must hold only {kind.__name__} objects, found {shown(member)}")
    return members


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


def _refuse_lags(jobs: Sequence[Job]) -> None:
    for job in jobs:
        if any(operation.min_lag or operation.max_lag is not None for operation in job.operations):
            raise InputError(
                f"job {shown(job.name)} has time lags, which an open shop cannot have; "
                "remove them or make the problem a job shop"
            )
