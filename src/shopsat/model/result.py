"""What a solver answers: ours, or anyone else's."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from fractions import Fraction
from typing import Any, Literal, get_args

from shopsat.model.fields import NO_LABELS, NO_PEOPLE
from shopsat.support import display
from shopsat.support.errors import InputError, shown
from shopsat.support.numbers import Number, Time, written
from shopsat.support.objects import Transient, brief

Status = Literal["optimal", "feasible", "infeasible", "unknown"]
STATUSES: tuple[Status, ...] = get_args(Status)


@dataclass(frozen=True, slots=True)
class ScheduledOperation:
    """One row of a schedule. The first three fields define it, with `machine` if the operation has choices.

    If the operation needs skills, so does `crew`, which names the people for each, as in `{"welding": ("Ben",)}`.
    `id` is its operation's. `labels` are those of its job and its operation together.
    """

    job: int
    operation: int
    start: Time
    end: Time | None = None
    job_name: str | None = None
    machine: str | None = None
    operator: int | None = None
    starts_at: datetime | None = None
    ends_at: datetime | None = None
    id: str | None = field(default=None, compare=False)
    labels: Mapping[str, str] = field(default=NO_LABELS, compare=False)
    crew: Mapping[str, Sequence[str]] = field(default=NO_PEOPLE, hash=False)

    __repr__ = brief


Rows = tuple[ScheduledOperation, ...]

LABEL = "label: "
"""In front of a label's heading, where that could be taken for one of ours."""

_ALWAYS = ("job", "operation", "job_name", "machine", "start", "end")
_OPTIONAL = ("operator", "crew", "starts_at", "ends_at", "id")


def columns_of(rows: Rows) -> list[str]:
    """The fields that a table of these rows shows."""
    return [*_ALWAYS, *(name for name in _OPTIONAL if any(cell_of(row, name) is not None for row in rows))]


def cell_of(row: ScheduledOperation, column: str) -> Any:
    if column != "crew":
        return getattr(row, column)
    if not row.crew:
        return None
    from shopsat.model.crew_cells import crew_cell

    return crew_cell(row.crew)


def label_columns(rows: Rows, ours: Collection[str] = ()) -> dict[str, str]:
    """By label, the heading of its column in a table that has a row's fields, and the columns `ours`."""
    taken = {bare_heading(name) for name in (*_ALWAYS, *_OPTIONAL, *ours, "")}
    labels = dict.fromkeys(label for row in rows for label in row.labels)
    return {label: LABEL * (bare_heading(label) in taken or label.startswith(LABEL)) + label for label in labels}


def bare_heading(heading: str) -> str:
    """As a table of fixed headings is read: in small letters, without signs or what is in brackets."""
    return re.sub(r"\(.*\)|[\W_]", "", heading.lower())


@dataclass(frozen=True, slots=True, kw_only=True)
class Conflict:
    """Why there is no schedule: `jobs` cannot all keep their deadlines, maximum lags and fixed starts.

    Attributes:
        jobs: The names of the jobs that clash.
        minimal: Whether freeing any one of them of its limits would resolve the clash.
        deadlines: Those of the jobs whose deadline is at fault.
        max_lags: Those whose maximum lags are at fault.
        machines: The machines that they contend for.
        operators: Whether the operators are too few.
        resources: The pools that they contend for.
        after: The assemblies that hold them up. Each is a job, and the part that it waits for.
        starts: Those of the jobs whose fixed starts are at fault.
        breaks: The positions of the instance's breaks that are in the way.
        delay: The least time that, added to all their deadlines, resolves the clash.
        explanation: All this in sentences.
    """

    jobs: tuple[str, ...]
    minimal: bool = False
    deadlines: tuple[str, ...] = ()
    max_lags: tuple[str, ...] = ()
    machines: tuple[str, ...] = ()
    operators: bool = False
    resources: tuple[str, ...] = ()
    after: tuple[tuple[str, str], ...] = ()
    starts: tuple[str, ...] = ()
    breaks: tuple[int, ...] = ()
    delay: Time | None = None
    explanation: str = ""

    __repr__ = brief


