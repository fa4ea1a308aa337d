"""Which jobs of a schedule are late."""

from shopsat.model.checker.measures import how_late
from shopsat.model.checker.verdict import runs_in
from shopsat.model.instance import Instance
from shopsat.model.result import Rows
from shopsat.support.numbers import Exact, exact, written

_WORST = 3


def late_jobs(instance: Instance, schedule: Rows) -> dict[int, Exact]:
    """By how much, for a valid schedule. The costliest come first."""
    ends = (max(run.end for run in runs) for runs in runs_in(instance, schedule))
    late = {index: by for index, end in enumerate(ends) if (by := how_late(instance.jobs[index], end))}
    return dict(sorted(late.items(), key=lambda item: -item[1] * exact(instance.jobs[item[0]].weight)))


def lateness_line(instance: Instance, schedule: Rows) -> str | None:
    dated = sum(job.due is not None for job in instance.jobs)
    if not (dated and schedule):
        return None
    late = late_jobs(instance, schedule)
    worst = [
        f"{job.name} by {written(by)}" + f" (weight {written(job.weight)})" * (job.weight != 1)
        for job, by in ((instance.jobs[index], by) for index, by in list(late.items())[:_WORST])
    ]
    return f"{len(late) or 'none'} of {dated:,}" + (
        f"{'; the worst' * (len(late) > _WORST)}: {', '.join(worst)}" if late else ""
    )
