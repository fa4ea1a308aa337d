"""What the certificate checker knows of lots: their shares that are sent ahead, and the batches that they fill."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from math import ceil, gcd, lcm

from shopsat.model.instance import Instance
from shopsat.model.operation import Choice, Operation, choices_of
from shopsat.model.shares import share_place
from shopsat.support.errors import InputError
from shopsat.support.numbers import Exact, Number, exact

_NO_KIND = -1
_MOST_ROOM = 10**12  # the native checker adds up the sizes of all operations


def divisor(numbers: Iterable[Exact]) -> Fraction:
    """The greatest that divides them all; or 1 if they are all 0."""
    parts = [(number.numerator, number.denominator) for number in numbers]
    return Fraction(gcd(*(top for top, _ in parts)) or 1, lcm(*(bottom for _, bottom in parts)))


def rounded_shares(instance: Instance) -> dict[tuple[Number, Number], Exact]:
    """By duration and share, for each choice of an operation that has `send_ahead` or follows one."""
    pairs = {
        (choice.duration, first.send_ahead)
        for job in instance.jobs
        for first, second in pairwise(job.operations)
        if first.send_ahead is not None
        for choice in (*choices_of(first), *choices_of(second))
    }
    place = share_place(instance) if pairs else 1
    return {
        (duration, share): ceil(Fraction(exact(duration) * exact(share)) / place) * place for duration, share in pairs
    }


def lots(instance: Instance, ways: Sequence[tuple[str, Operation, Choice]]) -> list[tuple[int, int, int]]:
    """Each way's kind, size and room, from its job's name, its operation and its choice."""
    found = [(_NO_KIND, 0, 0)] * len(ways)
    for kind, (capacity, sizes) in enumerate(_kinds(instance, ways)):
        unit = divisor([capacity, *sizes.values()])
        if capacity > _MOST_ROOM * unit:
            raise InputError("the shop's sizes are past the limits; round them to a coarser unit")
        for way, size in sizes.items():
            found[way] = kind, size // unit, capacity // unit
    return found


def _kinds(
    instance: Instance, ways: Sequence[tuple[str, Operation, Choice]]
) -> Iterator[tuple[Exact, dict[int, Exact]]]:
    """Each one's capacity, and its sizes by way."""
    alike: dict[tuple[str, str, Number], dict[int, Exact]] = defaultdict(dict)
    for way, (job, operation, choice) in enumerate(ways):
        if choice.duration and choice.machine in instance.batches:
            alike[choice.machine, operation.family or job, choice.duration][way] = exact(operation.size)
    for (machine, _, _), sizes in alike.items():
        capacity = exact(instance.batches[machine])
        if len(sizes) > 1 and sum(sorted(sizes.values())[:2]) <= capacity:
            yield capacity, sizes
