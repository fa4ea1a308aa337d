"""What moving one operation costs, unless the user says.

A plan that still holds should be left alone, unless much is gained. One that events have upset must change anyway, and
a high price would only make its orders late. So the price falls as more operations are displaced.
"""

from fractions import Fraction
from functools import cache
from statistics import median_low

from shopsat.model.checker.order import sent_at
from shopsat.model.checker.runs import Run, run_of
from shopsat.model.checker.working_time import WorkingTimes
from shopsat.model.fields import NO_PEOPLE
from shopsat.model.instance import Instance
from shopsat.model.objective import parse_objective
from shopsat.model.operation import choice_on, quickest
from shopsat.model.rows import matched
from shopsat.model.shares import share_place
from shopsat.model.term import Term
from shopsat.model.travel import travel_times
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
    """How many planned starts are missed, if each operation only waits for its job, its machine and absences."""
    working, tolerance = WorkingTimes(instance.breaks), exact(instance.tolerance)
    placed = [
        (exact(start), index, position)
        for index, job in enumerate(instance.jobs)
        for position, op in enumerate(job.operations)
        if (start := op.planned["start"] if op.planned else op.start) is not None
    ]
    rows = matched(instance, instance.earlier.schedule) if instance.earlier and instance.skills else {}
    travel, place = travel_times(instance.travel), cache(lambda: share_place(instance))

    def arrival(before: Run, machine: str) -> Exact:
        share = before.operation.send_ahead
        sent = before.end if share is None else sent_at(before, exact(share), place())
        return sent + exact(before.operation.min_lag) + exact(travel.get((before.machine, machine), 0))

    of_job: dict[int, Run] = {}
    of_machine: dict[str, Run] = {}
    missed = 0
    for planned, index, position in sorted(placed):
        job, row = instance.jobs[index], rows.get((index, position))
        operation, crew = job.operations[position], row.crew if row else NO_PEOPLE
        machine = (choice_on(operation, (operation.planned or {}).get("machine")) or quickest(operation)).machine
        run = run_of(job, position, planned, machine, working, crew)
        if operation.planned:
            start = max(planned, exact(instance.now), exact(job.release), exact(operation.release))
            start = max(start, arrival(of_job[index], machine)) if index in of_job else start
            if (last := of_machine.get(machine)) and run.duration:
                start = start if machine in instance.batches and start == last.start else max(start, last.end)
            start = run.working.resumed(start) if run.duration else start
            run = run if start == planned else run_of(job, position, start, machine, working, crew)
        missed += run.start > planned + tolerance
        of_job[index] = run
        if run.duration:
            of_machine[machine] = run
    return missed
