"""From a model to an instance that has the same schedules, with the same values."""

from shopsat.instances.pyjobshop import permutation
from shopsat.instances.pyjobshop.blocking import with_blocking
from shopsat.instances.pyjobshop.jobs import Jobs
from shopsat.instances.pyjobshop.links import links_of
from shopsat.instances.pyjobshop.objective import objective_of
from shopsat.instances.pyjobshop.operations import Operations
from shopsat.instances.pyjobshop.problem import Problem, problem_in
from shopsat.instances.pyjobshop.resources import Preference, Resources
from shopsat.instances.pyjobshop.routes import Route, open_routes, ordered_routes
from shopsat.instances.pyjobshop.windows import window_of
from shopsat.model.instance import Instance
from shopsat.model.provenance import ModeKey, ModelKey, Provenance, TaskKey
from shopsat.support.errors import InputError


def instance_of(model: object) -> Instance:
    stated, refusals = problem_in(model), []
    problem = with_blocking(stated)
    for preference in Preference:
        try:
            return _instance_of(problem, Resources(problem, preference), len(stated.tasks))
        except InputError as refusal:
            refusals.append(refusal)
    raise refusals[0]


def _instance_of(problem: Problem, resources: Resources, stated_tasks: int) -> Instance:
    objective = objective_of(problem)
    links = links_of(problem, resources)
    windows = [window_of(problem, resources, task) for task in range(len(problem.tasks))]
    unordered = [] if links or problem.same_sequences else open_routes(problem, resources, windows)
    routes = _by_job(problem, unordered or ordered_routes(problem, links, windows, objective.jobs_cost))
    absorbed = {route.pool for route in routes if route.pool is not None and not problem.resources[route.pool].breaks}
    operations = Operations(problem, resources, [pool for pool in resources.pools if pool not in absorbed])
    made = Jobs(problem, objective, routes, links, windows, operations)
    if problem.same_sequences:
        permutation.require_one_order(problem, resources, routes)
        if made.markers:
            raise permutation.refusal(f"the {made.jobs[len(routes)].name} needs a job of its own")
    shape = tuple((job.name, len(job.operations)) for job in made.jobs)
    key = ModelKey(objective.term, shape, _task_keys(problem, routes, operations)[:stated_tasks], tuple(made.markers))
    return Instance(
        made.jobs,
        problem="permutation-flow-shop" if problem.same_sequences else "open-shop" if unordered else "job-shop",
        objective=objective.term,
        setups=operations.setups(),
        resources=operations.needs.capacities,
        skills=operations.needs.skills,
        breaks=operations.breaks(),
        provenance=Provenance(model=key),
    )


def _by_job(problem: Problem, routes: list[Route]) -> list[Route]:
    """In the order of the model's jobs, and then the tasks that have none."""

    def place(route: Route) -> tuple[int, int]:
        job = problem.tasks[route.tasks[0]].job
        return len(problem.jobs) if job is None else job, route.tasks[0]

    return sorted(routes, key=place)


def _task_keys(problem: Problem, routes: list[Route], operations: Operations) -> tuple[TaskKey, ...]:
    places = {task: (job, position) for job, route in enumerate(routes) for position, task in enumerate(route.tasks)}
    return tuple(
        TaskKey(
            task.label,
            *places[number],
            {
                mode.number: ModeKey(
                    operations.machine[mode.number],
                    mode.duration,
                    tuple(mode.demands),
                    operations.needs.crews[mode.number],
                )
                for mode in task.modes
            },
        )
        for number, task in enumerate(problem.tasks)
    )
