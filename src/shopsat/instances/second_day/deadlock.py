"""Whether the jobs that block machines can all move on. Time does not count, since everything else can wait.

A job moves to a machine that is free. Several may also swap at one instant, if that needs no setup and there are
people enough. Where it is in doubt, as with a batch or after a long search, the answer is yes.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from shopsat.instances.second_day.bookings import Bookings
from shopsat.instances.second_day.draft import Draft, Step
from shopsat.model.crews import shortage
from shopsat.model.fields import MAX_AMOUNT

_MOST_MOVES = 20_000

_Held = dict[str, Step]  # by machine
_Move = list[tuple[str, str | None]]  # for each job: the machine that it leaves, and any on which it goes on


def can_clear(draft: Draft, bookings: Bookings, held: dict[Step, str]) -> bool:
    if not (draft.setups or draft.pools or draft.stated.operators):
        return True
    search = _Search(draft, bookings)
    waiting = [{machine: step for step, machine in held.items() if machine not in draft.stated.batches}]
    seen = set[frozenset[tuple[str, Step]]]()
    while waiting:
        if not (state := waiting.pop()):
            return True
        for move in search.moves(state):
            if search.budget < 0:
                return True
            if (key := frozenset((after := search.after(state, move)).items())) not in seen:
                seen.add(key)
                waiting.append(after)
    return search.budget < 0


class _Search:
    def __init__(self, draft: Draft, bookings: Bookings) -> None:
        self._draft, self._bookings = draft, bookings
        self.budget = _MOST_MOVES

    def moves(self, held: _Held) -> Iterator[_Move]:
        """A job that can leave for good loses nothing by doing so at once."""
        free = [(machine, to) for machine, step in held.items() for to in self._wanted(step) if to not in held]
        self.budget -= len(free)
        if leaving := next((move for move in free if not self._stays(held[move[0]], move[1])), None):
            yield [leaving]
            return
        for machine in held:
            yield from self._swaps(held, machine)
        yield from ([move] for move in free)

    def after(self, held: _Held, move: _Move) -> _Held:
        left = dict(move)
        staying = {to: held[machine].following for machine, to in move if to and self._stays(held[machine], to)}
        return {machine: step for machine, step in held.items() if machine not in left} | staying

    def _wanted(self, step: Step) -> list[str | None]:
        return [way.machine if way.duration else None for way in self._draft.stated.ways(step.following.operation)]

    def _stays(self, step: Step, machine: str | None) -> bool:
        return machine is not None and machine not in self._draft.stated.batches and step.following.blocks

    def _swaps(self, held: _Held, first: str) -> Iterator[_Move]:
        """The rings in which that is the least machine."""
        paths = [[first]]
        while paths and self.budget >= 0:
            self.budget -= 1
            step = held[(path := paths.pop())[-1]]
            for to in self._wanted(step):
                if to is None or to not in held or self._bookings.setup(to, held[to].family, step.following.family):
                    continue
                if to == first and self._can_start_together([held[machine].following for machine in path]):
                    yield list(zip(path, [*path[1:], first], strict=True))
                elif to > first and to not in path:
                    paths.append([*path, to])

    def _can_start_together(self, steps: list[Step]) -> bool:
        stated, needs = self._draft.stated, sum((Counter(step.operation.needs) for step in steps), Counter[str]())
        together = replace(steps[0].operation, needs={name: min(each, MAX_AMOUNT) for name, each in needs.items()})
        return len(steps) <= (stated.operators or len(steps)) and shortage(together, stated) is None
