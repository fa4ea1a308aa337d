"""The summaries of a plan that was made again, and of a promise."""

from shopsat.model.instance import Instance
from shopsat.model.result import Result
from shopsat.reports.text import Fields, counted, result_fields, result_summary
from shopsat.support.errors import shown
from shopsat.support.numbers import written


def replan_summary(instance: Instance, result: Result) -> str:
    *rows, engine = result_fields(instance, result)
    return result_summary(instance, result, [*rows, *_moved(instance, result), engine])


def promise_summary(instance: Instance, result: Result) -> str:
    """`instance` is the one that stands for the promise."""
    *rows, engine = result_fields(instance, result)
    if result.value is not None:
        when = instance.clock.moment(result.value)
        rows.append(("promise", f"job {shown(instance.provenance.promised)} can be complete at {when}"))
    else:
        rows.append(
            ("promise", "none; if the old plan no longer fits the facts, replan first, and promise against that")
        )
    return result_summary(instance, result, [*rows, *_moved(instance, result), engine])


def _moved(instance: Instance, result: Result) -> Fields:
    if not result.schedule:
        return []
    planned = sum(operation.planned is not None for job in instance.jobs for operation in job.operations)
    unit = f" {instance.unit}" if instance.unit else ""
    beyond = f", to another machine or by more than {written(instance.tolerance)}{unit}" * bool(instance.tolerance)
    beyond = beyond.removesuffix("s") if instance.tolerance == 1 else beyond
    return [("moved", f"{result.terms.get('changes', 0):,} of {counted(planned, 'operation')}{beyond}")]
