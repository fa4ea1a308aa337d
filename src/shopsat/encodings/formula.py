"""The formula as a library object: its literals by meaning, room for more rules, and the way back to a schedule."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import zip_longest
from math import floor
from numbers import Integral
from pathlib import Path
from typing import Any
from weakref import WeakSet

import numpy as np

from shopsat.encodings.all_rules import build
from shopsat.encodings.clauses import FALSE, TRUE, Clauses, array, listed
from shopsat.encodings.costs import costs_in_order, costs_of, enforce_limit, soft_clauses
from shopsat.encodings.decoder import NotAModelError, checked_result
from shopsat.encodings.dimacs_writer import FORMS, Form, dimacs
from shopsat.encodings.encoding import Encoding
from shopsat.encodings.integers.names import IntegerEncoding, require_known
from shopsat.encodings.limits import MAX_CLAUSES
from shopsat.encodings.pysat_loader import load, rows
from shopsat.encodings.sums import Costs
from shopsat.model.instance import Instance
from shopsat.model.result import Result
from shopsat.model.scale import scale
from shopsat.model.shop import MAX_VALUE, Shop
from shopsat.support.errors import InputError, shown, unknown
from shopsat.support.files import PathLike, writing
from shopsat.support.numbers import Number, as_number, as_time, in_units

OperationKey = tuple[int | str, int]
"""A job, by position or name, and the position of one of its operations. Positions count from 0."""

Bounds = Number | Sequence[Number | None] | None
"""On the first rank, or on each from the first on."""

_USER = "added"


def encode(
    instance: Instance,
    bound: Bounds = None,
    *,
    horizon: Number = 0,
    integers: IntegerEncoding = "order",
    break_symmetry: bool = False,
    max_clauses: int = MAX_CLAUSES,
) -> "Formula":
    """The formula for "is there a schedule of value at most `bound`?"; without a bound, "is there a schedule?".

    For a ranked objective, `bound` may be a sequence that bounds each rank separately, with None for no bound.
    It looks no further than a time by which an optimal schedule must have ended. If your own clauses force delays,
    give a later `horizon`. `break_symmetry` keeps one of the schedules that differ only by reversing time or by
    swapping identical machines or people; your clauses must then hold for all of them.
    `integers` says how times are written: "order", the smaller "compact", or "log" for huge horizons.
    `max_clauses` limits what is built in memory; `write` streams any number.
    """
    return Formula(instance, encoding_of(instance, bound, horizon, integers, break_symmetry), max_clauses)


def encoding_of(
    instance: Instance, bound: Bounds, horizon: Number, integers: IntegerEncoding, break_symmetry: bool
) -> Encoding:
    require_known(integers)
    shop = scale(instance, as_time(horizon, "horizon"))
    first, *later = _limits(shop, bound)
    shop = shop.minimising(0, [None, *later])
    return build(shop, first, integers=integers, break_symmetry=break_symmetry)


def _limits(shop: Shop, bound: Bounds) -> list[int]:
    """By rank."""
    bounds = list(bound) if isinstance(bound, list | tuple) else [bound]
    if len(bounds) > len(shop.goals):
        ranks = f"{len(shop.goals)} rank" + "s" * (len(shop.goals) > 1)
        raise InputError(f"there are {len(bounds)} bounds, but the objective has {ranks}; give at most one for each")
    return [
        MAX_VALUE if each is None else max(-1, min(floor(in_units(as_number(each, "bound"), goal.unit)), MAX_VALUE))
        for goal, each in zip_longest(shop.goals, bounds)
    ]


class Formula:
    """Made by `encode`. Literals are DIMACS integers; 1 is always true, and -1 always false."""

    def __init__(self, instance: Instance, encoding: Encoding, max_clauses: int) -> None:
        self._instance = instance
        self._encoding = encoding
        self._max_clauses = max_clauses
        costs = enforce_limit(encoding)
        self._costs = None if len(encoding.shop.goals) > 1 else costs
        self._jobs = {job.name: index for index, job in enumerate(instance.jobs)}
        self._before: dict[tuple[int, int], int] = {}
        self._starts_by: dict[tuple[int, int], int] = {}
        self._solvers: WeakSet[Any] = WeakSet()
        self._extended = False

    def before(self, a: OperationKey, b: OperationKey) -> int:
        """The literal for "a ends at or before the start of b". It is made here if they need not share a machine."""
        key = (self._operation(a), self._operation(b))
        if key not in self._before:
            self._before[key] = self._disjunct(*key) or self._define_before(*key)
        return self._before[key]

    def starts_by(self, a: OperationKey, time: Number) -> int:
        """The literal for "a starts at or before `time`". Unless `integers` is "order", it is made here."""
        encoding, op = self._encoding, self._operation(a)
        ticks = max(-1, min(encoding.shop.ticks(as_number(time, "time")), encoding.shop.horizon))
        if (op, ticks) not in self._starts_by:
            with self._defining():
                self._starts_by[op, ticks] = -int(encoding.at_least(_USER, encoding.start[[op]], ticks + 1)[0])
        return self._starts_by[op, ticks]

    def runs_on(self, operation: OperationKey, machine: str | int) -> int:
        """The literal for "the operation runs on this machine". It is always false if that is none of its choices."""
        shop, op = self._encoding.shop, self._operation(operation)
        if str(machine) not in shop.machine_names:
            raise unknown("machine", machine, shop.machine_names)
        choice = shop.choice_on(op, str(machine))
        return FALSE if choice is None else int(self._encoding.chosen[choice])

    def new_variable(self) -> int:
        """A variable that no clause has yet, for a rule of your own."""
        return self._encoding.variables.take(_USER, 1)

    def add_clause(self, literals: Iterable[int]) -> None:
        """Require that at least one of the literals is true."""
        clause, last = list(literals), self._encoding.variables.count
        for literal in clause:
            if isinstance(literal, bool) or not isinstance(literal, Integral) or not 0 < abs(int(literal)) <= last:
                raise InputError(f"{shown(literal)} is no literal of this formula; new_variable() makes one")
        self._encoding.add(_USER, listed(*clause or [FALSE]))
        self._extended = True

    def sizes(self, weighted: bool = False) -> dict[str, tuple[int, int]]:
        """The numbers of variables and clauses by family, counted without building them."""
        soft = {"soft": (0, sum(each.count for each in soft_clauses(self._made_costs()).values()))} if weighted else {}
        variables = self._encoding.variables.by_family
        clauses = {name: sum(each.count for each in family) for name, family in self._encoding.families.items()}
        sizes = {name: (variables.get(name, 0), clauses.get(name, 0)) for name in clauses | variables} | soft
        return {name: size for name, size in sizes.items() if any(size)}

    def add_to(self, solver: Any) -> None:
        """Load the clauses into a PySAT solver. This is faster and smaller than going through `cnf`.

        The solver also gets the definition of any literal that `before` or `starts_by` makes later.
        """
        load(solver, self._within_limit())
        with suppress(TypeError):  # not every object can be referred to weakly
            self._solvers.add(solver)

    def cnf(self) -> Any:
        """A `pysat.formula.CNF`."""
        from pysat.formula import CNF

        formula = CNF()
        formula.clauses, formula.nv = _lists(self._within_limit()), self._encoding.variables.count
        return formula

    def wcnf(self) -> Any:
        """A `pysat.formula.WCNF` whose optimal models are the best schedules."""
        from pysat.formula import WCNF

        formula = WCNF()
        soft = soft_clauses(self._made_costs())
        formula.soft = _lists(soft.values())
        formula.wght = [weight for weight, clauses in soft.items() for _ in range(clauses.count)]
        formula.topw = sum(formula.wght) + 1
        formula.hard, formula.nv = _lists(self._within_limit()), self._encoding.variables.count
        return formula

    def write(self, path: PathLike, form: Form | None = None) -> None:
        """Write DIMACS with its variable map. The form is told from the extension; `.gz` and `.xz` compress."""
        form = form or form_of(path) or "cnf"
        if form not in FORMS:
            raise unknown("form", form, FORMS)
        costs = None if form == "cnf" else self._made_costs()
        with writing(path) as stream:
            for piece in dimacs(self._instance, self._encoding, costs, old=form == "old-wcnf", extended=self._extended):
                stream.write(piece)

    def decode(self, model: Sequence[int]) -> Result:
        """The schedule in a model, checked against the instance's rules and the bound."""
        if model is None:
            raise InputError("there is no model: the solver found the formula unsatisfiable, or did not finish")
        shop, schedule = self._encoding.shop, self._encoding.decode(model)
        result = checked_result(self._instance, shop, schedule, "external")
        for goal, value in zip(shop.goals, result.values or [result.value], strict=True):
            if goal.value(shop, schedule, shop.ends(schedule)) > (
                self._encoding.limit if goal.cap is None else goal.cap
            ):
                raise NotAModelError(f"the model's schedule has the value {value}, which is above the bound")
        return result

    def _within_limit(self) -> Iterable[Clauses]:
        self._encoding.check_size(self._max_clauses)
        return self._encoding.clauses()

    def _made_costs(self) -> Costs:
        if self._costs is None:
            self._costs = (costs_in_order if len(self._encoding.shop.goals) > 1 else costs_of)(self._encoding)
        return self._costs

    def _operation(self, key: OperationKey) -> int:
        jobs = self._encoding.shop.jobs
        try:
            job, position = key
            if isinstance(job, str) and job not in self._jobs:
                raise unknown("job", job, self._jobs)
            index = self._jobs[job] if isinstance(job, str) else job
            if index >= 0 and position >= 0:
                return jobs[index][position]
        except InputError:
            raise
        except (IndexError, TypeError, ValueError):
            pass
        raise InputError(f"there is no operation {shown(key)}; name one as (job, position), counting from 0")

    def _disjunct(self, a: int, b: int) -> int | None:
        pairs, op = self._encoding.pairs, self._encoding.op
        found = np.flatnonzero((op[pairs.a] == min(a, b)) & (op[pairs.b] == max(a, b)) & self._encoding.certain_pairs())
        return int(self._encoding.a_first[found[0]]) * (1 if a < b else -1) if len(found) else None

    def _define_before(self, a: int, b: int) -> int:
        start, end = self._encoding.start[[b]], self._encoding.end[[a]]
        if a == b and len(self._encoding.shop.choices_of[a]) == 1:
            return FALSE if self._encoding.duration[a] else TRUE
        literal = self.new_variable()
        with self._defining():
            self._encoding.either_order(_USER, end, start, array(0), array(1), array(literal))
        return literal

    @contextmanager
    def _defining(self) -> Iterator[None]:
        """A literal would mean nothing to a solver that was loaded without its definition."""
        added = self._encoding.families.setdefault(_USER, [])
        known = len(added)
        yield
        for solver in self._solvers:
            load(solver, added[known:])


def form_of(path: PathLike) -> Form | None:
    """The form that a file's extension asks for, if it asks for one."""
    name = Path(path).name.lower().removesuffix(".gz").removesuffix(".xz")
    return "wcnf" if name.endswith(".wcnf") else "cnf" if name.endswith((".cnf", ".dimacs")) else None


def _lists(families: Iterable[Clauses]) -> list[list[int]]:
    return [list(clause) for block in rows(families) for clause in block]
