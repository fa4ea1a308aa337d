"""A result as tables: the schedule, a summary, the orders, and a work list for each machine."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from shopsat.model.clock import Clock
from shopsat.model.result import Result, ScheduledOperation, columns_of
from shopsat.support.numbers import as_decimal, exact
from shopsat.tables.sheet import Cell, Table, table_of

SUMMARY = "summary"
_MOST_WORK_LISTS = 100  # past that, one sheet has them all


def tables_of(result: Result, only_schedule: bool) -> list[Table]:
    columns = columns_of(result.schedule)
    schedule = Table("schedule", [columns, *([getattr(row, name) for name in columns] for row in result.schedule)])
    if only_schedule:
        return [schedule]
    return [schedule, _summary(result), *([_orders(result), *_work_lists(result)] if result.schedule else ())]


def _summary(result: Result) -> Table:
    keys = ["status", "objective", "value", "lower_bound", "engine", "seconds"]
    keys += [key for key in ("step", "origin", "unit") if getattr(result, key)]
    rows: list[Sequence[Cell]] = [["item", "value"], *([key, getattr(result, key)] for key in keys)]
    rows += [["conflict", result.conflict.explanation]] if result.conflict else []
    return Table(SUMMARY, rows + [["notice", notice] for notice in result.notices])


def _orders(result: Result) -> Table:
    jobs, clock = defaultdict[int, list[ScheduledOperation]](list), Clock.of(result.origin, result.unit)
    for row in result.schedule:
        jobs[row.job].append(row)

    def record(job: int, rows: list[ScheduledOperation]) -> dict[str, Cell]:
        start, end = min(row.start for row in rows), max(row.start if row.end is None else row.end for row in rows)
        due = result.dues[job] if job < len(result.dues) else None
        return {
            "order": rows[0].job_name or job,
            "start": start,
            "completion": end,
            "due": due,
            "lateness": None if due is None else as_decimal(max(exact(end) - exact(due), 0)),
            "starts_at": clock.date_at(start),
            "completed_at": clock.date_at(end),
            "due_at": None if due is None else clock.date_at(due),
        }

    return table_of("orders", [record(job, rows) for job, rows in jobs.items()], always=("due", "lateness"))


def _work_lists(result: Result) -> Iterator[Table]:
    machines = defaultdict[str, list[dict[str, Cell]]](list)
    for row in sorted(result.schedule, key=lambda row: row.start):
        times: dict[str, Cell] = {
            name: getattr(row, name) for name in ("start", "end", "starts_at", "ends_at", "operator")
        }
        record = {"machine": row.machine, "order": row.job_name or row.job, "step": row.operation + 1}
        machines[row.machine or ""].append({**record, **times})
    if len(machines) > _MOST_WORK_LISTS or "" in machines:
        yield table_of("work lists", [record for name in sorted(machines) for record in machines[name]])
    else:
        yield from (table_of(name, machines[name]) for name in sorted(machines))
