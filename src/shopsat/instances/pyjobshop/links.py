"""The timing constraints as lags: bounds on the wait from one task's end to the start of another that follows it.

A constraint on other points is such a bound too, if the tasks that it reaches across have fixed lengths. Between two
such tasks the wait may be negative, as long as the later one starts later and ends later. That is overlap.
"""

from collections import defaultdict
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

from shopsat.instances.pyjobshop.problem import Problem, Timing
from shopsat.instances.pyjobshop.resources import Resources
from shopsat.support.errors import InputError


@dataclass(slots=True)
class Link:
    constraint: str  # the one that gave the maximum, or else the first
    least: int = 0
    most: int | None = None

    @property
    def is_within_a_job(self) -> bool:
        """Whether only two steps of one job can have it."""
        return self.most is not None or self.least < 0


Links = dict[tuple[int, int], Link]  # by the earlier task and the later


def links_of(problem: Problem, resources: Resources) -> Links:
    links: Links = {}
    others = []
    for timing in problem.timings:
        least = _least_wait(timing, resources)
        if least is None or least < -_most_overlap(timing, resources) or (timing.second, timing.first) in links:
            others.append(timing)
        else:
            link = links.setdefault((timing.first, timing.second), Link(timing.constraint, least))
            link.least = max(link.least, least)
    for timing in others:
        _add_other(links, timing, resources)
    _refuse_cycles(links)
    return _without_shortcuts(links)


def _most_overlap(timing: Timing, resources: Resources) -> int:
    return max(min(resources.length(task) or 0 for task in (timing.first, timing.second)) - 1, 0)


def _least_wait(timing: Timing, resources: Resources) -> int | None:
    """From the end of the first task to the start of the second."""
    crossed = _lengths(timing, not timing.from_end, timing.to_end, resources)
    return None if crossed is None else timing.delay - crossed


def _most_wait(timing: Timing, resources: Resources) -> int | None:
    """From the end of the second task to the start of the first."""
    crossed = _lengths(timing, timing.from_end, not timing.to_end, resources)
    return None if crossed is None else -timing.delay - crossed


def _lengths(timing: Timing, of_first: bool, of_second: bool, resources: Resources) -> int | None:
    first = resources.length(timing.first) if of_first else 0
    second = resources.length(timing.second) if of_second else 0
    return None if first is None or second is None else first + second


def _add_other(links: Links, timing: Timing, resources: Resources) -> None:
    """One that sets no order either follows from the order of its tasks, or is a maximum lag against it."""
    least, most = _least_wait(timing, resources), _most_wait(timing, resources)
    along, against = links.get((timing.first, timing.second)), links.get((timing.second, timing.first))
    if along and (timing.delay if least is None else least) <= along.least:
        return
    if (most if against else least) is None:
        raise InputError(
            f"{timing.constraint} is no lag from an end to a start, since a task's length depends on its mode or on "
            "breaks; shopsat cannot state it"
        )
    if against is None or most is None:
        raise InputError(
            f"{timing.constraint} lets the tasks overlap; shopsat can state that only if one starts later and ends "
            "later than the other, and both have fixed lengths"
        )
    if most < against.least:
        raise InputError(f"{timing.constraint} contradicts {against.constraint}, so there is no schedule")
    if most < 0:
        raise InputError(f"{timing.constraint} makes the tasks overlap; in shopsat they may, but never must")
    if against.most is None or most < against.most:
        against.most, against.constraint = most, timing.constraint


def _refuse_cycles(links: Links) -> None:
    order: TopologicalSorter[int] = TopologicalSorter()
    for first, second in links:
        order.add(second, first)
    try:
        order.prepare()
    except CycleError as error:
        first, second = error.args[1][:2]
        raise InputError(f"{links[first, second].constraint} closes a cycle, which shopsat cannot state") from None


def _without_shortcuts(links: Links) -> Links:
    """A model may order every pair of a job's tasks. A link that two others imply would only break up the chain."""
    later: dict[int, set[int]] = defaultdict(set)
    earlier: dict[int, set[int]] = defaultdict(set)
    for first, second in (pair for pair, link in links.items() if link.least >= 0):
        later[first].add(second)
        earlier[second].add(first)
    return {
        (first, second): link
        for (first, second), link in links.items()
        if link.least or link.most is not None or later[first].isdisjoint(earlier[second])
    }
