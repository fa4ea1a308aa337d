"""`why`: where a job's time went, in sentences."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby

from shopsat.analysis.accounts import Account, Accounts
from shopsat.analysis.chief_cause import chief_cause, due_of
from shopsat.analysis.setting import shop_of
from shopsat.analysis.share import Cause, Share
from shopsat.analysis.timetable import Timetable
from shopsat.analysis.wording import crew_text, length, named, others, phrase, some_of, step_on_machine, topic
from shopsat.model.checker.verdict import check
from shopsat.model.instance import Instance, require_instance
from shopsat.model.old_plan import rows_on
from shopsat.model.result import Result, Rows, require_result
from shopsat.reports.text import printable, table
from shopsat.support.errors import InputError, unknown
from shopsat.support.numbers import Exact, Time, as_decimal


@dataclass(frozen=True, slots=True, kw_only=True)
class Part:
    """A share of a job's time. `operation` is the position of the step that works or waits, and `id` is its id."""

    cause: str
    time: Time
    operation: int
    id: str | None
    on: str | None
    behind: tuple[str, ...]
    sentence: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Why:
    """Where a job's time went. `str()` gives it in sentences.

    Attributes:
        job: Its name.
        since: When its time begins to count: `now`, or its first start if that is earlier.
        completion: When it ends.
        due: Its due date, or else its deadline.
        lateness: How long after that it ends, or 0.
        chief_cause: Of its lateness. For a job that is not late it is the longest wait, or None if it never waits.
        parts: Step by step. Each has a `cause`, a `time`, the step's `operation` and `id`, the machine, pool, person,
            skill or part that it is `on`, the jobs that it is `behind`, and a `sentence`. The times add up to
            `completion - since`.
        text: All this in sentences.
    """

    job: str
    since: Time
    completion: Time
    due: Time | None
    lateness: Time
    chief_cause: Part | None
    parts: tuple[Part, ...] = field(repr=False)
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text


def why(instance: Instance, result: Result, job: str) -> Why:
    """Say where a job's time went: working, resting, or waiting for what, and behind which jobs.

    Args:
        instance: The shop.
        result: A valid schedule of it, whatever was minimised.
        job: The job's name.
    """
    require_instance(instance)
    require_result(result)
    instance = shop_of(instance, result)
    index = _index_of(instance, job)
    rows = _valid_rows(instance, result)
    accounts = Accounts(Timetable(instance, rows), result)
    account, due = accounts.of(index), due_of(instance.jobs[index])
    chief = chief_cause(accounts, account)
    facts = Why(
        job=instance.jobs[index].name,
        since=as_decimal(account.since),
        completion=as_decimal(account.completion),
        due=None if due is None else as_decimal(due),
        lateness=0 if due is None else as_decimal(max(account.completion - due, 0)),
        chief_cause=chief and _part(accounts, chief, account.shares),
        parts=tuple(_part(accounts, share, [share]) for share in account.shares),
        text="",
    )
    lines = [
        *_verdict(accounts, index, account, facts),
        *_totals(accounts.timetable, account),
        *_steps(instance, account, facts),
    ]
    return replace(facts, text="\n".join(map(printable, lines)))


def _index_of(instance: Instance, job: object) -> int:
    names = {each.name: index for index, each in enumerate(instance.jobs)}
    if (name := str(job)) in names:
        return names[name]
    if (floor := instance.provenance.floor) and any(step.job == name for step in floor.done):
        raise InputError(f"job {name!r} is done, so the plan has nothing of it; name a job that has work left")
    alike = [each for each in names if each.casefold() == name.strip().casefold()]
    alike = alike or [each for each in names if name.strip().casefold() in each.casefold().split()]
    if len(alike) == 1:
        raise InputError(f"unknown job {name!r}; did you mean {alike[0]!r}?")
    raise unknown("job", name, names)


