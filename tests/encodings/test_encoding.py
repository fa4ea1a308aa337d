import numpy as np
import pytest
from pysat.solvers import Solver

from shopsat import InputError, Job, Operation, Result, check, read
from shopsat.encodings.all_rules import build
from shopsat.encodings.clauses import for_each
from shopsat.encodings.costs import enforce_limit
from shopsat.encodings.integers.names import INTEGER_ENCODINGS
from shopsat.encodings.pysat_loader import load
from shopsat.model.rows import rows_of
from shopsat.model.scale import scale
from tests.helpers import shop
from tools import brute_force
from tools.random_instances import random_instance


def model_of(families, assumptions=()):
    with Solver(name="minisat22") as solver:
        load(solver, families)
        return solver.get_model() if solver.solve(assumptions) else None


def test_blocks_hold_every_clause_once_across_their_boundaries():
    last = [3, -1, 70_000, 0, -5, 9]
    rows = np.concatenate(list(for_each(0, last, lambda k, t: (k, t)).blocks()))
    assert rows.tolist() == [[k, t] for k, end in enumerate(last) for t in range(end + 1)]


@pytest.mark.parametrize(("rules", "operations", "seeds"), [("", 5, 240), ("mixed", 4, 36)])
@pytest.mark.parametrize(("first_seed", "integers"), list(enumerate(INTEGER_ENCODINGS)))
def test_the_formula_is_satisfiable_at_the_optimum_and_not_below(first_seed, integers, rules, operations, seeds):
    for seed in range(first_seed, seeds, len(INTEGER_ENCODINGS)):
        instance = random_instance(seed, operations, rules)
        scaled, optimum = scale(instance), brute_force.optimum(instance)
        ticks = scaled.worst_value + 1 if optimum is None else int(optimum / scaled.unit)
        for limit in (ticks - 1, ticks):
            encoding = build(scaled, limit, integers=integers, break_symmetry=True)
            enforce_limit(encoding)
            model = model_of(encoding.clauses())
            assert (model is not None) == (optimum is not None and limit == ticks)
        if model:
            schedule = rows_of(instance, scaled, encoding.decode(model))
            assert check(instance, Result(status="feasible", schedule=schedule, value=scaled.amount(ticks)))


def test_overlapping_forbidden_offsets_share_a_boolean():
    def job(*steps):
        return Job([Operation(machine, duration, min_lag=lag, max_lag=lag) for machine, duration, lag in steps])

    alike = shop(job(("x", 2, 0), ("y", 3, 0)), job(("x", 2, 0), ("y", 2, 0)))
    apart = shop(job(("x", 2, 9), ("y", 3, 0)), job(("x", 2, 0), ("y", 2, 0)))
    booleans = [build(scale(each), 99).variables.by_family["forbidden offsets"] for each in (alike, apart)]
    assert booleans == [1, 2]


@pytest.mark.parametrize("name", ["ta71", "ta120"])
def test_a_formula_past_the_limit_is_refused_with_its_size_and_the_way_round(name):
    scaled = scale(read(name))
    with pytest.raises(InputError, match=r"would have (about )?[\d,]+ clauses.*--engine lazy"):
        build(scaled, scaled.horizon, max_clauses=50_000_000).check_size()
