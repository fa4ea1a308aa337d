"""A job's order, with its lags, its travel and its overlap."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from shopsat.model.checker.runs import Run, Runs, in_time_order, overlaps
from shopsat.model.instance import Instance
from shopsat.model.shares import share_place
from shopsat.model.travel import travel_times
from shopsat.support.numbers import Exact, Number, exact, written


def check_jobs(instance: Instance, jobs: Runs) -> Iterator[str]:
    travel, place = travel_times(instance.travel), cache(lambda: share_place(instance))
    for runs in jobs:
        if instance.problem == "open-shop":
            for first, second in overlaps(in_time_order(runs)):
                yield f"{first} and {second} overlap, but a job runs one operation at a time"
            continue
        for first, second in pairwise(runs):
            share, most = first.operation.send_ahead, first.operation.max_lag
            wait, way = second.start - first.end, travel.get((first.machine, second.machine), 0) if travel else 0
            if second.position > first.position + 1:
                if wait < 0 and not any(op.send_ahead for op in first.job.operations[first.position : second.position]):
                    yield f"{second} starts before the end of {first}, against the job's order"
                continue
            if share is not None:
                yield from _overlap(first, second, way, exact(share), place())
            elif wait < 0:
                yield f"{second} starts before the end of {first}, against the job's order"
            elif wait < _least_wait(first, way):
                yield f"{second} waits {written(wait)} after {first}, less than {_lag_and_travel(first, way)}"
            if most is not None and wait > exact(most):
                yield f"{second} waits {written(wait)} after {first}, more than the maximum lag {written(most)}"


def share_of_work(run: Run, share: Exact, place: Exact) -> Exact:
    return -(-run.duration * share // place) * place


def sent_at(run: Run, share: Exact, place: Exact) -> Exact:
    """When that share of its work is done."""
    work = share_of_work(run, share, place)
    return run.working.done(run.start, work) if run.operation.pausable else run.start + work


def last_share_at(run: Run, share: Exact, place: Exact) -> Exact:
    """When it begins that share of its work which is its last."""
    work = run.duration - share_of_work(run, share, place)
    if run.operation.pausable and work:
        return run.working.resumed(run.working.done(run.start, work))
    return run.start + work


def _overlap(first: Run, second: Run, way: Number, share: Exact, place: Exact) -> Iterator[str]:
    least = _least_wait(first, way)
    plus = f", plus {_lag_and_travel(first, way)}" * bool(least)
    if second.start < (sent := sent_at(first, share, place)) + least:
        yield f"{second} starts before {first} has done the share that it sends ahead, at {written(sent)}{plus}"
    if (begun := last_share_at(second, share, place)) < first.end + least:
        yield f"{second} begins its last share at {written(begun)}, before the end of {first}{plus}"


def _least_wait(first: Run, way: Number) -> Exact:
    return exact(first.operation.min_lag) + exact(way)


def _lag_and_travel(first: Run, way: Number) -> str:
    parts = (("the minimum lag", first.operation.min_lag), ("the travel of", way))
    return " and ".join(f"{what} {written(time)}" for what, time in parts if time)
