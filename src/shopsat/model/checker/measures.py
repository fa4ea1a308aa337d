"""The value of each term, for a schedule that has every operation."""

from collections.abc import Callable, Mapping
from itertools import pairwise

from shopsat.model.checker.batches import turns_of
from shopsat.model.checker.runs import Run, Runs, SetupTimes
from shopsat.model.instance import Instance, Job
from shopsat.model.objective import parse_objective
from shopsat.model.terms import TERMS
from shopsat.support.numbers import Exact, exact

Ends = list[tuple[Job, Exact]]  # each job, with its completion


def how_late(job: Job, completion: Exact) -> Exact:
    return 0 if job.due is None else max(completion - exact(job.due), 0)


def has_changed(instance: Instance, run: Run) -> bool:
    if (planned := run.operation.planned) is None:
        return False
    start, tolerance = exact(planned["start"]), exact(instance.tolerance)
    return planned.get("machine", run.machine) != run.machine or not -tolerance <= run.start - start <= tolerance


def _makespan(instance: Instance, jobs: Runs, ends: Ends) -> Exact:
    return max(end for _, end in ends)


def _flow_time(instance: Instance, jobs: Runs, ends: Ends) -> Exact:
    return sum(exact(job.weight) * (end - exact(job.release)) for job, end in ends)


def _lead_time(instance: Instance, jobs: Runs, ends: Ends) -> Exact:
    starts = (min(run.start for run in runs) for runs in jobs)
    return sum(exact(job.weight) * (end - start) for (job, end), start in zip(ends, starts, strict=True))


def _tardiness(instance: Instance, jobs: Runs, ends: Ends) -> Exact:
    return sum(exact(job.weight) * how_late(job, end) for job, end in ends)


def _late_jobs(instance: Instance, jobs: Runs, ends: Ends) -> Exact:
    return sum(exact(job.weight) for job, end in ends if how_late(job, end))


def _max_tardiness(instance: Instance, jobs: Runs, ends: Ends) -> Exact:
    return max(how_late(job, end) for job, end in ends)


def _earliness(instance: Instance, jobs: Runs, ends: Ends) -> Exact:
    return sum(exact(job.weight) * max(exact(job.due) - end, 0) for job, end in ends if job.due is not None)


def _setup_time(instance: Instance, jobs: Runs, ends: Ends) -> Exact:
    setup = SetupTimes(instance.setups).between
    return sum(
        setup(None, sequence[0]) + sum(setup(*pair) for pair in pairwise(sequence))
        for sequence in turns_of(instance, jobs).values()
    )


def _changes(instance: Instance, jobs: Runs, ends: Ends) -> Exact:
    return sum(has_changed(instance, run) for runs in jobs for run in runs)


MEASURES: dict[str, Callable[[Instance, Runs, Ends], Exact]] = {
    "makespan": _makespan,
    "flow-time": _flow_time,
    "lead-time": _lead_time,
    "tardiness": _tardiness,
    "late-jobs": _late_jobs,
    "max-tardiness": _max_tardiness,
    "earliness": _earliness,
    "setup-time": _setup_time,
    "changes": _changes,
}


def terms_of(instance: Instance, jobs: Runs) -> dict[str, Exact]:
    """Those of its objective, and each other for which the shop has what it measures."""
    has_dues = any(job.due is not None for job in instance.jobs)
    has = {name: has_dues or not TERMS[name].dated for name in MEASURES}
    has["setup-time"] = bool(instance.setups)
    has["changes"] = any(operation.planned for job in instance.jobs for operation in job.operations)
    has |= {term.name: True for term in parse_objective(instance.objective).terms}
    ends = [(runs[0].job, max(run.end for run in runs)) for runs in jobs]
    return {name: measure(instance, jobs, ends) for name, measure in MEASURES.items() if has[name]}


def values_of(instance: Instance, terms: Mapping[str, Exact]) -> list[Exact]:
    """By rank, and exactly, where those of a `Check` may be rounded."""
    ranks = parse_objective(instance.objective).ranks
    return [sum(factor * terms[term.name] for term, factor in rank.parts) for rank in ranks]
