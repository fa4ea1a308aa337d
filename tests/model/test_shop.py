"""Resources, arcs and terms are general: the engines take shapes that no rule makes. The values are by hand."""

import pickle
from dataclasses import replace

import pytest
from pysat.solvers import Solver

from shopsat import Break, Job, Operation, Setup, _native
from shopsat.encodings.all_rules import build
from shopsat.encodings.costs import enforce_limit
from shopsat.encodings.pysat_loader import load
from shopsat.model.arc import END, START, Arcs
from shopsat.model.feature import features
from shopsat.model.resource import JOB, MACHINE, NO_FAMILY, OPERATORS, POOL, Requirements, Resource
from shopsat.model.scale import scale
from shopsat.model.schedule import Schedule
from shopsat.model.terms import TERMS
from shopsat.solvers.engines.lazy import LazySettings
from tests.helpers import ROOT, shop

pytestmark = pytest.mark.native


def by_lazy(scaled, limit):
    native, stop = _native.Shop(scaled), _native.Stop()
    return _native.LazySearch(native, limit, LazySettings(), 0, stop).probe(limit, 10**6) is _native.Answer.FOUND


def by_sat(scaled, limit):
    enforce_limit(encoding := build(scaled, limit))
    with Solver() as solver:
        load(solver, encoding.clauses())
        return solver.solve()


def test_machines_jobs_pools_and_operators_are_one_list():
    jobs = [Job([Operation(machine, 2, needs={"idle": 0, "crane": 1}), Operation("z", 0)]) for machine in "xy"]
    scaled = scale(shop(*jobs, problem="open-shop", resources={"idle": 1, "crane": 1}, operators=1))
    assert [(each.kind, each.number) for each in scaled.resources] == [
        *((MACHINE, number) for number in range(3)),
        *((JOB, number) for number in range(2)),
        (POOL, 1),
        (OPERATORS, 0),
    ]
    assert [usage.ops for usage in scaled.usages(JOB, POOL, OPERATORS)] == [[0], [2], [0, 2], [0, 2]]


def test_machines_with_the_same_rules_share_them():
    breaks = [Break(start=9, end=10), *(Break(machine=name, start=1, end=2) for name in "xy")]
    setups = [Setup(to_family=name, time=3) for name in ("J1", "J2")] + [Setup(to_family="J1", time=0, machine="z")]
    scaled = scale(shop([("x", 1), ("y", 1), ("z", 1)], [("z", 1)], breaks=breaks, setups=setups))
    x, y, z = scaled.resources
    assert (x.breaks is y.breaks, x.setups is y.setups) == (True, True)
    assert (sorted(x.breaks), sorted(z.breaks)) == ([(1, 2, 0), (9, 10, 0)], [(9, 10, 0)])
    assert [scaled.setup(2, NO_FAMILY, scaled.family[op]) for op in (2, 3)] == [0, 3]


@pytest.mark.parametrize(
    ("leaves", "reaches", "start"), [(START, START, 3), (END, START, 8), (0, START, 8), (START, END, 0), (END, END, 1)]
)
def test_an_arc_joins_any_two_points(leaves, reaches, start):
    """From an operation of 5 to one of 7, with a lag of 3. The mark 0 is when the first lets go of its machine."""
    scaled = scale(shop([("x", 5)], [("y", 7)]), least_horizon=20)
    scaled = replace(scaled, arcs=Arcs.between([0], leaves, [3], [1], reaches))
    assert _native.retimed(_native.Shop(scaled), Schedule([2, 12], [0, 1])).start == [0, start]
    for has_schedule in (by_lazy, by_sat):
        assert [has_schedule(scaled, start + 7 - less) for less in (0, 1)] == [True, False]


@pytest.mark.parametrize(("second", "starts"), [(4, [0, 5]), (5, [0, 0])])
def test_a_schedule_says_which_resource_meets_a_requirement(second, starts):
    """Either of two people will do. The options 2 and 3 are the first operation's, and 4 and 5 the second's."""
    scaled = scale(shop([("x", 5)], [("y", 7)]))
    people = [Resource(POOL, 0, "Anna"), Resource(POOL, 1, "Ben")]
    scaled = replace(
        scaled,
        resources=scaled.resources + people,
        requirements=Requirements([0, 1], [1, 1], [(2, 3)] * 2, [0, 0], [2, 2]),
    )
    assert _native.retimed(_native.Shop(scaled), Schedule([0, 5], [0, 1, 2, second])).start == starts


def test_each_term_is_one_file_in_each_language():
    assert set(TERMS) == {"makespan", "flow-time", "tardiness", "late-jobs", "max-tardiness"} | {
        "setup-time",
        "earliness",
        "lead-time",
        "changes",
    }
    for name, term in TERMS.items():
        assert (ROOT / "cpp/formulation/terms" / f"{name.replace('-', '_')}.cpp").is_file()
        assert pickle.loads(pickle.dumps(term)) is term
        assert term in features("ANY_OBJECTIVE")
