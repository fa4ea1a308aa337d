"""A small plant with people, an oven, a tank, travel and overlap, and a plan for it that was worked out by hand."""

from dataclasses import replace
from datetime import datetime

from shopsat import Break, Instance, Job, Operation, Setup, Travel
from tests.helpers import result_with


def with_crews(result, crews):
    """`crews` are by job and position."""
    rows = (replace(row, crew=crews.get((row.job, row.operation), {})) for row in result.schedule)
    return replace(result, schedule=tuple(rows))


def anneal(size):
    return Operation("oven", 6, family="anneal", size=size)


WELD = {"needs": {"welding": 1}, "pausable": True}
WORKS = Instance(
    [
        Job([Operation("saw", 8, send_ahead=0.25), Operation("bench", 8, **WELD), anneal(150)], "frame"),
        Job([Operation("tank", 3, blocking=True), Operation("saw", 2, needs={"rigger": 1}), anneal(200)], "door"),
        Job([Operation("tank", 4, needs={"rigger": 2}), Operation("bench", 3, release=18, **WELD)], "gate", due=20),
    ],
    resources={"rigger": 3},
    skills={"welding": ["Anna", "Ben"], "painting": ["Carl"]},
    batches={"oven": 400},
    travel=[Travel(from_machine="bench", to_machine="oven", time=2)],
    setups=[Setup(machine="oven", to_family="anneal", time=1)],
    breaks=[
        Break(resource="Anna", start=6, end=10, every=12),
        Break(resource="Ben", start=0, end=19),
        Break(resource="rigger", amount=2, start=12, end=20),
    ],
    origin=datetime(2027, 3, 22, 6),
    unit="hours",
)
# The frame is sawn from 0 to 8, and welded from 2 to 6 and from 10 to 14. The door blocks the tank from 3 to 8.
# Both are in the oven from 16 to 22. The gate is in the tank from 8 to 12, and is welded from 19 to 22.
PLAN = with_crews(
    result_with([0, 2, 16], [0, 8, 16], [8, 19]), {(0, 1): {"welding": ("Anna",)}, (2, 1): {"welding": ("Ben",)}}
)