def _valid_rows(instance: Instance, result: Result) -> Rows:
    """What it claims does not matter here. Nor does a table's due date that only the objective made a deadline."""
    if not result.schedule:
        raise InputError(f"there is nothing to explain: the result is {result.status}, and has no schedule")
    if instance.provenance.due_as_deadline:
        instance = replace(instance, jobs=[replace(job, deadline=None) for job in instance.jobs])
    rows = rows_on(instance.clock, result)
    if not (verdict := check(instance, Result(status="feasible", schedule=rows))):
        raise InputError(
            f"the result is no plan of this shop: {verdict.violations[0]}; "
            "give the flags that it was made with, such as --now and --old"
        )
    return rows


def _part(accounts: Accounts, share: Share, among: list[Share]) -> Part:
    """`share` may be the sum of several of those `among` which it is."""
    alike = (each for each in among if (each.cause, each.on) == (share.cause, share.on))
    behind = tuple(dict.fromkeys(step.run.job.name for each in alike for step in accounts.ahead(each)))
    return Part(
        cause=share.cause.replace("_", "-"),
        time=as_decimal(share.time),
        operation=share.step.run.position,
        id=share.step.run.operation.id,
        on=share.on,
        behind=behind,
        sentence=f"It {phrase(accounts, share)}" + others(share, some_of(behind)) * bool(behind) + ".",
    )


def _verdict(accounts: Accounts, index: int, account: Account, facts: Why) -> Iterator[str]:
    instance = accounts.timetable.instance
    job, moment = instance.jobs[index], instance.clock.moment
    ends = f"{named('job', job.name)} ends at {moment(account.completion)}"
    if (due := due_of(job)) is None:
        yield f"{ends}. It has no due date."
    else:
        date = f"its {'deadline' if job.due is None else 'due date'} is {moment(due)}"
        by = length(max(account.completion - due, due - account.completion), instance.unit)
        state = f"late by {by}" if facts.lateness else f"on time, with {by} to spare"
        yield f"{ends}, and {date}. It is {'just on time' if account.completion == due else state}."
    if (chief := facts.chief_cause) is None:
        yield "It never waits."
        return
    yield f"{'The chief cause' if facts.lateness else 'Its longest wait'}: it{chief.sentence[2:]}"
    if chief.cause == Cause.PART:
        part = accounts.of(_index_of(instance, chief.on))
        if share := chief_cause(accounts, part):
            yield f"That part in turn{_part(accounts, share, part.shares).sentence[2:]}"


def _totals(timetable: Timetable, account: Account) -> Iterator[str]:
    instance = timetable.instance
    if not (whole := account.completion - account.since):
        return
    totals: dict[str, Exact] = defaultdict(int)
    for share in account.shares:
        totals[topic(timetable, share)] += share.time
    longest = sorted(totals.items(), key=lambda total: -total[1])
    rows = [(name, length(time, instance.unit), _percent(time, whole)) for name, time in longest]
    yield ""
    heading = (f"From {instance.clock.moment(account.since)}", "time", "share")
    yield from table(heading, [*rows, ("in all", length(whole, instance.unit), "100%")]).split("\n")


def _percent(time: Exact, whole: Exact) -> str:
    return f"{float(time / whole):.0%}"


def _steps(instance: Instance, account: Account, facts: Why) -> Iterator[str]:
    moment = instance.clock.moment
    for step, own in groupby(zip(account.shares, facts.parts, strict=True), key=lambda pair: pair[0].step):
        yield ""
        run, crew = step.run, f" with {crew_text(step.run.crew)}" * bool(step.run.crew)
        yield f"S{step_on_machine(step)[1:]}{crew}, from {moment(run.start)} to {moment(run.end)}:"
        yield from (f"  {part.sentence}" for _, part in own)
        if mates := [each.run.job.name for each in step.batch if each is not step]:
            yield f"  It shares its batch with {some_of(mates)}."
        if run.leaves > run.end:
            yield f"  It then blocks {named('machine', run.machine)} until {moment(run.leaves)}."
