"""The `light` engine: disjuncts, weighted degree and restarts (Grimes et al. 2009 and 2010)."""

from shopsat import _native
from shopsat.model.feature import features
from shopsat.solvers.engine import Engine
from shopsat.solvers.engines.papers import tree
from shopsat.solvers.native_oracle import supported_by
from shopsat.solvers.refusals import too_many_pairs
from shopsat.solvers.run import Run


def search(run: Run, settings: tree.TreeSettings) -> None:
    shop = run.shop
    in_2010 = bool(run.stated & features("SETUPS MIN_LAGS MAX_LAGS"))
    values = "guided" if in_2010 else "lexical" if shop.is_open else "static"
    defaults = dict.fromkeys(tree.FILTERING, False) | {
        "branching": "tdom/tweight" if shop.all_lags_fixed else "tdom/bweight",
        "top_share": 0,
        "values": "centroid" if settings.branching == "profile" else values,
        "restarts": "geometric",
        "restart_scale": 64 if in_2010 else 256,
        "restart_factor": 3 if settings.restarts == "luby" else 1.3,
        "nogoods": True,
        "symmetry": "none",
        "first_bound": "dichotomic",
        "first_pivot": 0.4 if in_2010 else 0.5,
    }
    tree.search(run, settings.completed(defaults))


ENGINE = Engine(tree.TreeSettings, search, supported_by(_native.TreeSearch), too_many_pairs, finds_first_schedule=True)
