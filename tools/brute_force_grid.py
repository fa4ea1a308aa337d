"""The starts that the brute force tries. It works them out for itself, and is generous with their range."""

from collections.abc import Sequence
from math import gcd, lcm
from typing import NamedTuple

from shopsat import Choice, Instance, Operation
from tools.brute_force_costs import SCALE, Costs, whole


class Grid(NamedTuple):
    step: int  # every start is a multiple of it
    until: int  # no start is later


def grid_of(instance: Instance, costs: Costs, finer: int) -> Grid:
    """After the last event, each operation may take a whole pattern of breaks, and four times its work."""
    jobs, operations = instance.jobs, [op for job in instance.jobs for op in job.operations]
    linked = [op for job in jobs for op in job.operations[:-1]]
    durations = [whole(way.duration) for op in operations for way in ways_of(op)]
    lags, setups = [whole(op.min_lag) for op in linked], [whole(setup.time) for setup in instance.setups]
    events = [whole(time or 0) for time in (instance.now, *(job.release for job in jobs))]
    events += [whole(op.start or 0) for op in operations] + [whole(each.end) for each in instance.breaks]
    dues = [whole(job.due or 0) for job in jobs if costs.dated]
    plans = [whole(op.planned["start"]) for op in operations if op.planned and "changes" in costs.price]
    tolerance = whole(instance.tolerance) * ("changes" in costs.price)
    periods = [whole(each.every) for each in instance.breaks if each.every]
    limits = [*(job.deadline for job in jobs), *(op.max_lag for op in linked), *(b.start for b in instance.breaks)]
    tick = gcd(*durations, *lags, *setups, *events, *dues, *plans, tolerance, *periods)
    tick = gcd(tick, *(whole(time or 0) for time in limits)) or SCALE
    pauses = instance.breaks and any(op.pausable for op in operations)
    if pauses and (not costs.regular or any(op.max_lag is not None for op in linked)):
        step = whole(instance.step) if instance.step else max(10**k for k in range(7) if tick % 10**k == 0)
    else:
        step = 1 if costs.regular else tick // finer
    last = max(events if costs.regular else [*events, *dues, *(start + tolerance for start in plans)])
    work = max(durations) + max(lags, default=0) + max(setups, default=0)
    return Grid(step, last + len(operations) * (lcm(step, *periods) + 4 * work))


def ways_of(operation: Operation) -> Sequence[Choice | Operation]:
    return operation.choices or [operation]
