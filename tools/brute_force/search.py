"""The tree of sequences, crowds and cuts, with one way for each operation."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from itertools import combinations, pairwise, permutations
from operator import gt
from typing import NamedTuple

from tools.brute_force.clock import NEVER
from tools.brute_force.costs import Costs
from tools.brute_force.crowds import Crowd, overfull, short_handed
from tools.brute_force.outlook import Cut, Outlook
from tools.brute_force.shop import Route, Shop
from tools.brute_force.timing import Arc, Timing, with_start
from tools.brute_force.way import END, START, Way


class TooLarge(Exception):
    """The brute force has run out of patience."""


@dataclass
class Best:
    """The best schedule so far."""

    patience: int | None = None
    nodes: int = 0
    cost: int | None = None
    ways: Sequence[Way] = ()
    starts: Sequence[int] = ()


class _Sequence(NamedTuple):
    """A machine or a job whose operations are being put in order."""

    is_machine: bool
    last: Sequence[int]  # one operation, or a batch
    left: list[int]


class _Node(NamedTuple):
    arcs: list[Arc]
    sequences: list[_Sequence]
    setups: int  # their sum so far
    starts: list[int]
    latest: list[int]
    leads: Sequence[int]  # the least that each job could have
    scanned: list[Arc] | None = None  # the orders for which those were last worked out


class Search:
    def __init__(self, shop: Shop, routes: Sequence[Route], costs: Costs, best: Best) -> None:
        self.shop, self.costs, self.best = shop, costs, best
        self.timing = Timing(shop, routes)
        self.outlook, self.ways = Outlook(self.timing, costs), self.timing.ways
        self._seen: set[tuple[object, ...]] = set()

    def run(self, leads: Sequence[int]) -> None:
        timing, best = self.timing, self.best
        starts = [way.earliest for way in self.ways]
        path = [iter([_Node(list(timing.job_arcs()), self._sequences(), 0, starts, timing.first_latest(), leads)])]
        while path:
            if (node := next(path[-1], None)) is None:
                path.pop()
                continue
            best.nodes += 1
            if best.patience is not None and best.nodes > best.patience:
                raise TooLarge
            path.append(self._children(node))

    def _sequences(self) -> list[_Sequence]:
        members: dict[tuple[bool, str], list[int]] = defaultdict(list)
        for op, way in enumerate(self.ways):
            if way.duration:
                members[True, way.machine].append(op)
            if way.duration and self.shop.instance.problem == "open-shop":
                members[False, way.job].append(op)
        return [_Sequence(is_machine, (), ops) for (is_machine, _), ops in members.items()]

    def _children(self, node: _Node) -> Iterator[_Node]:
        timing, best, latest = self.timing, self.best, node.latest
        if (starts := timing.earliest(node.arcs, node.starts)) is None:
            return
        if not self.costs.regular and any(map(gt, starts, latest := timing.latest(node.arcs, latest))):
            return
        least, cut = self.outlook.least(node.arcs, starts, latest, node.setups, node.leads)
        if best.cost is not None and least >= best.cost:
            return
        node, short = node._replace(starts=starts, latest=latest), short_handed(timing, starts)
        if short and not self._is_new(node):
            return
        if short and len(short.ops) == 1:
            yield from self._ways_out(node, short)
        elif node.sequences:
            yield from self._next_in_sequence(node)
        elif crowd := overfull(timing, starts) or short:
            yield from self._ways_out(node, crowd)
        elif self.shop.instance.problem != "permutation-flow-shop" or has_one_order(self.ways, starts):
            cost = self.outlook.cost(starts, node.setups)
            if best.cost is None or cost < best.cost:
                best.cost, best.ways, best.starts = cost, self.ways, starts
            if cut:
                yield from self._halves(node, cut)

    def _is_new(self, node: _Node) -> bool:
        """Operations that wait for absences to end can reach the same starts in many orders."""
        known = len(self._seen)
        self._seen.add((frozenset(node.arcs), str(node.sequences), node.setups, *node.starts, *node.latest))
        return len(self._seen) > known

    def _next_in_sequence(self, node: _Node) -> Iterator[_Node]:
        is_machine, last, left = node.sequences[0]
        for batch in self._batches(sorted(left, key=node.starts.__getitem__), is_machine):
            first, starts, rest = batch[0], node.starts, [op for op in left if op not in batch]
            way = self.ways[first]
            setup = self.shop.setup(self.ways[last[0]] if last else None, way) * is_machine
            if not last:
                starts = with_start(starts, first, max(starts[first], way.setup_clock.done(0, setup)))
            arcs = [Arc(op, first, setup=setup) for op in last]
            arcs += [Arc(op + 1, first, setup=setup, leaves=START) for op in last if self.ways[op].blocks]
            arcs += [*self._together(batch), *(Arc(first, op) for op in rest)]
            sequences = [_Sequence(is_machine, batch, rest)] * bool(rest) + node.sequences[1:]
            yield node._replace(arcs=node.arcs + arcs, sequences=sequences, setups=node.setups + setup, starts=starts)

    def _batches(self, left: list[int], is_machine: bool) -> Iterator[tuple[int, ...]]:
        most = len(left) if is_machine and self.ways[left[0]].machine in self.shop.rooms else 1
        for size in range(most, 0, -1):
            for batch in combinations(left, size):
                if size == 1 or self.shop.fit_together([self.ways[op] for op in batch]):
                    yield batch

    def _together(self, batch: Sequence[int]) -> Iterator[Arc]:
        for one, other in permutations(batch, 2):
            yield Arc(one, other, leaves=START)
            if self.ways[one].pausable:
                yield Arc(one, other, reaches=END)

    def _ways_out(self, node: _Node, crowd: Crowd) -> Iterator[_Node]:
        """Intervals have no time in common only if two of them have none (Helly 1923)."""
        arcs = node.arcs
        for first, second in permutations(crowd.ops, 2):
            yield node._replace(arcs=[*arcs, Arc(first, second)])
            if not self.shop.instance.breaks:  # from here on, that pair is ruled out
                arcs = [*arcs, Arc(second, first, self.timing.step, leaves=START, reaches=END)]
        for op in crowd.ops if crowd.over < NEVER else ():
            yield node._replace(starts=with_start(node.starts, op, crowd.over))

    def _halves(self, node: _Node, cut: Cut) -> Iterator[_Node]:
        arcs, starts, latest, step = node.arcs, node.starts, node.latest, self.timing.step
        if self.costs.price["lead-time"] and arcs is not node.scanned:
            leads = [self.outlook.scanned_lead(job, arcs, starts, latest, lead) for job, lead in enumerate(node.leads)]
            node = node._replace(leads=leads, scanned=arcs)
        time = cut.time + -cut.time % step
        yield node._replace(starts=with_start(starts, cut.op, time))
        yield node._replace(latest=with_start(latest, cut.op, time - step))


def has_one_order(ways: Sequence[Way], starts: Sequence[int]) -> bool:
    busy = sorted((way.machine, start, way.job) for way, start in zip(ways, starts, strict=True) if way.duration)
    order: TopologicalSorter[str] = TopologicalSorter()
    for (machine, _, job), (other_machine, _, other) in pairwise(busy):
        if machine == other_machine and job != other:
            order.add(other, job)
    try:
        order.prepare()
    except CycleError:
        return False
    return True
