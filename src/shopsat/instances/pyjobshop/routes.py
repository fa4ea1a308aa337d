"""Which tasks make one job of ours. PyJobShop's jobs only group tasks, and ours also put them in order."""

from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from shopsat.instances.pyjobshop.links import Link, Links
from shopsat.instances.pyjobshop.problem import Problem
from shopsat.instances.pyjobshop.resources import Resources
from shopsat.instances.pyjobshop.windows import Window
from shopsat.support.errors import InputError


class Route(NamedTuple):
    tasks: list[int]
    release: int
    deadline: int
    pool: int | None = None  # in an open shop, the resource that kept the tasks apart


def open_routes(problem: Problem, resources: Resources, windows: list[Window]) -> list[Route]:
    """For tasks without links: those of a job that take turns on one pool. Nothing, unless some do."""
    routes: list[Route] = []
    left = set(range(len(problem.tasks)))
    for pool in filter(resources.is_exclusive, resources.pools):
        modes = resources.modes[pool]
        tasks = sorted({mode.task for mode in modes})
        kinds = {(problem.tasks[task].job, windows[task].deadline) for task in tasks}
        is_always_held = len(modes) == sum(len(problem.tasks[task].modes) for task in tasks)
        if len(tasks) > 1 and len(kinds) == 1 and is_always_held and left.issuperset(tasks):
            routes.append(Route(tasks, min(windows[task].release for task in tasks), kinds.pop()[1], pool))
            left.difference_update(tasks)
    return routes and routes + [Route([task], windows[task].release, windows[task].deadline) for task in left]


def ordered_routes(problem: Problem, links: Links, windows: list[Window], jobs_cost: bool) -> list[Route]:
    """Chains of tasks. Every other link leads from the last task of one to the first of another."""
    routes = [route for chain in _chains(problem, links, jobs_cost) for route in _cut_at_deadlines(chain, windows)]
    inner = {pair for route in routes for pair in pairwise(route.tasks)}
    only_within = [(pair, f"{problem.tasks[pair[0]].label} has allow_idle=True") for pair in problem.blocking.items()]
    only_within += [
        (pair, f"{link.constraint} {'lets the tasks overlap' if link.most is None else 'limits a wait'}")
        for pair, link in links.items()
        if link.is_within_a_job
    ]
    for pair, what in only_within:
        if pair not in inner:
            raise InputError(
                f"{what}; shopsat can state that only between two steps of one job, "
                "with no other constraint or deadline between them"
            )
    return routes


def _chains(problem: Problem, links: Links, jobs_cost: bool) -> Iterator[list[int]]:
    """A rule of a job's steps may join two jobs into one chain, if the objective does not ask when each ends."""

    def joins(first: int, link: Link) -> bool:
        return link.is_within_a_job or first in problem.blocking

    leaving, reaching = Counter(first for first, _ in links), Counter(second for _, second in links)
    following = {
        first: second
        for (first, second), link in links.items()
        if leaving[first] == reaching[second] == 1
        and (problem.tasks[first].job == problem.tasks[second].job or (joins(first, link) and not jobs_cost))
    }
    for task in set(range(len(problem.tasks))).difference(following.values()):
        chain = [task]
        while chain[-1] in following:
            chain.append(following[chain[-1]])
        yield chain


def _cut_at_deadlines(chain: list[int], windows: list[Window]) -> Iterator[Route]:
    """A deadline holds for all earlier tasks too."""
    deadlines = accumulate((windows[task].deadline for task in reversed(chain)), min)
    limits = dict(zip(reversed(chain), deadlines, strict=True))
    for deadline, part in groupby(chain, limits.__getitem__):
        tasks = list(part)
        yield Route(tasks, windows[tasks[0]].release, deadline)
