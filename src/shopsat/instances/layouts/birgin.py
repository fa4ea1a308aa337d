"""The layout of Birgin et al. (2014), whose operations form a graph.

`operations arcs machines`; a line `before after` per arc; a line of choices per operation, as in fjs. All count from 0.
Operations that no path joins may overlap, so each unbranched chain is one job, named after its first operation.
"""

from graphlib import CycleError, TopologicalSorter

from shopsat.instances.layouts.flexible import Seen, operation_at, within_machines
from shopsat.instances.layouts.lines import Line, expect_end, take
from shopsat.model.instance import Instance, Job, check_size


def shows(lines: list[Line]) -> bool:
    """Under a header of three numbers, no other layout has a line of two, or a 0 for the second number."""
    return len(lines) > 1 and len(lines[0].words) == 3 and (len(lines[1].words) == 2 or lines[0].words[1] == "0")


def parse(lines: list[Line]) -> Instance:
    header = lines[0].expect(3, "the line of operations, arcs and machines")
    size, arcs = header.whole(0, "number of operations", 1), header.whole(1, "number of arcs", 0)
    machines = header.whole(2, "number of machines", 1)
    check_size(size)
    before: list[dict[int, Line]] = [{} for _ in range(size)]
    after: list[set[int]] = [set() for _ in range(size)]
    for row in take(lines, 1, arcs, "arc"):
        first, second = (row.expect(2, "an arc").whole(place, "operation", 0, size - 1) for place in (0, 1))
        before[second][first] = row
        after[first].add(second)
    operations, seen = [], Seen()
    for number, row in enumerate(take(lines, 1 + arcs, size, "operation")):
        operation, end = operation_at(row, 0, f"operation {number}", machines, seen)
        row.expect(end, f"operation {number}")
        operations.append(operation)
    expect_end(lines, 1 + arcs + size)
    _refuse_cycle(before)
    chains = _chains(before, after)
    name = {chain[-1]: f"op{chain[0]}" for chain in chains}
    jobs = [
        Job([operations[op] for op in chain], name[chain[-1]], after=[name[op] for op in sorted(before[chain[0]])])
        for chain in chains
    ]
    return within_machines(Instance(jobs), header, machines)


def _refuse_cycle(before: list[dict[int, Line]]) -> None:
    try:
        TopologicalSorter(dict(enumerate(before))).prepare()
    except CycleError as error:
        cycle = error.args[1]
        path = " -> ".join(map(str, cycle[:20])) + " and so on" * (len(cycle) > 20)
        raise before[cycle[1]][cycle[0]].error(f"this arc lies on a cycle, {path}; remove one of its arcs") from None


def _chains(before: list[dict[int, Line]], after: list[set[int]]) -> list[list[int]]:
    following = {op: min(ops) for op, ops in enumerate(after) if len(ops) == 1 and len(before[min(ops)]) == 1}
    chains = [[op] for op in sorted(set(range(len(before))) - set(following.values()))]
    for chain in chains:
        while chain[-1] in following:
            chain.append(following[chain[-1]])
    return chains
