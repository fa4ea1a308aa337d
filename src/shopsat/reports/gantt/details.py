"""The lines of a bar's tooltip. They are safe to print, but not yet escaped."""

from collections.abc import Iterator, Sequence

from shopsat.analysis.timetable import how_full
from shopsat.analysis.transfers import share_sent
from shopsat.analysis.wording import crew_text, length, percent
from shopsat.model.checker.runs import Run
from shopsat.model.instance import Job
from shopsat.model.operation import Operation
from shopsat.reports.gantt.bars import Bar, Batch
from shopsat.reports.gantt.chart import Chart
from shopsat.reports.text import counted, printable
from shopsat.support.numbers import written

_MOST_LISTED = 6  # choices or parts
_MOST_MEMBERS = 24
_LONGEST_LABEL = 200


def details(chart: Chart, bar: Bar) -> list[str]:
    job = chart.instance.jobs[bar.job]
    operation, run = job.operations[bar.position], chart.timetable.runs[bar.job][bar.position]
    lines = (
        f"{job.name}, step {bar.position + 1} of {len(job.operations)}" + f", id {operation.id}" * bool(operation.id),
        *_place(chart, bar),
        *_move(chart, bar),
        *(batch_details(chart, bar.batch) if bar.batch else ()),
        *_rules(chart, bar, run),
        *_transfers(chart, bar, run),
        *_dates(chart, bar, job),
        *["on the critical path"] * bar.critical,
        *_labels(job, operation),
    )
    return list(map(printable, lines))


def batch_details(chart: Chart, batch: Batch) -> list[str]:
    members = [
        f"{chart.jobs[bar.job]} ({written(chart.instance.jobs[bar.job].operations[bar.position].size)})"
        for bar in batch.members[: _MOST_MEMBERS + 1]
    ]
    fill = f"{fullness(batch)} full: {how_full(batch.size, batch.capacity)}"
    return [f"a batch of {len(batch.members)}, {fill}", _listed(members, _MOST_MEMBERS)]


def fullness(batch: Batch) -> str:
    """Rounded down, so that only a full one has 100%."""
    return f"{100 * batch.size // batch.capacity}%"


def batch_labels(batch: Batch, *names: Sequence[str]) -> list[str]:
    """For its bar, from the longest to the shortest. Each list of `names` has one for every job."""
    members = [", ".join(each[bar.job] for bar in batch.members) for each in names]
    return [f"{text} ({fullness(batch)})" for text in (*members, counted(len(batch.members), "job"))] + [
        fullness(batch)
    ]


def _place(chart: Chart, bar: Bar) -> Iterator[str]:
    yield f"machine {chart.machines[bar.machine]}" + f", operator {bar.operator}" * (bar.operator is not None)
    duration = sum(end - start for start, end in bar.pieces) or bar.end - bar.start
    pieces = f", in {len(bar.pieces)} pieces" * bool(bar.pieces)
    yield f"{chart.clock.moment(bar.start)} to {chart.clock.moment(bar.end)}, duration {written(duration)}{pieces}"


def _move(chart: Chart, bar: Bar) -> Iterator[str]:
    if bar.is_new:
        yield "new since the old plan"
    if was := bar.was:
        shift = bar.start - was.start
        how = f" {'later' if shift > 0 else 'earlier'} by {length(max(shift, -shift), chart.instance.unit)}" * bool(
            shift
        )
        where = f" on machine {was.name}" * (was.machine != bar.machine)
        yield f"moved{how}: was at {chart.clock.moment(was.start)}{where}"


def _rules(chart: Chart, bar: Bar, run: Run) -> Iterator[str]:
    job, operation, skills = run.job, run.operation, chart.instance.skills
    if operation.choices:
        yield f"chosen from {_listed([f'{each.machine} ({written(each.duration)})' for each in operation.choices])}"
    yield from (
        f"holds {amount} of {pool}" for pool, amount in operation.needs.items() if amount and pool not in skills
    )
    if run.crew:
        yield f"crew: {crew_text(run.crew)}"
    if operation.release:
        yield f"released at {chart.clock.moment(operation.release)}"
    if job.after:
        yield f"after {_listed(job.after)}"
    if bar.setup:
        yield f"after a setup of {written(bar.setup)}"
    if operation.start is not None:
        yield "its start is fixed"


def _transfers(chart: Chart, bar: Bar, run: Run) -> Iterator[str]:
    moment, unit = chart.clock.moment, chart.instance.unit
    if bar.travel:
        origin = chart.timetable.runs[bar.job][bar.position - 1].machine
        yield f"after {length(bar.travel, unit)} of travel from machine {origin}"
    if (share := share_sent(run)) is not None:
        yield f"sends {percent(share)} ahead, at {moment(chart.timetable.transfers.sent_at(run))}"
    if bar.leaves > bar.end:
        yield f"blocks its machine for {length(bar.leaves - bar.end, unit)} more, until {moment(bar.leaves)}"


def _dates(chart: Chart, bar: Bar, job: Job) -> Iterator[str]:
    if job.deadline is not None:
        yield f"deadline {chart.clock.moment(job.deadline)}"
    if job.due is not None:
        late = f", late by {length(chart.late[bar.job], chart.instance.unit)}" if bar.job in chart.late else ""
        yield f"due {chart.clock.moment(job.due)}{late}"


def _labels(job: Job, operation: Operation) -> Iterator[str]:
    for heading, text in {**job.labels, **operation.labels}.items():
        yield f"{heading}: {text[:_LONGEST_LABEL]}" + "..." * (len(text) > _LONGEST_LABEL)


def _listed(names: Sequence[str], most: int = _MOST_LISTED) -> str:
    return ", ".join(names[:most]) + ", ..." * (len(names) > most)
