"""The `heavy` engine: unary-resource filtering and Profile branching (Malapert et al.).

For job shops, which that paper does not treat, the defaults are those of the heavy model in Grimes et al. 2009.
"""

from shopsat.model.feature import features
from shopsat.solvers.engine import Engine
from shopsat.solvers.engines.papers import tree
from shopsat.solvers.refusals import too_many_pairs
from shopsat.solvers.run import Run


def search(run: Run, settings: tree.TreeSettings) -> None:
    is_open, operations = run.shop.is_open, len(run.shop.duration)
    nogoods = (is_open or settings.restarts == "fixed") if settings.nogoods is None else settings.nogoods
    walsh = 1.1 if nogoods else 1.5
    defaults = dict.fromkeys(tree.FILTERING, True) | {
        "forbidden_intervals": is_open,
        "branching": "profile",
        "top_share": 0 if is_open else 0.1,
        "values": "centroid" if settings.branching in (None, "profile") else "lexical",
        "restarts": "luby",
        "restart_scale": operations * (10 if settings.restarts == "fixed" and not nogoods else 1) if is_open else 1,
        "restart_factor": walsh if settings.restarts == "geometric" else 3 if is_open else 2,
        "nogoods": nogoods,
        "symmetry": "start",
        "first_bound": "crosh" if is_open else "lpt",
    }
    tree.search(run, settings.completed(defaults))


_SUPPORTS = features("JOB_SHOP OPEN_SHOP MAKESPAN RELEASES DEADLINES")
ENGINE = Engine(tree.TreeSettings, search, _SUPPORTS, too_many_pairs, finds_first_schedule=True)
