"""What moving one operation costs, unless the user says.

A plan that still holds should be left alone, unless much is gained. One that events have upset must change anyway, and
a high price would only make its orders late. So the price falls as more operations are displaced.
"""

from fractions import Fraction
from statistics import median_low

from shopsat.model.checker.runs import Run, run_of
from shopsat.model.checker.working_time import WorkingTimes
from shopsat.model.instance import Instance
from shopsat.model.objective import parse_objective
from shopsat.model.operation import choice_on, quickest
from shopsat.model.term import Term
from shopsat.support.numbers import Exact, exact

_CALM = Fraction(4)  # in usual operations by which a usual job is delayed
_MOST_HALVINGS = 5
_LATE_JOBS_PER_DELAY = Fraction(1, 10)
_OF_THE_LAST_JOB = ("makespan", "max-tardiness")


def default_price(instance: Instance) -> Exact:
    """In the unit of the first rank. Where only the last job counts, a delay costs less as there are more jobs."""
    objective = parse_objective(instance.objective)
    if objective.planned:
        return 0
    durations = [exact(quickest(operation).duration) for job in instance.jobs for operation in job.operations]
    duration = median_low([each for each in durations if each] or [0])
    weight = median_low([exact(job.weight) for job in instance.jobs if job.weight] or [1])
    delays = _CALM / (1 << min(_displaced(instance).bit_length(), _MOST_HALVINGS))

    def price(term: Term) -> Exact:
        jobs = 10 ** (len(str(len(instance.jobs))) - 1) if term.name in _OF_THE_LAST_JOB else 1
        return delays * (duration if term.timed else _LATE_JOBS_PER_DELAY) * (weight if term.weighted else 1) / jobs

    return sum(factor * price(term) for term, factor in objective.ranks[0].parts)


def _displaced(instance: Instance) -> int:
    """How many planned starts are missed, if each operation only waits for its job and its machine."""
    working, tolerance = WorkingTimes(instance.breaks), exact(instance.tolerance)
    placed = [
        (exact(start), index, position)
        for index, job in enumerate(instance.jobs)
        for position, op in enumerate(job.operations)
        if (start := op.planned["start"] if op.planned else op.start) is not None
    ]
    of_job: dict[int, Run] = {}
    of_machine: dict[str, Exact] = {}
    missed = 0
    for planned, index, position in sorted(placed):
        job = instance.jobs[index]
        operation = job.operations[position]
        choice = choice_on(operation, (operation.planned or {}).get("machine")) or quickest(operation)
        start = planned
        if operation.planned:
            before = of_job.get(index)
            start = max(
                start,
                exact(instance.now),
                exact(job.release),
                before.end + exact(before.operation.min_lag) if before else 0,
            )
            if choice.duration:
                start = next(working[choice.machine].stretches(max(start, of_machine.get(choice.machine, 0))))[0]
        missed += start > planned + tolerance
        of_job[index] = run_of(job, position, start, choice.machine, working)
        if choice.duration:
            of_machine[choice.machine] = of_job[index].end
    return missed
