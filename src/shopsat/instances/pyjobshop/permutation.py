"""Whether the `same_sequence` constraints say just what a permutation flow shop does."""

from shopsat.instances.pyjobshop.problem import Problem
from shopsat.instances.pyjobshop.resources import Resources
from shopsat.instances.pyjobshop.routes import Route
from shopsat.support.errors import InputError


def require_one_order(problem: Problem, resources: Resources, routes: list[Route]) -> None:
    """Every route passes the same machines once each, and the constraints tie all of those together, job to job."""
    if task := next((task for task in problem.tasks if len(task.modes) > 1), None):
        raise refusal(f"{task.label} has several modes")
    machine_of = [resources.machine_of.get(task.modes[0].number) for task in problem.tasks]
    lines = [[machine_of[task] for task in route.tasks if problem.tasks[task].modes[0].number >= 0] for route in routes]
    line = lines[0]
    for route, own in zip(routes, lines, strict=True):
        if None in line or len(set(line)) < len(line) or own != line:
            raise refusal(f"the chain from {problem.tasks[route.tasks[0]].label} does not pass each machine in turn")
    route_of = {task: number for number, route in enumerate(routes) for task in route.tasks}
    tied = {machine: {machine} for machine in line}
    for (first, second), tasks in problem.same_sequences:
        if not any(tasks):
            continue
        jobs, other_jobs = ([route_of[task] for task in each] for each in tasks)
        if jobs != other_jobs or len(jobs) != len(routes) or first not in tied or second not in tied:
            labels = f"{problem.resources[first].label} and {problem.resources[second].label}"
            raise refusal(f"on {labels} it does not pair the tasks job by job")
        together = tied[first] | tied[second]
        tied.update(dict.fromkeys(together, together))
    if len(tied[line[0]]) < len(line):
        raise refusal("it does not tie all the machines together")


def refusal(fault: str) -> InputError:
    return InputError(f"shopsat can state same_sequence only as a permutation flow shop, but {fault}")
