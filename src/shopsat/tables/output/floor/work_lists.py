"""What each machine and each person is to do, in order of time."""

from collections import defaultdict
from collections.abc import Iterator

from shopsat.analysis.accounts import Accounts
from shopsat.analysis.centres import natural
from shopsat.analysis.prerequisites import prerequisites
from shopsat.analysis.timetable import Step
from shopsat.model.floor import DONE
from shopsat.model.result import Result, Rows, ScheduledOperation, label_columns
from shopsat.support.numbers import as_decimal
from shopsat.tables.sheet import Cell, Printout, Table, table_of

Record = dict[str, Cell]

_MOST_LISTS = 100  # of machines, or of people; past that, one sheet has them all
_COLUMNS = ("person", "order", "step", "setup", "setup_starts_at", "family", "needs", "waits_for")


def work_lists(result: Result, accounts: Accounts | None) -> Iterator[Table]:
    machines, people = defaultdict[str, list[Record]](list), defaultdict[str, list[Record]](list)
    headings = label_columns(result.schedule, _COLUMNS)
    for row in sorted(_work_in(result.schedule), key=lambda row: (row.start, row.end or 0)):
        record = _record(row) | {heading: row.labels.get(label) for label, heading in headings.items()}
        if accounts is not None:
            record |= _from_the_shop(accounts, accounts.timetable.jobs[row.job][row.operation])
        machines[row.machine or ""].append(record)
        for person in _people(row, accounts):
            people[person].append(record)
    yield from _sheets(machines, "machine", "work lists")
    yield from _sheets(people, "person", "work lists of people")


def _work_in(rows: Rows) -> Iterator[ScheduledOperation]:
    """Without those of no length that only hold a table's wait, or mark a finished step."""
    with_ids = {row.job for row in rows if row.id is not None}
    for row in rows:
        if row.end != row.start or not (row.job in with_ids if row.id is None else row.id.endswith(DONE)):
            yield row


def _record(row: ScheduledOperation) -> Record:
    return {
        "machine": row.machine,
        "order": row.job_name or row.job,
        "step": row.operation + 1,
        "id": row.id,
        "start": row.start,
        "end": row.end,
        "starts_at": row.starts_at,
        "ends_at": row.ends_at,
        "operator": row.operator,
    }


def _from_the_shop(accounts: Accounts, step: Step) -> Record:
    instance, operation = accounts.timetable.instance, step.run.operation
    needs = [f"{amount} " * (amount > 1) + pool for pool, amount in operation.needs.items() if amount]
    return {
        "family": operation.family,
        "setup": as_decimal(step.setup) if step.setup else None,
        "setup_starts_at": instance.clock.date_at(step.setup_start) if step.setup else None,
        "needs": ", ".join(needs) or None,
        "waits_for": "; ".join(prerequisites(accounts, step)) or None,
    }


def _people(row: ScheduledOperation, accounts: Accounts | None) -> Iterator[str]:
    """Its operator, and each pool of 1 that it holds. One that takes no time holds nobody."""
    if row.end == row.start:
        return
    if row.operator is not None:
        yield f"operator {row.operator}"
    if accounts is not None:
        instance = accounts.timetable.instance
        needs = instance.jobs[row.job].operations[row.operation].needs
        yield from (pool for pool, amount in needs.items() if amount and instance.resources[pool] == 1)


def _sheets(lists: dict[str, list[Record]], whose: str, all_in_one: str) -> Iterator[Table]:
    names = sorted(lists, key=natural)
    if len(lists) > _MOST_LISTS or "" in lists:
        yield _sheet(all_in_one, [{whose: name or None, **record} for name in names for record in lists[name]], None)
    else:
        yield from (_sheet(name, lists[name], whose) for name in names)


def _sheet(name: str, records: list[Record], whose: str | None) -> Table:
    """What the sheet's name or another column says better is hidden."""
    table = table_of(name, records)
    hidden = ["start", "end"] * all(record["ends_at"] for record in records)
    hidden += ["step"] * all(record["id"] for record in records) + ["machine"] * (whose == "machine")
    hidden += ["needs"] * all(record.get("needs") == name for record in records)
    return table._replace(printout=Printout(hidden))
