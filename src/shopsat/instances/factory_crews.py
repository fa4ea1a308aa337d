"""The random plant with people who keep their own hours, an oven, travel, overlap and blocking."""

from dataclasses import replace
from itertools import product

from shopsat.instances.generators import Draws
from shopsat.model.breaks import Break
from shopsat.model.instance import Instance, Job, check_size
from shopsat.model.operation import Operation
from shopsat.model.travel import Travel

_EARLY, _LATE = (0, 8), (8, 16)
_OVEN_TAKES = 100
_LONGEST_TRAVEL = 2


def with_crews(plant: Instance, seed: int) -> Instance:
    """Milling and assembling take someone with that skill, who works one of the two shifts. Some have both skills.

    A quarter of the sawing is sent ahead to a mill, which may be up to two hours away. A product blocks its bench until
    it goes into an oven, and some wait for their paint to arrive. One rigger is away in the late shift.
    """
    draws = Draws(f"crews {seed}")
    saws, mills, benches = (_centre(plant, name) for name in ("saw", "mill", "bench"))
    ovens = [f"oven {number + 1}" for number in range(-(-len(benches) // 4))]

    def changed(index: int, job: Job) -> Job:
        first, second = job.operations
        if job.due is None:
            return replace(job, operations=[replace(first, send_ahead=0.25), _needing(second, "milling")])
        recipe, size = draws.between(1, 2), 10 * draws.between(2, 6)
        curing = Operation(ovens[index // 3 % len(ovens)], 2 + 2 * recipe, family=f"recipe {recipe}", size=size)
        painting = replace(second, release=draws.between(0, int(job.due) * 2 // 3) * (draws.between(1, 4) == 1))
        return replace(job, operations=[replace(_needing(first, "assembling"), blocking=True), curing, painting])

    jobs = [changed(*each) for each in enumerate(plant.jobs)]
    people = [f"person {number + 1}" for number in range(2 * max(len(mills) + len(benches) - 1, len(benches)))]
    skills = {"milling": people[: 2 * len(mills)], "assembling": people[-2 * len(benches) :]}
    shifts_off = [(person, (_LATE, _EARLY)[number % 2]) for number, person in enumerate(people)]
    absences = [Break(resource=person, start=start, end=end, every=24) for person, (start, end) in shifts_off]
    if plant.resources["rigger"] > 1:
        absences.append(Break(resource="rigger", amount=1, start=_LATE[0], end=_LATE[1], every=24))
    check_size(len(saws) * len(mills))
    travel = [
        Travel(from_machine=saw, to_machine=mill, time=min(abs(here - there), _LONGEST_TRAVEL))
        for (here, saw), (there, mill) in product(enumerate(saws), enumerate(mills))
        if here != there
    ]
    used = {operation.machine for job in jobs for operation in job.operations}
    return replace(
        plant,
        jobs=jobs,
        skills={skill: own for skill, own in skills.items() if own},
        batches={oven: _OVEN_TAKES for oven in ovens if oven in used},
        travel=travel,
        breaks=[*plant.breaks, *absences],
    )


def _centre(plant: Instance, name: str) -> list[str]:
    """Its machines that have work, in the order of their numbers."""
    return sorted((each for each in plant.machines if each.startswith(name)), key=lambda each: (len(each), each))


def _needing(operation: Operation, skill: str) -> Operation:
    return replace(operation, needs={**operation.needs, skill: 1})
