"""Between a formula's model and a schedule."""

from collections.abc import Sequence
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from shopsat.encodings.clauses import Array, array
from shopsat.encodings.integers.positional import Integers
from shopsat.model.schedule import Schedule
from shopsat.model.shop import Shop


def truth_table(model: Sequence[int] | Array, variables: int) -> NDArray[np.bool_]:
    """By variable. One that the model leaves out is false."""
    literals = array(model)
    truth = np.zeros(variables + 1, dtype=bool)
    truth[literals[(literals > 0) & (literals <= variables)]] = True
    return truth


def schedule_from(truth: NDArray[np.bool_], shop: Shop, start: Integers, chosen: Array, in_crew: Array) -> Schedule:
    """In anything but a model, an operation may have no choice or too small a crew. It then gets some."""
    op = array(shop.choices.op)
    choice = np.searchsorted(op, np.arange(len(start)), "right") - 1
    taken = np.flatnonzero(truth[chosen])
    choice[op[taken]] = taken
    entries, left_out = choice.tolist(), iter((~truth[in_crew]).tolist())
    for need in shop.needs:
        people = sorted(zip(islice(left_out, len(need.people)), need.people, strict=True))
        entries += [need.option(seat, people[seat][1]) for seat in range(need.seats)]
    return Schedule(start.values(truth).tolist(), entries)


def in_crews(shop: Shop, schedule: Schedule) -> list[bool]:
    """For each need and each of its people: whether the schedule takes them."""
    taken = []
    for need in shop.needs:
        crew = {shop.options[option] for option in schedule.choice[need.first_entry : need.first_entry + need.seats]}
        taken += [person in crew for person in need.people]
    return taken
