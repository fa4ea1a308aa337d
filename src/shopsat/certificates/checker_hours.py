"""For the checker's horizon: the least working time that a machine and a crew have in common. Times are in ticks."""

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

from shopsat.certificates.checker_pools import Rule

Hours = frozenset[Rule]
"""One resource's recurring breaks."""


def recurring(rules: Iterable[Rule]) -> Hours:
    return frozenset(rule for rule in rules if rule[2])


def time_by_resting(all_hours: set[Hours], period: int) -> Counter[frozenset[Hours]]:
    """For each set of those hours: how long in one period just they have a break."""
    events = [(time, 0, Hours()) for time in (0, period)]
    for hours in all_hours:
        for start, end, every in hours:
            for first in range(start % every - every, period, every):
                events += [(first, 1, hours), (first + end - start, -1, hours)]
    events.sort(key=lambda event: event[0])
    breaks: Counter[Hours] = Counter()
    times: Counter[frozenset[Hours]] = Counter()
    for (since, change, hours), (until, _, _) in pairwise(events):
        breaks[hours] += change
        if 0 <= since < until <= period:
            times[frozenset(+breaks)] += until - since
    return times


def least_in_common(times: Counter[frozenset[Hours]], sure: frozenset[Hours], candidates: frozenset[Hours]) -> int:
    """Over the ticks at which the sure ones work: the time that they share with all the candidates who work then."""
    usable: Counter[frozenset[Hours]] = Counter()
    for resting, time in times.items():
        if not resting & sure:
            usable[resting & candidates] += time
    shared = (sum(time for other, time in usable.items() if other <= resting) for resting in usable)
    return min(shared, default=times.total())
