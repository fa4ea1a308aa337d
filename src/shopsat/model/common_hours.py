"""For the horizon: how little working time a machine and a crew can have in common, if they have any."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from shopsat.model.breaks import Cycle
from shopsat.model.instance import Instance
from shopsat.model.resource import POOL, Rest
from shopsat.model.shop import Shop


class CommonHours:
    """A *pattern* is one resource's recurring breaks, and a set of patterns is a number with a bit for each.

    Whoever work together do so at some tick. They have at least the time in common that all who work then have.
    """

    def __init__(self, instance: Instance, shop: Shop, period: int) -> None:
        self._instance, self._shop, self._period = instance, shop, period
        bits: dict[frozenset[Rest], int] = {frozenset(): 0}
        patterns = [frozenset(rest for rest in resource.breaks if rest.every) for resource in shop.resources]
        self._bit = [bits.setdefault(pattern, 1 << len(bits)) for pattern in patterns]
        self._of_pool = {each.name: self._bit[at] for at, each in enumerate(shop.resources) if each.kind == POOL}
        self._time_by_resting = _time_by_resting({bit: tuple(rests) for rests, bit in bits.items()}, period)
        self._found: dict[tuple[int, int], Cycle] = {}

    def by_choice(self) -> dict[int, Cycle]:
        """For each pausing choice that may hold something with a recurring absence."""
        shop, cycles = self._shop, {}
        needs = [operation.needs for job in self._instance.jobs for operation in job.operations]
        held = {each: self._patterns_of(each) for each in set(needs)}
        by_operation = [held[each] for each in needs]
        for row in shop.pausing:
            named, candidates = by_operation[shop.choices.op[row]]
            if named or candidates:
                cycles[row] = self._least(named | self._bit[shop.choices.machine[row]], candidates)
        return cycles

    def _patterns_of(self, needs: Mapping[str, int]) -> tuple[int, int]:
        """Of what is needed by name, and of those who have a skill that is."""
        skills, wanted = self._instance.skills, [name for name, amount in needs.items() if amount]
        named = {self._of_pool.get(name, 0) for name in wanted}
        return sum(named), sum({self._of_pool.get(person, 0) for name in wanted for person in skills.get(name, ())})

    def _least(self, sure: int, candidates: int) -> Cycle:
        if (sure, candidates) not in self._found:
            times: Counter[int] = Counter()
            for resting, time in self._time_by_resting.items():
                if not resting & sure:
                    times[resting & candidates] += time
            common = (sum(time for other, time in times.items() if not other & ~resting) for resting in times)
            self._found[sure, candidates] = Cycle(self._period, min(common, default=self._period), 0)
        return self._found[sure, candidates]


def _time_by_resting(patterns: Mapping[int, Sequence[Rest]], period: int) -> Counter[int]:
    """For each set of patterns: how long in one period just those have a break."""
    changes: dict[int, Counter[int]] = defaultdict(Counter, {period: Counter()})
    for bit, rests in patterns.items():
        for start, end, every in rests:
            for first in range(start % every - every, period, every):
                changes[max(first, 0)][bit] += 1
                changes[min(max(first + end - start, 0), period)][bit] -= 1
    times: Counter[int] = Counter()
    depth: Counter[int] = Counter()
    since = 0
    for time in sorted(changes):
        if time > since:
            times[sum(bit for bit, breaks in depth.items() if breaks)] += time - since
        depth.update(changes[time])
        since = time
    return times
