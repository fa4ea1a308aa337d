"""The starts that are tried. They are worked out here, apart from shopsat's horizon, and their range is generous."""

from collections.abc import Iterable, Iterator, Sequence
from math import gcd, lcm
from typing import NamedTuple

from shopsat import Break, Choice, Instance, Operation
from tools.brute_force.clock import Clock
from tools.brute_force.costs import SCALE, Costs, whole


class Grid(NamedTuple):
    tick: int  # it divides every time
    step: int  # every start that is tried is a multiple of it
    is_rule: bool  # and no other start is allowed
    until: int  # no start is later


def choices_of(operation: Operation) -> Sequence[Choice | Operation]:
    return operation.choices or [operation]


def share_place(instance: Instance) -> int:
    """Shares are rounded up to it."""
    return _last_place([*_times(instance), *(whole(job.due or 0) for job in instance.jobs)])


def grid_of(
    instance: Instance, costs: Costs, finer: int, shares: Iterable[int], calendars: Iterable[Sequence[Break]]
) -> Grid:
    """After the last event, each operation may take a whole pattern of breaks, and several times its work."""
    operations = _operations(instance)
    dues = [whole(job.due or 0) for job in instance.jobs if costs.dated]
    plans = [whole(op.planned["start"]) for op in operations if op.planned and "changes" in costs.price]
    tolerance = whole(instance.tolerance) * ("changes" in costs.price)
    times = [*_times(instance), *dues, *plans, tolerance]
    tick = gcd(*times, *shares) or SCALE
    if is_rule := _has_step(instance, costs):
        step = whole(instance.step) if instance.step else _last_place(times)
    else:
        step = 1 if costs.regular else tick // finer
    last = max(_events(instance))
    if not costs.regular:
        last = max([last, *dues, *(start + tolerance for start in plans)])
    period = lcm(step, *(whole(each.every) for each in instance.breaks if each.every))
    slowness = max([4, *(_slowness(breaks, last, period) for breaks in calendars)])
    work = sum(max(each, default=0) for each in _lengths(instance))
    return Grid(tick, step, is_rule, last + len(operations) * (period + slowness * work))


def _has_step(instance: Instance, costs: Costs) -> bool:
    pausable = [op for op in _operations(instance) if op.pausable]
    has_max_lag = any(op.max_lag is not None for op in _linked(instance))
    members_differ = any(each.resource is not None and each.amount is None for each in instance.breaks) and any(
        op.needs and way.machine in instance.batches for op in pausable for way in choices_of(op)
    )
    return bool(instance.breaks and pausable) and (not costs.regular or has_max_lag or members_differ)


def _slowness(breaks: Sequence[Break], last: int, period: int) -> int:
    """More than the time that a unit of work takes, once all the breaks have begun."""
    clock = Clock(breaks, last + period)
    work = clock.worked(last + period) - clock.worked(last)
    return period // work + 2 if work else 0


def _operations(instance: Instance) -> list[Operation]:
    return [op for job in instance.jobs for op in job.operations]


def _linked(instance: Instance) -> list[Operation]:
    return [op for job in instance.jobs for op in job.operations[:-1]]


def _lengths(instance: Instance) -> Iterator[list[int]]:
    yield [whole(way.duration) for op in _operations(instance) for way in choices_of(op)]
    yield [whole(op.min_lag) for op in _linked(instance)]
    yield [whole(setup.time) for setup in instance.setups]
    yield [whole(trip.time) for trip in instance.travel]


def _events(instance: Instance) -> list[int]:
    times = [instance.now, *(job.release for job in instance.jobs), *(each.end for each in instance.breaks)]
    return [whole(time) for time in times] + [
        whole(time or 0) for op in _operations(instance) for time in (op.start, op.release)
    ]


def _times(instance: Instance) -> list[int]:
    """Those that count under any objective."""
    limits = [*(job.deadline for job in instance.jobs), *(op.max_lag for op in _linked(instance))]
    limits += [time for each in instance.breaks for time in (each.start, each.every)]
    lengths = (length for each in _lengths(instance) for length in each)
    return [*lengths, *_events(instance), *(whole(time or 0) for time in limits)]


def _last_place(times: Iterable[int]) -> int:
    divisor, place = gcd(*times), SCALE
    while divisor % place:
        place //= 10
    return place
