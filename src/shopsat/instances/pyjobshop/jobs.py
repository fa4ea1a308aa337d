"""Our jobs: one for each route, and *markers* for what a route cannot say.

A marker is a job whose operations take no time. One stands for the delay on a link between two routes, since an
assembly has no lag. Another stands for the end of a job that has no single last route, and bears its cost.
"""

from collections import Counter, defaultdict
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from shopsat.instances.pyjobshop.links import Links
from shopsat.instances.pyjobshop.names import Names
from shopsat.instances.pyjobshop.objective import Objective
from shopsat.instances.pyjobshop.operations import Operations
from shopsat.instances.pyjobshop.problem import NEVER, Problem
from shopsat.instances.pyjobshop.routes import Route
from shopsat.instances.pyjobshop.windows import Window
from shopsat.model.instance import Job
from shopsat.model.provenance import Marker
from shopsat.support.errors import located


class Jobs:
    """`routes[n]` becomes `jobs[n]`, and the markers follow."""

    def __init__(
        self,
        problem: Problem,
        objective: Objective,
        routes: list[Route],
        links: Links,
        windows: list[Window],
        operations: Operations,
    ) -> None:
        self._problem, self._objective, self._routes = problem, objective, routes
        self._links, self._windows, self._operations = links, windows, operations
        self._route_of = {task: number for number, route in enumerate(routes) for task in route.tasks}
        self._owners = [problem.tasks[route.tasks[0]].job for route in routes]
        self._pieces = Counter(self._owners)
        self._names = Names()
        self.jobs = [self._job(route, owner) for route, owner in zip(routes, self._owners, strict=True)]
        self.markers: list[Marker] = []
        self._add_assemblies()
        self._add_costs()

    def _job(self, route: Route, owner: int | None) -> Job:
        operations = [
            self._operations.of(task, **self._times(task, route), **self._onward(task, following))
            for task, following in zip_longest(route.tasks, route.tasks[1:])
        ]
        name, deadline = self._names.new(self._name(route, owner)), route.deadline if route.deadline < NEVER else None
        with located(self._problem.tasks[route.tasks[-1]].label):
            return Job(operations, name, release=route.release, deadline=deadline, **self._objective.cost_of(None))

    def _times(self, task: int, route: Route) -> dict[str, Any]:
        window = self._windows[task]
        return {"start": window.start, "release": window.release if window.release > route.release else 0}

    def _onward(self, task: int, following: int) -> dict[str, Any]:
        if (link := self._links.get((task, following))) is None:
            return {}
        fields = {"min_lag": max(link.least, 0), "max_lag": link.most, "blocking": task in self._problem.blocking}
        return fields | {"send_ahead": self._operations.share(task, following, -link.least) if link.least < 0 else None}

    def _name(self, route: Route, owner: int | None) -> str:
        problem = self._problem
        own = problem.tasks[route.tasks[0]].name if route.pool is None else problem.resources[route.pool].name
        if owner is None:
            return own
        return problem.jobs[owner].name if self._pieces[owner] == 1 else f"{problem.jobs[owner].name}: {own}"

    def _add_assemblies(self) -> None:
        parts: dict[int, list[str]] = defaultdict(list)
        for (first, second), link in self._links.items():
            if (part := self._route_of[first]) != (whole := self._route_of[second]):
                name = self.jobs[part].name
                if link.least:
                    name = self._add_marker(f"wait after {name}", [part], link.least, self._objective.cost_of(None))
                parts[whole].append(name)
        for whole, names in parts.items():
            self.jobs[whole] = replace(self.jobs[whole], after=names)

    def _add_costs(self) -> None:
        for owner, last in self._last_routes().items():
            job = self._problem.jobs[owner]
            cost = self._objective.cost_of(job)
            counts_rightly = self._objective.term != "flow-time" or self._routes[last[0]].release == job.release
            if len(last) == 1 and counts_rightly:
                self.jobs[last[0]] = replace(self.jobs[last[0]], **cost)
            elif self._objective.jobs_cost:
                self._add_marker(f"end of {job.name}", last, 0, cost | {"release": job.release})

    def _last_routes(self) -> dict[int, list[int]]:
        """Of each job, those that no other of its routes follows."""
        pairs = ((self._route_of[first], self._route_of[second]) for first, second in self._links)
        followed = {part for part, whole in pairs if part != whole and self._owners[part] == self._owners[whole]}
        last = defaultdict(list)
        for number, owner in enumerate(self._owners):
            if owner is not None and number not in followed:
                last[owner].append(number)
        return last

    def _add_marker(self, wish: str, parts: list[int], delay: int, fields: dict[str, Any]) -> str:
        """It can end `delay` after the routes `parts` have. Gives its name."""
        instant, name = self._operations.instant, self._names.new(wish)
        operations = [replace(instant, min_lag=delay), instant] if delay else [instant]
        self.markers.append(Marker(len(self.jobs), tuple(parts), (0, delay) if delay else (0,)))
        self.jobs.append(Job(operations, name, after=[self.jobs[part].name for part in parts], **fields))
        return name
