"""A shop as a CP-SAT model."""

from collections import defaultdict
from itertools import combinations, permutations
from operator import mul

from ortools.sat.python import cp_model

from shopsat.model.arc import START
from shopsat.model.feature import Feature, features
from shopsat.model.resource import NO_FAMILY, OPERATORS, POOL
from shopsat.model.schedule import Schedule
from shopsat.model.shop import Shop
from shopsat.model.stated_features import require_support
from tools.peer_calendar import PeerCalendar

_SUPPORTS = features(
    "JOB_SHOP OPEN_SHOP MAKESPAN FLOW_TIME RELEASES DEADLINES MIN_LAGS MAX_LAGS SETUPS OPERATORS CHOICES "
    "ASSEMBLY POOLS PERMUTATION TARDINESS LATE_JOBS MAX_TARDINESS BREAKS NOW FIXED_STARTS STEP WEIGHTS"
)

Expression = cp_model.LinearExpr | int


class PeerModel:
    """Each operation has one start, and an interval for each of its machines, which is optional if it has a choice.

    Each machine and each job of an open shop is a no-overlap constraint, and each pool a cumulative one.
    """

    def __init__(self, shop: Shop, with_pairs: bool) -> None:
        later = [Feature.RANKS] * (len(shop.goals) > 1)  # a shop's features are those of its present rank
        require_support("the peer", _SUPPORTS, shop.features.union(later))
        self.shop = shop
        self.model = model = cp_model.CpModel()
        self.start = [model.new_int_var(0, shop.horizon - length, "") for length in shop.duration]
        self.end: list[Expression] = []
        self.chosen: list[cp_model.IntVar | None] = []  # by choice
        self.interval: list[cp_model.IntervalVar] = []
        self._calendar = PeerCalendar(shop) if Feature.BREAKS in shop.features else None
        self._setup_ends: dict[tuple[int | None, int, int], Expression] = {}
        self._job_orders: dict[tuple[int, int], cp_model.IntVar] = {}
        self._ranks = [
            model.new_int_var(0, len(shop.jobs), "") for _ in shop.jobs if Feature.PERMUTATION in shop.features
        ]
        self._whole = [self._operation(op) for op in range(len(self.start))]
        self._jobs(with_pairs)
        for choices in shop.machines:
            self._resource(choices, with_pairs or Feature.SETUPS in shop.features or bool(self._ranks), setups=True)
        for _, pool, ops, amounts in shop.usages(OPERATORS, POOL):
            model.add_cumulative([self._whole[op] for op in ops], amounts, pool.capacity)
        self._objective()

    def schedule(self, solver: cp_model.CpSolver) -> Schedule:
        taken = [row for row, chosen in enumerate(self.chosen) if chosen is None or solver.value(chosen)]
        return Schedule([solver.value(start) for start in self.start], taken)

    def hint(self, schedule: Schedule) -> None:
        """Completed by solving a copy with the starts and choices fixed: CP-SAT makes little of a partial hint."""
        fixed = self.model.clone()
        given = [*zip(self.start, schedule.start, strict=True), *((self.chosen[row], 1) for row in schedule.choice)]
        for variable, value in given:
            if variable is not None:
                fixed.add(fixed.get_int_var_from_proto_index(variable.index) == value)
        solver = cp_model.CpSolver()
        solver.parameters.stop_after_first_solution, solver.parameters.num_workers = True, 1
        solver.solve(fixed)
        for index, value in enumerate(solver.response_proto.solution):
            self.model.add_hint(self.model.get_int_var_from_proto_index(index), value)

    def _operation(self, op: int) -> cp_model.IntervalVar:
        """Returns its interval on whichever machine."""
        model, start, rows = self.model, self.start[op], self.shop.choices_of[op]
        chosen = [model.new_bool_var("") for _ in rows] if len(rows) > 1 else []
        self.chosen += chosen or [None]
        sizes = [self._size(row) for row in rows]
        fixed = {size for size in sizes if isinstance(size, int)}
        if len(fixed) == 1 and all(isinstance(size, int) for size in sizes):
            length: Expression = sizes[0]
            self.end.append(start + length)
        else:
            plain = all(isinstance(size, int) for size in sizes)
            domain = (
                cp_model.Domain.from_values(sorted(fixed))
                if plain
                else cp_model.Domain(self.shop.duration[op], self.shop.horizon)
            )
            length = model.new_int_var_from_domain(domain, "")
            self.end.append(model.new_int_var(0, self.shop.horizon, ""))
            for row, size in zip(rows, sizes, strict=True):
                model.add(length == size).only_enforce_if(self._taken(row))
        whole = model.new_interval_var(start, length, self.end[op], "")
        if not chosen:
            self.interval.append(whole)
            return whole
        model.add_exactly_one(chosen)
        for literal, size in zip(chosen, sizes, strict=True):
            end = start + size if isinstance(size, int) else self.end[op]
            self.interval.append(model.new_optional_interval_var(start, size, end, literal, ""))
        return whole

    def _size(self, choice: int) -> Expression:
        duration = self.shop.choices.duration[choice]
        if self._calendar is None or not duration:
            return duration
        return self._one_of(self._calendar.sizes(choice), self.start[self.shop.choices.op[choice]], choice)

    def _one_of(self, sizes: dict[int, cp_model.Domain], time: Expression, choice: int) -> Expression:
        """If the choice is taken: the size in whose domain the time lies."""
        model, taken = self.model, self._taken(choice)
        if len(sizes) <= 1:
            size, times = next(iter(sizes.items()), (0, cp_model.Domain.from_values([-1])))
            model.add_linear_expression_in_domain(time, times).only_enforce_if(taken)
            return size
        variable = model.new_int_var_from_domain(cp_model.Domain.from_values(sorted(sizes)), "")
        cases = [model.new_bool_var("") for _ in sizes]
        model.add_exactly_one(cases)
        for case, (size, times) in zip(cases, sizes.items(), strict=True):
            model.add(variable == size).only_enforce_if(case)
            model.add_linear_expression_in_domain(time, times).only_enforce_if([case, *taken])
        return variable

    def _jobs(self, with_pairs: bool) -> None:
        shop, model = self.shop, self.model
        for op, start in shop.fixed_starts.items():
            model.add(self.start[op] == start)
        for begin in self.start if shop.step > 1 else ():
            model.add(begin == shop.step * model.new_int_var(0, shop.horizon, ""))
        for job, deadline in zip(shop.jobs, shop.deadline, strict=True):
            for op in job:
                model.add(self.start[op] >= shop.earliest(op))
                model.add(self.end[op] <= deadline)
            if shop.is_open:
                choices = [row for op in job for row in shop.choices_of[op] if shop.choices.duration[row]]
                self._resource(choices, with_pairs, setups=False)
        for arcs in (shop.arcs, shop.back_arcs):
            for before, leaves, lag, after, reaches in zip(*arcs, strict=True):
                model.add(self._at(after, reaches) >= self._at(before, leaves) + lag)

    def _at(self, op: int, mark: int) -> Expression:
        return self.start[op] if mark == START else self.end[op]

    def _setup(self, before: int | None, after: int) -> int:
        shop, op = self.shop, self.shop.choices.op
        return shop.setup(
            shop.choices.machine[after],
            NO_FAMILY if before is None else shop.family[op[before]],
            shop.family[op[after]],
        )

    def _follows(self, before: int | None, after: int, setups: bool) -> cp_model.Constraint:
        shop, setup = self.shop, setups * self._setup(before, after)
        free: Expression = 0
        if before is not None:
            op = shop.choices.op[before]
            free = self.end[op] if self._calendar else self.start[op] + shop.choices.duration[before]
        ready, machine = free + setup, shop.choices.machine[after]
        if self._calendar and setup:
            if (before, machine, setup) not in self._setup_ends:
                sizes = self._calendar.setups(machine, setup)
                size = (
                    next(size for size, ends in sizes.items() if ends.contains(0))
                    if before is None
                    else self._one_of(sizes, free, before)
                )
                self._setup_ends[before, machine, setup] = free + size
            ready = self._setup_ends[before, machine, setup]
        return self.model.add(self.start[shop.choices.op[after]] >= ready)

    def _taken(self, *choices: int) -> list[cp_model.IntVar]:
        return [literal for row in choices if (literal := self.chosen[row]) is not None]

    def _resource(self, choices: list[int], with_pairs: bool, setups: bool) -> None:
        self.model.add_no_overlap(self.interval[row] for row in choices)
        if setups and Feature.SETUPS in self.shop.features and self._has_shortcut(choices):
            self._circuit(choices)
            setups, with_pairs = False, bool(self._ranks)
        if with_pairs:
            for row in choices if setups else ():
                self._follows(None, row, setups).only_enforce_if(self._taken(row))
            for a, b in combinations(choices, 2):
                a_first = self._order(a, b)
                self._follows(a, b, setups).only_enforce_if([a_first, *self._taken(a, b)])
                self._follows(b, a, setups).only_enforce_if([~a_first, *self._taken(a, b)])

    def _order(self, a: int, b: int) -> cp_model.IntVar:
        """Under one order, a pair of jobs shares it. Their ranks rule out a cycle."""
        one, other = (self.shop.job_of[self.shop.choices.op[row]] for row in (a, b))
        if not self._ranks or one == other:
            return self.model.new_bool_var("")
        if (one, other) not in self._job_orders:
            self._job_orders[one, other] = first = self.model.new_bool_var("")
            self.model.add(self._ranks[one] < self._ranks[other]).only_enforce_if(first)
            self.model.add(self._ranks[one] > self._ranks[other]).only_enforce_if(~first)
        return self._job_orders[one, other]

    def _has_shortcut(self, choices: list[int]) -> bool:
        """The three shortest of each family stand for it."""
        duration, families = self.shop.choices.duration, defaultdict(list)
        for row in sorted(choices, key=duration.__getitem__):
            families[self.shop.family[self.shop.choices.op[row]]].append(row)
        few = [row for rows in families.values() for row in rows[:3]]
        return any(
            self._setup(a, c) > self._setup(a, b) + duration[b] + self._setup(b, c)
            for a in (None, *few)
            for b, c in permutations(few, 2)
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
        term = shop.term
        assert term is not None, "any other objective has been refused"
        goal, latest = term.name, shop.horizon - min(0, *shop.due)
        origins = {"makespan": [0] * len(shop.jobs), "flow-time": shop.release}.get(goal, shop.due)
        overs = [
            [self.end[op] - origin for op in shop.finals(job)] for job, origin in zip(shop.jobs, origins, strict=True)
        ]
        terms = []
        for group in overs if term.weighted else [[over for job in overs for over in job]]:
            if goal == "late-jobs":
                terms.append(late := model.new_bool_var(""))
                for over in group:
                    model.add(over <= 0).only_enforce_if(~late)
            else:
                terms.append(model.new_int_var(0, latest, ""))
                model.add_max_equality(terms[-1], [*group, *[0] * term.dated])
        model.minimize(sum(map(mul, shop.weight, terms)))
