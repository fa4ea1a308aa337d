"""Formulas of a ranked objective. In `ranks`, no tardiness takes setups of 6, and setups of 3 a tardiness of 2."""

import pytest
from pysat.examples.rc2 import RC2
from pysat.solvers import Solver

from shopsat import InputError, Instance, Job, Operation, encode, write
from shopsat.cli import run
from tests.helpers import plant

RANKS = plant("ranks")


def model_of(formula):
    with Solver(bootstrap_with=formula.cnf()) as solver:
        return solver.get_model() if solver.solve() else None


@pytest.mark.parametrize(
    ("bounds", "values"),
    [((0, 6), (0, 6)), ((0, 5), None), ((2, 3), (2, 3)), ((1, 3), None), ((None, 2), None)],
)
def test_each_rank_is_bounded_separately(bounds, values):
    model = model_of(formula := encode(RANKS, bounds))
    assert (model and formula.decode(model).values) == values


def test_one_wcnf_minimises_the_ranks_in_order():
    formula = encode(RANKS)
    with RC2(formula.wcnf()) as solver:
        assert formula.decode(solver.compute()).values == (0, 6)


def test_more_bounds_than_ranks_are_an_error():
    with pytest.raises(InputError, match="there are 3 bounds, but the objective has 2 ranks"):
        encode(RANKS, (0, 6, 1))


def test_a_refuted_later_bound_says_nothing_of_the_first_rank(capsys, tmp_path, written):
    write(RANKS, shop := tmp_path / "shop.json")
    assert run(["encode", str(shop), "--bound", "0,5", "-o", str(cnf := tmp_path / "shop.cnf")]) == 0
    assert run(["decode", str(cnf), str(written("s UNSATISFIABLE\n"))]) == 3
    assert "no schedule meets the bounds of all ranks" in capsys.readouterr().out


def test_the_formula_does_not_depend_on_the_limit_of_clauses():
    shop = Instance([Job([Operation("v", 1), Operation("w", 1)])], problem="open-shop", objective="lead-time")
    clauses = encode(shop, 1).cnf().clauses
    assert encode(shop, 1, max_clauses=len(clauses)).cnf().clauses == clauses
