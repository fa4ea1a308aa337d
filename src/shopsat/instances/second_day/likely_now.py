"""The present at which a result was probably made, where the user does not say."""

from dataclasses import replace

from shopsat.instances.second_day.present import at_present
from shopsat.model.checker.verdict import check
from shopsat.model.instance import Instance
from shopsat.model.old_plan import rows_on
from shopsat.model.result import Result
from shopsat.support.errors import InputError
from shopsat.support.numbers import as_decimal, exact


def at_likely_now(instance: Instance, result: Result) -> Instance | None:
    """For a table with reports from the floor. None if they suggest no present at which the result is valid.

    Running work goes on from now, so it is the plan's first start. Otherwise now is no earlier than the last report.
    """
    floor = instance.provenance.floor
    if instance.now or floor is None or not floor.is_complete:
        return None
    rows = rows_on(instance.clock, result)
    if any(report.state in ("running", "started") for report in floor.reports.values()):
        now = min((exact(row.start) for row in rows if row.end != row.start), default=0)
    else:
        now = max((step.end for step in floor.done if step.end is not None), default=0)
    if now <= 0:
        return None
    try:
        present, _ = at_present(replace(instance, now=as_decimal(now)))
    except InputError:
        return None
    return present if check(present, Result(status="feasible", schedule=rows)) else None
