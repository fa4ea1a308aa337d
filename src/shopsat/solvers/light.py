"""The `light` engine: disjuncts, weighted degree and restarts (Grimes et al. 2009 and 2010)."""

from shopsat.solvers import tree
from shopsat.solvers.engines import Engine
from shopsat.solvers.refusals import too_many_pairs, unsupported
from shopsat.solvers.run import Run


def search(run: Run, settings: tree.TreeSettings) -> None:
    shop = run.shop
    in_2010 = unsupported(run, "setup times", "minimum lags", "maximum lags") is not None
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


def refusal(run: Run) -> str | None:
    return unsupported(run, "the flow time", "operators") or too_many_pairs(run)


ENGINE = Engine(tree.TreeSettings, search, refusal, finds_first_schedule=True)
