"""The peer: OR-Tools CP-SAT, modelled and set up at its best for these problems. Prints a result as shopsat does.

python -m tools.peer INSTANCE [--set-up tuned|pairs|default] [--threads N] [--seed N] [--time-limit S]
"""

import math
from itertools import combinations, permutations

import click
from ortools.sat.python import cp_model

from shopsat.cli.options import time_limit_option, with_instance
from shopsat.instances.result_files import write_result
from shopsat.model.feature import Feature
from shopsat.model.instance import Instance
from shopsat.model.result import Result, Status
from shopsat.model.scaling import rows_of, scale
from shopsat.model.schedule import Schedule
from shopsat.model.shop import NO_FAMILY, Shop

SET_UPS = ("tuned", "pairs", "default")
_STATUS: dict[str, Status] = {"OPTIMAL": "optimal", "FEASIBLE": "feasible", "INFEASIBLE": "infeasible"}


def best_set_up(instance: Instance) -> str:
    """Booleans per pair win under maximum lags, and the tuned parameters elsewhere."""
    lags = any(operation.max_lag is not None for job in instance.jobs for operation in job.operations[:-1])
    return "pairs" if lags else "tuned"


class PeerModel:
    """An interval per operation, and a no-overlap constraint per machine and per job of an open shop."""

    def __init__(self, shop: Shop, with_pairs: bool) -> None:
        self.shop = shop
        self.model = model = cp_model.CpModel()
        self.start = [model.new_int_var(0, shop.horizon - length, "") for length in shop.duration]
        self.end = [start + length for start, length in zip(self.start, shop.duration, strict=True)]
        self.interval = [
            model.new_fixed_size_interval_var(start, length, "")
            for start, length in zip(self.start, shop.duration, strict=True)
        ]
        self._jobs(with_pairs)
        for ops in shop.machines:
            self._resource(ops, with_pairs or bool(shop.setups), setups=True)
        if shop.operators:
            busy = [self.interval[op] for ops in shop.machines for op in ops]
            model.add_cumulative(busy, [1] * len(busy), shop.operators)
        self._objective()

    def _jobs(self, with_pairs: bool) -> None:
        shop, model = self.shop, self.model
        for job, release, deadline in zip(shop.jobs, shop.release, shop.deadline, strict=True):
            for op in job:
                model.add_linear_constraint(self.start[op], release, deadline - shop.duration[op])
            if shop.is_open:
                self._resource([op for op in job if shop.duration[op]], with_pairs, setups=False)
        for before, after, least, most in zip(*shop.precedences, strict=True):
            model.add(self.start[after] >= self.end[before] + least)
            if most is not None:
                model.add(self.start[after] <= self.end[before] + most)

    def _setup(self, before: int | None, after: int) -> int:
        shop = self.shop
        return shop.setup(
            shop.choices.machine[after], NO_FAMILY if before is None else shop.family[before], shop.family[after]
        )

    def _resource(self, ops: list[int], with_pairs: bool, setups: bool) -> None:
        self.model.add_no_overlap(self.interval[op] for op in ops)
        if setups and self.shop.setups and self._has_shortcut(ops):
            self._circuit(ops)
        elif with_pairs:
            for op in ops if setups else ():
                self.model.add(self.start[op] >= self._setup(None, op))
            for a, b in combinations(ops, 2):
                a_first = self.model.new_bool_var("")
                self.model.add(self.end[a] + setups * self._setup(a, b) <= self.start[b]).only_enforce_if(a_first)
                self.model.add(self.end[b] + setups * self._setup(b, a) <= self.start[a]).only_enforce_if(~a_first)

    def _has_shortcut(self, ops: list[int]) -> bool:
        return any(
            self._setup(a, c) > self._setup(a, b) + self.shop.duration[b] + self._setup(b, c)
            for a in (None, *ops)
            for b, c in permutations(ops, 2)
            if a not in (b, c)
        )

    def _circuit(self, ops: list[int]) -> None:
        """Setups between consecutive operations only. Node 0 is the machine at rest."""
        arcs = []
        for (tail, a), (head, b) in permutations(enumerate((None, *ops)), 2):
            follows = self.model.new_bool_var("")
            arcs.append((tail, head, follows))
            if b is not None:
                free = 0 if a is None else self.end[a]
                self.model.add(self.start[b] >= free + self._setup(a, b)).only_enforce_if(follows)
        self.model.add_circuit(arcs)

    def _objective(self) -> None:
        shop, model = self.shop, self.model
        lasts = [list(job) if shop.is_open else [job[-1]] for job in shop.jobs]
        terms = []
        for group in lasts if (Feature.FLOW_TIME in shop.features) else [[op for ops in lasts for op in ops]]:
            terms.append(latest := model.new_int_var(0, shop.horizon, ""))
            model.add_max_equality(latest, [self.end[op] for op in group])
        model.minimize(sum(terms) - (Feature.FLOW_TIME in shop.features) * sum(shop.release))


def solve(
    instance: Instance,
    set_up: str,
    threads: int = 1,
    seed: int = 0,
    time_limit: float | None = None,
    proving: bool = False,
) -> Result:
    """With `proving`, every thread searches the whole shop. Left to itself, one does, and with an LP that slows it."""
    shop = scale(instance)
    peer = PeerModel(shop, with_pairs=set_up == "pairs")
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = threads
    solver.parameters.random_seed = seed
    solver.parameters.max_time_in_seconds = math.inf if time_limit is None else time_limit
    if set_up != "default":
        solver.parameters.linearization_level = 0
    if proving and threads > 1:
        solver.parameters.subsolvers.extend(["no_lp", "quick_restart_no_lp"])
        solver.parameters.num_full_subsolvers = threads
    if set_up == "tuned":
        solver.parameters.use_dynamic_precedence_in_disjunctive = True
        solver.parameters.push_all_tasks_toward_start = True
    status = _STATUS.get(solver.status_name(solver.solve(peer.model)), "unknown")
    starts = (
        Schedule([solver.value(start) for start in peer.start], shop.choices.op)
        if status in ("optimal", "feasible")
        else None
    )
    return Result(
        status=status,
        objective=instance.objective,
        value=shop.time(shop.value(starts)) if starts else None,
        lower_bound=shop.time(round(solver.best_objective_bound)) if starts else None,
        engine=f"cp-sat {set_up}",
        seconds=round(solver.wall_time, 4),
        schedule=rows_of(instance, shop, starts) if starts else (),
        statistics={"nodes": solver.num_branches, "conflicts": solver.num_conflicts},
    )


@click.command(help="Solve INSTANCE with CP-SAT, and print the result as JSON.")
@with_instance
@click.option("--set-up", type=click.Choice(SET_UPS), help="The default is the best for a proof.")
@click.option("--threads", default=1)
@click.option("--seed", default=0)
@time_limit_option
def main(instance: Instance, set_up: str | None, threads: int, seed: int, time_limit: float | None) -> int:
    write_result(solve(instance, set_up or best_set_up(instance), threads, seed, time_limit, set_up is None), "-")
    return 0


if __name__ == "__main__":
    main()
