"""Machines, and the jobs of an open shop: a no-overlap constraint for each, and orders where they are needed."""

from collections import defaultdict
from itertools import combinations, permutations

from ortools.sat.python import cp_model

from shopsat.model.feature import Feature
from shopsat.model.resource import NO_FAMILY
from shopsat.model.terms import TERMS
from tools.peer.builder import Expression
from tools.peer.loads import Load, Loads, plain_load
from tools.peer.operations import Operations


class Sequences:
    def __init__(self, ops: Operations, with_pairs: bool) -> None:
        self._ops, self._shop, self._model = ops, shop, model = ops, ops.shop, ops.model
        self.setups: list[Expression] = []  # those that are done, if they are in the objective
        self._setup_ends: dict[tuple[int | None, int, int], Expression] = {}
        self._job_orders: dict[tuple[int, int], cp_model.IntVar] = {}
        self._ranks = [
            model.new_int_var(0, len(shop.jobs), "") for _ in shop.jobs if Feature.PERMUTATION in shop.features
        ]
        for job in shop.jobs if shop.is_open else ():
            rows = [row for op in job for row in shop.choices_of[op] if shop.choices.duration[row]]
            self._resource([plain_load(ops, row) for row in rows], with_pairs, setups=False)
        loads, setups = Loads(ops), Feature.SETUPS in shop.features
        for choices in filter(None, shop.machines):
            has_setups = setups and shop.machine_of(choices[0]).setups is not None
            self._resource(loads.of(choices), with_pairs or has_setups or bool(self._ranks), has_setups)

    def _resource(self, loads: list[Load], with_pairs: bool, setups: bool) -> None:
        self._model.add_no_overlap(load.interval for load in loads)
        if setups and (TERMS["setup-time"] in self._shop.features or self._has_shortcut(loads)):
            self._circuit(loads)
            setups, with_pairs = False, bool(self._ranks)
        if with_pairs:
            for load in loads if setups else ():
                self._follows(None, load, setups).only_enforce_if(load.present)
            for a, b in combinations(loads, 2):
                a_first = self._order(a, b)
                self._follows(a, b, setups).only_enforce_if([a_first, *a.present, *b.present])
                self._follows(b, a, setups).only_enforce_if([~a_first, *a.present, *b.present])

    def _setup(self, before: Load | None, after: Load) -> int:
        shop = self._shop
        earlier = NO_FAMILY if before is None else shop.family[before.op]
        return shop.setup(shop.choices.machine[after.choice], earlier, shop.family[after.op])

    def _follows(self, before: Load | None, after: Load, setups: bool) -> cp_model.Constraint:
        setup, machine = setups * self._setup(before, after), self._shop.choices.machine[after.choice]
        breaks, calendars = self._shop.resources[machine].breaks, self._ops.calendars
        ready = setup if before is None else before.free + setup
        if calendars and breaks and setup:
            if (key := (before and before.choice, machine, setup)) not in self._setup_ends:
                cases = calendars.until_done(frozenset(breaks), setup)
                if before is None:
                    self._setup_ends[key] = next(size for size, times in cases.items() if times.contains(0))
                else:
                    begin = self._model.new_int_var(0, self._shop.horizon, "")
                    self._model.add(begin >= before.free).only_enforce_if(before.present)
                    self._setup_ends[key] = begin + self._model.by_time(cases, begin, [])
            ready = self._setup_ends[key]
        return self._model.add(self._ops.start[after.op] >= ready)

    def _order(self, a: Load, b: Load) -> cp_model.IntVar:
        """Under one order, a pair of jobs shares it. Their ranks rule out a cycle."""
        model, one, other = self._model, self._shop.job_of[a.op], self._shop.job_of[b.op]
        if not self._ranks or one == other:
            return model.new_bool_var("")
        if (one, other) not in self._job_orders:
            self._job_orders[one, other] = first = model.new_bool_var("")
            model.add(self._ranks[one] < self._ranks[other]).only_enforce_if(first)
            model.add(self._ranks[one] > self._ranks[other]).only_enforce_if(~first)
        return self._job_orders[one, other]

    def _has_shortcut(self, loads: list[Load]) -> bool:
        """The three shortest of each family stand for it."""
        duration, families = self._shop.choices.duration, defaultdict(list)
        for load in sorted(loads, key=lambda load: duration[load.choice]):
            families[self._shop.family[load.op]].append(load)
        few = [load for own in families.values() for load in own[:3]]
        return any(
            self._setup(a, c) > self._setup(a, b) + duration[b.choice] + self._setup(b, c)
            for a in (None, *few)
            for b, c in permutations(few, 2)
            if a is not b and a is not c
        )

    def _circuit(self, loads: list[Load]) -> None:
        """Setups between consecutive loads only. Node 0 is the machine at rest; a loop leaves a node out."""
        model = self._model
        arcs: list[cp_model.ArcT] = [(0, 0, unused := model.new_bool_var(""))]
        for node, load in enumerate(loads, 1):
            arcs += [(node, node, ~literal) for literal in load.present]
            model.add_bool_or([~unused, *(~literal for literal in load.present)])
        for (tail, a), (head, b) in permutations(enumerate((None, *loads)), 2):
            arcs.append((tail, head, follows := model.new_bool_var("")))
            if b is not None:
                self._follows(a, b, True).only_enforce_if(follows)
                self.setups.append(self._setup(a, b) * follows)
        model.add_circuit(arcs)
