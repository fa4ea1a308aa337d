"""A shop as a CP-SAT model."""

from itertools import combinations, permutations

from ortools.sat.python import cp_model

from shopsat.model.feature import Feature, features
from shopsat.model.schedule import Schedule
from shopsat.model.shop import NO_FAMILY, Shop
from shopsat.model.stated import require_support

_SUPPORTS = features(
    "JOB_SHOP OPEN_SHOP MAKESPAN FLOW_TIME RELEASES DEADLINES MIN_LAGS MAX_LAGS SETUPS OPERATORS CHOICES "
    "ASSEMBLY RESOURCES"
)


class PeerModel:
    """Each operation has one start, and an interval for each of its machines, which is optional if it has a choice.

    Each machine and each job of an open shop is a no-overlap constraint, and each pool a cumulative one.
    """

    def __init__(self, shop: Shop, with_pairs: bool) -> None:
        require_support("the peer", _SUPPORTS, shop.features)
        self.shop = shop
        self.model = model = cp_model.CpModel()
        self.start = [model.new_int_var(0, shop.horizon - length, "") for length in shop.duration]
        self.end: list[cp_model.LinearExprT] = []
        self.chosen: list[cp_model.IntVar | None] = []  # by choice
        self.interval: list[cp_model.IntervalVar] = []
        self._whole = [self._operation(op) for op in range(len(self.start))]
        self._jobs(with_pairs)
        for choices in shop.machines:
            self._resource(choices, with_pairs or bool(shop.setups), setups=True)
        if shop.operators:
            model.add_cumulative(self._whole, [1] * len(self._whole), shop.operators)
        for pool in shop.resources:
            model.add_cumulative([self._whole[op] for op in pool.ops], pool.amounts, pool.capacity)
        self._objective()

    def schedule(self, solver: cp_model.CpSolver) -> Schedule:
        taken = [row for row, chosen in enumerate(self.chosen) if chosen is None or solver.value(chosen)]
        return Schedule([solver.value(start) for start in self.start], taken)

    def _operation(self, op: int) -> cp_model.IntervalVar:
        """Returns its interval on whichever machine."""
        model, start = self.model, self.start[op]
        lengths = [self.shop.choices.duration[row] for row in self.shop.choices_of[op]]
        if len(set(lengths)) == 1:
            self.end.append(start + lengths[0])
            whole = model.new_fixed_size_interval_var(start, lengths[0], "")
        else:
            length = model.new_int_var_from_domain(cp_model.Domain.from_values(lengths), "")
            self.end.append(model.new_int_var(0, self.shop.horizon, ""))
            whole = model.new_interval_var(start, length, self.end[op], "")
        if len(lengths) == 1:
            self.chosen.append(None)
            self.interval.append(whole)
            return whole
        chosen = [model.new_bool_var("") for _ in lengths]
        model.add_exactly_one(chosen)
        for literal, own in zip(chosen, lengths, strict=True):
            self.interval.append(model.new_optional_fixed_size_interval_var(start, own, literal, ""))
            if len(set(lengths)) > 1:
                model.add(length == own).only_enforce_if(literal)
        self.chosen += chosen
        return whole

    def _jobs(self, with_pairs: bool) -> None:
        shop, model = self.shop, self.model
        for job, release, deadline in zip(shop.jobs, shop.release, shop.deadline, strict=True):
            for op in job:
                model.add(self.start[op] >= release)
                model.add(self.end[op] <= deadline)
            if shop.is_open:
                choices = [row for op in job for row in shop.choices_of[op] if shop.choices.duration[row]]
                self._resource(choices, with_pairs, setups=False)
        for before, after, least, most in zip(*shop.precedences, strict=True):
            model.add(self.start[after] >= self.end[before] + least)
            if most is not None:
                model.add(self.start[after] <= self.end[before] + most)

    def _setup(self, before: int | None, after: int) -> int:
        shop, op = self.shop, self.shop.choices.op
        return shop.setup(
            shop.choices.machine[after],
            NO_FAMILY if before is None else shop.family[op[before]],
            shop.family[op[after]],
        )

    def _follows(self, before: int | None, after: int, setups: bool) -> cp_model.Constraint:
        op = self.shop.choices.op
        free = 0 if before is None else self.start[op[before]] + self.shop.choices.duration[before]
        return self.model.add(self.start[op[after]] >= free + setups * self._setup(before, after))

    def _taken(self, *choices: int) -> list[cp_model.IntVar]:
        return [literal for row in choices if (literal := self.chosen[row]) is not None]

    def _resource(self, choices: list[int], with_pairs: bool, setups: bool) -> None:
        self.model.add_no_overlap(self.interval[row] for row in choices)
        if setups and self.shop.setups and self._has_shortcut(choices):
            self._circuit(choices)
        elif with_pairs:
            for row in choices if setups else ():
                self._follows(None, row, setups).only_enforce_if(self._taken(row))
            for a, b in combinations(choices, 2):
                a_first = self.model.new_bool_var("")
                self._follows(a, b, setups).only_enforce_if([a_first, *self._taken(a, b)])
                self._follows(b, a, setups).only_enforce_if([~a_first, *self._taken(a, b)])

    def _has_shortcut(self, choices: list[int]) -> bool:
        return any(
            self._setup(a, c) > self._setup(a, b) + self.shop.choices.duration[b] + self._setup(b, c)
            for a in (None, *choices)
            for b, c in permutations(choices, 2)
            if a not in (b, c)
        )

    def _circuit(self, choices: list[int]) -> None:
        """Setups between consecutive operations only. Node 0 is the machine at rest; a loop leaves a node out."""
        model = self.model
        arcs: list[cp_model.ArcT] = [(0, 0, unused := model.new_bool_var(""))]
        for node, row in enumerate(choices, 1):
            arcs += [(node, node, ~literal) for literal in self._taken(row)]
            model.add_bool_or([~unused, *(~literal for literal in self._taken(row))])
        for (tail, a), (head, b) in permutations(enumerate((None, *choices)), 2):
            arcs.append((tail, head, follows := model.new_bool_var("")))
            if b is not None:
                self._follows(a, b, True).only_enforce_if(follows)
        model.add_circuit(arcs)

    def _objective(self) -> None:
        shop, model = self.shop, self.model
        adds_up = Feature.FLOW_TIME in shop.features
        lasts = [list(shop.finals(job)) for job in shop.jobs]
        terms = []
        for group in lasts if adds_up else [[op for ops in lasts for op in ops]]:
            terms.append(latest := model.new_int_var(0, shop.horizon, ""))
            model.add_max_equality(latest, [self.end[op] for op in group])
        model.minimize(sum(terms) - adds_up * sum(shop.release))
