"""A shop gets a feature that nothing declares. Everything must refuse it or sit out."""

from dataclasses import replace
from enum import Enum

import pytest

import shopsat
from shopsat import InputError, _native, read
from shopsat.encodings import all_rules
from shopsat.encodings.deferred_pairs import DeferredPairs
from shopsat.encodings.loads import load_clauses
from shopsat.encodings.reversal import break_reversal
from shopsat.encodings.rules.no_wait import jobs_are_rigid
from shopsat.encodings.transitivity import add_transitivity
from shopsat.instances.writer import WRITTEN_FORMATS
from shopsat.model import stated_features
from shopsat.model.scale import scale
from shopsat.solvers.engine import ENGINE_NAMES
from shopsat.solvers.engines import lazy, local
from shopsat.solvers.engines.papers import operators
from shopsat.solvers.engines.papers.blocks import BlocksSettings
from shopsat.solvers.run import Run
from shopsat.solvers.settings import Settings
from shopsat.solvers.solve import _explained
from shopsat.solvers.split_proofs.conquest import engine_on
from shopsat.verification import arithmetic, drat_finders
from tests.helpers import CASES, shop

pytestmark = pytest.mark.native


class Novel(Enum):
    TELEPORTING = "teleporting"

    def __init__(self, label):
        self.phrase = self.as_rule = label
        self.bit = 63


OPEN, JOBS = read("tai_4x4_1"), shop([("x", 3), ("y", 2)], [("y", 4), ("x", 1)], [("x", 2), ("y", 2)])
ONE_ORDER = replace(shop([("x", 3), ("y", 2)], [("x", 2), ("y", 2)]), problem="permutation-flow-shop")
FLOW = replace(JOBS, objective="flow-time")


@pytest.fixture
def _stated_by_all(monkeypatch):
    monkeypatch.setitem(stated_features._RULES, Novel.TELEPORTING, lambda instance: True)


def novel(instance):
    plain = scale(instance)
    return replace(plain, features=plain.features | {Novel.TELEPORTING})


@pytest.mark.usefixtures("_stated_by_all")
@pytest.mark.parametrize("engine", [*ENGINE_NAMES, engine_on(None)])
def test_every_engine_refuses(engine):
    with pytest.raises(InputError, match="does not handle teleporting"):
        shopsat.solve({"blocks": OPEN, "operators": FLOW}.get(str(engine), JOBS), engine=engine)


@pytest.mark.usefixtures("_stated_by_all")
@pytest.mark.parametrize("layout", WRITTEN_FORMATS)
@pytest.mark.parametrize("drop_rules", [False, True])
def test_every_writer_refuses(layout, drop_rules, tmp_path):
    with pytest.raises(InputError, match="teleporting"):
        shopsat.write(JOBS, tmp_path / "shop", format=layout, drop_rules=drop_rules)
    assert not list(tmp_path.iterdir())


@pytest.mark.usefixtures("_stated_by_all")
def test_the_encoding_the_checker_verify_and_the_charts_refuse():
    none = shopsat.Result(status="infeasible")
    for call, more in [
        (shopsat.encode, []),
        (shopsat.check, [none]),
        (shopsat.verify, [none]),
        (shopsat.write_gantt, [none, "-"]),
    ]:
        with pytest.raises(InputError, match="does not handle teleporting"):
            call(JOBS, *more)


@pytest.mark.parametrize(
    ("search", "instance", "settings"),
    [
        (_native.LazySearch, JOBS, lazy.LazySettings()),
        (_native.PathRelinking, JOBS, Settings()),
        (_native.OrderSearch, ONE_ORDER, Settings()),
        (_native.PlantSearch, JOBS, Settings()),
        (_native.BlockSearch, OPEN, BlocksSettings()),
        (_native.OperatorSearch, FLOW, operators.OperatorsSettings()),
    ],
)
def test_every_native_search_refuses_even_when_called_directly(search, instance, settings):
    search(_native.Shop(scale(instance)), 500, settings, 0, _native.Stop())
    with pytest.raises(_native.Unsupported):
        search(_native.Shop(novel(instance)), 500, settings, 0, _native.Stop())


def test_the_native_bounds_and_heuristics_sit_out():
    plain, strange, stop = _native.Shop(scale(JOBS)), _native.Shop(novel(JOBS)), _native.Stop()
    first = _native.first_schedule(plain, 0, stop)
    late = first._replace(start=[start + 1 for start in first.start])
    assert (_native.lower_bound(plain), _native.lower_bound(strange)) == (8, 0)
    assert (_native.retimed(plain, late), _native.retimed(strange, late)) == (first, late)
    assert (_native.first_schedule(strange, 0, stop), _native.schedule_like(strange, late, stop)) == (None, None)
    with pytest.raises(_native.Unsupported):
        _native.crosh(strange, 1, 0, stop)


@pytest.mark.parametrize("shop_of", [scale, novel])
def test_the_reductions_and_proof_routes_sit_out(shop_of):
    encoding = all_rules.build(scale(OPEN), 300)
    encoding.shop = shop_of(OPEN)
    break_reversal(encoding)
    add_transitivity(encoding)
    no_wait, run = read("ta001", no_wait=True), Run(JOBS)
    run.shop = shop_of(JOBS)
    applied = [
        "symmetry" in encoding.families,
        "transitivity" in encoding.families,
        any(load_clauses(encoding, 300, backward=False)),
        len(list(DeferredPairs(encoding, True).others())) < len(list(encoding.clauses())),
        jobs_are_rigid(shop_of(no_wait), all_rules.build(scale(no_wait), 2000).pairs),
        drat_finders.replayable(shop_of(JOBS)),
        arithmetic.refute(JOBS, shop_of(JOBS), 1) is not None,
        _native.PathRelinking in local.searches(run),
    ]
    assert applied == [shop_of is scale] * len(applied)


@pytest.mark.usefixtures("_stated_by_all")
def test_no_clash_is_blamed():
    assert _explained(read(CASES / "deadlines-clash.json"), shopsat.Result(status="infeasible"), 0, 0).conflict is None
