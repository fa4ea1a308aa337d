"""The peer: OR-Tools CP-SAT, modelled and set up at its best for these problems. Prints a result as shopsat does.

python -m tools.peer INSTANCE [--set-up tuned|pairs|default|hinted] [--threads N] [--seed N] [--time-limit S]
"""

import math
from dataclasses import replace

import click
from ortools.sat.python import cp_model

from shopsat.cli.options import time_limit_option, with_instance
from shopsat.instances.result_files import write_result
from shopsat.model.instance import Instance
from shopsat.model.result import Result, Rows, Status
from shopsat.model.rows import about, rows_of, schedule_in
from shopsat.model.scale import scale
from shopsat.solvers.run import Run
from tools.peer_model import PeerModel

SET_UPS = ("tuned", "pairs", "default")
HINTED = "hinted"
"""For large plants: started from a given schedule or else from shopsat's first, with a horizon to match."""
_SPARE = 1.2
_STATUS: dict[str, Status] = {"OPTIMAL": "optimal", "FEASIBLE": "feasible", "INFEASIBLE": "infeasible"}


def best_set_up(instance: Instance) -> str:
    """Booleans per pair win under maximum lags, and the tuned parameters elsewhere."""
    lags = any(operation.max_lag is not None for job in instance.jobs for operation in job.operations[:-1])
    return "pairs" if lags else "tuned"


def solve(
    instance: Instance,
    set_up: str,
    threads: int = 1,
    seed: int = 0,
    time_limit: float | None = None,
    proving: bool = False,
    hint: Rows = (),
) -> Result:
    """With `proving`, every thread searches the whole shop. Left to itself, one does, and with an LP that slows it."""
    shop = scale(instance)
    first = schedule_in(shop, hint) if hint else None
    if set_up == HINTED and not hint:
        run = Run(instance, seed)
        run.begin()
        first = run.schedule
    if first:
        horizon = min(int(_SPARE * max(shop.ends(first))), shop.horizon)
        shop = replace(shop, horizon=horizon, deadline=[min(time, horizon) for time in shop.deadline])
    peer = PeerModel(shop, with_pairs=set_up == "pairs")
    if first:
        peer.hint(first)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = threads
    solver.parameters.random_seed = seed
    solver.parameters.max_time_in_seconds = math.inf if time_limit is None else time_limit
    if set_up != "default":
        solver.parameters.linearization_level = 0
    if proving and threads > 1:
        solver.parameters.subsolvers.extend(["no_lp", "quick_restart_no_lp"])
        solver.parameters.num_full_subsolvers = threads
    if set_up in ("tuned", HINTED):
        solver.parameters.use_dynamic_precedence_in_disjunctive = True
        solver.parameters.push_all_tasks_toward_start = True
    status = _STATUS.get(solver.status_name(solver.solve(peer.model)), "unknown")
    schedule = peer.schedule(solver) if status in ("optimal", "feasible") else None
    return Result(
        status=status,
        value=shop.amount(shop.value(schedule)) if schedule else None,
        lower_bound=shop.amount(round(solver.best_objective_bound)) if schedule else None,
        engine=f"cp-sat {set_up}",
        seconds=round(solver.wall_time, 4),
        schedule=rows_of(instance, shop, schedule) if schedule else (),
        statistics={"nodes": solver.num_branches, "conflicts": solver.num_conflicts},
        **about(instance),
    )


@click.command(help="Solve INSTANCE with CP-SAT, and print the result as JSON.")
@with_instance
@click.option("--set-up", type=click.Choice((*SET_UPS, HINTED)), help="The default is the best for a proof.")
@click.option("--threads", default=1)
@click.option("--seed", default=0)
@time_limit_option
def main(instance: Instance, set_up: str | None, threads: int, seed: int, time_limit: float | None) -> int:
    write_result(solve(instance, set_up or best_set_up(instance), threads, seed, time_limit, set_up is None), "-")
    return 0


if __name__ == "__main__":
    main()
