"""CP-SAT's best model for a shop that is a travelling salesman problem: a circuit, with no start times."""

from itertools import accumulate, permutations

from ortools.sat.python import cp_model

from shopsat.model.resource import NO_FAMILY
from shopsat.model.shop import Shop


def shortest_tour(shop: Shop, time_limit: float) -> int | None:
    """The optimal makespan in ticks, if it is proved in time. The jobs take all machines in order, without waiting."""
    reached = [list(accumulate((shop.duration[op] for op in job), initial=0)) for job in shop.jobs]
    depot = len(shop.jobs)

    def distance(before: int, after: int) -> int:
        if after == depot:
            return reached[before][-1]
        waits = [0]
        for step, op in enumerate(shop.jobs[after]):
            free, family = (
                (0, NO_FAMILY) if before == depot else (reached[before][step + 1], shop.family[shop.jobs[before][step]])
            )
            waits.append(free + shop.setup(step, family, shop.family[op]) - reached[after][step])
        return max(waits)

    model = cp_model.CpModel()
    arcs = [(before, after, model.new_bool_var("")) for before, after in permutations(range(depot + 1), 2)]
    model.add_circuit(arcs)
    model.minimize(sum(distance(before, after) * taken for before, after, taken in arcs))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.linearization_level = 1, 2
    solver.parameters.max_time_in_seconds = time_limit
    return round(solver.objective_value) if solver.solve(model) == cp_model.OPTIMAL else None