@dataclass(frozen=True, slots=True, kw_only=True)
class Result:
    """A schedule and what is claimed about it. In a notebook it shows itself as a summary and a chart.

    Attributes:
        status: `"optimal"` and `"infeasible"` are proved. `"feasible"` has a schedule, and `"unknown"` has none.
        objective: What was minimised.
        value: The schedule's value in the first rank, or None without a schedule.
        lower_bound: No schedule has a smaller value.
        values: With several ranks, the value in each. Otherwise None.
        lower_bounds: With several ranks, a bound on each, among the schedules that are no worse in those before it.
        terms: The value of each term that applies to the shop, by name, whatever was minimised.
        engine: The name of the engine that searched.
        seconds: How long it took.
        schedule: A row for each operation.
        statistics: The engine's counts, such as `nodes` and `conflicts`.
        conflict: Why an infeasible shop has no schedule.
        notices: The sentences that reading and solving gave.
        origin: The date of time 0, in a plan with dates.
        unit: The unit of the times, if the instance names one.
        step: In a shop whose starts lie on a grid, the step of that grid. What is claimed holds for it alone.
        dues: Each job's due date, or else its deadline, for a workbook's sheet of orders. It is not stored.
    """

    status: Status
    objective: str | None = None
    value: Time | None = None
    lower_bound: Time | None = None
    values: tuple[Time, ...] | None = None
    lower_bounds: tuple[Time, ...] | None = None
    terms: Mapping[str, Time] = field(default_factory=dict, compare=False, repr=False)
    engine: str | None = None
    seconds: float | None = None
    schedule: Rows = field(default=(), repr=False)
    statistics: Mapping[str, Any] = field(default_factory=dict, repr=False)
    conflict: Conflict | None = None
    notices: tuple[str, ...] = field(default=(), compare=False, repr=False)
    origin: datetime | None = field(default=None, repr=False)
    unit: str | None = field(default=None, repr=False)
    step: Time | None = field(default=None, repr=False)
    dues: tuple[Time | None, ...] = field(default=(), compare=False, repr=False)
    _instance: Transient | None = field(default=None, compare=False, repr=False)  # for a chart or a workbook

    def records(self) -> list[dict[str, Any]]:
        """The schedule as plain rows, which a `DataFrame` of pandas or polars takes.

        Each row has `job`, `operation`, `job_name`, `machine`, `start` and `end`. A shop with operators adds
        `operator`, a plan with dates adds `starts_at` and `ends_at`, and one with ids adds `id`. One with skills adds
        `crew`, as text such as `"welding: Anna, Ben; milling: Carl"`. Each label has a key of its own, with `"label: "`
        in front if it is like one of those. So that they can be plotted, the times are all `int` if all are whole, and
        otherwise all `float`. `schedule` has them exactly.
        """
        columns, labels = columns_of(self.schedule), label_columns(self.schedule).items()
        records: list[dict[str, Any]] = [
            {name: cell_of(row, name) for name in columns} | {key: row.labels.get(label) for label, key in labels}
            for row in self.schedule
        ]
        times = [(record, name) for record in records for name in ("start", "end") if record[name] is not None]
        if not all(isinstance(record[name], int) for record, name in times):
            for record, name in times:
                record[name] = float(record[name])
        return records

    def _repr_html_(self) -> str:
        return display.PAGES["Result"](self)


def require_result(given: object, argument: str = "result") -> None:
    if not isinstance(given, Result):
        raise InputError(f"{argument} must be a Result, found {shown(given)}; shopsat.read_result reads one")


def in_steps(step: Number | Fraction | None) -> str:
    """The words that a claim or a verdict needs in a shop whose starts lie on a grid."""
    return "" if step is None else f" in steps of {written(step)}"


@dataclass(frozen=True, slots=True)
class Progress:
    """How a search stands."""

    seconds: float
    value: Time | None
    lower_bound: Time


@dataclass(frozen=True, slots=True)
class Verification:
    """What `verify` found. True when confirmed.

    `route` is "checker" where the schedule alone settled it, "arithmetic", "certificate", "native" or "pysat" for the
    finder of a checked DRAT proof, or "schedule" where `better` refutes the claim.
    """

    verdict: Literal["confirmed", "refuted", "undecided"]
    route: Literal["checker", "arithmetic", "certificate", "native", "pysat", "schedule"] | None
    explanation: str
    violations: tuple[str, ...] = ()
    better: Result | None = None

    __repr__ = brief

    def __bool__(self) -> bool:
        return self.verdict == "confirmed"


@dataclass(frozen=True, slots=True)
class ProofCheck:
    """True when valid. "beyond" is for a proof that needs more than unit propagation, and may well be right."""

    verdict: Literal["valid", "invalid", "beyond"]
    explanation: str

    def __bool__(self) -> bool:
        return self.verdict == "valid"
