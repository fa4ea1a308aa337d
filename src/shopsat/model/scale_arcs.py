"""From the jobs' orders, lags, travel, overlap and assemblies to the arcs of a shop."""

from collections.abc import Iterator, Mapping
from itertools import pairwise, product

from shopsat.model.arc import END, LAST_SHARE, SENT, START, Arcs
from shopsat.model.instance import Instance, Job
from shopsat.model.operation import choices_of
from shopsat.model.scale_resources import Ticks
from shopsat.model.shop_data import Choices
from shopsat.model.stated_features import lagged
from shopsat.model.travel import travel_times
from shopsat.support.errors import InputError
from shopsat.support.numbers import Exact, Number, exact

MAX_ARCS = 2_000_000


def arcs_of(instance: Instance, jobs: list[range], job_order: list[int], ticks: Ticks) -> tuple[Arcs, Arcs]:
    """With the back arcs. Whichever operation may end a part comes before whichever may begin its assembly."""
    is_open = instance.problem == "open-shop"
    ops_of = {job.name: ops for job, ops in zip(instance.jobs, jobs, strict=True)} if job_order else {}
    size = sum(len(job.operations) * len(ops_of[part]) for job in instance.jobs for part in job.after) if is_open else 0
    if size > MAX_ARCS:
        raise InputError(
            f"the assemblies of this open shop put {size:,} pairs of operations in order, more than the limit of "
            f"{MAX_ARCS:,}; let the parts meet in a job of one operation with duration 0"
        )
    before: list[int] = []
    after: list[int] = []
    lags: list[int] = []
    limited: dict[int, int] = {}  # the operations that have a maximum lag, each with it
    for index in job_order or range(len(jobs)):
        job, ops = instance.jobs[index], jobs[index]
        for part in job.after:
            for last, first in product(ops_of[part], ops) if is_open else [(ops_of[part][-1], ops[0])]:
                before.append(last)
                after.append(first)
                lags.append(0)
        if not is_open:
            before.extend(ops[:-1])
            after.extend(ops[1:])
            lags.extend([ticks[operation.min_lag] for operation in lagged(job)])
            limited |= {
                op: ticks[each.max_lag] for op, each in enumerate(lagged(job), ops.start) if each.max_lag is not None
            }
    back_arcs = Arcs.between([op + 1 for op in limited], START, [-lag for lag in limited.values()], list(limited), END)
    return Arcs.between(before, END, lags, after, START), back_arcs


def travel_of(instance: Instance, machines: dict[str, int], ticks: Ticks) -> dict[tuple[int, int], int]:
    return {
        (machines[source], machines[target]): ticks[time]
        for (source, target), time in travel_times(instance.travel).items()
        if time and source in machines and target in machines
    }


def travel_ranges(
    travel: Mapping[tuple[int, int], int], jobs: list[range], choices: Choices
) -> dict[int, tuple[int, int]]:
    """For each operation after which a job may have to travel: the least and the most that it takes."""
    machines: list[tuple[int, ...]] = [()] * jobs[-1].stop
    for op, machine in zip(choices.op, choices.machine, strict=True):
        machines[op] += (machine,)
    steps = {op: (machines[op], machines[op + 1]) for job in jobs for op in job[:-1]}
    ranges = {}
    for step in set(steps.values()):
        times = [travel.get(way, 0) for way in product(*step)]
        ranges[step] = min(times), max(times)
    return {op: ranges[step] for op, step in steps.items() if ranges[step][1]}


def with_travel(arcs: Arcs, ranges: Mapping[int, tuple[int, int]]) -> Arcs:
    """Each has the least travel in its lag. Only a job's last operation, which has none, leads to an assembly."""
    return arcs._replace(lag=[lag + ranges.get(op, (0,))[0] for op, lag in zip(arcs.before, arcs.lag, strict=True)])


def _overlapping(job: Job) -> Iterator[tuple[int, Number]]:
    """The positions of the operations that the next one may overlap, each with the share that it sends ahead."""
    for position, operation in enumerate(job.operations[:-1]):
        if operation.send_ahead is not None and operation.send_ahead < 1:
            yield position, operation.send_ahead


def share_of(duration: Exact, share: Number, place: Exact) -> Exact:
    return -(-duration * exact(share) // place) * place


def shares_in(instance: Instance, place: Exact) -> Iterator[Exact]:
    """Those of every choice that has one, at its beginning or its end."""
    pairs = (pair for job in instance.jobs for pair in pairwise(job.operations))
    found = {
        (choice.duration, first.send_ahead)
        for first, second in pairs
        if first.send_ahead is not None
        for choice in (*choices_of(first), *choices_of(second))
    }
    return (share_of(exact(duration), share, place) for duration, share in found)


def shares_by_operation(instance: Instance, jobs: list[range]) -> dict[int, Number]:
    return {ops[at]: share for job, ops in zip(instance.jobs, jobs, strict=True) for at, share in _overlapping(job)}


def with_overlap(arcs: Arcs, shares: Mapping[int, Number]) -> Arcs:
    """An arc from an operation that sends ahead becomes two."""
    rows = [
        (before, leaves, lag, after, reaches)
        for before, _, lag, after, _ in zip(*arcs, strict=True)
        for leaves, reaches in ([(SENT, START), (END, LAST_SHARE)] if before in shares else [(END, START)])
    ]
    return Arcs(*map(list, zip(*rows, strict=True)))


def share_points(shares: Mapping[int, Number], choices: Choices, tick: Exact, place: Exact) -> dict[int, list[int]]:
    """For SENT and LAST_SHARE: the work before that point, by choice. With no share it is the end, or the start."""
    found: dict[tuple[int, Number], int] = {}

    def work(duration: int, share: Number) -> int:
        if (duration, share) not in found:
            found[duration, share] = int(share_of(duration * tick, share, place) // tick)
        return found[duration, share]

    rows = list(zip(choices.op, choices.duration, strict=True))
    return {
        SENT: [work(duration, shares[op]) if op in shares else duration for op, duration in rows],
        LAST_SHARE: [duration - work(duration, shares[op - 1]) if op - 1 in shares else 0 for op, duration in rows],
    }
