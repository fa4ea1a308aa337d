"""An instance as the numeric layouts want it: machines by number, and every job as long as there are machines."""

from collections.abc import Iterable

from shopsat.model.instance import Instance
from shopsat.model.operation import quickest
from shopsat.support.errors import InputError, shown
from shopsat.support.numbers import written

Rows = list[list[str]]


def numbers_of(names: Iterable[str]) -> dict[str, int]:
    """From 0. Names that are numbers keep their order, and others are numbered as they come."""
    order = list(dict.fromkeys(names))
    if all(name.isascii() and name.isdigit() for name in order):
        order.sort(key=lambda name: (len(name), name))
    return {name: number for number, name in enumerate(order)}


def lines_of(*rows: Iterable[object]) -> str:
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


class NumberedShop:
    """Raises InputError for a shop that does not have this shape."""

    def __init__(self, instance: Instance) -> None:
        self._number = numbers_of(instance.machines)
        self.width = len(self._number)
        self.sizes = (len(instance.jobs), self.width)
        self._jobs = [list(map(quickest, job.operations)) for job in instance.jobs]
        for job, operations in zip(instance.jobs, self._jobs, strict=True):
            visited = len({operation.machine for operation in operations})
            if len(operations) != self.width or (instance.problem == "open-shop" and visited != self.width):
                raise InputError(
                    f"that layout needs an operation for each of the {self.width} machines in every job, "
                    f"but job {shown(job.name)} has {len(operations)} on {visited}; use JSON, CSV or xlsx"
                )
            if instance.problem == "open-shop":
                operations.sort(key=lambda operation: self._number[operation.machine])

    def durations(self) -> Rows:
        return [[written(operation.duration) for operation in job] for job in self._jobs]

    def routes(self, first: int) -> Rows:
        return [[str(first + self._number[operation.machine]) for operation in job] for job in self._jobs]
