"""`check`: that a result has every operation, breaks no rule, and has the value that it states."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from shlex import quote

from shopsat.model.checker.measures import MEASURES, terms_of, values_of
from shopsat.model.checker.people import crew_faults
from shopsat.model.checker.rules import RULES
from shopsat.model.checker.runs import Runs, mark_blocking, run_of
from shopsat.model.checker.working_time import WorkingTimes
from shopsat.model.feature import Feature, features
from shopsat.model.fields import NO_PEOPLE
from shopsat.model.instance import Instance
from shopsat.model.objective import objective_or_none, parse_objective
from shopsat.model.operation import choice_on
from shopsat.model.result import Result, Rows
from shopsat.model.stated_features import features_of, has_rule, require_support
from shopsat.model.terms import TERMS
from shopsat.support.errors import InputError, shown
from shopsat.support.numbers import Exact, Time, as_decimal, exact, stands_for, written
from shopsat.support.objects import brief

_SUPPORTS = features("DUE_DATES WEIGHTS PLANNED SUMS RANKS").union((TERMS[name] for name in MEASURES), *RULES.values())


@dataclass(frozen=True, slots=True)
class Check:
    """The broken rules, as sentences, and the schedule's true value if it has every operation. True when valid.

    `values` and `terms` are as in a `Result`.
    """

    violations: tuple[str, ...]
    value: Time | None
    values: tuple[Time, ...] | None = None
    terms: Mapping[str, Time] = field(default_factory=dict, compare=False, repr=False)

    __repr__ = brief

    def __bool__(self) -> bool:
        return not self.violations


def check(instance: Instance, result: Result) -> Check:
    """Check the result's schedule, and its value if it states one. A claim of optimality is left to `verify`."""
    require_support("the checker", _SUPPORTS, features_of(instance))
    if result.objective is not None and objective_or_none(result.objective) != instance.objective:
        raise InputError(
            f"the result is for the objective {result.objective}, but the instance's is {instance.objective}; "
            f"pass --objective {quote(result.objective)}"
            + ", or the flags of replan with --old"
            * ("changes" in result.objective)
        )
    if violations := tuple(coverage(instance, result.schedule)):
        return Check(violations, None)
    jobs = runs_in(instance, result.schedule)
    broken = [sentence for rule in RULES for sentence in rule(instance, jobs)]
    terms = terms_of(instance, jobs)
    values = values_of(instance, terms)
    broken += dict.fromkeys(_misstated(instance, result, values))
    ranked = tuple(map(as_decimal, values)) if len(values) > 1 else None
    return Check(tuple(broken), as_decimal(values[0]), ranked, {name: as_decimal(each) for name, each in terms.items()})


def _misstated(instance: Instance, result: Result, values: list[Exact]) -> Iterator[str]:
    ranks = parse_objective(instance.objective).ranks
    if result.values is not None and len(result.values) != len(ranks):
        yield f"the result has {len(result.values)} values, but the objective has {len(ranks)} ranks"
    for stated in ([result.value], result.values or ()):
        for rank, value, said in zip(ranks, values, stated, strict=False):
            if said is not None and not stands_for(said, value):
                yield f"the {rank} is {written(value)}, but the result says {written(said)}"


def require_schedule(result: Result) -> None:
    """For a result from elsewhere. One whose rows lie under a key that we do not know is not thereby wrong."""
    if (
        not result.schedule
        and result.status != "infeasible"
        and (result.status != "unknown" or result.value is not None)
    ):
        claim = f"is {result.status}" if result.status != "unknown" else "has a value"
        raise InputError(
            f"the result {claim}, but has no schedule that can be read; "
            "put its rows under the key 'schedule', each with 'job', 'operation' and 'start'"
        )


def runs_in(instance: Instance, schedule: Rows) -> Runs:
    """Job by job, for the operations that have a row."""
    working, jobs = WorkingTimes(instance.breaks), Runs([] for _ in instance.jobs)
    for row in sorted(schedule, key=lambda row: row.operation):
        job, crew = instance.jobs[row.job], row.crew if instance.skills else NO_PEOPLE
        jobs[row.job].append(run_of(job, row.operation, exact(row.start), row.machine, working, crew))
    for runs in jobs if has_rule(instance, Feature.BLOCKING) else ():
        mark_blocking(runs)
    return jobs


def coverage(instance: Instance, schedule: Rows) -> Iterator[str]:
    """Every operation has exactly one row, which names one of its choices if it has any, and its crew."""
    if not schedule:
        yield "the result has no schedule"
        return
    seen = set()
    for row in schedule:
        if not 0 <= row.job < len(instance.jobs) or not 0 <= row.operation < len(instance.jobs[row.job].operations):
            yield f"the instance has no job {row.job} with an operation {row.operation} (both count from 0)"
        elif (row.job, row.operation) in seen:
            yield f"job {shown(instance.jobs[row.job].name)} operation {row.operation} is scheduled twice"
        elif (operation := instance.jobs[row.job].operations[row.operation]).choices and not choice_on(
            operation, row.machine
        ):
            fault = (
                "has no 'machine' in its row" if row.machine is None else f"cannot run on machine {shown(row.machine)}"
            )
            names = ", ".join(shown(choice.machine) for choice in operation.choices[:12]) + ", ..." * (
                len(operation.choices) > 12
            )
            yield f"job {shown(instance.jobs[row.job].name)} operation {row.operation} {fault}; its choices are {names}"
        elif instance.skills and (choice := choice_on(operation, row.machine)) and choice.duration:
            for fault in crew_faults(instance, operation, row.crew):
                yield f"job {shown(instance.jobs[row.job].name)} operation {row.operation} {fault}"
        seen.add((row.job, row.operation))
    for index, job in enumerate(instance.jobs):
        for position in range(len(job.operations)):
            if (index, position) not in seen:
                yield f"job {shown(job.name)} operation {position} is not scheduled"
