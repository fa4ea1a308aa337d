"""The orders in which whole jobs are laid. In each, a job comes after its parts."""

from collections import defaultdict
from collections.abc import Collection
from heapq import heappop, heappush
from itertools import accumulate

from tools.sweep.floor import Floor
from tools.sweep.priority import Priority


def booked_jobs(floor: Floor) -> list[int]:
    """Those with a booked start, by the time at which they must begin, and their parts."""
    latest_starts = {}
    for job, ways in enumerate(floor.ways):
        heads = accumulate((min(way.duration for way in own) for own in ways), initial=0)
        steps = zip(floor.shop.jobs[job].operations, heads, strict=False)
        if starts := [int(operation.start) - head for operation, head in steps if operation.start is not None]:
            latest_starts[job] = starts[0]
    order: dict[int, None] = {}

    def add(job: int) -> None:
        if job not in order:
            for part in floor.parts[job]:
                add(part)
            order[job] = None

    for job in sorted(latest_starts, key=latest_starts.__getitem__):
        add(job)
    return list(order)


def by_priority(floor: Floor, priority: Priority, booked: Collection[int]) -> list[int]:
    """All but the booked, by their first operations. For its setups, an operation counts as on its first choice."""
    heaps: dict[tuple[str, str], list[tuple[float, int]]] = defaultdict(list)  # by the machine and family that count
    last_family: dict[str, str] = {}
    missing = [sum(part not in booked for part in parts) for parts in floor.parts]

    def admit(job: int) -> None:
        if not missing[job] and job not in booked:
            way = floor.ways[job][0][0]
            heappush(
                heaps[(way.machine, way.family) if priority.least_setup else ("", "")], (priority.key(job, 0), job)
            )

    def setup(machine: str, family: str) -> int:
        return floor.machines[machine].setups.get((last_family.get(machine), family), 0) if family else 0

    for job in range(len(missing)):
        admit(job)
    order = []
    while heads := [(setup(*kind), heap[0], kind) for kind, heap in heaps.items() if heap]:
        order.append(job := heappop(heaps[min(heads)[2]])[1])
        last_family.update((ways[0].machine, ways[0].family) for ways in floor.ways[job])
        for assembly in floor.assemblies[job]:
            missing[assembly] -= 1
            admit(assembly)
    return order
