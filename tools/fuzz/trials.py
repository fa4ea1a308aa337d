"""What the fuzzer asks of each instance, once it knows the optimum."""

import shutil
from functools import partial

from shopsat.encodings.integers.names import INTEGER_ENCODINGS
from shopsat.solvers.engines.papers import tree
from tools.fuzz.clashes import clash
from tools.fuzz.formulas import loads, outside_solver, weighted
from tools.fuzz.judging import Trial
from tools.fuzz.proofs import both_checkers, certified, split_on, verified, workers
from tools.fuzz.schedules import finer_grid, second_opinion
from tools.fuzz.searches import by_engine, from_a_start, lazy_unaided, local_search, sharing

_DRIVERS, _BOTH = ("dichotomic", "linear"), (True, False)
_TREE: dict[str, tuple[object, ...]] = dict.fromkeys((*tree.FILTERING, "nogoods"), (None, True, False)) | {
    "branching": (None, "tdom", "wdeg", "tdom/bweight", "tdom/tweight", "profile"),
    "weight_offset": (0, 10),
    "top_choices": (1, 3),
    "top_share": (None, 0.5),
    "values": (None, "lexical", "promise", "guided", "static", "centroid"),
    "restarts": (None, "geometric", "luby", "none"),
    "restart_scale": (None, 1, 2),
    "symmetry": (None, "none", "start", "prec"),
    "first_bound": (None, "dichotomic", "crosh", "lpt", "none"),
    "step_conflicts": (1, 3, 100),
    "step_seconds": (None, None, 1e-6, 1),
    "fixpoint": _BOTH,
    "tight_intervals": _BOTH,
}
_SAT: dict[str, tuple[object, ...]] = {
    "driver": _DRIVERS,
    "step_conflicts": (1, 100),
    "warm_up": (False, False, True),
    "lazy_pairs": _BOTH,
    "transitivity": _BOTH,
}
TRIALS: dict[str, Trial] = {
    "lazy": by_engine("lazy", driver=_DRIVERS, edge_finding=_BOTH, break_symmetry=_BOTH, step_conflicts=(1, 100)),
    "lazy-unaided": lazy_unaided,
    "sharing": sharing,
    "local": local_search,
    "loads": loads,
    "auto": by_engine("auto"),
    "auto-on-two": by_engine("auto", 2),
    "light": by_engine("light", **_TREE),
    "heavy": by_engine("heavy", **_TREE),
    "fixed-restarts": by_engine(
        "heavy", restarts=("fixed",), restart_scale=(1, 3), nogoods=(True,), first_bound=("lpt",)
    ),
    "blocks": by_engine("blocks", backjumping=_BOTH, forbidden_intervals=_BOTH, tight_intervals=_BOTH),
    "operators": by_engine(
        "operators",
        h_ps=_BOTH,
        h_op=_BOTH,
        dominance=_BOTH,
        shifts=_BOTH,
        compare_f=_BOTH,
        spare_operators=_BOTH,
        restarts=_BOTH,
        restart_scale=(1, 100),
        table_mb=(0.001, 100),
    ),
    "certificate": certified,
    "both-checkers": both_checkers,
    "wcnf": weighted,
    "verify": verified,
    "clash": clash,
    "start": from_a_start,
    "finer-grid": finer_grid,
    "checker": second_opinion,
    "split": split_on(workers),
}
for _integers in INTEGER_ENCODINGS:
    _formula: dict[str, tuple[object, ...]] = {"integers": (_integers,), "break_symmetry": _BOTH}
    TRIALS[f"sat-{_integers}"] = by_engine("sat", **_SAT, **_formula)
    TRIALS[f"maxsat-{_integers}"] = by_engine("maxsat", algorithm=("core-guided", "linear"), **_formula)
    if shutil.which("cadical"):
        TRIALS[f"cadical-{_integers}"] = partial(outside_solver, _integers)
