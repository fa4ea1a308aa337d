"""Random instances. The same arguments give the same instance on every machine and in every release."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import product, starmap
from random import Random

from shopsat.model.instance import PROBLEM_NAMES, Instance, Job, Setup, as_stored, check_size
from shopsat.model.operation import Choice, Operation, quickest
from shopsat.support.errors import InputError, unknown

AGNETIS_SETS = {
    f"{prefix}{number}": sizes
    for prefix, choices in (("", ((5, 7, 10), (3, 5, 7), (10, 50, 100))), ("L", ((20, 25, 30), (3,), (50, 100, 200))))
    for number, sizes in enumerate(product(*choices), 1)
}
"""By name: operations per job, machines, and the longest duration. The names are those of Mencía et al."""


class Draws:
    """Python promises to keep only `random()` the same from one version to the next, so all comes from that."""

    def __init__(self, seed: str) -> None:
        self._random = Random(seed)

    def between(self, low: int, high: int) -> int:
        return low + int(self._random.random() * (high - low + 1))

    def order(self, size: int) -> list[int]:
        return sorted(range(size), key=lambda _: self._random.random())


def agnetis(name: str, seed: int) -> Instance:
    """Three jobs and two operators, for the flow time. Each operation's machine is drawn uniformly."""
    if name not in AGNETIS_SETS:
        raise unknown("set", name, AGNETIS_SETS)
    (length, machines, longest), draws = AGNETIS_SETS[name], Draws(f"agnetis {name} {seed}")
    jobs = [
        Job([Operation(str(draws.between(0, machines - 1)), draws.between(1, longest)) for _ in range(length)])
        for _ in range(3)
    ]
    return Instance(jobs, objective="flow-time", operators=2)


def random_shop(
    problem: str,
    jobs: int,
    machines: int,
    seed: int,
    *,
    longest: int = 99,
    families: int = 0,
    longest_setup: int = 50,
    longest_min_lag: int = 0,
    latest_release: int = 0,
    deadline_factor: float | None = None,
    choices: float = 1,
    spread: int = 50,
    parts: int = 0,
    resources: int = 0,
    capacity: int = 3,
) -> Instance:
    """Every job visits every machine once. Each rule has draws of its own, so adding one leaves the rest as it was.

    A deadline lies `deadline_factor` times the job's own length after its release. An operation has `choices`
    machines on average, and takes up to `spread` percent longer on the others than on its own. With `parts`, the jobs
    form a tree in which each is assembled from that many. Every other operation needs some of one of the `resources`.
    """
    if problem not in PROBLEM_NAMES:
        raise unknown("problem", problem, PROBLEM_NAMES)
    if not 1 <= choices <= machines:
        raise InputError(f"--choices must be from 1 to the number of machines, {machines}; found {choices:g}")
    check_size(max(jobs * machines, families**2, resources), int(jobs * machines * choices) * (choices > 1))
    durations, routes, kinds, lags, releases, setups = (
        Draws(f"{what} {seed}") for what in ("durations", "routes", "families", "lags", "releases", "setups")
    )

    def job() -> Job:
        family = f"F{kinds.between(1, families)}" if families else None
        route = routes.order(machines) if problem == "job-shop" else range(machines)
        steps = [Operation(str(machine), durations.between(1, longest), family=family) for machine in route]
        if longest_min_lag:
            steps[:-1] = [replace(step, min_lag=lags.between(0, longest_min_lag)) for step in steps[:-1]]
        release = releases.between(0, latest_release)
        length = sum(int(step.duration or 0) + int(step.min_lag) for step in steps)
        return Job(steps, release=release, deadline=deadline_factor and release + int(deadline_factor * length))

    # Times between half the longest and the longest obey the triangle inequality.
    names = [f"F{number}" for number in range(1, families + 1)]
    table = [
        Setup(from_family=before, to_family=after, time=setups.between((longest_setup + 1) // 2, longest_setup))
        for before, after in product((None, *names), names)
        if before != after
    ]
    made = [job() for _ in range(jobs)]
    if choices > 1:
        made = _changed(made, partial(_with_choices, Draws(f"choices {seed}"), machines, choices, spread))
    pools = {f"R{number}": capacity for number in range(1, resources + 1)}
    if pools:
        made = _changed(made, partial(_with_needs, Draws(f"needs {seed}"), resources, capacity))
    if parts:
        made = [
            replace(
                each, after=[f"J{part + 1}" for part in range(parts * index + 1, min(parts * (index + 1) + 1, jobs))]
            )
            for index, each in enumerate(made)
        ]
    return Instance(made, problem=as_stored(problem), setups=table, resources=pools)


def _changed(jobs: list[Job], change: Callable[[Operation], Operation]) -> list[Job]:
    return [replace(job, operations=list(map(change, job.operations))) for job in jobs]


def _with_choices(draws: Draws, machines: int, mean: float, spread: int, operation: Operation) -> Operation:
    own, size = quickest(operation), int(mean) + (draws.between(1, 1000) <= 1000 * (mean % 1))
    durations = {own.machine: int(own.duration)}
    while len(durations) < size:
        longest = int(own.duration) * (100 + spread) // 100
        durations.setdefault(str(draws.between(0, machines - 1)), draws.between(int(own.duration), longest))
    return replace(operation, machine=None, duration=None, choices=list(starmap(Choice, durations.items())))


def _with_needs(draws: Draws, pools: int, capacity: int, operation: Operation) -> Operation:
    needs = {f"R{draws.between(1, pools)}": draws.between(1, (capacity + 1) // 2)}
    return replace(operation, needs=needs) if draws.between(0, 1) else operation
