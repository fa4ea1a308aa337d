"""When people, tools and pools are away, up to the end of a plan."""

from collections import defaultdict
from collections.abc import Iterator

from shopsat.analysis.spans import Holding, Span, above, united
from shopsat.model.breaks import Break
from shopsat.model.instance import Instance
from shopsat.support.numbers import Exact, exact

_MOST_OCCURRENCES = 100_000  # of one absence; later ones are not told of


class Absences:
    def __init__(self, instance: Instance, until: Exact) -> None:
        self._capacities, self._until = instance.pools, until
        self._of: dict[str | None, list[Break]] = defaultdict(list)
        for each in instance.breaks:
            if each.resource is not None and not each.is_empty:
                self._of[each.resource].append(each)

    def __contains__(self, pool: str | None) -> bool:
        return pool in self._of

    def of(self, pool: str | None) -> list[Break]:
        return self._of.get(pool, [])

    def away(self, pool: str, *, only_recurring: bool = False, only_partial: bool = False) -> Iterator[Holding]:
        """Each occurrence, with how much of the pool it takes. They add up, perhaps to more than there is."""
        for each in self.of(pool):
            if (each.every or not only_recurring) and (each.amount is not None or not only_partial):
                amount = self._capacities[pool] if each.amount is None else each.amount
                yield from ((start, end, amount) for start, end in self._occurrences(each))

    def too_few(self, pool: str, amount: int = 1, *, only_recurring: bool = False) -> list[Span]:
        """When less than that amount is present."""
        away = self.away(pool, only_recurring=only_recurring)
        if self._capacities[pool] == amount:
            return united((start, end) for start, end, _ in away)
        return above(away, self._capacities[pool] - amount)

    def _occurrences(self, absence: Break) -> Iterator[Span]:
        """The last is whole, though it may end after the plan."""
        start, end, every = exact(absence.start), exact(absence.end), exact(absence.every or 0)
        count = min(-((start - self._until) // every), _MOST_OCCURRENCES) if every else int(start < self._until)
        return ((start + turn * every, end + turn * every) for turn in range(count))
