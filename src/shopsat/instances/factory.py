"""A random plant with every rule of a real one. Times are in hours, from the start of Monday's first shift."""

from dataclasses import replace
from itertools import permutations

from shopsat.instances.generators import Draws
from shopsat.model.breaks import Break
from shopsat.model.instance import Instance, Job, Setup, check_size
from shopsat.model.operation import Choice, Operation, quickest
from shopsat.support.errors import InputError

_CENTRES = ("saw", "mill", "paint", "bench")
_COLOURS = ("white", "grey", "black")
_SHIFTS = (Break(start=16, end=24, every=24), Break(start=120, end=168, every=168))
_NOW = 2


def factory(jobs: int, machines: int, seed: int) -> Instance:
    """Every third job is a product: it is assembled from the two before it, and painted.

    The others are sawn and milled. The plant works 16 hours on five days a week, and the first mill is
    serviced on Tuesday. Milling may pause, and needs a rigger. The first job began at 0, and it is now 2.
    """
    if machines < len(_CENTRES):
        raise InputError(
            f"a factory needs at least {len(_CENTRES)} machines, one for each work centre; found {machines}"
        )
    check_size(2 * jobs, 2 * jobs * min(machines, 3))
    draws = Draws(f"factory {seed}")
    centres = {
        name: [f"{name} {number}" for number in range(1, 1 + (machines + 3 - place) // 4)]
        for place, name in enumerate(_CENTRES)
    }

    def choices(centre: str, longest: int) -> list[Choice]:
        own, hours = centres[centre], draws.between(2, longest)
        first = draws.between(0, len(own) - 1)
        return [Choice(own[(first + step) % len(own)], hours + draws.between(0, 2)) for step in range(min(len(own), 3))]

    def job(index: int) -> Job:
        if index % 3 < 2 and index < jobs - 1:
            milling = Operation(choices=choices("mill", 12), pausable=True, needs={"rigger": 1})
            return Job([Operation(choices=choices("saw", 6)), milling], f"part {index + 1}")
        assembling = Operation(choices=choices("bench", 6), needs={"rigger": 1})
        painting = Operation(choices=choices("paint", 4), family=_COLOURS[draws.between(0, len(_COLOURS) - 1)])
        return Job(
            [assembling, painting],
            f"product {index + 1}",
            after=[f"part {part + 1}" for part in range(index - index % 3, index)],
            due=draws.between(24, 24 + 14 * jobs // len(centres["mill"])),
            weight=draws.between(1, 4),
        )

    made = [job(index) for index in range(jobs)]
    used = {operation.family for each in made for operation in each.operations}
    first, second = made[0].operations
    under_way = Operation(quickest(first).machine, quickest(first).duration, needs=first.needs, start=0)
    made[0] = replace(made[0], operations=[under_way, second])
    return Instance(
        made,
        objective="tardiness",
        now=_NOW,
        resources={"rigger": len(centres["mill"])},
        breaks=[*_SHIFTS, *[Break(machine="mill 1", start=28, end=32)] * (jobs > 1)],
        setups=[
            Setup(from_family=before, to_family=after, time=1 + (_COLOURS.index(before) > _COLOURS.index(after)))
            for before, after in permutations(_COLOURS, 2)
            if {before, after} <= used
        ],
    )
