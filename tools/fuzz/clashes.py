"""The trial of the reason that an infeasible shop is given."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from fractions import Fraction
from random import Random

import shopsat
from shopsat.model.objective import parse_objective
from shopsat.model.shares import share_place
from shopsat.solvers.obstacles import obstacles
from shopsat.support.numbers import as_decimal
from tools import brute_force
from tools.fuzz.judging import NODES, Optimum


def clash(instance: shopsat.Instance, optimum: Optimum, random: Random) -> Iterator[str]:
    """The jobs clash with all others freed, and no longer with one more freed. The delay is enough, and the least."""
    if optimum is not None:
        return
    result = shopsat.solve(instance, threads=1)
    conflict, objective = (
        result.conflict,
        "makespan" + ", 0*changes" * (not parse_objective(instance.objective).regular),
    )
    if conflict and any(obstacles(instance)):
        return
    if conflict is None or not conflict.minimal:
        yield f"an infeasible shop has the conflict {conflict}"
        return

    def fits(
        deadlines: Collection[str],
        lags: Collection[str],
        starts: Collection[str],
        delay: Fraction = Fraction(0),
        links: Collection[tuple[str, str]] | None = None,
    ) -> bool:
        jobs = [
            shopsat.Job(
                [
                    replace(
                        op,
                        max_lag=op.max_lag if job.name in lags else None,
                        start=op.start if job.name in starts or (op.start or 0) < instance.now else None,
                    )
                    for op in job.operations
                ],
                job.name,
                release=job.release,
                after=[part for part in job.after if links is None or (job.name, part) in links],
                deadline=None
                if job.deadline is None or job.name not in deadlines
                else as_decimal(Fraction(str(job.deadline)) + delay),
            )
            for job in instance.jobs
        ]
        freed = replace(instance, jobs=jobs, objective=objective, step=result.step)
        return brute_force.optima(freed, shares_as_in=instance, patience=NODES) is not None

    jobs = set(conflict.jobs)
    if not conflict.deadlines and not conflict.max_lags and not conflict.starts:
        if fits((), (), ()):
            yield f"no limit is said to be at fault, but one is: {conflict}"
        return
    if fits(jobs, jobs, jobs) or fits(conflict.deadlines, conflict.max_lags, conflict.starts, links=conflict.after):
        yield f"these limits do not clash: {conflict}"
    if not all(fits(jobs - {job}, jobs - {job}, jobs - {job}) for job in jobs):
        yield f"this is not minimal: {conflict}"
    delay = Fraction(conflict.delay or 0)
    has_shares = any(op.send_ahead for job in instance.jobs for op in job.operations)
    less = Fraction(share_place(instance)) if has_shares else Fraction(1, 10**5)
    if not delay:
        if fits((), jobs, jobs):
            yield f"a delay would help: {conflict}"
    elif not fits(jobs, jobs, jobs, delay) or fits(jobs, jobs, jobs, delay - less):
        yield f"this is not the least delay that helps: {conflict}"
