"""From the user's batch machines to their room, the operations' sizes, and the choices that may run together."""

from collections import defaultdict
from heapq import nsmallest

from shopsat.model.fields import MAX_AMOUNT
from shopsat.model.instance import Instance
from shopsat.model.resource import Resource
from shopsat.model.shop_data import Choices
from shopsat.support.errors import InputError, shown
from shopsat.support.numbers import common_factor, exact, written


def scale_batches(instance: Instance, machines: list[Resource], choices: Choices) -> tuple[list[int], dict[int, int]]:
    """Gives the machines their room, and returns a shop's `sizes` and `batch_kind`."""
    operations = [(op.family or job.name, op.size) for job in instance.jobs for op in job.operations]
    alike: dict[tuple[int, str, int], list[int]] = defaultdict(list)
    for row, (op, machine, duration) in enumerate(zip(*choices, strict=True)):
        if duration and machines[machine].name in instance.batches:
            alike[machine, operations[op][0], duration].append(row)
    given = {choices.op[row]: exact(operations[choices.op[row]][1]) for rows in alike.values() for row in rows}
    capacities = {machine: exact(instance.batches[machines[machine].name]) for machine, _, _ in alike}
    unit = common_factor([*given.values(), *capacities.values()])
    for machine, capacity in capacities.items():
        if (room := int(capacity // unit)) > MAX_AMOUNT:
            raise InputError(
                f"batches[{shown(machines[machine].name)}] is {room:,} steps of {written(unit)}, more than the limit "
                f"of {MAX_AMOUNT:,}; round the sizes"
            )
        machines[machine] = machines[machine]._replace(room=room)
    sizes = [int(given.get(op, 0) // unit) for op in range(len(operations))]
    kinds = [
        rows
        for (machine, _, _), rows in alike.items()
        if len(rows) > 1 and sum(nsmallest(2, (sizes[choices.op[row]] for row in rows))) <= machines[machine].room
    ]
    return sizes if kinds else [], {row: kind for kind, rows in enumerate(kinds) for row in rows}
