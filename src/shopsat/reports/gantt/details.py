"""The lines of a bar's tooltip. They are safe to print, but not yet escaped."""

from collections.abc import Iterator, Sequence

from shopsat.analysis.wording import length
from shopsat.model.instance import Job
from shopsat.model.operation import Operation
from shopsat.reports.gantt.bars import Bar
from shopsat.reports.gantt.chart import Chart
from shopsat.reports.text import printable
from shopsat.support.numbers import written

_MOST_LISTED = 6  # choices or parts
_LONGEST_LABEL = 200


def details(chart: Chart, bar: Bar) -> list[str]:
    job = chart.instance.jobs[bar.job]
    operation = job.operations[bar.position]
    lines = (
        f"{job.name}, step {bar.position + 1} of {len(job.operations)}" + f", id {operation.id}" * bool(operation.id),
        *_place(chart, bar),
        *_move(chart, bar),
        *_rules(bar, job, operation),
        *_dates(chart, bar, job),
        *["on the critical path"] * bar.critical,
        *_labels(job, operation),
    )
    return list(map(printable, lines))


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


def _rules(bar: Bar, job: Job, operation: Operation) -> Iterator[str]:
    if operation.choices:
        yield f"chosen from {_listed([f'{each.machine} ({written(each.duration)})' for each in operation.choices])}"
    yield from (f"holds {amount} of {pool}" for pool, amount in operation.needs.items() if amount)
    if job.after:
        yield f"after {_listed(job.after)}"
    if bar.setup:
        yield f"after a setup of {written(bar.setup)}"
    if operation.start is not None:
        yield "its start is fixed"


def _dates(chart: Chart, bar: Bar, job: Job) -> Iterator[str]:
    if job.deadline is not None:
        yield f"deadline {chart.clock.moment(job.deadline)}"
    if job.due is not None:
        late = f", late by {length(chart.late[bar.job], chart.instance.unit)}" if bar.job in chart.late else ""
        yield f"due {chart.clock.moment(job.due)}{late}"


def _labels(job: Job, operation: Operation) -> Iterator[str]:
    for heading, text in {**job.labels, **operation.labels}.items():
        yield f"{heading}: {text[:_LONGEST_LABEL]}" + "..." * (len(text) > _LONGEST_LABEL)


def _listed(names: Sequence[str]) -> str:
    return ", ".join(names[:_MOST_LISTED]) + ", ..." * (len(names) > _MOST_LISTED)
