"""A row for each order: when it is complete, how late, and why."""

from collections import defaultdict

from shopsat.analysis.accounts import Accounts
from shopsat.analysis.chief_cause import chief_cause
from shopsat.analysis.wording import length, named, others, phrase
from shopsat.model.clock import Clock
from shopsat.model.result import Result, ScheduledOperation, label_columns
from shopsat.support.numbers import as_decimal, exact
from shopsat.tables.sheet import Cell, Printout, Table, table_of

_NUMBERS = ("start", "completion", "due")  # which dates say better
_COLUMNS = ("order", *_NUMBERS, "lateness", "starts_at", "completed_at", "due_at", "late_by", "chief_cause")


def orders(result: Result, accounts: Accounts | None) -> Table:
    jobs, clock = defaultdict[int, list[ScheduledOperation]](list), Clock.of(result.origin, result.unit)
    for row in result.schedule:
        jobs[row.job].append(row)
    headings = label_columns(result.schedule, _COLUMNS)

    def record(job: int, rows: list[ScheduledOperation]) -> dict[str, Cell]:
        start, end = min(row.start for row in rows), max(row.start if row.end is None else row.end for row in rows)
        due = result.dues[job] if job < len(result.dues) else None
        late = None if due is None else max(exact(end) - exact(due), 0)
        labels = accounts.timetable.instance.jobs[job].labels if accounts else _shared_labels(rows)
        return {
            "order": rows[0].job_name or job,
            "start": start,
            "completion": end,
            "due": due,
            "lateness": None if late is None else as_decimal(late),
            "starts_at": clock.date_at(start),
            "completed_at": clock.date_at(end),
            "due_at": None if due is None else clock.date_at(due),
            "late_by": length(late, result.unit) if late and result.unit else None,
            "chief_cause": _cause(accounts, job) if accounts and late != 0 else None,
            **{heading: labels.get(label) for label, heading in headings.items()},
        }

    always = ("due", "lateness", *["chief_cause"] * bool(accounts))
    table = table_of("orders", [record(job, rows) for job, rows in jobs.items()], always)
    hidden = [*_NUMBERS] * clock.has_dates + ["lateness"] * ("late_by" in table.rows[0])
    return table._replace(printout=Printout(hidden))


def _shared_labels(rows: list[ScheduledOperation]) -> dict[str, str]:
    return {key: text for key, text in rows[0].labels.items() if all(row.labels.get(key) == text for row in rows)}


def _cause(accounts: Accounts, job: int) -> str | None:
    """It names only the last job ahead. To list all would take time in the square of the jobs."""
    if (share := chief_cause(accounts, accounts.of(job))) is None:
        return None
    ahead = accounts.last_ahead(share)
    return phrase(accounts, share) + (others(share, named("job", ahead.run.job.name), only_last=True) if ahead else "")
