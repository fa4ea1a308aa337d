"""What moving one operation costs, unless the user says."""

from fractions import Fraction
from statistics import median_low

from shopsat.model.instance import Instance
from shopsat.model.objective import parse_objective
from shopsat.model.operation import quickest
from shopsat.model.term import Term
from shopsat.support.numbers import Exact, exact

_OF_A_DURATION = Fraction(1, 2)
_OF_A_LATE_JOB = Fraction(1, 20)
_OF_THE_LAST_JOB = ("makespan", "max-tardiness")


def default_price(instance: Instance) -> Exact:
    """A share of what it costs in the first rank to delay a usual job by a usual operation. So it has the rank's unit.

    Where only the last job counts, a delay costs that much less as there are more jobs.
    """
    objective = parse_objective(instance.objective)
    if any(term.planned for term in objective.terms):
        return 0
    durations = [exact(quickest(operation).duration) for job in instance.jobs for operation in job.operations]
    duration = median_low([each for each in durations if each] or [0])
    weight = median_low([exact(job.weight) for job in instance.jobs if job.weight] or [1])

    def price(term: Term) -> Exact:
        share = duration * _OF_A_DURATION if term.timed else _OF_A_LATE_JOB
        jobs = 10 ** (len(str(len(instance.jobs))) - 1) if term.name in _OF_THE_LAST_JOB else 1
        return Fraction(share * (weight if term.weighted else 1), jobs)

    return sum(factor * price(term) for term, factor in objective.ranks[0].parts)
