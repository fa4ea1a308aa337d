"""The summaries of a plan that was made again, and of a promise."""

from shopsat.model.instance import Instance
from shopsat.model.result import Result
from shopsat.reports.lateness import lateness_line
from shopsat.reports.text import Fields, counted, result_fields, result_summary
from shopsat.support.errors import shown
from shopsat.support.numbers import written


def replan_summary(instance: Instance, result: Result) -> str:
    *rows, engine = result_fields(instance, result)
    return result_summary(instance, result, [*rows, *_moved(instance, result), engine])


def promise_summary(instance: Instance, result: Result) -> str:
    """`instance` is the one that stands for the promise."""
    real, job = instance.provenance.unpromised, shown(instance.provenance.promised)
    rows: list[tuple[str, object]] = []
    for label, text in result_fields(instance, result):
        if label == "tardiness" and result.value is not None:
            rows += [("promise", f"job {job} can be complete at {instance.clock.moment(result.value)}")]
            rows += [("completion", text)]
        elif label == "late jobs":
            rows += [(label, lateness_line(real, result.schedule)), *_moved(real, result)]
        else:
            rows.append((label, text))
    return result_summary(instance, result, rows)


def _moved(instance: Instance, result: Result) -> Fields:
    if not result.schedule:
        return []
    planned = sum(operation.planned is not None for job in instance.jobs for operation in job.operations)
    unit = f" {instance.unit}" if instance.unit else ""
    beyond = f", to another machine or by more than {written(instance.tolerance)}{unit}" * bool(instance.tolerance)
    beyond = beyond.removesuffix("s") if instance.tolerance == 1 else beyond
    return [("moved", f"{result.terms.get('changes', 0):,} of {counted(planned, 'operation')}{beyond}")]
