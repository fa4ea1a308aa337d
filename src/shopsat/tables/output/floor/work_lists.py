"""What each machine and each person is to do, in order of time."""

from collections import defaultdict
from collections.abc import Iterator
from operator import itemgetter

from shopsat.analysis.accounts import Accounts
from shopsat.analysis.centres import natural
from shopsat.analysis.prerequisites import prerequisites
from shopsat.analysis.timetable import Step, Timetable, how_full
from shopsat.analysis.wording import crew_text
from shopsat.model.floor import DONE
from shopsat.model.result import Result, Rows, ScheduledOperation, label_columns
from shopsat.support.numbers import as_decimal, exact
from shopsat.tables.sheet import Cell, Printout, Table, table_of

Record = dict[str, Cell]

_MOST_LISTS = 100  # of machines, or of people; past that, one sheet has them all
_MOST_ABSENCES = 1000  # in one list
_COLUMNS = ("person", "order", "step", "setup", "setup_starts_at", "family", "needs", "waits_for")
_OF_BATCHES = ("batch", "size", "fill")
_OF_OTHER_RULES = ("absence", "blocks_until")


def work_lists(result: Result, accounts: Accounts | None) -> Iterator[Table]:
    machines, people = defaultdict[str, list[Record]](list), defaultdict[str, list[Record]](list)
    has_batches = accounts is not None and bool(accounts.timetable.instance.batches)
    headings = label_columns(result.schedule, _COLUMNS + _OF_OTHER_RULES + _OF_BATCHES * has_batches)
    batches = _batches(accounts.timetable) if accounts else {}
    for row in sorted(_work_in(result.schedule), key=lambda row: (row.start, row.end or 0)):
        record = _record(row) | {heading: row.labels.get(label) for label, heading in headings.items()}
        step = accounts and accounts.timetable.jobs[row.job][row.operation]
        if accounts and step:
            record |= batches.get(step, dict.fromkeys(_OF_BATCHES * has_batches)) | _from_the_shop(accounts, step)
        machines[row.machine or ""].append(record)
        for person in _people(row, accounts):
            people[person].append(record)
    if accounts is not None:
        blank = dict.fromkeys(next((records[0] for records in machines.values()), _record(result.schedule[0])))
        _add_absences(people, accounts.timetable, blank)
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
        "absence": None,
        "machine": row.machine,
        "order": row.job_name or row.job,
        "step": row.operation + 1,
        "id": row.id,
        "start": row.start,
        "end": row.end,
        "starts_at": row.starts_at,
        "ends_at": row.ends_at,
        "operator": row.operator,
        "crew": crew_text(row.crew) or None,
    }


def _batches(timetable: Timetable) -> dict[Step, Record]:
    """They are numbered on each machine, from 1."""
    records: dict[Step, Record] = {}
    for machine in timetable.instance.batches:
        for number, last in enumerate(timetable.sequences.get(machine, ()), 1):
            fill = how_full(*timetable.fill(last))
            records |= {step: {"batch": number, "size": step.run.operation.size, "fill": fill} for step in last.batch}
    return records


def _from_the_shop(accounts: Accounts, step: Step) -> Record:
    """A batch's setup is in its first row."""
    instance, run = accounts.timetable.instance, step.run
    named = {pool: amount for pool, amount in run.operation.needs.items() if amount and pool not in instance.skills}
    has_setup, blocks = step.setup and step is step.batch[0], run.leaves > run.end
    return {
        "family": run.operation.family,
        "setup": as_decimal(step.setup) if has_setup else None,
        "setup_starts_at": instance.clock.date_at(step.setup_start) if has_setup else None,
        "blocks_until": (instance.clock.date_at(run.leaves) or as_decimal(run.leaves)) if blocks else None,
        "needs": ", ".join(f"{amount} " * (amount > 1) + pool for pool, amount in named.items()) or None,
        "waits_for": "; ".join(prerequisites(accounts, step)) or None,
    }


def _people(row: ScheduledOperation, accounts: Accounts | None) -> Iterator[str]:
    """Its operator, its crew, and each pool of 1 that it needs. One that takes no time holds nobody."""
    if row.end == row.start:
        return
    if row.operator is not None:
        yield f"operator {row.operator}"
    if accounts is None:
        yield from (person for people in row.crew.values() for person in people)
    else:
        pools = accounts.timetable.pools
        yield from (pool for pool in accounts.timetable.runs[row.job][row.operation].holds if pools.get(pool) == 1)


def _add_absences(lists: dict[str, list[Record]], timetable: Timetable, blank: Record) -> None:
    """Those within the plan, unless the plant is closed throughout. Whoever has a skill gets a list, even if idle."""
    instance, date_at = timetable.instance, timetable.instance.clock.date_at
    skilled, plant = set(instance.people), timetable.calendars[None]
    begin = min([exact(instance.now), *(step.run.start for step in timetable.in_time_order[:1])])
    for person in timetable.people:
        spans = timetable.absences.too_few(person)
        away = [(start, end) for start, end in spans if end > begin and plant.between(start, end)][:_MOST_ABSENCES]
        for start, end in away:
            times = {"start": as_decimal(start), "end": as_decimal(end)}
            lists[person].append(
                blank | times | {"absence": "away", "starts_at": date_at(start), "ends_at": date_at(end)}
            )
        if away:
            lists[person].sort(key=itemgetter("start"))
        elif person in skilled and person not in lists:
            lists[person].append(blank | {"order": "no work"})


def _sheets(lists: dict[str, list[Record]], whose: str, all_in_one: str) -> Iterator[Table]:
    names = sorted(lists, key=natural)
    if len(lists) > _MOST_LISTS or "" in lists:
        yield _sheet(all_in_one, [{whose: name or None, **record} for name in names for record in lists[name]], None)
    else:
        yield from (_sheet(name, lists[name], whose) for name in names)


def _sheet(name: str, records: list[Record], whose: str | None) -> Table:
    """What the sheet's name or another column says better is hidden."""
    table = table_of(name, records)
    work = [record for record in records if record["step"]]
    hidden = ["start", "end"] * all(record["ends_at"] for record in records)
    hidden += ["step"] * all(record["id"] for record in work) + ["machine"] * (whose == "machine")
    hidden += ["needs"] * all(record.get("needs") == name for record in work)
    return table._replace(printout=Printout(hidden))
