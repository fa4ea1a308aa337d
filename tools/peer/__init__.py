"""The peer: OR-Tools CP-SAT, modelled and set up at its best for these problems."""

import math
from dataclasses import replace

from ortools.sat.python import cp_model

from shopsat.model.instance import Instance
from shopsat.model.result import Result, Rows, Status
from shopsat.model.rows import about, rows_of, schedule_in
from shopsat.model.scale import scale
from shopsat.model.schedule import Schedule
from shopsat.model.shop import Shop
from shopsat.solvers.run import Run
from shopsat.support.numbers import as_decimal
from tools.peer.model import PeerModel

SET_UPS = ("tuned", "pairs", "default")
HINTED = "hinted"
"""For large plants: started from a given schedule or else from shopsat's first, with a horizon to match."""
_SPARE = 1.2
_MOST_PROBED = 20_000  # variables; with more, the presolve would take much of a minute
_STATUS: dict[str, Status] = {"OPTIMAL": "optimal", "FEASIBLE": "feasible", "INFEASIBLE": "infeasible"}


def best_set_up(instance: Instance) -> str:
    """Booleans per pair win under maximum lags and blocking, and the tuned parameters elsewhere."""
    linked = (operation for job in instance.jobs for operation in job.operations[:-1])
    return "pairs" if any(operation.max_lag is not None or operation.blocking for operation in linked) else "tuned"


def solve(
    instance: Instance,
    set_up: str,
    threads: int = 1,
    seed: int = 0,
    time_limit: float | None = None,
    proving: bool = False,
    hint: Rows = (),
) -> Result:
    """With `proving`, every thread searches the whole shop. Left to itself, one does, and with an LP that slows it.

    Each rank gets a model of its own, and the time that is left once those before it are proved.
    """
    shop, schedule = _prepared(instance, set_up, seed, hint)
    bounds: list[int] = []
    statistics, seconds = {"nodes": 0, "conflicts": 0}, 0.0
    status: Status = "optimal"
    while status == "optimal" and len(bounds) < len(shop.goals):
        peer = PeerModel(shop.minimising(len(bounds), bounds), with_pairs=set_up == "pairs")
        if schedule:
            peer.hint(schedule)
        solver = _solver(set_up, threads, seed, proving)
        if set_up == HINTED and len(peer.model.proto.variables) > _MOST_PROBED:
            solver.parameters.cp_model_probing_level = solver.parameters.symmetry_level = 0
            solver.parameters.max_presolve_iterations = 1
        solver.parameters.max_time_in_seconds = math.inf if time_limit is None else max(time_limit - seconds, 0)
        status = _STATUS.get(solver.status_name(solver.solve(peer.model)), "unknown")
        seconds += solver.wall_time
        statistics["nodes"] += solver.num_branches
        statistics["conflicts"] += solver.num_conflicts
        if status in ("optimal", "feasible"):
            schedule = peer.schedule(solver)
            bounds.append(round(solver.best_objective_bound))
    result = Result(
        status=status, engine=f"cp-sat {set_up}", seconds=round(seconds, 4), statistics=statistics, **about(instance)
    )
    return _with_schedule(result, instance, shop, schedule, bounds) if schedule and bounds else result


def _prepared(instance: Instance, set_up: str, seed: int, hint: Rows) -> tuple[Shop, Schedule | None]:
    shop = scale(instance)
    first = schedule_in(shop, hint) if hint else None
    if set_up == HINTED and not hint:
        run = Run(instance, seed)
        run.begin()
        first = run.schedule
    if first:
        horizon = min(int(_SPARE * max(shop.ends(first))), shop.horizon)
        shop = replace(shop, horizon=horizon, deadline=[min(time, horizon) for time in shop.deadline])
    return shop, first


def _solver(set_up: str, threads: int, seed: int, proving: bool) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = threads
    solver.parameters.random_seed = seed
    if set_up != "default":
        solver.parameters.linearization_level = 0
    if proving and threads > 1:
        solver.parameters.subsolvers.extend(["no_lp", "quick_restart_no_lp"])
        solver.parameters.num_full_subsolvers = threads
    if set_up in ("tuned", HINTED):
        solver.parameters.use_dynamic_precedence_in_disjunctive = True
        solver.parameters.push_all_tasks_toward_start = True
    return solver


def _with_schedule(result: Result, instance: Instance, shop: Shop, schedule: Schedule, bounds: list[int]) -> Result:
    ends, padded = shop.ends(schedule), bounds + [0] * (len(shop.goals) - len(bounds))
    values = tuple(as_decimal(goal.value(shop, schedule, ends) * goal.unit) for goal in shop.goals)
    lower = tuple(as_decimal(bound * goal.unit) for bound, goal in zip(padded, shop.goals, strict=True))
    return replace(
        result,
        status="optimal" if result.status == "optimal" else "feasible",
        value=values[0],
        lower_bound=lower[0],
        values=values if len(values) > 1 else None,
        lower_bounds=lower if len(values) > 1 else None,
        schedule=rows_of(instance, shop, schedule),
    )
