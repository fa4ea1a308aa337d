"""The models of a formula are exactly the schedules that the checker accepts, and not only the best of them."""

from collections import Counter
from random import Random

import numpy as np
import pytest
from pysat.solvers import Solver

from shopsat import Result, check
from shopsat.encodings.all_rules import build
from shopsat.encodings.costs import enforce_limit
from shopsat.encodings.integers.names import INTEGER_ENCODINGS
from shopsat.encodings.pysat_loader import load
from shopsat.model.rows import rows_of
from shopsat.model.scale import scale
from shopsat.model.schedule import Schedule
from tools.random_instances import random_instance


def loaded(encoding):
    solver = Solver(name="minisat22")
    load(solver, encoding.clauses())
    return solver


def admits(encoding, solver, schedule):
    if not ((encoding.start.low <= schedule.start) & (schedule.start <= encoding.start.high)).all():
        return False
    literals, (first, orders, *_) = encoding.phases(schedule), encoding.disjuncts
    return solver.solve(literals[~np.isin(np.abs(literals), first + np.arange(len(orders)))].tolist())


def neighbour(shop, schedule, random):
    """Mostly earlier, or next to another operation, so that a walk ends up where the rules bind."""
    start, choice = list(schedule.start), list(schedule.choice)
    op, kind = random.randrange(len(start)), random.random()
    near = random.choice([*start, *shop.ends(schedule)]) - random.choice((0, 0, shop.duration[op]))
    shift = random.choice((-1, -1, 1, near - start[op], near - start[op], -random.randint(0, start[op]))) // shop.step
    for moved in shop.jobs[shop.job_of[op]] if kind < 0.2 else [op]:
        start[moved] = max(start[moved] + shift * shop.step, 0)
    if kind > 0.8:
        choice[op] = random.choice(shop.choices_of[op])
    if shop.needs and random.random() < 0.2:
        need = random.choice(shop.needs)
        own = [each for each in shop.needs if each.op == need.op]
        taken = {shop.options[choice[each.first_entry + seat]] for each in own for seat in range(each.seats)}
        if (person := random.choice(need.people)) not in taken:
            seat = random.randrange(need.seats)
            choice[need.first_entry + seat] = need.option(seat, person)
    return Schedule(start, choice)


def walk(instance, integers, random, steps):
    """Returns how many schedules the two accepted and rejected."""
    shop, verdicts = scale(instance), Counter()
    encoding = build(shop, shop.worst_value, integers=integers)
    with loaded(encoding) as solver:
        if not solver.solve():
            return verdicts
        schedule = candidate = encoding.decode(solver.get_model())
        for _ in range(steps):
            if max(shop.ends(candidate)) <= shop.horizon:
                verdict = check(instance, Result(status="feasible", schedule=rows_of(instance, shop, candidate)))
                assert admits(encoding, solver, candidate) == bool(verdict), (candidate, verdict.violations)
                verdicts[bool(verdict)] += 1
                schedule = candidate if verdict else schedule
            candidate = neighbour(shop, schedule, random)
    value = shop.value(schedule)
    for limit in value - 1, value:
        enforce_limit(encoding := build(shop, limit, integers=integers))
        with loaded(encoding) as solver:
            assert admits(encoding, solver, schedule) == (limit == value), (schedule, limit)
    return verdicts


@pytest.mark.parametrize(
    "rules",
    [
        "skills,absences,pausable,overlap",
        "partial-absences,skills,pausable,breaks",
        "batches,blocking,setups,ranked,setup-time",
        "blocking,overlap,travel,choices,breaks,setups",
    ],
)
def test_the_formula_and_the_checker_agree_along_a_walk_through_schedules(rules):
    verdicts = Counter()
    for seed, integers in enumerate(INTEGER_ENCODINGS * 2):
        verdicts += walk(random_instance(seed, 5, f"{rules},-deadlines,-under-way"), integers, Random(seed), 50)
    assert min(verdicts[True], verdicts[False]) > 20
